"""Reads back the results.json of an earlier run."""

from pathlib import Path

from pydantic import BaseModel, ValidationError

from colbridge.model.errors import InputError
from colbridge.model.results import LanceResult
from colbridge.model.settings import Settings

_NEWEST_FORMAT = 1


class _Format(BaseModel):
    format: int


class StoredRun(_Format):
    command: str
    settings: Settings
    lances: tuple[LanceResult, ...]


def load(folder: Path) -> StoredRun:
    """`folder` is a run's output folder, or the file itself."""
    path = folder if folder.is_file() else folder / "results.json"
    remedy = "Give the output folder of `colbridge design` or `colbridge check`"
    try:
        content = path.read_bytes()
        if (found := _Format.model_validate_json(content).format) > _NEWEST_FORMAT:
            raise InputError(f"format {found} is from a newer colbridge", "Upgrade colbridge", file=str(path))
        return StoredRun.model_validate_json(content)
    except OSError as error:
        raise InputError(f"it cannot be read ({error.strerror})", remedy, file=str(path)) from error
    except ValidationError as error:
        first = error.errors()[0]
        place = ".".join(map(str, first["loc"]))
        cause = f"these are not the results of a run ({first['msg']})"
        raise InputError(cause, remedy, file=str(path), place=place) from error
