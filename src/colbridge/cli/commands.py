"""The commands. Each imports what it needs when it runs, so that `--help` is instant."""

from enum import StrEnum
from pathlib import Path
from typing import Annotated

import typer

from colbridge import __version__
from colbridge.cli import terminal
from colbridge.cli.flags import with_settings
from colbridge.model.settings import Settings

app = typer.Typer(
    add_completion=False,
    no_args_is_help=True,
    pretty_exceptions_enable=False,
    rich_markup_mode=None,
    context_settings={"help_option_names": ["-h", "--help"], "max_content_width": 110},
)

_Inputs = Annotated[
    list[Path], typer.Argument(metavar="INPUT...", help="Models and tables, in any order.", readable=False)
]
_Output = Annotated[Path, typer.Option("--output", "-o", metavar="DIR", help="Folder for the outputs.")]


class Vary(StrEnum):
    METHOD = "method"
    WALL_METHOD = "wall-method"
    STEEL = "steel"
    EDITION = "edition"
    SLENDERNESS = "slenderness"


def _show_version(asked: bool) -> None:
    if asked:
        terminal.say(f"colbridge {__version__}")
        raise typer.Exit


@app.callback()
def colbridge(
    version: Annotated[
        bool, typer.Option("--version", callback=_show_version, is_eager=True, help="Show the version.")
    ] = False,
) -> None:
    """Reinforced-concrete columns and wall-columns to ABNT NBR 6118.

    Exit status: 0 if every lance is ok, 1 if some lance is not, 2 for a wrong call or unusable input.
    """


@app.command()
@with_settings
def design(inputs: _Inputs, settings: Settings, output: _Output = Path("out")) -> None:
    """Choose and detail the reinforcement of every lance."""
    from colbridge.cli.runs import run

    raise typer.Exit(run("design", inputs, output, settings))


@app.command()
@with_settings
def check(inputs: _Inputs, settings: Settings, output: _Output = Path("out")) -> None:
    """Verify reinforcement that is given, and compare it with what is needed."""
    from colbridge.cli.runs import run

    raise typer.Exit(run("check", inputs, output, settings))


@app.command()
@with_settings
def inspect(
    inputs: _Inputs,
    settings: Settings,
    as_json: Annotated[bool, typer.Option("--json", help="Print it as JSON.")] = False,
    tables: Annotated[
        Path | None, typer.Option(metavar="DIR", help="Write it as colbridge's own tables, ready to edit.")
    ] = None,
) -> None:
    """Show what was read, assumed and skipped."""
    from colbridge.cli.runs import show_inputs

    show_inputs(inputs, settings, as_json=as_json, tables=tables)


@app.command()
def explain(
    folder: Annotated[Path, typer.Argument(metavar="DIR", help="Output folder of an earlier run.")],
    column: str,
    storey: Annotated[str | None, typer.Argument(help="Without it, every lance of the column.")] = None,
) -> None:
    """Say why a lance got its bars, from an earlier run."""
    from colbridge.cli.runs import show_explanation

    show_explanation(folder, column, storey)


@app.command()
@with_settings
def compare(
    inputs: _Inputs,
    settings: Settings,
    vary: Annotated[Vary, typer.Option(help="What to vary.")],
    output: _Output = Path("out"),
    column: Annotated[str | None, typer.Option(help="Only this column.")] = None,
    storey: Annotated[str | None, typer.Option(help="Only this storey.")] = None,
) -> None:
    """Run side by side over methods, steels or editions, or sweep one lance's slenderness."""
    from colbridge.cli.compare import run

    raise typer.Exit(run(vary.value, inputs, output, settings, column, storey))


@app.command()
@with_settings
def demo(settings: Settings, output: _Output = Path("out")) -> None:
    """Design the sample building that ships in the package."""
    from importlib.resources import files

    from colbridge.cli.runs import run

    inputs = [Path(str(files("colbridge_sample") / name)) for name in ("building.ifc", "forces.csv")]
    raise typer.Exit(run("design", inputs, output, settings))
