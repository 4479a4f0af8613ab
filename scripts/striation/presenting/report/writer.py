"""One material's report, as PDF and HTML."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import chain
from pathlib import Path
from typing import Any

from striation.data.findings import Finding, by_severity
from striation.data.material import MaterialResults, Provenance
from striation.presenting.report import findings as findings_section
from striation.presenting.report import provenance as provenance_section
from striation.presenting.report import readings
from striation.presenting.report.contents import result_sections
from striation.presenting.report.cover import MOST_WORDS, caution_text, covers, edition, title
from striation.presenting.report.cover_figure import cover_figure
from striation.presenting.report.logo import read_logo
from striation.presenting.report.shortening import printed_words
from striation.presenting.typesetting.document import Figure, Section, View
from striation.presenting.typesetting.drawing import figure_svg
from striation.presenting.typesetting.layout import Layout, figure_path
from striation.presenting.typesetting.pdf import Pages, Printer
from striation.presenting.typesetting.phrases import clipped
from striation.presenting.typesetting.rendering import Templates, typeset, write_files

_FOOTER_WORDS = 8  # "Page 1 of 9", and a few for words that break across lines


def write_report(
    results: MaterialResults,
    provenance: Provenance,
    folder: Path,
    lab: Path,
    attachments: Sequence[Path] = (),
) -> list[Finding]:
    """Writes report.pdf, report.html and figures/ into ``folder``. Returns its own findings."""
    draft, printer = _Draft(results, provenance, lab, attachments), Printer()
    versions = draft.short_covers()
    cover = first = next(versions)
    html, pages = draft.typeset(printer, cover)
    # Page one nearly always fits, so it is set by itself only where the body starts late.
    if not pages.reach("section-1", by_page=2):
        for cover in chain([first], versions):
            if len(printer.lay_out(draft.page_one(cover), draft.files)) == 1:
                break
        if cover is not first:
            html, pages = draft.typeset(printer, cover)
    pdf = printer.pdf(pages, attachments, results.settings.report.date)
    write_files(folder, html, pdf, pages.files)
    return [*draft.findings, *printer.findings]


class _Draft:
    """The report, with any version of its page one."""

    def __init__(
        self,
        results: MaterialResults,
        provenance: Provenance,
        lab: Path,
        attachments: Sequence[Path],
    ) -> None:
        self._results, self._provenance = results, provenance
        self._attached = [path.name for path in attachments]
        self._templates, self._context = Templates(lab), _page_context(results, provenance)
        self._logo, self.findings = read_logo(lab, results.settings.lab.logo)
        self._body = result_sections(results)
        self._figure = figure = cover_figure(results, self._body)
        self._drawn = {figure_path(figure): figure_svg(figure)} if figure else {}
        self.files = {**self._logo, **self._drawn}

    def short_covers(self) -> Iterator[View]:
        """Those within the limit of words, the fullest first; failing that, the shortest."""
        figure, logo = self._figure, next(iter(self._logo), None)
        picture = {"path": figure_path(figure), "caption": figure.caption} if figure else None
        in_figure = sum(len(printed_words(svg.decode())) for svg in self._drawn.values())
        for cover in covers(self._results, self._provenance, picture, logo):
            words = len(printed_words(self.page_one(cover))) + in_figure + _FOOTER_WORDS
            if words <= MOST_WORDS:
                yield cover
        if words > MOST_WORDS:
            yield cover

    def page_one(self, cover: View) -> str:
        return self._html(cover, [])

    def typeset(self, printer: Printer, cover: View) -> tuple[str, Pages]:
        layout = Layout()
        html = self._html(cover, layout.sections(self._sections_after(self.page_one(cover))))
        return html, typeset(printer, html, layout, self.files)

    def _html(self, cover: View, sections: list[View]) -> str:
        own = {"cover": cover, "sections": sections, "contents": sections}
        return self._templates.html(self._context | own)

    def _sections_after(self, page_one: str) -> list[Section]:
        """Nothing is given twice; but a lab's own template may have left it off page one."""
        results, body, text = self._results, self._body, " ".join(printed_words(page_one))
        if self._figure and figure_path(self._figure) in page_one:
            body = [_without(self._figure, section) for section in body]
        given = [
            one
            for one in results.comparison.cautions
            if "\n" not in one.message and " ".join(caution_text(one).split()) in text
        ]
        findings = by_severity([*results.findings, *self.findings])
        return [
            *body,
            *findings_section.sections(results, findings, given),
            *readings.sections(results),
            *provenance_section.sections(results, self._provenance, self._attached),
        ]


def _without(figure: Figure, section: Section) -> Section:
    kept = [b for b in section.blocks if not (isinstance(b, Figure) and b.name == figure.name)]
    return replace(section, blocks=kept)


def _page_context(results: MaterialResults, provenance: Provenance) -> dict[str, Any]:
    """What every page carries, so that a loose one is known as part of this report."""
    report = results.settings.report
    running = (report.number, results.name, title(results))
    marks = ("SYNTHETIC DATA" if results.settings.synthetic else "", edition(provenance))
    return {
        "title": clipped(title(results), 200),
        "running_title": clipped(" · ".join(filter(None, running)), 80),
        "status": " · ".join(filter(None, marks)),
        "draft": provenance.revision is None,
        "paper": report.paper,
        "author": report.author or results.settings.lab.name or "",
        "date": report.date.isoformat() if report.date else "",
    }
