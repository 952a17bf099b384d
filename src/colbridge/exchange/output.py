"""Puts a run's files in the output folder, all or none, and removes only what an earlier run wrote."""

import errno
import hashlib
import json
import shutil
import tempfile
from collections.abc import Callable, Iterable, Sequence
from contextlib import suppress
from pathlib import Path

from colbridge.exchange import registry
from colbridge.model.errors import InputError
from colbridge.model.results import Results

_MANIFEST = ".colbridge-files.json"  # the checksum of each file that colbridge wrote here


def require_writable(folder: Path, outputs: Iterable[str]) -> None:
    """Refuse, before any long work, a folder or an output name that cannot serve."""
    for name in outputs:
        if name not in registry.writer_names():
            registry.writer(name)
    nearest = next(path for path in (folder, *folder.absolute().parents) if path.exists())
    if not nearest.is_dir():
        raise InputError("this is a file, not a folder", "Name another output folder", file=str(nearest))


def write_all(results: Results, folder: Path, outputs: Sequence[str], *, tidy: bool = True) -> list[Path]:
    """With `tidy`, the other files of an earlier run are removed, unless they were edited since."""
    writers = [registry.writer(name) for name in dict.fromkeys(outputs)]

    def fill(staging: Path) -> None:
        for writer in writers:
            writer(results, staging)

    return publish(folder, fill, [record.path for record in results.model.inputs if record.path], tidy=tidy)


def publish(folder: Path, fill: Callable[[Path], None], inputs: Sequence[Path], *, tidy: bool) -> list[Path]:
    """Have `fill` write into an empty folder, then move its files into `folder`."""
    require_writable(folder, ())
    created = [path for path in (folder, *folder.absolute().parents) if not path.exists()]
    work = None
    try:
        folder.mkdir(parents=True, exist_ok=True)
        work = Path(tempfile.mkdtemp(prefix=".colbridge-", dir=folder))
        (new := work / "new").mkdir()
        fill(new)
        names = sorted(path.relative_to(new).as_posix() for path in new.rglob("*") if path.is_file())
        for name in names:
            _require_replaceable(folder / name, inputs)
        stale = _record(folder, new, names, inputs) if tidy else []
        _swap(folder, new, work / "old", [*names, *[_MANIFEST] * tidy], stale)
        return [folder / name for name in names]
    except OSError as error:
        raise _explained(error, folder) from error
    finally:
        # Earlier files that could not be put back stay in the work folder rather than be lost.
        if work and not (work / "old").exists():
            shutil.rmtree(work, ignore_errors=True)
        for path in created:
            with suppress(OSError):
                path.rmdir()


def _is_input(path: Path, inputs: Sequence[Path]) -> bool:
    return path.exists() and any(source.exists() and path.samefile(source) for source in inputs)


def _require_replaceable(path: Path, inputs: Sequence[Path]) -> None:
    if _is_input(path, inputs):
        raise InputError("an output would replace this input", "Name another output folder", file=str(path))
    if path.is_dir():
        raise InputError("a folder has the name of an output", "Rename or move it", file=str(path))


def _checksum(path: Path) -> str:
    with path.open("rb") as file:
        return hashlib.file_digest(file, "sha256").hexdigest()


def _record(folder: Path, new: Path, names: Sequence[str], inputs: Sequence[Path]) -> list[str]:
    """Write the new manifest, and return the earlier run's files that are still as it left them."""
    try:
        earlier = dict(json.loads((folder / _MANIFEST).read_bytes()))
    except (OSError, ValueError, TypeError):
        earlier = {}
    manifest = {name: _checksum(new / name) for name in names}
    (new / _MANIFEST).write_text(json.dumps(manifest, indent=1), encoding="utf-8")
    return [
        name
        for name, checksum in earlier.items()
        if name not in manifest
        and (path := folder / name).resolve().is_relative_to(folder.resolve())
        and path.is_file()
        and not _is_input(path, inputs)
        and _checksum(path) == checksum
    ]


def _swap(folder: Path, new: Path, old: Path, names: Sequence[str], stale: Sequence[str]) -> None:
    """Move the earlier files aside first: a locked one is found before anything new is in place."""
    moves = [(folder / name, old / name) for name in (*names, *stale) if (folder / name).exists()]
    moves += [(new / name, folder / name) for name in names]
    begun = 0
    try:
        for source, target in moves:
            target.parent.mkdir(parents=True, exist_ok=True)
            begun += 1
            source.replace(target)
    except BaseException:  # Ctrl-C too
        for source, target in reversed(moves[:begun]):
            if target.exists() and not source.exists():
                target.replace(source)
        shutil.rmtree(old, ignore_errors=True)
        raise
    shutil.rmtree(old, ignore_errors=True)
    for name in stale:
        if (parent := (folder / name).parent) != folder:
            with suppress(OSError):
                parent.rmdir()


def _explained(error: OSError, folder: Path) -> InputError:
    kept = "The earlier outputs are unchanged."
    if error.errno in (errno.ENOSPC, errno.EFBIG, getattr(errno, "EDQUOT", None)):
        return InputError("the disk is full", f"{kept} Free some space and run again", file=str(folder))
    name = str(error.filename or "")
    return InputError(
        f"it cannot be written ({error.strerror or error})",
        f"{kept} Close any program that has it open, or name another output folder",
        file=str(folder) if not name or ".colbridge-" in name else name,
    )
