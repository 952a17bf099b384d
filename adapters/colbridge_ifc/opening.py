"""Opening a file so that ifcopenshell neither refuses a sound one nor accepts a damaged one."""

import re
from typing import Any

import ifcopenshell

from colbridge.plugin import InputError, InputFile, Text, decode
from colbridge_ifc.reading import models_inside

MOST_ENTITIES = 20_000_000

_AGAIN = "Export the model again"
_SCHEMA = re.compile(r"FILE_SCHEMA\s*\(\s*\(\s*'([^']{0,40})'", re.I)
_END = re.compile(r"END-ISO-10303-21\s*;", re.I)
# The first group passes over everything up to a comment, or a string that needs a closer look.
_STRING_OR_COMMENT = re.compile(
    r"((?:[^'/]++|'[ -&(-\[\]-~]*+'|/(?!\*))*+)('[^']*+'?|/\*.*?(?:\*/|\Z)|\Z)", re.S
)
_ESCAPE = (
    r"\\\\|\\X2\\(?:[0-9A-Fa-f]{4})+\\X0\\|\\X4\\(?:[0-9A-Fa-f]{8})+\\X0\\"
    r"|\\X\\[0-9A-Fa-f]{2}|\\S\\[ -~]|\\P[A-I]\\"
)
_SPECIAL = re.compile(rf"({_ESCAPE})|\\|[^\x00-\x7f]")
_MISSING = re.compile(r"reference #(\d+) used by instance #(\d+)")
_HARMLESS = re.compile(
    r"enumeration literal|Entity with name 'IFC|\[notice\]|attribute values|GlobalId|guid", re.I
)
_MEASURED = (
    "IfcRepresentationItem",
    "IfcRepresentation",
    "IfcProductRepresentation",
    "IfcRepresentationMap",
    "IfcObjectPlacement",
    "IfcProfileDef",
    "IfcProduct",
    "IfcProject",
    "IfcUnitAssignment",
    "IfcNamedUnit",
    "IfcDerivedUnit",
    "IfcStructuralLoad",
)


def open_document(file: InputFile) -> tuple[Any, list[str]]:
    """The model, and warnings about its state."""
    if file.path is None:
        return file.document, []
    text = _text(file)
    if text.lstrip().startswith("<"):
        raise InputError("ifcXML is not read", "Export the model as a plain .ifc file")
    if not _END.search(text[-4096:]):
        raise InputError("the file is cut off before END-ISO-10303-21", "Copy or export it again")
    if text.count(";") > MOST_ENTITIES:
        raise InputError(
            f"there are more than {MOST_ENTITIES:,} entities, which is the limit", "Export only the structure"
        )
    text = _escaped(_with_known_schema(text))
    # The parser is a third quicker on a file than on a string, but does not take every path.
    as_saved = str(file.path.absolute()).isascii() and text.isascii() and text.encode() == file.data()
    ifcopenshell.get_log()
    try:
        document: Any = (
            ifcopenshell.open(file.path, ".ifc") if as_saved else ifcopenshell.file.from_string(text)
        )
        sound = document.good().value() == 0
    except (IndexError, OSError, RuntimeError, ifcopenshell.Error):
        document, sound = None, False
    log = ifcopenshell.get_log().splitlines()
    faults = [line for line in log if line.strip() and not (_HARMLESS.search(line) or _MISSING.search(line))]
    faults = [line for line in faults if "[error]" in line or "Overwriting" in line]
    if faults or not sound:
        raise _syntax_error(faults[0] if faults else "", text)
    return document, _missing_entities(document, log, file.name)


def _text(file: InputFile) -> str:
    inside = models_inside(file)
    if len(inside) > 1:
        raise InputError(
            f"the archive holds {len(inside)} IFC models", "Unpack it, and give the ones to read"
        )
    return decode(file.unzip(inside[0])) if inside else file.text()


def _with_known_schema(text: str) -> str:
    match = _SCHEMA.search(text)
    if match is None:
        raise InputError("the header names no schema", _AGAIN, place="FILE_SCHEMA")
    name = match[1].strip().upper()
    schema = {"IFC2X3": "IFC2X3", "IFC4": "IFC4", "IFC4X3": "IFC4X3_ADD2"}.get(name.partition("_")[0])
    if schema is None:
        raise InputError(
            f"the schema {name} is not supported",
            "Export the model as IFC2X3, IFC4 or IFC4X3",
            place="FILE_SCHEMA",
        )
    return text if schema == match[1] else text[: match.start(1)] + schema + text[match.end(1) :]


def _escaped(text: str) -> str:
    """Raw accents and lone backslashes in the escapes of ISO 10303-21; the parser drops or refuses them."""
    if text.isascii() and "\\" not in text:
        return text

    def character(match: re.Match[str]) -> str:
        if match[1]:
            return match[1].upper() if match[1][1] == "X" else match[1]
        if match[0] == "\\":
            return "\\\\"
        code = ord(match[0])
        return f"\\X2\\{code:04X}\\X0\\" if code <= 0xFFFF else f"\\X4\\{code:08X}\\X0\\"

    def token(match: re.Match[str]) -> str:
        plain, found = match.groups()
        return plain + ("\n" * found.count("\n") if found.startswith("/") else _SPECIAL.sub(character, found))

    return _STRING_OR_COMMENT.sub(token, text)


def _syntax_error(fault: str, text: str) -> InputError:
    offset = re.search(r"at offset (\d+)", fault)
    token = re.search(r"with name '(\w+)'|token (\S+) at", fault)
    repeated = re.search(r"Overwriting instance with name (#\d+)", fault)
    cause = "the text is not valid IFC"
    if token:
        cause = f"'{(token[1] or token[2])[:30]}' is neither a number nor any other IFC value"
    elif repeated:
        cause = f"two entities have the number {repeated[1]}"
    line = text.count("\n", 0, int(offset[1])) + 1 if offset else None
    return InputError(cause, _AGAIN, place=f"line {line}" if line else "")


def _missing_entities(document: Any, log: list[str], name: str) -> list[str]:
    """The parser leaves out a reference to nothing, which would change a shape without a sign."""
    missing = [match.groups() for line in log if (match := _MISSING.search(line))]
    for lost, number in missing:
        try:
            user = document.by_id(int(number))
        except (RuntimeError, OverflowError, TypeError):
            continue
        if any(map(user.is_a, _MEASURED)) and not user.is_a("IfcStyledItem"):
            raise InputError(
                f"this {user.is_a()} refers to #{lost}, which is missing or of no known type",
                _AGAIN,
                place=f"#{number}",
            )
    if not missing:
        return []
    first = missing[0][0]
    return [
        Text(
            f"{name} refers to entities that it lacks, such as #{first}; elements may be missing.",
            f"{name} cita entidades que não contém, como #{first}; podem faltar elementos.",
        )
    ]
