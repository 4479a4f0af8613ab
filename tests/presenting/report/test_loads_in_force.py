"""A test that was run in force is described in force, throughout its report."""

import re

import numpy as np
import pandas as pd
import pytest

from striation.presenting.report import readings
from striation.presenting.report.contents import result_sections
from support.growth_labs import PANEL, analysed, grown, panel
from support.reports import first_panel, lines, printed, words

pytestmark = pytest.mark.xdist_group("examples")


def test_a_test_run_in_force_is_described_in_force_with_invalid_rates_apart(tmp_path):
    names = [f"plate-420_Crack_Length_by_Cycles_export_final_{n}" for n in (1, 2)]
    lengths = np.linspace(13e-3, 33e-3, 21)
    tables = [
        grown(name, lambda a: 2e-5 * a, lengths, 1)
        .drop(columns="stress_range_MPa")
        .assign(force_range_kN=force)
        for name, force in zip(names, (9, 4.5), strict=True)
    ]
    geometry = {"type": "compact-tension", "width": "50 mm", "thickness": "10 mm"}
    keys = {"geometry": geometry, "yield_strength": "250 MPa", "models": ["paris"]}
    results = analysed(tmp_path, {"crack_growth": tables}, **keys).results
    blocks = [block for section in result_sections(results) for block in section.blocks]
    text = words([*blocks, *readings.sections(results)[0].blocks])
    assert "9 kN range" in text and not re.search(r"\d MPa (range|amplitude)", text)
    drawn = lines(blocks, "rate-delta-k")
    (invalid,) = (points for label, points in drawn.items() if label.startswith("invalid"))
    assert invalid[:, 0].min() > drawn["valid: 4.5 kN range, R = 0.1"][:, 0].max()
    assert first_panel(blocks, "crack-length").get_title().startswith("Specimen …1\n")


def test_a_panel_whose_load_was_given_as_a_force_is_described_in_force(tmp_path):
    # 60 MPa on 200 mm by 5 mm
    readings = panel("a").rename(columns={"stress_range_MPa": "force_range_kN"})
    keys = {"geometry": PANEL | {"thickness": "5 mm"}, "life": {"starting_lengths": ["10 mm"]}}
    results = analysed(tmp_path, {"crack_growth": readings}, models=["paris"], **keys).results
    text = " ".join(printed(results, tmp_path))
    assert "10 mm crack at 60 kN range" in text and not re.search(r"\d MPa(?!√)", text)


def test_a_part_loaded_in_force_has_its_critical_length_and_strength_in_force(tmp_path):
    part = {"name": "part", "load": {"force_range": "90 kN"}, "starting_length": "5 mm"}
    keys = {
        "geometry": PANEL | {"thickness": "5 mm"},
        "stress_ratio": 0.1,
        "fracture_toughness": "30 MPa√m",
        "predictions": [part | {"detectable_length": "6 mm", "inspection_factor": 2}],
    }
    tables = analysed(tmp_path, {"crack_growth": panel("a")}, models=["paris"], **keys)
    assert "at 100 kN" in tables.rows("answers", quantity="critical_length").condition.item()
    assert "Residual strength (kN)" in " ".join(printed(tables.results, tmp_path))


def test_a_pin_loaded_specimen_s_sequences_are_described_and_drawn_in_force(tmp_path):
    readings = grown("a", lambda a: 2e-5 * a, np.linspace(13e-3, 33e-3, 21), 9)
    blocks = pd.DataFrame({"specimen": "B", "force_range_kN": [9, 4.5], "cycles": [100, 300]})
    steps = [{"force_range": "6 kN", "stress_ratio": ratio, "cycles": 50} for ratio in (0.25, 0.5)]
    keys = {
        "geometry": {"type": "compact-tension", "width": "50 mm", "thickness": "10 mm"},
        "stress_ratio": 0.1,
        "failure_length": "33 mm",
        "specimens": {"B": {"starting_length": "13 mm"}},
        "predictions": [{"name": "part", "starting_length": "13 mm", "blocks": steps}],
    }
    tables = {"crack_growth": readings.rename(columns={"stress_range_MPa": "force_range_kN"})}
    results = analysed(tmp_path, tables | {"blocks": blocks}, models=["paris"], **keys).results
    shown = [block for section in result_sections(results) for block in section.blocks]
    text = words(shown)
    assert "100 at ΔP = 9 kN, 300 at 4.5 kN" in text and "force from 2 to 12 kN" in text
    axes = first_panel(shown, "sequences")
    assert axes.get_ylabel() == "Force (kN)"
    assert axes.patches[0].get_data().values[:2] == pytest.approx([10, 5])
    assert not re.search(
        r"MPa(?!√)", " ".join(printed(results, tmp_path)).partition("Provenance")[0]
    )
