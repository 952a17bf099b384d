"""What a reader and a writer must be."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field
from pathlib import Path
from typing import TYPE_CHECKING, Protocol

from colbridge.model.errors import InputError
from colbridge.model.forces import Forces
from colbridge.model.lance import Lance, Skipped
from colbridge.model.results import Results
from colbridge.model.settings import Settings

if TYPE_CHECKING:
    from colbridge.exchange.inputs import InputFile


@dataclass(frozen=True, eq=False)
class ForceSet:
    """Forces that wait to be joined to a lance, by column and storey or else by member.

    `rotation` is the plan angle, in degrees, of the x axis that they refer to; None means the lance's own.
    `sides` is b and h as the source has them, by which swapped axes are found. Unless `signs_known`, a lance
    whose section or bars are unsymmetric gets a doubt. `assumptions` and `doubts` pass to the lance.
    `lengthwise` says that their x runs along the lance's longer side, whichever that is.
    """

    forces: Forces
    column: str | None = None
    storey: str | None = None
    member: str | None = None
    rotation: float | None = None
    clear_height: float | None = None
    assumptions: tuple[str, ...] = ()
    doubts: tuple[str, ...] = ()
    sides: tuple[float, float] | None = None
    signs_known: bool = True
    lengthwise: bool = False


@dataclass(frozen=True, eq=False)
class Source:
    """What a reader found. Lances may be partial; where `overrides` is set their values win over others'.

    Without a `base`, a column's lances run bottom to top. `complete` is given every lance of the run once the
    sources are merged, and returns it with whatever needed another source's values. `needs_model` is raised
    unless a source that does not override has a section or a height. `other_storeys` gives, by column and
    storey, a second name for the storey, which is used if the model knows it better.
    """

    name: str
    lances: Sequence[Lance] = ()
    forces: Sequence[ForceSet] = ()
    skipped: Sequence[Skipped] = ()
    warnings: Sequence[str] = ()
    overrides: bool = False
    documents: Mapping[str, object] = field(default_factory=dict)
    complete: Callable[[Lance], Lance] | None = None
    needs_model: InputError | None = None
    other_storeys: Mapping[tuple[str, str], str] = field(default_factory=dict)


class Reader(Protocol):
    """The object behind a `colbridge.readers` entry point."""

    def accepts(self, file: "InputFile", settings: Settings) -> bool:
        """Whether the file's content is of this reader's format."""

    def read(self, files: Sequence["InputFile"], settings: Settings) -> Sequence[Source]:
        """Read all the accepted files of a run together, since one export may span several."""


# The function behind a `colbridge.writers` entry point. It fills an empty folder; colbridge then moves the
# files to the output folder, all or none.
Writer = Callable[[Results, Path], None]
