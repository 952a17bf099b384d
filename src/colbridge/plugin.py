"""The public names for writing a reader or a writer."""

from colbridge.exchange.protocols import ForceSet, Reader, Source, Writer
from colbridge.model.calculation import Calculation, Direction
from colbridge.model.errors import InputError
from colbridge.model.forces import Forces
from colbridge.model.lance import Lance, Model, Reinforcement, Reported, Skipped
from colbridge.model.pieces import Piece
from colbridge.model.records import Bar, Check, Lap, Ties
from colbridge.model.results import LanceResult, Results
from colbridge.model.settings import Settings
from colbridge.model.shape import Shape
from colbridge.model.text import Text, localised
from colbridge.model.wall import Lamina

__all__ = [
    "Bar",
    "Calculation",
    "Check",
    "Direction",
    "ForceSet",
    "Forces",
    "InputError",
    "Lamina",
    "Lance",
    "LanceResult",
    "Lap",
    "Model",
    "Piece",
    "Reader",
    "Reinforcement",
    "Reported",
    "Results",
    "Settings",
    "Shape",
    "Skipped",
    "Source",
    "Text",
    "Ties",
    "Writer",
    "localised",
]
