import re
from dataclasses import replace

import numpy as np
import pytest

from striation.presenting.stress_life import words
from striation.presenting.stress_life.figures import overview
from striation.presenting.stress_life.section import sections
from striation.presenting.typesetting.document import Equation, Facts, Figure, Paragraph, Table
from striation.presenting.typesetting.drawing import figure_svg, math_svg
from striation.science.load import Load
from support.sn_labs import (
    FAILURES,
    KNEE,
    STAIRCASE,
    analysed,
    analysed_folder,
    analysed_laminate,
    analysed_table,
    sn_tests,
)

PUBLISHED = {
    "model": "basquin",
    "source": "$_Smith",
    "stress": "amplitude",
    "parameters": {"coefficient": 900, "exponent": -0.1},
}


def text_of(blocks, draw=False):
    said = []
    for block in blocks:
        if isinstance(block, Paragraph):
            said.append(block.text)
        elif isinstance(block, Facts):
            said += [": ".join(item) for item in block.items]
        elif isinstance(block, Table):
            assert all(len(row) == len(block.columns) for row in block.rows)
            said += [str(cell) for row in block.rows for cell in row]
        elif draw and isinstance(block, Figure):
            said.append(figure_svg(block).decode())
        elif draw and isinstance(block, Equation):
            math_svg(block.source, 10)
    return "\n".join(said)


def section_text(results, draw=True):
    return text_of([block for section in sections(results) for block in section.blocks], draw)


def test_nothing_to_show():
    results = analysed([])
    assert (sections(results), overview(results.sn, results.settings.sn)) == ([], None)


def test_aa7075_is_reported_as_contradicted_beside_its_papers_result():
    text = section_text(analysed_folder("AA7075-T651"))
    parts = ("extrapolated", "a specimen broke well short", "replica specimen, not fitted", "172*")
    assert all(part in text for part in parts)


def test_other_fits_are_left_to_the_full_report():
    short, full = (analysed(KNEE, report={"detail": detail}) for detail in ("quoted", "full"))
    assert "e739" not in section_text(short, draw=False)
    assert "95 % band of the e739 line" in section_text(full)


def test_a_staircase_has_its_chart_and_both_limits():
    results = analysed(STAIRCASE)
    text = section_text(results, draw=False)
    assert all(part in text for part in ("337.5 MPa", "after ISO 12107", "standard's lower limit"))
    assert "in the order run" in text_of([overview(results.sn, results.settings.sn)], draw=True)


def test_a_force_is_described_in_force(tmp_path):
    table = "batch,Fmax_kN,N\n$a,30,52000\n$a,24,260000\n$a,19,1.9e6\nb,30,8e4\nb,19,2.1e6"
    text = section_text(analysed_table(tmp_path, table))
    assert "Maximum force (kN)" in text
    assert "not shown to differ" in text
    assert "MPa" not in text


def test_the_laminate_shows_its_fatigue_limit(reference_data, tmp_path):
    text = section_text(analysed_laminate(reference_data, tmp_path))
    assert "median fatigue limit is 214 MPa" in text  # exp(5.366)
    assert ">20,172,300" in text


@pytest.mark.parametrize(
    ("results", "expected"),
    [
        (lambda: analysed([(200, 1e5)]), "only one stress level"),
        (lambda: analysed([(200, 1e7, True)], None), "every test is a run-out"),
        (lambda: analysed([(300, 1e4), (200, 4e5)]), "There is no design curve"),
        (lambda: analysed([], published=[PUBLISHED]), "published, $_Smith"),
        (lambda: analysed(FAILURES, more=sn_tests([(90, 1e7, True)], 0.5)), "R = 0.5"),
        (lambda: analysed(FAILURES, more=sn_tests([(90, 1e6)], 0.5)), "Mean stress (MPa)"),
    ],
)
def test_a_degenerate_case_is_explained(results, expected):
    assert expected in section_text(results())


def test_any_few_tests_give_finite_numbers_or_a_cause():
    random = np.random.default_rng(0)
    for _ in range(60):
        count = random.integers(1, 14)
        batches, ratios = ["A", "B"][: random.integers(1, 3)], [-1, 0.1][: random.integers(1, 3)]
        stress = random.choice([20.0, 198, 200, 203, 260, 400], count)
        log_life = (
            6 - 8 * np.log10(stress / 200) + random.normal(0, random.choice([0.01, 1]), count)
        )
        rows = zip(stress, 10 ** log_life.clip(0, 9), random.random(count) < 0.3, strict=True)
        tests = [
            replace(
                test,
                batch=random.choice(batches),
                load=Load.from_range(test.load.stress_range, random.choice(ratios)),
            )
            for test in sn_tests(rows)
        ]
        results = analysed([], more=tuple(tests), grain_size="50 um", report={"detail": "full"})
        rows = *results.sn.parameters, *results.sn.answers
        assert np.isfinite([(row.value or 1, row.lower or 1, row.upper or 1) for row in rows]).all()
        assert all(answer.value or answer.remark for answer in results.sn.answers)
        assert not re.search(r"\b(nan|inf|None)\b", section_text(results, draw=False))


@pytest.mark.parametrize(
    ("column", "loads"),
    [("force_range_kN", (54, 45, 36)), ("force_max_N", (60_000, 50_000, 40_000))],
)
def test_tests_run_in_force_show_it_beside_the_stress(tmp_path, column, loads):
    rows = [f"{load},{life}" for load, life in zip(loads, (2e4, 6e4, 2e5), strict=True)]
    settings = "stress_ratio: 0.1\ncross_section: {area: 100 mm2}"
    results = analysed_table(tmp_path, "\n".join([f"{column},cycles", *rows]), settings)
    (series,) = results.sn.series
    assert words.tests_phrase(series.tests) == (
        "3 specimens at force ranges of 36 to 54 kN, that is stress amplitudes of 180 to 270 MPa "
        "(R = 0.1)"
    )
    assert "270\n\n54\n20,000" in section_text(results, draw=False)
