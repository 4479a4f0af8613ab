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
