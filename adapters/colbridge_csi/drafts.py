"""A lance on its way from a member, with what its forces and the run's warnings still need."""

from dataclasses import dataclass, field, replace

from colbridge.plugin import Lance, Text, concrete_strength, fold
from colbridge_csi.building import Building, Member

_SLIVER = 0.4  # m

NO_HEIGHT = Text(
    "height; add 'Story Definitions' or the .e2k model "
    "(SAP2000: 'Connectivity - Frame' and 'Joint Coordinates')",
    "altura; inclua 'Story Definitions' ou o modelo .e2k "
    "(SAP2000: 'Connectivity - Frame' e 'Joint Coordinates')",
)
NO_FCK = Text(
    "concrete strength; add 'Material Properties - Concrete Data', or give --fck",
    "resistência do concreto; inclua 'Material Properties - Concrete Data', ou informe --fck",
)
_WHOLE_STOREY = Text("its height is taken as that of its storey", "sua altura foi tomada como a do pavimento")


@dataclass
class Draft:
    """`shift` is where the program's axis lies from the centroid; each of `lacks` reads 'what; remedy'."""

    member: Member
    lance: Lance
    pier: bool = False
    downwards: bool = False
    shift: tuple[float, float] = (0.0, 0.0)
    lacks: list[Text] = field(default_factory=list)

    def assume(self, note: str) -> None:
        self.lance = replace(self.lance, assumptions=(*self.lance.assumptions, note))

    def doubt(self, note: str) -> None:
        self.lance = replace(self.lance, doubts=(*self.lance.doubts, note))

    def set_concrete(self, materials: list[str], building: Building) -> None:
        """The weakest of the materials, each by its data or else by its name."""
        strengths = []
        for name in dict.fromkeys(materials):
            fck = building.fck.get(fold(name))
            if fck is None and (fck := concrete_strength(name)):
                self.assume(
                    Text(
                        f"fck is read from the material's name, {name}",
                        f"o fck foi lido do nome do material, {name}",
                    )
                )
            strengths.append(fck)
        if strengths and all(strengths):
            self.lance = replace(self.lance, fck=round(min(filter(None, strengths)), 2))
        elif self.lance.shape:
            self.lacks.append(NO_FCK)

    def set_levels(self, base: float | None, height: float | None, building: Building) -> None:
        """The member's own base and height where they are known, and its storey's otherwise."""
        storey = building.levels.get(fold(self.member.storey))
        if storey and not height:
            height = storey[1] - storey[0]
            self.assume(_WHOLE_STOREY)
        if not height or height < 0:
            self.lacks.append(NO_HEIGHT)
            return
        if base is None and storey:
            base = storey[1] - height
        self.lance = replace(
            self.lance, base=None if base is None else round(base, 6), height=round(height, 6)
        )

    def span_storey(self, building: Building) -> None:
        """Where the model shows no floors, a short member is held only at its storey's ends."""
        base, top = building.levels.get(fold(self.member.storey), (0.0, 0.0))
        if self.lance.height and (span := round(top - base, 6)) > self.lance.height + _SLIVER:
            self.lance = replace(self.lance, span_b=span, span_h=span)
            self.assume(
                Text(
                    f"it is shorter than its storey, whose {span:g} m were taken as its unbraced length",
                    f"é mais curto que o pavimento, cujos {span:g} m foram tomados como comprimento livre",
                )
            )


def not_concrete(material: str) -> Text:
    return Text(f"it is not of concrete ({material})", f"não é de concreto ({material})")
