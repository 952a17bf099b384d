"""Puts the template, the styles, the scripts and the data into one page."""

import base64
import hashlib
from importlib.resources import files

import jinja2

from colbridge import Results, __version__
from colbridge_report import overview, words
from colbridge_report.document import document_of
from colbridge_report.language import Language
from colbridge_report.settings import settings_of

_SCRIPTS = ("elements.js", "chart.js", "plots.js", "section.js", "lance.js", "map.js", "app.js")


def page_of(results: Results) -> str:
    language, lances = Language(results.settings.lang), results.lances
    environment = jinja2.Environment(
        autoescape=True, undefined=jinja2.StrictUndefined, trim_blocks=True, lstrip_blocks=True
    )
    script = '"use strict";\n' + "\n".join(map(_asset, _SCRIPTS))
    data = document_of(results, language)
    return environment.from_string(_asset("page.html")).render(
        results=results,
        version=__version__,
        language=language,
        title=language.pick(words.TITLES[results.command]),
        word={key: language.pick(pair) for key, pair in words.PAGE.items()},
        statuses={key: language.pick(pair) for key, pair in words.STATUSES.items()},
        premises=[language.pick(premise) for premise in words.PREMISES],
        warnings=overview.shared_notes(lances, lambda lance: lance.warnings, language),
        assumptions=overview.shared_notes(lances, lambda lance: lance.assumptions, language),
        settings=settings_of(results.settings, language),
        style=_asset("screen.css") + _asset("print.css"),
        script=script,
        script_hash=base64.b64encode(hashlib.sha256(script.encode()).digest()).decode(),
        data=data.replace("<", "\\u003c"),  # so that no name can close the element that holds it
    )


def _asset(name: str) -> str:
    return (files("colbridge_report") / "assets" / name).read_text(encoding="utf-8")
