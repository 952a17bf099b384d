"""Whether an element is structural concrete, and its class, cover and given steel ratio."""

import re
from collections.abc import Iterator
from dataclasses import dataclass
from typing import Any, Literal

from colbridge.plugin import Text, header_key
from colbridge_ifc.entities import Entity, Unusable, optional, words
from colbridge_ifc.properties import Makeup, Properties, Values, type_of, value_of
from colbridge_ifc.substances import CONCRETE, IN_PORTUGUESE, class_in, substance
from colbridge_ifc.units import Units, in_si

Exposure = Literal["I", "II", "III", "IV"]

_CLASSES = ("strengthclass", "classedeconcreto", "classedoconcreto", "concreteclass", "concretegrade", "fck")
_STRENGTHS = ("compressivestrength", "concretecompression", "resistenciaacompressao")
_MATERIALS = ("material", "structuralmaterial", "materialestrutural")
_COVERS = ("concretecoveratlinks", "concretecover", "cobrimento", "recubrimiento")
_EXPOSURES: dict[str, Exposure] = {"1": "I", "2": "II", "3": "III", "4": "IV"}
_EXPOSURES |= {name.lower(): name for name in _EXPOSURES.values()}
_QUANTITY = re.compile(r"\s*([0-9]{1,9}(?:[.,][0-9]{1,9})?)\s*(mm|cm|m|%)?\s*", re.I)
_METRES = {"m": 1.0, "cm": 0.01, "mm": 0.001}

_UNNAMED = Text(
    "the file does not say what it is made of; it was taken as concrete",
    "o arquivo não indica o material; tomou-se como concreto",
)
_MIXED = Text(
    "its solid includes layers or parts that are not concrete; export the structural core alone",
    "seu sólido inclui camadas ou partes que não são de concreto; exporte só o núcleo estrutural",
)


@dataclass(frozen=True)
class Concrete:
    fck: float | None = None
    cover: float | None = None
    exposure: Exposure | None = None
    steel_ratio: float | None = None
    assumptions: tuple[str, ...] = ()
    doubts: tuple[str, ...] = ()


class Concretes:
    def __init__(self, properties: Properties, units: Units) -> None:
        self._properties, self._units = properties, units
        self._materials: dict[int, tuple[str | None, float | None]] = {}

    def of(self, element: Entity, made: Makeup, values: Values, *, wall: bool) -> Concrete:
        """Raises Unusable for another material, and for a wall that carries nothing."""
        if not (values or wall or made.layers) and len(made.materials) == 1:
            kind, fck = self._material(made.materials[0])
            if kind == CONCRETE:  # all that most members of an analysis model say
                return Concrete(fck)
        bearing = next((value_of(entry) for _, entry in values.get("loadbearing", ())), None)
        materials = [self._material(material) for material in made.materials]
        stated = list(self._strengths(values))
        named = [words(value_of(entry)) for key in _MATERIALS for _, entry in values.get(key, ())]
        kinds = [kind for kind, _ in materials if kind] or [kind for kind in map(substance, named) if kind]
        strengths = stated + [fck for kind, fck in materials if fck and kind == CONCRETE]
        strengths += [
            fck for name in named if substance(name) in (CONCRETE, None) and (fck := class_in(name))
        ]
        if not kinds:
            kinds = [CONCRETE] if strengths else _by_name(element)
        if kinds and CONCRETE not in kinds:
            raise Unusable(
                f"it is of {kinds[0]}, not concrete", f"é de {IN_PORTUGUESE[kinds[0]]}, não de concreto"
            )
        # Columns are kept whatever the flag says, since some exporters set it to false on everything.
        if wall and (bearing is False or optional(element, "PredefinedType") in ("PARTITIONING", "PARAPET")):
            raise Unusable("the wall is not load-bearing", "a parede não é estrutural")
        if wall and not kinds and bearing is not True:
            raise Unusable(
                "nothing says that the wall is of concrete or load-bearing",
                "nada indica que a parede seja de concreto ou estrutural",
            )
        assumptions = [] if kinds else [_UNNAMED]
        if strengths and max(strengths) - min(strengths) > 0.5:
            assumptions.append(_lowest(strengths))
        layers = [each and self._material(each)[0] for each, thickness in made.layers if thickness]
        mixed = CONCRETE in layers and len(set(layers)) > 1
        return Concrete(
            min(strengths, default=None),
            self._cover(values, assumptions),
            _exposure(values),
            _steel_ratio(values),
            tuple(assumptions),
            (_MIXED,) if mixed else (),
        )

    def _material(self, material: Entity) -> tuple[str | None, float | None]:
        if material.id() not in self._materials:
            name, values = words(material.Name), self._properties.of_material(material)
            older = self._properties.attribute_of_material(material, "CompressiveStrength")
            strengths = [*self._strengths(values), self._strength(older, None), class_in(name)]
            fck = min(filter(None, strengths), default=None)
            yields = "yieldstress" in values or self._properties.attribute_of_material(
                material, "YieldStress"
            )
            kind = substance(name) or substance(words(optional(material, "Category")))
            self._materials[material.id()] = kind or (CONCRETE if fck else "steel" if yields else None), fck
        return self._materials[material.id()]

    def _strengths(self, values: Values) -> Iterator[float]:
        for key in (*_CLASSES, *_STRENGTHS):
            for _, entry in values.get(key, ()):
                if fck := self._strength(value_of(entry), optional(entry, "Unit")):
                    yield fck
                    break

    def _strength(self, value: Any, unit: Entity | None) -> float | None:
        if isinstance(value, str):
            return class_in(value) or (
                class_in(f"{value.strip()} MPa") if _QUANTITY.fullmatch(value) else None
            )
        if not isinstance(value, int | float):
            return None
        factor = in_si(unit) / 1e6 if unit else self._units.pressure
        # A class typed into a plain number field is in MPa, whatever the file's unit of pressure.
        return next((round(fck, 3) for fck in (value * factor, float(value)) if 8 <= fck <= 150), None)

    def _cover(self, values: Values, assumptions: list[Text]) -> float | None:
        for entry in (entry for key in _COVERS for _, entry in values.get(key, ())):
            value, unit = value_of(entry), optional(entry, "Unit")
            factor = in_si(unit) if unit else self._units.length
            if isinstance(value, str) and (match := _QUANTITY.fullmatch(value)):
                value, factor = (
                    float(match[1].replace(",", ".")),
                    _METRES.get((match[2] or "").lower(), factor),
                )
            if not isinstance(value, int | float) or value == 0:
                continue
            if 0.01 <= round(value * factor, 6) <= 0.15:
                return round(value * factor, 5)
            for name, each in _METRES.items():
                if 0.01 <= value * each < 0.1:
                    assumptions.append(
                        Text(
                            f"the cover of {value:g} is implausible, and was read in {name}",
                            f"o cobrimento de {value:g} é implausível, e foi lido em {name}",
                        )
                    )
                    return round(value * each, 5)
            assumptions.append(
                Text(
                    f"the file's cover of {value:g} was not used", f"o cobrimento de {value:g} não foi usado"
                )
            )
        return None


def _by_name(element: Entity) -> list[str]:
    kind = type_of(element)
    names = (element.Name, element.ObjectType, kind and kind.Name)
    return [found for name in names if (found := substance(words(name)))][:1]


def _lowest(strengths: list[float]) -> Text:
    low, high = min(strengths), max(strengths)
    return Text(
        f"the file gives fck as {low:.4g} and as {high:.4g} MPa; the lower was used",
        f"o arquivo dá fck de {low:.4g} e de {high:.4g} MPa; usou-se o menor",
    )


def _exposure(values: Values) -> Exposure | None:
    names = (header_key(str(value_of(entry))) for _, entry in values.get("exposureclass", ()))
    return next(filter(None, (_EXPOSURES.get(name.removeprefix("caa")) for name in names)), None)


def _steel_ratio(values: Values) -> float | None:
    """Eberick's ratio is a text in %. Other programs use the same name for kg/m³."""
    for _, entry in values.get("taxadearmadura", ()):
        if (match := _QUANTITY.fullmatch(words(value_of(entry)))) and match[2] == "%":
            return float(match[1].replace(",", ".")) / 100 or None
    return None
