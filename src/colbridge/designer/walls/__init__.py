"""Wall-columns: their localised effects, and bars graded to resist them."""

from colbridge.designer.walls.grading import wall_cages
from colbridge.designer.walls.verdict import localised

__all__ = ["localised", "wall_cages"]
