"""A fracture gives the time of the last stretch, not its length. No other life may gain by that."""

import numpy as np
import pandas as pd
import pytest
from pytest import approx
from scipy.integrate import quad

from support.growth_labs import analysed, grown, paris

WIDTH, THICKNESS, BREAKS_AT = 0.05, 0.0125, 0.036
COMPACT = {"type": "compact-tension", "width": "50 mm", "thickness": "12.5 mm"}
JOINT = {"models": ["paris"], "fit": {"estimators": ["joint"]}, "stress_ratio": 0.1}


def compact_rate(length, kilonewtons):
    x = length / WIDTH
    shape = (2 + x) / (1 - x) ** 1.5 * np.polyval([-5.6, 14.72, -13.32, 4.64, 0.886], x)
    return paris(kilonewtons / 1e3 / THICKNESS / WIDTH**0.5 * shape, coefficient=1e-11)


def surface_rate(length, stress_range):
    return paris(0.73 * stress_range * np.sqrt(np.pi * length))


def cycles(rate, load, start, end):
    return quad(lambda length: 1 / rate(length, load), start, end)[0]


def broken(rate, load, lengths, breaks_at):
    """Three specimens whose paces average out."""
    life = cycles(rate, load, lengths[0], breaks_at)
    return pd.concat(
        grown(f"s{pace}", lambda length: rate(length, load), lengths, load, factor=pace).assign(
            measured_cycles=pace * life
        )
        for pace in (1 / 1.05, 1, 1.05)
    )


def asked(tables):
    return tables.rows("lives", specimen="asked", quoted=True).predicted_cycles.item()


@pytest.mark.parametrize("read_to", [0.027, 0.0355])
@pytest.mark.parametrize(
    "ends_early",
    [
        {"yield_strength": "300 MPa"},  # by which the section yields at 30 mm
        {"fracture_toughness": "50 MPa√m"},
        {"failure_length": "30 mm"},
        {"failure_length": "30 mm", "yield_strength": "300 MPa"},
    ],
)
def test_specimens_that_outlast_their_supposed_end_slow_no_crack(tmp_path, read_to, ends_early):
    readings = broken(compact_rate, 9, np.linspace(0.0125, read_to, 30), BREAKS_AT)
    readings = readings.rename(columns={"stress_range_MPa": "force_range_kN"})
    way = {"starting_length": "26 mm", "failure_length": "35 mm"}
    prediction = {"name": "asked", "load": {"force_range": "4.5 kN"}, **way}
    keys = JOINT | ends_early | {"geometry": COMPACT, "predictions": [prediction]}
    tables = analysed(tmp_path, {"crack_growth": readings}, **keys)
    assert asked(tables) == approx(cycles(compact_rate, 4.5, 0.026, 0.035), rel=0.02)


def test_a_lower_load_reaches_its_own_end_at_the_law_s_pace(tmp_path):
    readings = broken(compact_rate, 9, np.linspace(0.0125, 0.027, 30), BREAKS_AT)
    readings = readings.rename(columns={"stress_range_MPa": "force_range_kN"})
    prediction = {"name": "asked", "load": {"force_range": "4.5 kN"}, "starting_length": "26 mm"}
    keys = {"geometry": COMPACT, "yield_strength": "300 MPa", "predictions": [prediction]}
    tables = analysed(tmp_path, {"crack_growth": readings}, **JOINT, **keys)
    (life,) = (o.life for o in tables.results.comparison.quoted_outcomes if o.case.name == "asked")
    assert life.cycles == approx(cycles(compact_rate, 4.5, 0.026, life.end_length), rel=0.02)


def test_an_assumed_end_keeps_the_life_to_fracture_and_lengthens_no_other(tmp_path):
    readings = broken(surface_rate, 100, np.linspace(0.002, 0.005, 20), 0.025)
    way = {"starting_length": "5 mm", "failure_length": "20 mm"}
    keys = {
        "geometry": {"type": "surface-crack", "factor": 0.73, "measured": "depth"},
        "predictions": [{"name": "asked", "load": {"stress_range": "100 MPa"}, **way}],
    }
    tables = analysed(tmp_path, {"crack_growth": readings}, **JOINT, **keys)
    assert asked(tables) == approx(cycles(surface_rate, 100, 0.005, 0.02), rel=0.02)
    whole = tables.rows("answers", quantity="life").value.item()
    assert whole == approx(cycles(surface_rate, 100, 0.002, 0.025), rel=0.02)
    assert "from 5.8 to 9.1 MPa√m" in tables.rows("answers", quantity="exponent").condition.item()


def test_replicas_that_outlast_their_toughness_lengthen_no_remaining_life(tmp_path):
    readings = broken(surface_rate, 300, np.geomspace(0.001, 0.003, 12), 0.012)
    readings[["cycles", "measured_cycles"]] += 20_000  # of initiation
    keys = {
        "geometry": {"type": "surface-crack", "factor": 0.73, "measured": "depth"},
        "fracture_toughness": "30 MPa√m",  # which ends the tests' cracks at 4.8 mm
        "predictions": [
            {"name": "asked", "load": {"stress_range": "200 MPa"}, "starting_length": "3 mm"}
        ],
    }
    tables = analysed(tmp_path, {"replicas": readings}, **JOINT, **keys)
    critical = (30 * 0.9 / (0.73 * 200)) ** 2 / np.pi
    assert asked(tables) == approx(cycles(surface_rate, 200, 0.003, critical), rel=0.05)


def tough_length(toughness, stress_range):
    return (toughness * 0.9 / (0.73 * stress_range)) ** 2 / np.pi


@pytest.mark.parametrize("ends", [{}, {"failure_length": "40 mm"}])
def test_a_sound_surface_gains_nothing_from_tests_that_outlast_their_toughness(tmp_path, ends):
    """The tests broke at 47 MPa√m. Their cycles past 30 MPa√m are spent once, at any load."""

    def life(stress_range, end):
        return 1.2 * cycles(surface_rate, stress_range, 0.002, 0.003) + cycles(
            surface_rate, stress_range, 0.003, min(end, 0.04 if ends else 1)
        )

    tests = []
    for stress in (270, 300, 330):
        test = broken(surface_rate, stress, np.linspace(0.002, 0.003, 9), tough_length(47, stress))
        test[["cycles", "measured_cycles"]] += 0.2 * cycles(surface_rate, stress, 0.002, 0.003)
        tests.append(test.assign(specimen=test.specimen + f"-{stress}"))
    loads = {stress: {"load": {"stress_range": f"{stress} MPa"}} for stress in (100, 200, 270, 300)}
    loads["blocks"] = {"blocks": [{"stress_range": "100 MPa", "cycles": 1000}]}
    keys = {
        "geometry": {"type": "surface-crack", "factor": 0.73, "measured": "depth"},
        "fracture_toughness": "30 MPa√m",
        "predictions": [{"name": str(name), **load} for name, load in loads.items()],
    }
    tables = analysed(tmp_path, {"replicas": tests}, **JOINT, **keys, **ends)
    lives = tables.rows("lives", test="prediction", quoted=True).set_index("specimen")
    lives = lives.predicted_cycles
    assert lives["300"] == approx(life(300, tough_length(47, 300)), rel=0.05)
    # One pace serves three loads, so the fit is long at the lowest. That must not grow.
    miss = {
        stress: lives[str(stress)] / life(stress, tough_length(47, stress)) for stress in (200, 270)
    }
    assert 0.9 < miss[200] < min(1.1, miss[270])
    assert life(100, tough_length(30, 100)) <= lives["100"] < 1.1 * life(100, tough_length(47, 100))
    assert lives["blocks"] == approx(lives["100"], rel=0.01)


@pytest.mark.parametrize("start", [0.0125, 0.026])
def test_a_calibration_scales_the_last_stretch_too(tmp_path, start):
    readings = broken(compact_rate, 9, np.linspace(0.0125, 0.02, 20), BREAKS_AT)
    readings = readings.rename(columns={"stress_range_MPa": "force_range_kN"})
    life = cycles(compact_rate, 9, 0.0125, BREAKS_AT)
    twice_as_fast = pd.DataFrame(
        [{"specimen": "B", "force_range_kN": 9, "cycles": 100, "measured_cycles": round(life / 2)}]
    )
    way = {"starting_length": f"{start} m", "load": {"force_range": "4.5 kN"}}
    keys = {
        "geometry": COMPACT,
        "failure_length": "36 mm",
        "specimens": {"B": {"starting_length": "12.5 mm"}},
        "life": {"calibrate_on": ["B"]},
        "predictions": [{"name": "asked", **way}],
    }
    records = {"crack_growth": readings, "blocks": twice_as_fast}
    tables = analysed(tmp_path, records, **JOINT, **keys)
    assert asked(tables) == approx(cycles(compact_rate, 4.5, start, BREAKS_AT) / 2, rel=0.02)
    assert "Predictions use the law's rates × 2.00" in tables.results.comparison.basis
