"""Rates, phases and initiation, against values worked by hand."""

import numpy as np
import pytest
from pytest import approx

from striation.science.geometries.plates import EdgeCrack
from striation.science.geometries.surface import SurfaceCrack
from striation.science.growth.calibration import Calibration, Initiation, Scope
from striation.science.growth.initiation import fit_initiation
from striation.science.growth.model import GrowthModel, Segment, phase_index
from striation.science.growth.phase_law import phase_law
from striation.science.growth.unfitted_model import Track, tabulated_track
from striation.science.law import known_laws
from striation.science.lives.crack_life import Ending
from striation.science.lives.first_crack import initiate
from striation.science.lives.prediction import extrapolations, predict
from striation.science.load import Blocks, Load
from striation.science.readings.differencing import incremental_polynomial, secant
from striation.science.readings.validity import has_valid_delta_k
from striation.science.tip import Body

CRACK = SurfaceCrack(factor=1, measured="depth")
PARIS = GrowthModel((Segment(known_laws()["paris"], {"coefficient": 1e-10, "exponent": 3}),))


def test_the_polynomial_method_is_a_parabola_through_each_window():
    cycles = np.array([100.0, 180, 330, 400, 560, 610, 800])
    length = np.array([1.0, 1.3, 1.5, 2.2, 2.6, 3.5, 4.1])
    found = incremental_polynomial(cycles, length, 5)
    for first in range(3):
        window = slice(first, first + 5)
        _, slope, value = np.polyfit(cycles[window] - cycles[first + 2], length[window], 2)
        assert (found.rate[first], found.mean_length[first]) == approx((slope, value))
    assert found.cycles == approx([460, 430, 470])
    assert not incremental_polynomial(cycles, length, 9).rate.size


def test_each_phase_has_its_own_rate_and_includes_its_lower_bound():
    short = {"coefficient": 1e-6, "stress_exponent": 2, "length_exponent": 0.5}
    long = {"coefficient": 1e-7, "stress_exponent": 1, "length_exponent": 2}
    model = GrowthModel(
        (
            Segment(phase_law(200e-6, "amplitude"), short, "short", end=200e-6),
            Segment(phase_law(None, "range"), long, "long", start=200e-6),
        )
    )
    tip = Body().tip(np.array([56e-6, 200e-6]), 200, 100)
    assert 1e6 * model.rate(tip) == approx([1e-6 * 100**2 * 12, 1e-7 * 200 * 200**2])
    assert list(phase_index([0, 1e-3], 1e-3 * np.array([0.999, 1 - 1e-12]))) == [0, 1]
    assert model.segments[0].rate(Body().tip(200e-6 * (1 - 1e-12), 200, 100)) == 0
    assert r"\sigma_a" in model.segments[0].law.equation


def test_a_length_on_the_surface_grows_by_the_shape_of_the_crack():
    body = Body(SurfaceCrack(factor=1, measured="surface-length", aspect_ratio=0.5))
    assert PARIS.rate(body.tip(0.04 / np.pi, 100, 100)) == approx(4 * 1e-10 * 10**3)


@pytest.mark.parametrize(("full_range", "k_max"), [(False, 10), (True, 4)])
def test_tabulated_rates_are_read_by_the_convention(full_range, k_max):
    track = tabulated_track("A", np.array([10.0]), np.array([1e-8]), -1.5, full_range)
    tip = track.body.tip(10.0, track.load.stress_range, track.load.stress_max)
    assert (tip.delta_k, tip.k_max) == approx((10, k_max))


def test_an_interval_from_no_crack_has_no_delta_k():
    lengths = np.array([0, 1e-4]), np.array([1e-4, 2e-4])
    assert list(has_valid_delta_k(Body(CRACK), Load(100, 100), *lengths)) == [False, True]


def track(name, stress_range, cycles, micrometres):
    cycles, length = np.array(cycles, dtype=float), np.array(micrometres) * 1e-6
    load = Load.from_range(stress_range, 0)
    return Track(name, Body(CRACK), load, secant(cycles, length), cycles, length)


def test_initiation_ends_at_the_longest_first_reading():
    slow = track("A", 100, [0, 6000, 7000, 9000, 12000], [0, 20, 40, 60, 500])
    fast = track("B", 200, [0, 1000, 2000], [0, 50, 90])
    found, _ = fit_initiation([slow, fast])
    assert (found.length, found.exponent, found.cycles(100)) == approx((50e-6, -3, 8000))
    found, _ = fit_initiation([slow, track("C", 100, [0, 2000], [0, 50])])
    assert found.cycles(100) == approx(4000)


@pytest.mark.parametrize(("repeats", "left"), [(True, [250, 500, 50, 150]), (False, [250])])
def test_blocks_share_out_the_initiation_life(repeats, left):
    # Lives of 1,000 and 300 cycles: the first block uses half, and a rest uses nothing.
    stress = np.array([90.0, 0, 300])
    blocks = Blocks(stress, stress, np.array([500.0, 50, 400]), repeats)
    cycles, rest = initiate(Initiation(1e-4, 9e4, -1), blocks)
    assert cycles == approx(700)
    assert rest.cycles == approx(left)


@pytest.mark.parametrize(
    ("full_range", "tested", "flagged"),
    [(False, 9.6, ()), (False, 9.5, ("ΔK",)), (True, 19.2, ()), (True, 19, ("ΔK",))],
)
def test_delta_k_is_extrapolated_beyond_five_per_cent(full_range, tested, flagged):
    body, load = Body(CRACK, full_range=full_range), Load(200, 100)
    calibration = Calibration(PARIS, (), Scope(delta_k=(1, tested)))
    life = predict(calibration, body, load, 1e-3, 0.01 / np.pi).life  # to a Kmax of 10
    assert extrapolations(calibration, body, load, life) == flagged


@pytest.mark.parametrize("blocks", [False, True])
@pytest.mark.parametrize("end_length", [None, 0.049])
def test_a_life_ends_at_the_limit_of_its_geometry(end_length, blocks):
    body = Body(EdgeCrack(width=0.05, loading="tension"))
    stress = np.array([10.0, 20])
    loading = Blocks(stress, stress, np.array([5.0, 5])) if blocks else Load(20, 20)
    life = predict(Calibration(PARIS, (), Scope()), body, loading, 0.01, end_length).life
    assert (life.ending, life.end_length) == (Ending.VALIDITY, approx(0.045))


def test_a_sequence_may_end_before_a_crack_starts():
    calibration = Calibration(PARIS, (), Scope(), initiation=Initiation(1e-4, 1e5, -1))
    stress = np.array([100.0])
    loading = Blocks(stress, stress, np.array([999.0]), repeats=False)
    life = predict(calibration, Body(CRACK), loading, None, 0.01).life
    assert (life.cycles, life.ending, life.end_length) == (np.inf, Ending.SEQUENCE_OVER, 0)


@pytest.mark.parametrize(("full_range", "flagged"), [(False, ("ΔK",)), (True, ())])
def test_the_block_that_drives_the_crack_hardest_follows_the_convention(full_range, flagged):
    # At the end ΔK is a tenth of the stress: 30 for the first block, or 20 for the second.
    blocks = Blocks(np.array([300.0, 200, 150]), np.array([50.0, 200, 150]), np.ones(3))
    body = Body(CRACK, full_range=full_range)
    calibration = Calibration(PARIS, (), Scope(delta_k=(1, 30 if full_range else 16)))
    life = predict(calibration, body, blocks, 1e-3, 0.01 / np.pi).life
    assert extrapolations(calibration, body, blocks, life) == flagged
    calibration = Calibration(PARIS, (), Scope(delta_k=(1, 25 if full_range else 20)))
    assert extrapolations(calibration, body, blocks, life) != flagged
