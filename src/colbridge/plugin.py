"""The public names for writing a reader or a writer."""

from colbridge.exchange.decoding import decode
from colbridge.exchange.inputs import InputFile
from colbridge.exchange.names import fold, header_key, listing, natural_order
from colbridge.exchange.numbers import parse_number
from colbridge.exchange.protocols import ForceSet, Reader, Source, Writer
from colbridge.exchange.sheets import Sheet
from colbridge.exchange.spans import held_directions, with_spans
from colbridge.exchange.tables import Table
from colbridge.exchange.units import Quantity, concrete_strength, unit_factor
from colbridge.model.calculation import Calculation, Direction
from colbridge.model.errors import InputError
from colbridge.model.forces import Forces
from colbridge.model.lance import Lance, Model, Reinforcement, Reported, Skipped
from colbridge.model.mapping import TableMapping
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
    "InputFile",
    "Lamina",
    "Lance",
    "LanceResult",
    "Lap",
    "Model",
    "Piece",
    "Quantity",
    "Reader",
    "Reinforcement",
    "Reported",
    "Results",
    "Settings",
    "Shape",
    "Sheet",
    "Skipped",
    "Source",
    "Table",
    "TableMapping",
    "Text",
    "Ties",
    "Writer",
    "concrete_strength",
    "decode",
    "fold",
    "header_key",
    "held_directions",
    "listing",
    "localised",
    "natural_order",
    "parse_number",
    "unit_factor",
    "with_spans",
]
