"""The headers of colbridge's own tables: their units, other spellings and allowed words."""

from dataclasses import dataclass

from colbridge.plugin import Quantity, header_key


@dataclass(frozen=True)
class Field:
    """`unit` holds where the header gives none. A field without a `quantity` is text, or a count."""

    name: str
    aliases: str = ""
    quantity: Quantity | None = None
    unit: str = ""
    positive: bool = True

    @property
    def header(self) -> str:
        return f"{self.name} ({self.unit})" if self.unit else self.name


def _moment(side: str, place: str, *others: str) -> Field:
    aliases = " ".join(f"M{side}{d}{word}" for d in ("", "d") for word in (place, *others))
    return Field(f"M{side}_{place}", aliases, "moment", "kN.m", positive=False)


KEYS = (
    Field("column", "pilar coluna"),
    Field("storey", "story floor level pavimento pav piso andar lance"),
)
GEOMETRY = (
    Field("shape", "forma formato"),
    Field("b", "largura", "length", "cm"),
    Field("h", "", "length", "cm"),
    Field("thickness", "espessura", "length", "cm"),
    Field("outline", "contorno", "length", "cm"),
)
LANCE = (
    Field("height", "altura pé_direito", "length", "m"),
    Field("base", "cota cota_base", "length", "m", positive=False),
    Field("x", "", "length", "m", positive=False),
    Field("y", "", "length", "m", positive=False),
    Field("rotation", "rotação ângulo", "angle", "deg", positive=False),
    Field("fck", "concreto concrete", "stress", "MPa"),
    Field("cover", "cobrimento", "length", "cm"),
    Field("exposure", "agressividade classe_de_agressividade CAA exposição"),
    Field("steel", "aço"),
    Field("support", "vínculo vinculação apoio"),
    Field("clear_height", "altura_livre", "length", "m"),
    Field("le_b", "", "length", "m"),
    Field("le_h", "", "length", "m"),
    Field("span_b", "vão_b", "length", "m"),
    Field("span_h", "vão_h", "length", "m"),
    Field("member", "membro elemento"),
)
BOTH_LENGTHS = Field("le", "", "length", "m")
STEEL = (
    Field("bars_b", "barras_b"),
    Field("bars_h", "barras_h"),
    Field("bars", "barras"),
    Field("bar", "bitola barra", "length", "mm"),
    Field("tie", "estribo", "length", "mm"),
    Field("tie_spacing", "espaçamento espaçamento_estribo espaçamento_estribos", "length", "cm"),
    Field("edge", "borda d_linha", "length", "cm"),
    Field("steel_area", "área_aço área_de_aço As", "area", "cm2"),
)
REPORTED = (
    Field("program", "programa"),
    Field("reported_utilisation", "utilisation utilization utilização Sd/Rd", "ratio", positive=False),
    Field("reported_capacity_ratio", "capacity_ratio MRd/MSd", "ratio", positive=False),
    Field("reported_Mb", "Mb_informado", "moment", "kN.m", positive=False),
    Field("reported_Mh", "Mh_informado", "moment", "kN.m", positive=False),
)
NOTES = (Field("ifc_ids"), Field("assumptions", "hipóteses"), Field("doubts", "dúvidas"))
FORCES = (
    Field("combination", "combinação combo comb"),
    Field("kind", "tipo"),
    Field("bound", "limite"),
    Field("step", "passo"),
    Field("N", "Nd NSd", "force", "kN", positive=False),
    _moment("b", "base", "bottom"),
    _moment("b", "mid", "meio", "centro"),
    _moment("b", "top", "topo"),
    _moment("h", "base", "bottom"),
    _moment("h", "mid", "meio", "centro"),
    _moment("h", "top", "topo"),
    Field("Vb", "Vbd", "force", "kN", positive=False),
    Field("Vh", "Vhd", "force", "kN", positive=False),
)
OF_A_LANCE = (*GEOMETRY, *LANCE, BOTH_LENGTHS, *STEEL, *REPORTED, *NOTES)
FIELDS = {field.name: field for field in (*KEYS, *OF_A_LANCE, *FORCES)}
BY_KEY = {header_key(name): f.name for f in FIELDS.values() for name in (f.name, *f.aliases.split())}

END_MOMENTS = ("Mb_base", "Mb_top", "Mh_base", "Mh_top")
COUNTS = ("bars_b", "bars_h", "bars")
NOTE_SEPARATOR = " | "

# Each allowed value, with its other spellings.
WORDS = {
    "shape": {
        "rectangle": "rectangular rect retângulo retangular",
        "circle": "circular círculo",
        "L": "",
        "T": "",
        "U": "",
        "I": "",
        "box": "caixão vazado",
        "polygon": "polígono poligonal",
    },
    "exposure": {"I": "1 CAA-I", "II": "2 CAA-II", "III": "3 CAA-III", "IV": "4 CAA-IV"},
    "steel": {"CA-50": "", "CA-50-AR": "", "CA-25": ""},
    "support": {
        "braced": "contraventado biapoiado birrotulado",
        "cantilever": "balanço em_balanço engastado-livre",
    },
    "kind": {
        "ultimate": "última último ELU ULS",
        "quasi-permanent": "quase-permanente QP CQP ELS-QP",
        "characteristic": "característica característico",
        "case": "caso",
        "combination": "combinação",
        "service": "serviço ELS SLS",
        "modal": "",
    },
    "bound": {"max": "máximo", "min": "mínimo"},
}
