"""Telling concrete from other materials by name, in the languages that models come in."""

import re
import unicodedata
from functools import lru_cache

from colbridge.plugin import concrete_strength

CONCRETE = "concrete"
_LIGHT = "a light material"
IN_PORTUGUESE = {
    "masonry": "alvenaria",
    "steel": "aço",
    "timber": "madeira",
    _LIGHT: "material leve",
}

# In order: a concrete block is masonry, and steel-fibre concrete is concrete.
_NAMES = {
    "masonry": r"masonry|brick|block|\bcmu\b|alvenaria|tijolo|bloco|mampost|ladrillo|bloque|albanil"
    r"|maconnerie"
    r"|brique|mauerwerk|ziegel|kalksand|kalkzand|metselwerk|baksteen|muratura|porenbeton|gasbeton|aerated"
    r"|celular|кирпич|ブロック|砌",
    CONCRETE: r"concret|\bconc\b|beton|betao|hormig|formigo|calcestruzzo|\bcls\b|\brcc?\b"
    r"|cemento armato|in.?situ|precast|pre.?moldad|\bfck|бетон|コンクリ|混凝土|砼|콘크리트",
    "steel": r"steel|\baco\b|acero|acier|acciaio|stahl|staal|\bstal\b|metal|\biron\b|alumin|сталь|鉄骨|鋼|钢"
    r"|\bs ?(?:235|275|355|420|450|460)|\ba ?(?:36|53|500|572|588|913|992)(?!\d)|\bq ?(?:235|345|355)",
    "timber": r"timber|wood|lumber|glulam|\bgl ?[0-9]{2}[hc]\b|\bclt\b"
    r"|madeira|madera|\bbois\b|holz|\bhout|legno|дерев|木",
    _LIGHT: r"gypsum|gesso|yeso|gips|drywall|plaster|glass|vidro|vidrio|insulat|isolam|\bstud\b",
}
_PATTERNS = {name: re.compile(unicodedata.normalize("NFKC", text)) for name, text in _NAMES.items()}
_COVERING = re.compile(
    r"\btiles?\b|\btelhas?\b|\btejas?\b|porcelanato|carpet|vinyl|vinilic|parquet|screed|contrapiso|forro"
    r"|ceiling|grama\b|grass"
)


@lru_cache(maxsize=4096)
def substance(name: str) -> str | None:
    """What a name says that something is made of."""
    bare = _bare(name)
    return next((found for found, pattern in _PATTERNS.items() if pattern.search(bare)), None)


def is_covering(name: str) -> bool:
    """Whether a material is one that covers a floor or a roof, and carries nothing."""
    kind = substance(name)
    return kind == _LIGHT or (kind != CONCRETE and bool(_COVERING.search(_bare(name))))


def _bare(name: str) -> str:
    bare = re.sub("[\u0300-\u036f]", "", unicodedata.normalize("NFKD", name.casefold().replace("_", " ")))
    return unicodedata.normalize("NFKC", bare)


def class_in(name: str) -> float | None:
    """fck in a name, where it is one that concrete can have."""
    fck = concrete_strength(name)
    return fck if fck is not None and 8 <= fck <= 150 else None
