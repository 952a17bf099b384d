"""Settings from colbridge.toml and from flags, which are made from the fields of `Settings`."""

import inspect
import tomllib
from collections.abc import Callable
from functools import wraps
from pathlib import Path
from typing import Annotated, Any, Literal, get_args, get_origin

import typer
from pydantic import ValidationError
from pydantic.fields import FieldInfo

from colbridge.cli import interrupted, terminal
from colbridge.model.errors import InputError
from colbridge.model.settings import Settings

_DEFAULT_FILE = Path("colbridge.toml")
_CONFIG = typer.Option(
    help="Settings file. Flags override it.", metavar="FILE", show_default="./colbridge.toml"
)


def with_settings(command: Callable[..., None]) -> Callable[..., None]:
    """Replace a command's `settings` parameter by `--config` and a flag for each setting."""
    fields = {name: field for name, field in Settings.model_fields.items() if name != "factors"}
    added = {"config": Annotated[Path | None, _CONFIG]} | {
        name: _flag(field) for name, field in fields.items()
    }

    @wraps(command)
    def run(config: Path | None = None, **values: Any) -> None:
        flags = {name: value for name in fields if (value := values.pop(name)) is not None}
        try:
            command(settings=_settings(config, flags), **values)
        except KeyboardInterrupt:  # typer would end without a word
            raise typer.Exit(interrupted()) from None

    own = [p for p in inspect.signature(command).parameters.values() if p.name != "settings"]
    own += [
        inspect.Parameter(name, inspect.Parameter.KEYWORD_ONLY, default=None, annotation=annotation)
        for name, annotation in added.items()
    ]
    run.__annotations__ = {parameter.name: parameter.annotation for parameter in own}
    run.__dict__["__signature__"] = inspect.Signature(own)
    return run


def _flag(field: FieldInfo) -> Any:
    default, listed = field.default, isinstance(field.default, tuple)
    shown = ",".join(map(_shown, default)) if listed else _shown(default)
    choices = get_args(field.annotation) if get_origin(field.annotation) is Literal else ()
    words = f"{field.description} {'One of ' + ', '.join(choices) + '.' if choices else ''}"
    option = typer.Option(
        help=words + (f" Default: {shown}." if shown else ""),
        metavar=None if field.annotation is bool else "LIST" if listed else "VALUE",
        show_default=False,
    )
    kind = bool | None if field.annotation is bool else list[str] | None if listed else str | None
    return Annotated[kind, option]


def _shown(value: object) -> str:
    return f"{value:g}" if isinstance(value, float) else "" if value is None else str(value)


def _settings(config: Path | None, flags: dict[str, Any]) -> Settings:
    if config is None and _DEFAULT_FILE.is_file():
        config = _DEFAULT_FILE
        terminal.note(f"Using the settings in {config}.")
    stored = _stored(config) if config else {}
    _validated(stored, str(config), "key '{}'".format)
    given = {name: ",".join(value) if isinstance(value, list) else value for name, value in flags.items()}
    return _validated(stored | given, "", lambda name: "--" + name.replace("_", "-"))


def _stored(path: Path) -> dict[str, Any]:
    from colbridge.exchange.decoding import decode

    try:
        values = tomllib.loads(decode(path.read_bytes()))
    except OSError as error:
        raise InputError(f"it cannot be read ({error.strerror})", "Check the path", file=str(path)) from error
    except tomllib.TOMLDecodeError as error:
        remedy = 'Write each setting on its own line, as in method = "general"'
        raise InputError(f"this is not valid TOML: {error}", remedy, file=str(path)) from error
    except InputError as error:
        raise error.at(str(path)) from error
    named = {key.replace("-", "_"): value for key, value in values.items()}
    if len(named) < len(values):
        raise InputError("a setting is given twice, with - and with _", "Keep one", file=str(path))
    return named


def _validated(values: dict[str, Any], file: str, place: Callable[[str], str]) -> Settings:
    try:
        return Settings(**values)
    except ValidationError as error:
        # Of a union's complaints, the deepest is about the form that the user meant.
        fault = max(error.errors(), key=lambda found: len(found["loc"]))
        path = [str(part) for part in fault["loc"] if part != "TableMapping"]
        message = fault["msg"].removeprefix("Value error, ")
        cause = f"{fault['input']!r} is refused: {message[0].lower()}{message[1:]}" if path else message
        remedy = "`colbridge design --help` lists the settings and their values"
        raise InputError(cause, remedy, file=file, place=place(".".join(path)) if path else "") from error
