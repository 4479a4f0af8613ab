"""What the reports say. Expected numbers are the papers' check values, or the generating truth."""

import re
from dataclasses import replace

import numpy as np
import pandas as pd
import pytest
from matplotlib.figure import Figure as Sheet

from striation.presenting.growth import (
    driving_force,
    growth_curves,
    laws,
    notch,
    rate_by_delta_k,
    rate_by_length,
)
from striation.presenting.lives import comparison, predicted_lives, predicted_sn_curves
from striation.presenting.report import findings, provenance, readings
from striation.presenting.report.answer_words import answer_words, leading_sentence
from striation.presenting.report.contents import result_sections
from striation.presenting.report.writer import write_report
from striation.presenting.stress_life import kitagawa
from striation.presenting.typesetting.document import Figure, Table
from striation.presenting.typesetting.layout import Layout
from striation.running.pipeline import analyse_material
from support.growth_labs import PANEL, analysed, example, grown, panel
from support.reference_labs import virkler
from support.reports import PROVENANCE, pages, words

pytestmark = pytest.mark.xdist_group("examples")

SURFACE = {"type": "surface-crack", "factor": 0.73, "measured": "depth"}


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


def replicas(lengths, specimen="a", amplitude=100):
    cycles = 1000 * np.arange(1, len(lengths) + 1)
    return pd.DataFrame(
        {
            "specimen": specimen,
            "cycles": cycles,
            "crack_length_um": lengths,
            "stress_amplitude_MPa": amplitude,
        }
    )


def test_page_one_quotes_a_life_with_its_interval_and_the_report_is_short(tmp_path):
    first, *rest = printed(example("AA2219").results, tmp_path)
    life, lower, upper = (
        float(text.replace(",", ""))
        for text in re.search(r"Life ([\d,]+) cycles .*? ([\d,]+) to ([\d,]+)", first).groups()
    )
    assert life == pytest.approx(25_000, rel=0.25) and lower < life < upper
    assert re.search(r"to fracture at 180 MPa amplitude, R = −1.*Measured: 25,000", first)
    assert "9 of 10 new specimens" in first and "Cycles to fracture" in first
    assert len(rest) < 10
    for kind in ("Figure", "Table"):
        numbers = [int(n) for n in re.findall(rf"{kind} (\d+)\. [A-Z]", " ".join(rest[1:]))]
        assert numbers == list(range(numbers[0], numbers[0] + len(numbers)))


@pytest.mark.parametrize("material", ["2017A-T4", "6151-T6"])
def test_without_readings_page_one_says_that_nothing_was_fitted(tmp_path, material):
    first, *rest = printed(example(material).results, tmp_path)
    assert "Nothing was fitted" in first and "Models against tests" not in " ".join([first, *rest])


def test_the_gravest_cautions_reach_page_one_and_the_others_the_appendix(tmp_path):
    first, *rest = printed(example("AA2014").results, tmp_path)
    assert "The evidence conflicts" in first and "The evidence conflicts" not in " ".join(rest)
    assert "Si is 0.266 %" not in first and "Si is 0.266 %" in " ".join(rest)
    assert "scatter is largely assumed" in first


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


def test_the_law_comes_with_a_readable_rate_and_its_priors():
    results = example("AA2219").results
    table, text = rows(laws.blocks(results)), words(laws.blocks(results))
    assert sum(row[1].startswith("Growth rate\nat") and " to " in row[-1] for row in table) == 3
    assert all(row[-1] == "" for row in table if row[1] == "Coefficient")
    assert "starts from these assumptions" in text and "stress exponent is 7 ± 5" in text
    assert "the time of the law carried on" in text and "at most 8 % to the life" in text
    assert "Forman" not in text


def test_a_full_report_has_every_model_s_tables():
    results = in_full(example("AA2219").results)
    text = words(block for section in result_sections(results) for block in section.blocks)
    for model in ("three-phase", "two-phase", "Paris", "Forman"):
        assert f"Constants of the {model} law." in text and f"specimen by the {model} law" in text
    assert "Forman\\nlog-rate" in text and "decades" not in text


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


def test_only_the_settings_that_differ_from_the_defaults_are_listed():
    (section,) = provenance.sections(example("AA2219").results, PROVENANCE, [])
    table = rows(section.blocks)
    assert ["sn.estimator", "level-means", "auto"] in table
    assert not any(row[0].startswith(("difference", "fit")) for row in table)


def test_life_by_phase_and_the_share_before_the_first_reading():
    results = example("AA2219").results
    published = ["1,370", "1,900", "1,130", "–", "4,400"]
    assert published in [row[3:8] for row in rows(predicted_lives.blocks(results))]
    (section,) = readings.sections(results)
    assert [row[-1] for row in section.blocks[0].rows] == ["22 %", "74 %", "82 %"]


def test_zero_growth_stays_in_the_figure_and_the_table():
    results = example("AA2219").results
    drawn = lines(rate_by_length.blocks(results), "rate-three-phase")
    assert drawn["zero or negative growth"][:, 0] == pytest.approx([200])
    assert drawn["measured"][0] == pytest.approx([30, 0.042735], rel=1e-4)
    assert ["1", "2,783", "200", "0"] in [
        row[:4] for row in rows(readings.sections(results)[0].blocks)
    ]


def test_the_readings_of_a_record_whose_load_changes_are_listed(tmp_path):
    folder = tmp_path / "raw" / "alloy"
    folder.mkdir(parents=True)
    (folder / "material.yaml").write_text(
        "stress_ratio: 0.1\nmodels: [paris]\n"
        "geometry: {type: compact-tension, width: 50 mm, thickness: 10 mm}\n"
    )
    lines = [f"{10000 * n},{13 + n / 2},{8 * 0.93**n}" for n in range(6)]
    (folder / "crack_growth.csv").write_text("\n".join(["Cycles,a (mm),Pmax (kN)", *lines]))
    (section,) = readings.sections(analyse_material(tmp_path, "alloy"))
    assert "changing" in section.blocks[0].rows[0]
    first, second = (row[:3] for row in section.blocks[1].rows[:2])
    assert first[2] == "–" and second[0] == "10,000" and float(second[2]) == 0.05


def test_growth_below_the_kitagawa_limits_is_pointed_out():
    assert "not safe limits" in words(kitagawa.blocks(example("AA7075-T651").results))
    assert "not safe limits" not in words(kitagawa.blocks(example("AA2219").results))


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


def test_an_exclusion_is_listed_with_its_reason(tmp_path):
    exclude = [{"specimen": "a", "cycles": 2000, "reason": "Torn film"}]
    results = analysed(tmp_path, {"replicas": replicas([20, 30, 50])}, exclude=exclude).results
    assert "Torn film" in words(findings.sections(results, [])[1].blocks)


@pytest.mark.parametrize(
    "lengths", [[50], [0, 0, 0], [500, 500, 500], [0, 40, 30, 90, 90, 200, 400, 900]]
)
def test_awkward_records_can_be_drawn(tmp_path, lengths):
    keys = {
        "geometry": SURFACE,
        "stress_ratio": -1,
        "grain_size": "100 um",
        "models": ["two-phase", "paris"],
    }
    results = analysed(tmp_path, {"replicas": replicas(lengths)}, **keys).results
    sections = [*result_sections(results), *readings.sections(results)]
    assert "Crack readings" in [section["title"] for section in Layout().sections(sections)]
    text = words(block for section in sections for block in section.blocks)
    assert not re.search(r"\b(nan|inf)\b", " ".join([text, leading_sentence(results)]))


def test_68_specimens_stay_readable(tmp_path, reference_data):
    material = virkler(tmp_path, reference_data)
    results = analyse_material(tmp_path, material, {"models": ["paris"]})
    text = printed(results, tmp_path / "out")
    assert len(text) <= 6 and "from a 9 mm crack to 49.8 mm" in text[0]
    assert re.search(r"Life 25[67],000 cycles", text[0])
    assert "8.947 × 10⁻¹¹', '2.87" in words(laws.blocks(in_full(results)))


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
