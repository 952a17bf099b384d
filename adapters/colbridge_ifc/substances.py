"""Telling concrete from other materials by name, in the languages that models come in."""

import re
import unicodedata
from functools import lru_cache

from colbridge.plugin import concrete_strength

CONCRETE = "concrete"
IN_PORTUGUESE = {
    "masonry": "alvenaria",
    "steel": "aço",
    "timber": "madeira",
    "a light material": "material leve",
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
    "timber": r"timber|wood|lumber|glulam|\bclt\b|madeira|madera|\bbois\b|holz|\bhout|legno|дерев|木",
    "a light material": r"gypsum|gesso|yeso|gips|drywall|plaster|glass|vidro|vidrio|insulat|isolam|\bstud\b",
}
_PATTERNS = {name: re.compile(unicodedata.normalize("NFKC", text)) for name, text in _NAMES.items()}


@lru_cache(maxsize=4096)
def substance(name: str) -> str | None:
    """What a name says that something is made of."""
    bare = re.sub("[\u0300-\u036f]", "", unicodedata.normalize("NFKD", name.casefold().replace("_", " ")))
    bare = unicodedata.normalize("NFKC", bare)
    return next((found for found, pattern in _PATTERNS.items() if pattern.search(bare)), None)


def class_in(name: str) -> float | None:
    """fck in a name, where it is one that concrete can have."""
    fck = concrete_strength(name)
    return fck if fck is not None and 8 <= fck <= 150 else None
