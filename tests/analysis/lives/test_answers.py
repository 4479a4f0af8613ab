"""What is quoted: answers.csv, the column `quoted`, and the cautions."""

import re
import shutil

import numpy as np
import pandas as pd
import pytest
from pytest import approx

from striation.data.findings import InputError
from support.growth_labs import CHECKOUT, PANEL, Tables, analysed, example, panel, paris

PANELS = {"geometry": PANEL, "models": ["paris"]}


def case(name, lab):
    shutil.copytree(CHECKOUT / "tests" / "cases" / name, lab / "raw" / name)
    return Tables(lab, name)


def test_a_slow_start_leaves_the_exponent_and_the_remaining_life_right(tmp_path):
    tables = case("slow-start", tmp_path)
    assert tables.rows("answers", quantity="exponent").value.item() == approx(3, abs=0.01)
    assert tables.rows("answers", quantity="remaining_life").value.item() == approx(
        54_460, rel=2e-3
    )
    assert "includes a wait" in tables.rows("answers", quantity="life").remark.item()
    assert tables.results.comparison.cautions[0].code == "crack-waited"


def test_a_stopped_test_is_a_lower_bound_and_a_life_is_measured_to_the_same_length(tmp_path):
    tables = case("stopped-tests", tmp_path)
    answer = tables.rows("answers", quantity="life").iloc[0]
    assert answer.value == approx(np.prod([46, 66, 80, 95, 110]) ** 0.2 * 1000, rel=0.01)
    assert "over 60,000 in 4 tests stopped short" in answer.remark
    reached = tables.rows("comparison", quoted=True, event="fracture")
    assert reached.measured_cycles.item() == approx(46_000, rel=3e-3)
    assert tables.rows("lives", quoted=True).outlasted_cycles.dropna().tolist() == [60_000] * 4


@pytest.mark.parametrize("material", ["AA2219", "AA2024-T4"])
def test_the_life_is_a_row_of_the_tables_with_a_usable_interval(material):
    tables = example(material)
    answers = tables.rows("answers")
    first = answers.iloc[0]
    assert (first.quantity, first.estimator) == ("life", "joint")
    assert first.lower < first.value < first.upper <= 10 * first.lower
    assert first.value in set(tables.rows("lives", quoted=True).predicted_cycles)
    assert (answers[answers.quantity == "remaining_life"].value < first.value).all()
    assert set(tables.rows("comparison", quoted=True).model) == {first.model}
    assert set(tables.rows("parameters", quoted=True).model) == {first.model, "basquin"}
    for curve in tables.results.lives.stress_life_curves:
        assert curve.key.estimator != "joint" or (np.diff(curve.cycles) < 0).all()


@pytest.mark.parametrize(("step_back_mm", "is_caution"), [(0.01, False), (0.5, True)])
def test_a_step_back_within_the_noise_of_reading_is_no_caution(tmp_path, step_back_mm, is_caution):
    crack = panel("a").drop(columns="specimen")
    crack.loc[30, "crack_length_mm"] = crack.crack_length_mm[29] - step_back_mm
    tables = analysed(tmp_path, {"crack_growth": crack}, **PANELS)
    assert "in the specimen, row 32" in tables.message("shrinking-crack")
    cautions = [one.code for one in tables.results.comparison.cautions]
    assert ("shrinking-crack" in cautions) == is_caution


def test_each_stress_ratio_with_a_fit_of_its_own_has_its_rate_on_page_one(tmp_path):
    def walker(delta_k, ratio):
        return paris(delta_k / (1 - ratio) ** 0.4)

    cracks = [panel("low", walker, ratio=0.1), panel("high", walker, ratio=0.7)]
    tables = analysed(tmp_path / "apart", {"crack_growth": cracks}, **PANELS)
    rates = tables.rows("answers", quantity="growth_rate")
    for rate in rates.itertuples():
        delta_k, ratio = map(float, re.findall(r"= ([\d.]+)", rate.condition))
        assert rate.value == approx(walker(delta_k, ratio), rel=0.01)
    exponents = tables.rows("answers", quantity="exponent").condition
    assert len(rates) == 2 and sorted(one[-7:] for one in exponents) == ["R = 0.1", "R = 0.7"]
    assert re.fullmatch(r"At R = 0\.[17], from 1 followed crack\.", tables.results.comparison.basis)
    joined = analysed(tmp_path / "one", {"crack_growth": cracks}, geometry=PANEL, models=["walker"])
    remark = joined.rows("answers", quantity="exponent").remark.item()
    assert remark == "with C = 1.000 × 10⁻¹⁰ m/cycle and γ = 0.600"


def test_with_no_valid_rate_the_answer_names_the_ligament(tmp_path):
    tables = analysed(tmp_path, {"crack_growth": panel("a")}, yield_strength="60 MPa", **PANELS)
    assert "ligament" in tables.rows("answers", quantity="life").remark.item()
    assert "without 59 of 59 rates" in tables.message("ligament-criterion")


@pytest.mark.parametrize(("late_pace", "is_caution"), [(1, False), (0.4, True)])
def test_a_prediction_that_the_tests_fall_short_of_is_a_grave_caution(
    tmp_path, late_pace, is_caution
):
    late = np.where(np.geomspace(4, 60, 60)[1:] > 54, late_pace, 1)
    cracks = [panel(name, factor=late) for name in "abc"]
    way = {"starting_length": "53 mm", "failure_length": "60 mm"}
    keys = {"predictions": [{"name": "late", "load": {"stress_range": "60 MPa"}, **way}]}
    tables = analysed(tmp_path, {"crack_growth": cracks}, stress_ratio=0.1, **keys, **PANELS)
    assert bool(tables.message("unsafe-prediction")) == is_caution


def test_evidence_that_conflicts_is_the_first_caution_and_is_not_averaged():
    tables = example("AA2014")
    assert tables.results.comparison.cautions[0].code == "conflicting-evidence"
    assert tables.rows("answers", quantity="life").value.item() < 100_000  # the S-N line: 240,000


def test_published_constants_are_quoted_where_nothing_is_fitted():
    tables = example("6151-T6")
    assert set(tables.rows("answers").estimator) == {"published"}
    assert tables.rows("lives").quoted.all()
    assert tables.rows("parameters").quoted.all()
    assert not example("AA2219").rows("lives", estimator="published").quoted.any()


def test_no_life_is_quoted_past_the_readings_on_a_falling_rate():
    tables = Tables(CHECKOUT, "AA2024-T4", fit={"estimators": ["cycles"]}, models=["two-phase"])
    assert set(tables.rows("lives", quoted=True, model="two-phase").event) == {"last reading"}
    assert "4.2 mm" in tables.rows("answers").condition.iloc[0]


def test_a_warning_about_a_model_that_is_not_quoted_is_a_note():
    assert set(example("AA2219").rows("findings", code="falling-rate").severity) == {"note"}


def test_a_lab_can_name_its_own_choice(tmp_path):
    records = {"crack_growth": [panel("a", count=12), panel("b", count=12, factor=1.2)]}
    named = {"model": "paris", "estimator": "log-rate"}
    tables = analysed(tmp_path, records, quote=named, **PANELS)
    assert set(tables.rows("answers").estimator) == {"log-rate"}
    assert set(tables.rows("lives", quoted=True).estimator) == {"log-rate"}
    with pytest.raises(InputError, match=r"Choose from paris \(log-rate\)"):
        analysed(tmp_path, records, quote={"model": "forman"}, **PANELS)


@pytest.mark.parametrize("second_stress", [60, 75])
def test_batches_of_cracks_get_a_law_each_and_a_life_ratio(second_stress, tmp_path):
    paces = np.exp([-0.1, 0, 0.1])
    panels = [
        panel(f"{batch}{n}", stress_range=stress, count=8, factor=factor * pace).assign(batch=batch)
        for batch, factor, stress in (("old", 1, 60), ("new", 2, second_stress))
        for n, pace in enumerate(paces)
    ]
    tables = analysed(tmp_path, {"crack_growth": panels}, fit={"estimators": ["joint"]}, **PANELS)
    ratio = tables.rows("answers", quantity="life_ratio").iloc[0]
    reach = np.exp(2.776 * 0.1 * np.sqrt(2 / 3))  # Student's t on 4 degrees
    assert (ratio.value, ratio.lower, ratio.upper) == approx((2, 2 / reach, 2 * reach), rel=2e-3)
    assert ratio.remark == "longer"
    for batch, coefficient in (("old", 1e-10), ("new", 5e-11)):
        found = tables.parameters("paris", "joint", level=f"batch {batch}")
        assert found["coefficient"] == approx(coefficient, rel=2e-3)


def test_a_wait_makes_no_batch_longer(tmp_path):
    panels = [
        panel(f"{batch}{n}", count=20, factor=pace).assign(batch=batch)
        for batch in "AB"
        for n, pace in enumerate([0.9, 1, 1.1])
    ]
    for readings in panels[3:]:
        readings.loc[1:, "cycles"] += readings.cycles.iloc[-1]
    tables = analysed(tmp_path, {"crack_growth": panels}, fit={"estimators": ["joint"]}, **PANELS)
    assert tables.rows("answers", quantity="life_ratio").value.item() == approx(1, abs=0.01)


@pytest.mark.parametrize("named", [True, False])
def test_batches_in_a_table_of_rates(named, tmp_path):
    delta_k = np.geomspace(8, 30, 6)
    rates = [
        pd.DataFrame(
            {"delta_k_MPa_sqrt_m": delta_k, "rate_m_per_cycle": pace * coefficient * delta_k**3}
        ).assign(specimen=f"{batch}{pace}", batch=batch)
        for batch, coefficient in (("A", 3e-11), ("B", 1e-11))
        for pace in (1 / 1.1, 1, 1.1)
    ]
    rates = rates if named else [table.drop(columns="specimen") for table in rates]
    tables = analysed(tmp_path, {"crack_growth": rates}, stress_ratio=0.1, models=["paris"])
    ratio = tables.rows("answers", quantity="life_ratio").iloc[0]
    assert ratio.value == approx(3) if named else "not compared" in ratio.remark
    assert tables.parameters("paris", "log-rate", level="batch B")["coefficient"] == approx(1e-11)
    assert "batch A" in tables.rows("answers", quantity="growth_rate").condition.item()


def test_another_geometry_within_the_tested_delta_k_is_no_extrapolation(tmp_path):
    part = {"type": "surface-crack", "factor": 1, "measured": "depth"}
    lengths = {"starting_length": "2 mm", "failure_length": "8 mm"}
    asked = [{"name": "part", "geometry": part, "load": {"stress_range": "120 MPa"}, **lengths}]
    records = {"crack_growth": panel("a", count=12)}
    tables = analysed(tmp_path, records, predictions=asked, stress_ratio=0.1, **PANELS)
    life = 2 * (0.002**-0.5 - 0.008**-0.5) / (1e-10 * (120 * np.sqrt(np.pi)) ** 3)
    assert tables.rows("answers").value.iloc[0] == approx(life, rel=1e-3)
    assert "extrapolated" not in [caution.code for caution in tables.results.comparison.cautions]


def test_tests_that_end_a_hair_apart_all_count_as_measured(tmp_path):
    spans = [(10e-3, 30e-3), (10.02e-3, 29.97e-3), (9.98e-3, 30.02e-3)]
    panels = [panel(f"p{n}", count=15, span=span) for n, span in enumerate(spans)]
    tables = analysed(tmp_path, {"crack_growth": panels}, fit={"estimators": ["joint"]}, **PANELS)
    remark = tables.rows("answers", quantity="life").remark.item()
    assert "in 3 tests" in remark
    assert "stopped" not in remark


def test_a_prediction_in_compression_is_answered_from_the_tests_in_compression(tmp_path):
    amplitude = np.array([200, 200, 260, 260, 320, 320])
    cycles = 1e6 * (200 / amplitude) ** 6 * np.tile([1.1, 1 / 1.1], 3)
    tests = pd.DataFrame({"stress_amplitude_MPa": amplitude, "cycles": cycles})
    asked = [{"name": "strut", "load": {"stress_amplitude": "230 MPa"}, "stress_ratio": 10}]
    tables = analysed(tmp_path, {"sn": tests}, stress_ratio=10, predictions=asked)
    life = tables.rows("answers", quantity="life").value.item()
    assert life == approx(1e6 * (200 / 230) ** 6, rel=1e-3)
