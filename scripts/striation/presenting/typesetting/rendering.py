"""Fills the templates, and puts a report's files in place."""

import re
import shutil
import traceback
from collections.abc import Mapping, Sequence
from pathlib import Path
from typing import Any

import jinja2
from jinja2.sandbox import SandboxedEnvironment
from markupsafe import Markup

from striation.data.files import TEMPLATES
from striation.data.findings import Finding, InputError
from striation.data.side_by_side import meanwhile
from striation.presenting.typesetting.document import Section
from striation.presenting.typesetting.drawing import blank_svg, figure_svg
from striation.presenting.typesetting.layout import Layout
from striation.presenting.typesetting.pdf import Pages, Printer

_TEMPLATE, _STYLESHEET = "report.html.j2", "report.css"
_CONTROL_CHARACTERS = re.compile("[\x00-\x08\x0b\x0c\x0e-\x1f]")


class Templates:
    """A lab's template replaces ours of the same name; its stylesheet is added after ours."""

    def __init__(self, lab: Path | None = None) -> None:
        self._folders = [lab / "config" / "templates", TEMPLATES] if lab else [TEMPLATES]
        self._environment = SandboxedEnvironment(
            loader=jinja2.ChoiceLoader(
                [
                    jinja2.FileSystemLoader(self._folders, encoding="utf-8-sig"),
                    jinja2.PrefixLoader({"striation": jinja2.FileSystemLoader(TEMPLATES)}),
                ]
            ),
            autoescape=True,
            undefined=jinja2.StrictUndefined,
            trim_blocks=True,
            lstrip_blocks=True,
        )

    def _stylesheet(self) -> Markup:
        paths = [folder / _STYLESHEET for folder in reversed(self._folders)]
        css = "\n".join(path.read_text("utf-8-sig", "replace") for path in paths if path.is_file())
        return Markup(css.replace("</", r"<\/"))

    def html(self, context: Mapping[str, Any]) -> str:
        try:
            template = self._environment.get_template(_TEMPLATE)
            html = template.render(context, stylesheet=self._stylesheet())
        except (jinja2.TemplateError, UnicodeDecodeError, TypeError, RecursionError) as error:
            if len(self._folders) == 1 or not any(self._folders[0].glob("*.j2")):
                raise
            raise InputError(self._fault(error)) from None
        return _CONTROL_CHARACTERS.sub("", html)

    def _fault(self, error: Exception) -> Finding:
        frames = [
            frame
            for frame in traceback.extract_tb(error.__traceback__)
            if Path(frame.filename).parent == self._folders[0]
        ]
        place = f"{Path(frames[-1].filename).name}, line {frames[-1].lineno}" if frames else ""
        return Finding(
            "error",
            "report-template",
            f"config/templates/{place} cannot be used: {error}. "
            "Correct the template, or remove it to get the standard report.",
        )


def typeset(printer: Printer, html: str, layout: Layout, files: Mapping[str, bytes]) -> Pages:
    """The text is set around blanks, so that idle cores can draw the figures in that time."""
    blanks = {path: blank_svg(figure) for path, figure in layout.figures.items()}
    with meanwhile(figure_svg, list(layout.figures.values())) as drawn:
        pages = printer.lay_out(html, {**files, **layout.formulas, **blanks})
        for path, svg in zip(blanks, drawn(), strict=True):
            pages.exchange(path, svg)
    return pages


def write_files(folder: Path, html: str, pdf: bytes, pictures: Mapping[str, bytes]) -> None:
    """The old report goes first and the new PDF comes last, so none stands beside wrong figures."""
    staging = folder / ".report.partial"
    shutil.rmtree(staging, ignore_errors=True)
    (staging / "figures").mkdir(parents=True)
    for path, content in {**pictures, "report.html": html.encode(), "report.pdf": pdf}.items():
        (staging / path).write_bytes(content)
    for name in ("report.pdf", "report.html"):
        (folder / name).unlink(missing_ok=True)
    shutil.rmtree(folder / "figures", ignore_errors=True)
    for name in ("figures", "report.html", "report.pdf"):
        (staging / name).replace(folder / name)
    staging.rmdir()


def write_sections(sections: Sequence[Section], folder: Path) -> None:
    """A report of these sections alone, for trying one out."""
    layout = Layout()
    context = {
        "title": "Preview",
        "running_title": "Preview",
        "status": "DRAFT",
        "draft": True,
        "paper": "A4",
        "author": "",
        "date": "",
        "cover": None,
        "contents": [],
        "sections": layout.sections(sections),
    }
    html, printer = Templates().html(context), Printer()
    pages = typeset(printer, html, layout, {})
    write_files(folder, html, printer.pdf(pages, (), None), pages.files)
