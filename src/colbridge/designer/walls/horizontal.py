"""The horizontal steel of a lamina, per face and per metre of height (18.5)."""

import math

from colbridge.designer.brief import Brief
from colbridge.nbr6118 import materials, walls


def by_share(vertical: float) -> float:
    """From the vertical steel per metre of the same face."""
    return walls.HORIZONTAL_SHARE * vertical


def by_bending(brief: Brief, thickness: float, tie: float, moment: float) -> float:
    """For a transverse moment, and never under a plate's minimum; infinite if the lamina is too thin."""
    fck, edition = brief.fck, brief.settings.edition
    least = walls.least_plate_moment(thickness, materials.mean_tensile_strength(fck, edition))
    needed = walls.plate_steel(
        max(moment, least),
        thickness - brief.cover - tie / 2,
        materials.block_stress(fck, edition, narrowing=False),
        min(materials.fyd(materials.tie_steel(tie, brief.steel)), materials.fyd("CA-50")),
        materials.block_depth(fck) * walls.deepest_neutral_axis(fck),
    )
    return max(needed, walls.LEAST_PLATE_RATIO * thickness)


def cracked_rigidity(brief: Brief, thickness: float) -> float:
    """Transverse EI per metre, fully cracked, with the least horizontal steel that any lamina gets."""
    depth = max(thickness - brief.cover - max(brief.settings.tie_sizes) / 2000, thickness / 2)
    steel = materials.STEEL_MODULUS * walls.LEAST_PLATE_RATIO * thickness
    ratio = steel / (materials.initial_modulus(brief.fck, brief.settings.aggregate) * depth)
    axis = depth * (math.sqrt(ratio * (ratio + 2)) - ratio)
    return 1000 * steel * (depth - axis) * (depth - axis / 3)
