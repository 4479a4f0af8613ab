"""The joint estimator, against generating truths and the labs' own measurements."""

import numpy as np
import pandas as pd
import pytest
from pytest import approx

from support.growth_labs import PANEL, analysed, example, grown, panel, panel_intensity, paris

MICRONS = np.array([40, 80, 120, 160, 200, 300, 500, 800, 1200, 1800])
REPLICAS = {
    "grain_size": "200 um",
    "failure_length": "5 mm",
    "stress_ratio": -1,
    "models": ["two-phase"],
    "fit": {"estimators": ["joint"]},
}
PANELS = {"geometry": PANEL, "models": ["paris"], "fit": {"estimators": ["joint"]}}


def true_cycles(microns, amplitude):
    """Stress exponents of 9 and 5, and a last stretch of a twentieth of the life."""
    relative = np.asarray(microns) / 200
    short = (1 - (1 - np.minimum(relative, 1)) ** 1.5) * 6e4 * (200 / amplitude) ** 9
    return short + np.log(np.maximum(relative, 1)) * 1e4 * (200 / amplitude) ** 5


def true_life(amplitude):
    return true_cycles(1800, amplitude) * 1.05


def replicas(amplitudes=(180, 200, 230), scatter=0.0, seed=0, broke=True):
    paces = np.random.default_rng(seed).lognormal(0, scatter, len(amplitudes))
    frames = [
        pd.DataFrame(
            {
                "specimen": f"c{number}",
                "cycles": pace * true_cycles(MICRONS, amplitude),
                "crack_length_um": MICRONS,
                "stress_amplitude_MPa": amplitude,
                **({"measured_cycles": pace * true_life(amplitude)} if broke else {}),
            }
        )
        for number, (amplitude, pace) in enumerate(zip(amplitudes, paces, strict=True))
    ]
    return pd.concat(frames, ignore_index=True)


def sn(amplitudes=(160, 170, 190, 220, 240, 260), scatter=0.0, factor=1.0, **more):
    paces = factor * np.random.default_rng(1).lognormal(0, scatter, len(amplitudes))
    lives = paces * true_life(np.array(amplitudes))
    names = [f"s{number}" for number in range(len(amplitudes))]
    return pd.DataFrame(
        {"specimen": names, "stress_amplitude_MPa": amplitudes, "cycles": lives, **more}
    )


def life(tables, specimen="c1"):
    rows = tables.rows("lives", estimator="joint", specimen=specimen, event="fracture")
    return rows[["predicted_cycles", "lower", "upper"]].to_numpy(float)[0]


def test_exact_records_give_back_the_law_and_the_last_stretch(tmp_path):
    tables = analysed(tmp_path, {"replicas": replicas(), "sn": sn()}, **REPLICAS)
    short, long = (tables.parameters("two-phase", "joint", phase) for phase in ("short", "long"))
    assert (short["stress_exponent"], short["length_exponent"]) == approx((9, -0.5), abs=0.05)
    assert (long["stress_exponent"], long["length_exponent"]) == approx((5, 1), abs=0.05)
    assert life(tables)[0] == approx(true_life(200), rel=0.005)
    final = tables.rows("phase_lives", specimen="c1", event="fracture", phase="final")
    assert final.cycles.item() == approx(0.05 * true_cycles(1800, 200), rel=0.03)


def test_no_life_to_a_length_outlasts_the_measured_one_to_fracture(tmp_path):
    way = {"starting_length": "1.8 mm", "failure_length": "9 mm"}
    asked = [{"name": "far", "load": {"stress_amplitude": "200 MPa"}, **way}]
    keys = REPLICAS | {"failure_length": None, "predictions": asked}
    answer = analysed(tmp_path, {"replicas": replicas()}, **keys).rows("answers").iloc[0]
    assert answer.value == approx(0.05 * true_cycles(1800, 200), rel=0.05)
    assert "to fracture" in answer.condition and "9 mm" in answer.remark


def test_one_crack_takes_its_stress_exponent_from_the_sn_tests(tmp_path):
    asked = [{"name": "high", "load": {"stress_amplitude": "250 MPa"}}]
    records = {"replicas": replicas([200])}
    alone = analysed(tmp_path / "a", records, predictions=asked, **REPLICAS)
    assert "one stress level" in alone.rows("answers").remark.iloc[0]
    assert "the scatter" in alone.message("leans-on-assumption")
    helped = analysed(tmp_path / "b", records | {"sn": sn()}, predictions=asked, **REPLICAS)
    assert life(helped, "high")[0] == approx(true_life(250), rel=0.05)


def test_the_order_of_rows_and_the_unit_of_length_change_nothing(tmp_path):
    cracks, tests = replicas(scatter=0.3), sn(scatter=0.3)
    plain = analysed(tmp_path / "a", {"replicas": cracks, "sn": tests}, **REPLICAS)
    cracks = cracks.sort_values("specimen", ascending=False, kind="stable")
    cracks = cracks.assign(crack_length_mm=cracks.pop("crack_length_um") / 1000)
    turned = analysed(tmp_path / "b", {"replicas": cracks, "sn": tests[::-1]}, **REPLICAS)
    assert life(turned) == approx(life(plain), rel=1e-5)


def test_a_held_out_life_owes_nothing_to_its_own_specimen(tmp_path):
    found = []
    for factor in (1, 1.6):
        cracks = replicas(scatter=0.3)
        cracks.loc[cracks.specimen == "c1", ["cycles", "measured_cycles"]] *= factor
        tables = analysed(tmp_path, {"replicas": cracks, "sn": sn(scatter=0.3)}, **REPLICAS)
        row = tables.compared("two-phase", "joint", "fracture", specimen="c1")
        found.append(row[["held_out_cycles", "lower", "upper"]].to_numpy(float)[0])
    assert found[1] == approx(found[0], rel=1e-4)


def test_a_run_out_lengthens_the_life_but_only_if_it_outlasts_the_line(tmp_path):
    def with_run_out(cycles):
        stopped = {"specimen": "r", "stress_amplitude_MPa": 200, "cycles": cycles, "runout": "yes"}
        tests = pd.concat([sn(scatter=0.3, runout="no"), pd.DataFrame([stopped])])
        records = {"replicas": replicas(scatter=0.3), "sn": tests}
        return life(analysed(tmp_path, records, sn={"model": "basquin"}, **REPLICAS))[0]

    without = analysed(
        tmp_path, {"replicas": replicas(scatter=0.3), "sn": sn(scatter=0.3)}, **REPLICAS
    )
    assert with_run_out(5000) == approx(life(without)[0], rel=1e-3)
    assert with_run_out(1.5 * true_life(200)) > 1.02 * life(without)[0]


def test_sn_tests_at_another_stress_ratio_are_not_pooled(tmp_path):
    cracks = replicas(scatter=0.3)
    alone = analysed(tmp_path / "a", {"replicas": cracks}, **REPLICAS)
    other = sn(scatter=0.2, factor=0.6, stress_ratio=0.1)
    beside = analysed(tmp_path / "b", {"replicas": cracks, "sn": other}, **REPLICAS)
    assert life(beside) == approx(life(alone))


@pytest.mark.parametrize(("factor", "broke"), [(8, True), (1 / 8, False), (20, False)])
def test_sn_tests_that_contradict_the_cracks_are_named_and_left_out(factor, broke, tmp_path):
    records = {"replicas": replicas(scatter=0.1, broke=broke), "sn": sn(scatter=0.1, factor=factor)}
    tables = analysed(tmp_path, records, **REPLICAS)
    assert "followed cracks alone" in tables.message("conflicting-evidence")
    assert life(tables)[0] == approx(true_life(200), rel=0.25)


def test_readings_that_stop_early_leave_the_law_s_own_life_inside_the_interval(tmp_path):
    early = replicas(scatter=0.2, broke=False).query("crack_length_um <= 500")
    tables = analysed(
        tmp_path, {"replicas": early}, life={"starting_lengths": ["500 um"]}, **REPLICAS
    )
    left = tables.rows("lives", quoted=True, specimen="500 µm crack at 200 MPa").iloc[0]
    assert left.lower < true_cycles(5000, 200) - true_cycles(500, 200) < left.upper
    assert "growth past the readings" in left.interval_remark


def test_the_priors_are_stated_and_can_be_set(tmp_path):
    def width(scatter):
        keys = REPLICAS | {"fit": {"estimators": ["joint"], "priors": {"scatter": scatter}}}
        tables = analysed(tmp_path, {"replicas": replicas([200])}, **keys)
        assert tables.parameters("two-phase", "joint", "prior")["scatter"] == scatter
        assert set(tables.rows("parameters", phase="prior").status) == {"assumed"}
        _, lower, upper = life(tables, "c0")
        return np.log(upper / lower)

    assert width(0.2) / width(0.1) == approx(2, rel=0.1)


def test_many_panels_give_the_textbook_prediction_interval(tmp_path):
    paces = np.random.default_rng(0).lognormal(0, 0.5, 30)  # near the prior, which then has no say
    panels = [panel(f"p{n}", count=8, factor=pace) for n, pace in enumerate(paces)]
    answer = analysed(tmp_path, {"crack_growth": panels}, **PANELS).rows("answers").iloc[0]
    logs = np.log([frame.cycles.iloc[-1] for frame in panels])
    reach = 1.699 * logs.std(ddof=1) * np.sqrt(1 + 1 / 30)  # Student's t on 29 degrees
    assert answer.value == approx(np.exp(logs.mean()), rel=1e-3)
    assert np.log([answer.value / answer.lower, answer.upper / answer.value]) == approx(
        [reach] * 2, rel=0.05
    )


def test_paris_keeps_stress_ratios_apart_and_walker_joins_them(tmp_path):
    def walker(delta_k, ratio):
        return paris(delta_k / (1 - ratio) ** 0.4)

    panels = [panel(f"R{ratio}", walker, ratio=ratio, count=12) for ratio in (0.1, 0.5)]
    tables = analysed(
        tmp_path, {"crack_growth": panels}, **PANELS | {"models": ["paris", "walker"]}
    )
    for ratio in (0.1, 0.5):
        own = tables.parameters("paris", "joint", level=f"R = {ratio}")
        assert own["coefficient"] == approx(1e-10 / (1 - ratio) ** 1.2, rel=1e-3)
    assert tables.parameters("walker", "joint")["ratio_exponent"] == approx(0.6, abs=1e-3)


@pytest.mark.parametrize("stalls_at", [1, 20])
def test_a_wait_is_reported_and_bends_no_law(stalls_at, tmp_path):
    readings = panel("a", count=40)
    readings.loc[stalls_at:, "cycles"] += readings.cycles.iloc[-1] / 2
    tables = analysed(tmp_path, {"crack_growth": readings}, **PANELS)
    found = tables.parameters("paris", "joint")
    assert (found["coefficient"], found["exponent"]) == approx((1e-10, 3), rel=1e-3)
    assert "waited" in tables.message("crack-waited")


def test_a_start_that_is_slow_over_many_readings_is_no_threshold(tmp_path):
    def rate(length):
        return paris(60 * panel_intensity(length)) / (1 + 20 * np.exp((4e-3 - length) / 3e-4))

    records = {"crack_growth": grown("a", rate, np.geomspace(4e-3, 40e-3, 60), 60)}
    tables = analysed(tmp_path, records, **PANELS | {"models": ["paris", "threshold"]})
    exponent = tables.rows("answers", quantity="exponent").iloc[0]
    assert (exponent.model, exponent.value) == ("paris", approx(3, abs=0.1))
    assert tables.message("crack-waited")


def test_noisy_readings_are_no_waits(tmp_path):
    random, panels = (
        np.random.default_rng(0),
        [panel(n, span=(4e-3, 6e-3), count=200) for n in "abcdef"],
    )
    for readings in panels:
        readings["crack_length_mm"] += random.normal(0, 0.03, len(readings))
    assert not analysed(tmp_path, {"crack_growth": panels}, **PANELS).message("crack-waited")


def test_growth_out_of_a_threshold_is_no_wait_and_refutes_paris(tmp_path):
    def rate(length):
        return 1e-9 * (60 * panel_intensity(length) - 6.2) ** 2

    records = {"crack_growth": grown("a", rate, np.geomspace(4e-3, 60e-3, 40), 60)}
    asked = [{"name": "low", "load": {"stress_range": "40 MPa"}, "starting_length": "4 mm"}]
    keys = {"models": ["paris", "threshold"], "predictions": asked, "stress_ratio": 0.1}
    tables = analysed(tmp_path, records, failure_length="60 mm", **PANELS | keys)
    assert not tables.message("crack-waited")
    assert "only fitted" in tables.results.comparison.cautions[0].message
    assert set(tables.rows("answers").model) == {"threshold"}
    assert tables.parameters("threshold", "joint")["threshold"] == approx(6.2, rel=1e-3)
    only_paris = analysed(tmp_path, records, **PANELS)
    assert only_paris.rows("answers").value.isna().all()
    assert not only_paris.rows("lives").quoted.any()
    assert "No law meets" in only_paris.message("law-does-not-fit")


def held_out(material, **wanted):
    rows = example(material).rows("comparison", quoted=True, **wanted)
    ratio = rows.held_out_cycles / rows.measured_cycles
    return np.maximum(ratio, 1 / ratio).max(), rows.measured_cycles.between(rows.lower, rows.upper)


def test_aa2219_against_its_own_fractures():
    worst, covered = held_out("AA2219", test="replicas", event="fracture")
    assert worst < 2.5
    assert covered.sum() == 3
    left = example("AA2219").rows("lives", quoted=True, specimen="1 mm crack at 200 MPa")
    assert 1 / 1.5 < left.predicted_cycles.item() / 2832 < 1.5


def test_aa2024_against_its_cracks_and_sn_tests():
    assert held_out("AA2024-T4", test="replicas")[0] < 2.6
    assert held_out("AA2024-T4", test="sn")[0] < 2.2
    assert "longer than predicted" in example("AA2024-T4").message("variable-loading-miss")
