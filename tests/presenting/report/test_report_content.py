"""Page one, the appendices and the report as a whole."""

import re

import numpy as np
import pandas as pd
import pytest

from striation.presenting.growth import (
    laws,
)
from striation.presenting.report import findings, provenance, readings
from striation.presenting.report.answer_words import leading_sentence
from striation.presenting.report.contents import result_sections
from striation.presenting.stress_life import kitagawa
from striation.presenting.typesetting.layout import Layout
from striation.running.pipeline import analyse_material
from support.growth_labs import analysed, example
from support.reference_labs import virkler
from support.reports import PROVENANCE, in_full, printed, rows, words

pytestmark = pytest.mark.xdist_group("examples")

SURFACE = {"type": "surface-crack", "factor": 0.73, "measured": "depth"}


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


def test_a_full_report_has_every_model_s_tables():
    results = in_full(example("AA2219").results)
    text = words(block for section in result_sections(results) for block in section.blocks)
    for model in ("three-phase", "two-phase", "Paris", "Forman"):
        assert f"Constants of the {model} law." in text and f"specimen by the {model} law" in text
    assert "Forman\\nlog-rate" in text and "decades" not in text


def test_only_the_settings_that_differ_from_the_defaults_are_listed():
    (section,) = provenance.sections(example("AA2219").results, PROVENANCE, [])
    table = rows(section.blocks)
    assert ["sn.estimator", "level-means", "auto"] in table
    assert not any(row[0].startswith(("difference", "fit")) for row in table)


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
