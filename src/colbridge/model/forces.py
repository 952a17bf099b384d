"""The forces on one lance, a row a combination."""

from collections.abc import Sequence
from dataclasses import dataclass, fields

import numpy as np
from numpy.typing import ArrayLike

from colbridge.model.arrays import Bools, Floats, Ints, Strings

# `combination` is one whose limit state the file does not mark; `service` and `modal` never size a lance.
KINDS = ("ultimate", "quasi-permanent", "characteristic", "case", "combination", "service", "modal")


@dataclass(frozen=True, eq=False)
class Forces:
    """Section forces in kN and kN·m, before γn. N is positive in compression.

    `mb` and `mh` have three columns (base, mid-height, top), and are positive when they compress +x and +y.
    An unknown mid-height moment or shear is NaN; shear is used by its size alone.
    `bound` is empty for simultaneous forces. An envelope is two rows of one name, `max` and `min`, that hold
    each component's algebraic bounds in these signs; an unsigned moment M has the bounds M and -M.
    """

    names: Strings
    kind: Strings
    bound: Strings
    n: Floats
    mb: Floats
    mh: Floats
    vb: Floats
    vh: Floats

    @classmethod
    def of(
        cls,
        names: Sequence[str] | Strings,
        n: ArrayLike,
        mb_base: ArrayLike = 0.0,
        mb_top: ArrayLike = 0.0,
        mh_base: ArrayLike = 0.0,
        mh_top: ArrayLike = 0.0,
        *,
        mb_mid: ArrayLike = np.nan,
        mh_mid: ArrayLike = np.nan,
        vb: ArrayLike = np.nan,
        vh: ArrayLike = np.nan,
        kind: ArrayLike = "ultimate",
        bound: ArrayLike = "",
    ) -> "Forces":
        """Forces from one value, or one value a name, of each component."""
        count = len(names)

        def numbers(*columns: ArrayLike) -> Floats:
            table = np.empty((count, len(columns)))
            for index, column in enumerate(columns):
                table[:, index] = column
            return table

        def words(column: ArrayLike) -> Strings:
            return np.broadcast_to(np.asarray(column, dtype=np.str_), count).copy()

        axial, shear_b, shear_h = numbers(n, vb, vh).T
        mb, mh = numbers(mb_base, mb_mid, mb_top), numbers(mh_base, mh_mid, mh_top)
        return cls(words(names), words(kind), words(bound), axial, mb, mh, shear_b, shear_h)

    @classmethod
    def concatenate(cls, parts: Sequence["Forces"]) -> "Forces":
        return cls(*(np.concatenate([getattr(part, f.name) for part in parts]) for f in fields(cls)))

    def __len__(self) -> int:
        return len(self.names)

    def take(self, rows: Ints | Bools | slice) -> "Forces":
        return Forces(
            self.names[rows],
            self.kind[rows],
            self.bound[rows],
            self.n[rows],
            self.mb[rows],
            self.mh[rows],
            self.vb[rows],
            self.vh[rows],
        )


NO_FORCES = Forces.of([], 0.0)
