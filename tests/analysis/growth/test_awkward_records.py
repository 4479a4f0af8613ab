"""Records that invite a plausible wrong number. All are synthetic."""

import numpy as np
import pandas as pd
import pytest
from pytest import approx

from striation.science.readings.differencing import incremental_polynomial, merge_arrests, secant
from support.growth_labs import PANEL, analysed, grown, panel

LENGTHS = np.array([15, 30, 50, 70, 90, 100, 150, 250, 400, 700, 1000, 2000])
PHASES = {
    "grain_size": "100 um",
    "stress_ratio": 0.1,
    "models": ["two-phase"],
    "statistics": {"enabled": False},
}


def replica(stress_range, lengths_um=LENGTHS, initiation=0):
    def rate(length):
        microns = length * 1e6
        return 1e-22 * stress_range**5 * (1 if microns < 100 else microns / 50)

    everywhere = np.union1d([0, 100], lengths_um)
    rows = grown(f"at {stress_range}", rate, everywhere * 1e-6, stress_range, first=initiation)
    return rows[np.isin(everywhere, lengths_um)].assign(cycles=lambda f: f.cycles.round())


def at_three_stresses(**more):
    return [replica(stress, **more) for stress in (200, 250, 300)]


def test_the_last_bit_of_a_mean_of_two_tips_is_no_growth():
    cycles, length = np.arange(5.0), np.array([0.1, 0.3 / 2, (0.1 + 0.2) / 2, 0.15, 0.2])
    assert length[2] > length[1]
    assert secant(cycles, length).rate[1:3].tolist() == [0, 0]
    assert merge_arrests(cycles, length)[0].tolist() == [0, 1, 4]
    assert incremental_polynomial(cycles, np.array([1.0, 2, 2, 2, 1]), 5).rate.tolist() == [0]


def test_noise_that_outweighs_the_growth_is_a_warning(tmp_path):
    rows = panel("a", span=(10e-3, 12e-3), count=300)
    rows["crack_length_mm"] += np.random.default_rng(0).normal(0, 0.01, 300)
    tables = analysed(tmp_path, {"crack_growth": rows}, geometry=PANEL, models=["paris"])
    assert "specimen a scatter" in tables.message("noisy-rates")


def test_panels_stay_out_of_the_laws_in_nominal_stress(tmp_path):
    load = {"stress_range": "250 MPa"}
    surface = {"type": "surface-crack", "factor": 0.7, "measured": "depth"}
    tables = analysed(
        tmp_path,
        {"replicas": at_three_stresses(), "crack_growth": panel("panel")},
        geometry=surface,
        specimens={"panel": {"geometry": PANEL}},
        predictions=[
            {"name": "alike", "load": load},
            {"name": "plate", "load": load, "geometry": PANEL, "failure_length": "2 mm"},
        ],
        **PHASES,
    )
    assert tables.parameters("two-phase", "cycles", "long")["stress_exponent"] == approx(5, 1e-3)
    assert tables.rows("comparison", specimen="panel").empty
    assert "specimen panel" in tables.message("specimen-not-fitted")
    lives = tables.rows("lives", estimator="cycles").set_index("specimen")
    assert list(lives.extrapolated[["alike", "plate"]]) == ["", "geometry"]
    assert lives.end_length_um["alike"] == approx(2000)


def test_models_that_suit_different_tests_have_no_winner(tmp_path):
    tables = analysed(
        tmp_path,
        {"replicas": at_three_stresses(), "crack_growth": [panel(n, count=9) for n in "pq"]},
        geometry={"type": "surface-crack", "factor": 0.7, "measured": "depth"},
        specimens={name: {"geometry": PANEL} for name in "pq"},
        predictions=[{"name": "low", "load": {"stress_range": "100 MPa"}}],
        grain_size="100 um",
        stress_ratio=0.1,
        models=["two-phase", "two-phase+paris"],
        fit={"estimators": ["cycles"]},
    )
    assert "same kinds of test" in tables.results.comparison.verdict
    lives = tables.rows("lives", model="two-phase+paris").set_index("specimen")
    assert "stress" in lives.extrapolated["low"]
    assert lives.extrapolated["p"] == ""


def test_a_written_out_origin_has_the_initial_length(tmp_path):
    frames = [
        pd.concat([rows[:1].assign(cycles=0, crack_length_mm=0), rows])
        for rows in at_three_stresses()
    ]
    tables = analysed(tmp_path, {"replicas": frames}, initial_length="10 um", **PHASES)
    assert list(tables.compared("two-phase", "cycles").ratio) == approx([1] * 3, 0.01)


@pytest.mark.parametrize("keys", [{"difference": {"origin": False}}, {"fit": {"initiation": True}}])
def test_an_origin_that_is_written_out_is_left_out_too(keys, tmp_path):
    frames = [
        pd.concat([rows[:1].assign(cycles=0, crack_length_mm=0), rows])
        for rows in at_three_stresses(initiation=1e6)
    ]
    tables = analysed(tmp_path, {"replicas": frames}, **PHASES, **keys)
    short = tables.parameters("two-phase", "cycles", "short")
    assert (short["stress_exponent"], short["length_exponent"]) == approx((5, 0), abs=0.01)
    if "difference" in keys:
        assert list(tables.compared("two-phase", "cycles").start_length_um) == approx([15] * 3)


def test_a_phase_that_was_only_crossed_has_no_length_exponent(tmp_path):
    frames = at_three_stresses(lengths_um=LENGTHS[LENGTHS > 100])
    tables = analysed(tmp_path, {"replicas": frames}, **PHASES)
    assert tables.parameters("two-phase", "cycles", "short", "status")["length_exponent"] == (
        "undetermined"
    )
    assert list(tables.compared("two-phase", "cycles").ratio) == approx([1] * 3, 1e-3)


def test_phases_from_two_different_stresses_are_not_joined(tmp_path):
    frames = [replica(200, LENGTHS[:5]), replica(300, LENGTHS[6:])]
    tables = analysed(
        tmp_path,
        {"replicas": frames},
        difference={"origin": False},
        life={"starting_lengths": ["20 um"]},
        **PHASES,
    )
    assert set(tables.rows("parameters").estimator) == {"joint"}
    assert "not the same" in tables.message("not-fitted")
    # The joint fit bridges them by its prior, and owns up to that.
    assert "the effect of stress" in tables.message("leans-on-assumption")


def test_one_fast_last_rate_is_no_toughness(tmp_path):
    delta_k = np.geomspace(5, 20, 12)
    rate = 1e-10 * delta_k**3 * np.exp(np.r_[np.tile([-0.9, 0.9], 5), -0.9, 1.2])
    rows = pd.DataFrame({"delta_k_MPa_sqrt_m": delta_k, "rate_m_per_cycle": rate})
    tables = analysed(tmp_path, {"crack_growth": rows}, stress_ratio=0.1, models=["forman"])
    assert "as well without" in tables.parameters("forman", "log-rate", column="note")["toughness"]


def test_walker_s_coefficient_from_one_ratio_says_what_it_holds_with(tmp_path):
    tables = analysed(
        tmp_path, {"crack_growth": panel("a")}, geometry=PANEL, models=["walker", "table"]
    )
    note = tables.parameters("walker", "cycles", column="note")["coefficient"]
    assert note == "only with ratio_exponent = 1"
    assert "table law" in tables.message("not-fitted")


def test_miner_needs_no_failure_length(tmp_path):
    line = {"coefficient": 1000, "exponent": -0.2}
    tables = analysed(
        tmp_path,
        {"replicas": replica(200)},
        published=[{"model": "basquin", "source": "x", "stress": "range", "parameters": line}],
        predictions=[{"name": "part", "load": {"stress_range": "100 MPa"}}],
        **PHASES,
    )
    assert list(tables.rows("lives", model="miner").predicted_cycles) == approx([1e5])


@pytest.mark.parametrize(
    ("model", "rule", "words"),
    [("threshold", {"threshold": 9}, "stops a crack"), ("forman", {"toughness": 20}, "breaks a")],
)
def test_a_fixed_value_that_the_readings_refute_is_no_fit(model, rule, words, tmp_path):
    keys = {"geometry": PANEL, "models": [model], "fit": {"parameters": {model: rule}}}
    tables = analysed(tmp_path, {"crack_growth": panel("a", count=20)}, **keys)
    assert tables.rows("parameters").empty
    assert words in tables.message("not-fitted")


def test_no_growth_below_the_data_is_an_extrapolation(tmp_path):
    rows = panel("a", lambda delta_k, _: 1e-10 * (delta_k - 1) ** 3, count=20)
    rows["cycles"] = (rows.cycles.diff().fillna(0) * np.tile([0.97, 1.03], 10)).cumsum()
    load = {"stress_range": "2 MPa", "stress_ratio": 0.1}
    tables = analysed(
        tmp_path,
        {"crack_growth": rows},
        geometry=PANEL,
        models=["threshold"],
        predictions=[{"name": "part", "load": load, "starting_length": "5 mm"}],
    )
    (life,) = tables.rows("lives", specimen="part", estimator="cycles").itertuples()
    assert life.remark == "does not grow, by a threshold that the data do not determine"
    assert "ΔK" in life.extrapolated
