"""Reports for tests, read back as their reader would see them."""

import re
import subprocess
from dataclasses import fields, replace

from matplotlib.figure import Figure as Sheet

from striation.data.growth.results import FitResult, RateResult
from striation.data.lives.results import CompareResult, LifeResult
from striation.data.material import MaterialResults, Provenance
from striation.data.properties.results import Properties
from striation.data.records import Records
from striation.data.stress_life.results import SnResult
from striation.presenting.report.answer_words import answer_words
from striation.presenting.report.writer import write_report
from striation.presenting.typesetting.document import Figure, Table
from striation.settings.material import Settings

PROVENANCE = Provenance({"raw/alloy/sn.csv": "0123abcd" * 8}, {"striation": "1.2.3"})


def without_records(findings=(), **settings):
    records, rest = Records(findings=tuple(findings)), (FitResult(), LifeResult(), CompareResult())
    return MaterialResults(
        "alloy", Settings(**settings), records, Properties(), SnResult(), RateResult(), *rest
    )


def poppler(tool, *arguments):
    return subprocess.run([tool, *arguments], capture_output=True, text=True, check=True).stdout


def pages(folder):
    """The text of each page of the PDF, on one line."""
    text = poppler("pdftotext", "-layout", folder / "report.pdf", "-")
    return [" ".join(page.split()) for page in text.split("\f")[:-1]]


def words(blocks):
    """All the text of some blocks, without drawing them."""
    return " ".join(
        str(getattr(block, key.name))
        for block in blocks
        for key in fields(block)
        if not isinstance(block, Figure) or key.name == "caption"
    )


def printed(results, folder):
    assert write_report(results, PROVENANCE, folder, folder) == []
    text = pages(folder)
    assert "Approved by" in text[0] and "1 Item and tests" in text[1]
    assert not re.search(r"\b(nan|inf|None)\b(?! of| was)", " ".join(text))
    assert len(text[0].split()) <= 280
    assert not re.search(r"estimator|held.out|log-rate|R²", text[0], re.IGNORECASE)
    assert not re.search(r"decades|not determined|\b0 %", " ".join(text))
    for answer in results.comparison.answers:
        assert answer.label in text[0] and answer_words(answer).value in text[0]
    return text


def in_full(results):
    report = results.settings.report.model_copy(update={"detail": "full"})
    return replace(results, settings=results.settings.model_copy(update={"report": report}))


def rows(blocks):
    return [list(row) for block in blocks if isinstance(block, Table) for row in block.rows]


def first_panel(blocks, name):
    figure = next(block for block in blocks if isinstance(block, Figure) and block.name == name)
    panels = [Sheet().add_subplot() for _ in range(figure.panels)]
    figure.draw(*panels)
    return panels[0]


def lines(blocks, name):
    """By label, the points of the first panel of the figure so named."""
    return {line.get_label(): line.get_xydata() for line in first_panel(blocks, name).lines}
