"""A lance's calculation, laid out to be followed by hand.

Each run of steps ends on a figure that the results hold. Only the terms on the way are worked out here.
"""

from colbridge_report.language import Language
from colbridge_report.steps import basis, bending, limits, resistance, shear, walls
from colbridge_report.steps.worksheet import Step, Worksheet
from colbridge_report.subject import Subject


def steps_of(subject: Subject, language: Language) -> list[tuple[str, list[Step]]]:
    result, sheet = subject.result, Worksheet(language)
    if "minimum steel" not in subject.checks:  # no layout was judged
        return []
    basis.materials(sheet, subject)
    if (calculation := result.calculation) and calculation.governing:
        basis.forces(sheet, subject, calculation)
        for axis in (0, 1):
            bending.direction(sheet, subject, calculation, axis)
        resistance.section(sheet, subject, calculation)
    walls.laminae(sheet, subject)
    shear.shear(sheet, subject)
    limits.bars_and_ties(sheet, subject)
    limits.lap(sheet, subject)
    return sheet.groups
