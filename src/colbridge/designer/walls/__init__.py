"""Wall-columns: their localised effects, and bars graded to resist them."""

from colbridge.designer.walls.grading import wall_cages
from colbridge.designer.walls.scope import doubts_of
from colbridge.designer.walls.verdict import localised

__all__ = ["doubts_of", "localised", "wall_cages"]
