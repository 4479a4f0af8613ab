"""The sections on rates and laws, against the papers' check values or the generating truth."""

import numpy as np
import pytest

from striation.presenting.growth import (
    driving_force,
    growth_curves,
    laws,
    notch,
    rate_by_delta_k,
    rate_by_length,
)
from striation.presenting.lives import predicted_lives
from striation.presenting.report import readings
from striation.presenting.report.answer_words import leading_sentence
from striation.presenting.typesetting.document import Table
from support.growth_labs import PANEL, analysed, example, grown, panel
from support.reports import lines, rows, words

pytestmark = pytest.mark.xdist_group("examples")


def test_the_law_comes_with_a_readable_rate_and_its_priors():
    results = example("AA2219").results
    table, text = rows(laws.blocks(results)), words(laws.blocks(results))
    assert sum(row[1].startswith("Growth rate\nat") and " to " in row[-1] for row in table) == 3
    assert all(row[-1] == "" for row in table if row[1] == "Coefficient")
    assert "starts from these assumptions" in text and "stress exponent is 7 ± 5" in text
    assert "the time of the law carried on" in text and "at most 8 % to the life" in text
    assert "Forman" not in text


def test_zero_growth_stays_in_the_figure_and_the_table():
    results = example("AA2219").results
    drawn = lines(rate_by_length.blocks(results), "rate-three-phase")
    assert drawn["zero or negative growth"][:, 0] == pytest.approx([200])
    assert drawn["measured"][0] == pytest.approx([30, 0.042735], rel=1e-4)
    assert ["1", "2,783", "200", "0"] in [
        row[:4] for row in rows(readings.sections(results)[0].blocks)
    ]


def test_the_notch_is_shown_with_both_stresses():
    table = rows(notch.blocks(example("2017A-T4").results))
    assert ["0.2", "3.76", "1.2712", "1.0665"] in [row[:4] for row in table]
    assert ["0.2", "−1", "118.8", "185.6", "29.32", "31.27"] in table


def test_mcevily_s_curve_passes_through_the_check_value():
    force, rate = lines(driving_force.blocks(example("6151-T6").results), "driving-force")[
        "220 MPa"
    ].T
    assert np.interp(4.9044, force, rate) == pytest.approx(1.0082e-7, rel=1e-3)


def test_initiation_is_set_against_propagation_for_each_notch_radius(tmp_path):
    beam = {
        "type": "notched-beam",
        "height": "10 mm",
        "width": "8 mm",
        "notch_depth": "2 mm",
        "notch_radius": "1 mm",
    }
    lengths = np.linspace(2e-4, 3.2e-3, 8)
    records = [
        grown(name, lambda a: 1e-4 * a, lengths, 100, first=first)
        for name, first in (("sharp", 5e3), ("blunt", 4e4))
    ]
    results = analysed(
        tmp_path,
        {"crack_growth": records},
        geometry=beam,
        specimens={"blunt": {"geometry": {"notch_radius": "10 mm"}}},
        models=["paris"],
    ).results
    # 10⁴ ln 16 = 27,726 cycles of propagation
    assert [(row[0], *row[-3:]) for row in rows(notch.blocks(results))[-2:]] == [
        ("1", "5,000", "27,700", "15 %"),
        ("10", "40,000", "27,700", "59 %"),
    ]
    assert leading_sentence(results).startswith("From synthetic data")
    assert "notch radius 10 mm" in words(predicted_lives.blocks(results))


def test_a_law_is_drawn_as_fitted_and_an_undetermined_constant_is_not_printed(tmp_path):
    geometry = PANEL | {"measured": "full-length"}
    record = panel("a").assign(crack_length_mm=lambda table: 2 * table.crack_length_mm)
    results = analysed(
        tmp_path, {"crack_growth": record}, geometry=geometry, models=["walker"]
    ).results
    for delta_k, rate in map(
        np.transpose, lines(rate_by_delta_k.blocks(results), "rate-delta-k").values()
    ):
        assert rate == pytest.approx(1e-10 * delta_k**3, rel=0.01)
    blocks = laws.blocks(results)
    assert "Ratio exponent" not in [row[1] for row in rows(blocks)]
    assert "Ratio exponent: left out, as it needs tests at two stress ratios" in words(blocks)


def test_a_length_at_fracture_that_is_assumed_is_marked_so():
    """AA2014's readings end at 1.46 mm and it states no failure length; AA2219 states one."""
    results = example("AA2014").results
    drawn = lines(growth_curves.blocks(results), "crack-length")
    assert drawn["predicted"][-1, 1] == pytest.approx(1.46)
    assert drawn["assumed length"][[0, -1], 1] == pytest.approx([1.46, 2.92])
    notes = [block.note for block in laws.blocks(results) if isinstance(block, Table)]
    assert "2.92 mm is assumed" in notes[0]
    stated = lines(growth_curves.blocks(example("AA2219").results), "crack-length")
    assert "assumed length" not in stated
