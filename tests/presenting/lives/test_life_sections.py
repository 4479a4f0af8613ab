"""Lives against the tests, in tables and curves, by the papers' values or the generating truth."""

from dataclasses import replace

import pytest

from striation.presenting.growth import (
    growth_curves,
)
from striation.presenting.lives import comparison, predicted_lives, predicted_sn_curves
from striation.presenting.report import readings
from striation.presenting.typesetting.document import Figure, Table
from support.growth_labs import PANEL, analysed, example, panel
from support.reports import first_panel, lines, rows

pytestmark = pytest.mark.xdist_group("examples")


def test_one_table_holds_the_papers_comparisons():
    blocks = comparison.blocks(example("AA2219").results)
    by_model = {row[0]: row for row in rows(blocks)}
    assert {"two-phase\njoint", "Paris\njoint", "Forman\njoint"} < set(by_model)
    # Assi's Tables 11 to 15: 4,400 of 6,500 cycles, and 21,000 of 25,000
    assert "0.68 to 0.84" in by_model["three-phase\npublished, Assi 2020"]
    assert ["4,400", "6,680", "6,470"] in [row[-3:] for row in rows(blocks)]
    assert sum(isinstance(block, Figure) for block in blocks) == 1
    assert "Miner\ne739" in [
        row[0] for row in rows(comparison.blocks(example("AA2024-T4").results))
    ]


def test_only_a_miss_that_matters_is_called_unsafe():
    table = rows(comparison.blocks(example("AA2219").results))
    assert [row[0] for row in table if "†" in "".join(row)] == ["5"]


def test_predicted_curves_carry_their_bands():
    results = example("AA2219").results
    for part, name in ((growth_curves, "crack-length"), (predicted_sn_curves, "remaining-sn")):
        (band,) = first_panel(part.blocks(results), name).collections
        curve = lines(part.blocks(results), name)["predicted"]
        assert band.get_paths()[0].contains_point(curve[len(curve) // 2])


def test_tests_stopped_at_the_failure_length_are_compared_once_in_a_band_from_their_start(tmp_path):
    cracks = [panel(name, factor=factor) for name, factor in (("a", 0.9), ("b", 1), ("c", 1.2))]
    keys = {"geometry": PANEL, "models": ["paris"], "failure_length": "60.01 mm"}
    results = analysed(tmp_path, {"crack_growth": cracks}, **keys).results
    by_specimen, by_model = (one for one in comparison.blocks(results) if isinstance(one, Table))
    assert [row[0] for row in by_specimen.rows] == ["a", "b", "c"]
    assert len(by_model.rows[0]) == 3
    (band,) = first_panel(growth_curves.blocks(results), "crack-length").collections
    assert band.get_paths()[0].vertices.min(axis=0) == pytest.approx([0, 4])


def test_life_by_phase_and_the_share_before_the_first_reading():
    results = example("AA2219").results
    published = ["1,370", "1,900", "1,130", "–", "4,400"]
    assert published in [row[3:8] for row in rows(predicted_lives.blocks(results))]
    (section,) = readings.sections(results)
    assert [row[-1] for row in section.blocks[0].rows] == ["22 %", "74 %", "82 %"]


def test_a_fatigue_limit_is_drawn_across_the_life_that_ignores_it():
    results = example("AA2219").results
    fits = [
        replace(f, pool=f.pool and replace(f.pool, fatigue_limit=110)) for f in results.fits.fits
    ]
    results = replace(results, fits=replace(results.fits, fits=tuple(fits)))
    drawn = lines(predicted_sn_curves.blocks(results), "remaining-sn")
    assert set(drawn["fatigue limit, which the prediction ignores"][:, 1]) == {110}


def test_batches_of_followed_cracks_are_compared_and_drawn_apart(tmp_path):
    tables = [
        panel(f"{batch}{n}", count=12, factor=life * (1 + n / 50)).assign(batch=batch)
        for batch, life in (("old", 1), ("new", 2))
        for n in range(3)
    ]
    results = analysed(tmp_path, {"crack_growth": tables}, geometry=PANEL, models=["paris"]).results
    (row,) = (row for row in rows(predicted_lives.blocks(results)) if row[0] == "new")
    assert "2.00" in row and "longer" in row
    drawn = lines(growth_curves.blocks(results), "crack-length")
    assert drawn["batch new"][-1, 0] == pytest.approx(2 * drawn["batch old"][-1, 0], rel=0.02)
