import numpy as np
import pytest
import yaml
from scipy.integrate import quad

from striation.science.readings.signals import compliance_curve, potential_curve
from support.table_forms import message, problems, read
from support.threshold_labs import COMPACT, per_force

LENGTHS = np.linspace(15e-3, 30e-3, 7)
PANEL = {"type": "middle-tension", "width": "100 mm", "thickness": "5 mm"}
SURFACE = {"first": "15 mm", "last": "30 mm"}


def load_line_compliance(length, modulus=70e3):
    """In mm/kN: Saxena and Hudak's direct form, which the code does not use."""
    x = length / 0.05
    terms = np.polyval([-9.9314, 20.609, -0.9925, -20.065, 12.219, 2.163], x)
    return ((1 + x) / (1 - x)) ** 2 * terms / (modulus * 0.01)


def reading(tmp_path, header, signal, geometry=COMPACT, **hints):
    rows = "".join(f"{n * 1000},{value}\n" for n, value in enumerate(signal))
    keys = {"geometry": geometry, "load": {"force_max": "5 kN"}, "stress_ratio": 0.1}
    settings = yaml.safe_dump(keys | ({"tables": {"crack_growth": hints}} if hints else {}))
    return read(tmp_path, {"crack_growth.csv": f"cycles,{header}\n{rows}"}, settings)


def by_compliance(tmp_path, signal, gauge="load-line", unit="mm/kN", **hints):
    compliance = {"gauge": gauge, "modulus": "70 GPa"}
    return reading(tmp_path, f"Compliance ({unit})", signal, compliance=compliance, **hints)


@pytest.mark.parametrize(
    ("curve", "signal", "expected"),
    [
        (compliance_curve("compact-tension", "front-face", 0), 50, 0.47911),
        (compliance_curve("compact-tension", "v1", 0), 50, 0.50682),
        (compliance_curve("compact-tension", "load-line", 0), 50, 0.55809),
        (compliance_curve("eccentric-tension", "front-face", 0), 20, 0.48920),
        (compliance_curve("middle-tension", "centre-line", 0.2), 1, 0.42801 / 2),
        (potential_curve("compact-tension", "hicks-pickard", 0), 1.4785, 0.499585),
    ],
)
def test_calibrations_both_ways(curve, signal, expected):
    assert curve.relative_length(np.array(signal)) == pytest.approx(expected, abs=1e-5)
    assert curve.signal_at(expected) == pytest.approx(signal, rel=1e-4)


def test_load_line_compliance_agrees_with_the_energy_released():
    curve = compliance_curve("compact-tension", "load-line", 0)
    released = quad(lambda a: 2 * (per_force(a) * 1e3 * 0.01) ** 2, 15e-3, 35e-3)[0]
    assert curve.signal_at(0.7) - curve.signal_at(0.3) == pytest.approx(released, rel=0.01)


@pytest.mark.parametrize(("unit", "factor"), [("mm/kN", 1), ("m/N", 1e-6), ("in/lbf", 1.75127e-4)])
def test_lengths_from_compliance(tmp_path, unit, factor):
    records = by_compliance(tmp_path, load_line_compliance(LENGTHS) * factor, unit=unit)
    assert problems(records) == [("signal-uncorrected", 2)]
    assert records.cracks[0].length == pytest.approx(LENGTHS, abs=5e-5)


def test_the_fracture_surface_corrects_the_modulus_and_the_growth(tmp_path):
    signal = load_line_compliance(LENGTHS, 66e3)
    records = by_compliance(tmp_path, signal, fracture_surface=SURFACE | {"last": "30.6 mm"})
    assert problems(records) == []
    assert records.cracks[0].length == pytest.approx(np.linspace(15e-3, 30.6e-3, 7), abs=5e-5)


def test_the_wrong_gauge_shows_against_the_fracture_surface(tmp_path):
    signal = load_line_compliance(LENGTHS)
    records = by_compliance(tmp_path, signal, "front-face", fracture_surface=SURFACE)
    assert problems(records) == [("signal-correction", 2)]


def test_a_signal_outside_its_calibration_is_not_clamped(tmp_path):
    records = by_compliance(tmp_path, load_line_compliance(LENGTHS), unit="µm/kN")
    assert problems(records) == [("signal", 2)]


def test_the_gauge_position_is_asked_for(tmp_path):
    records = reading(tmp_path, "compliance (mm/kN)", load_line_compliance(LENGTHS))
    assert "gauge: POSITION" in message(records, "signal-settings")


@pytest.mark.parametrize(
    ("geometry", "first", "signal", "expected"),
    [
        (PANEL | {"measured": "half-length"}, 10, [1, 1.5], [10, 15.576]),
        (PANEL | {"measured": "full-length"}, 20, [1, 1.5], [20, 31.152]),
        (
            COMPACT | {"type": "edge-crack", "loading": "tension"},
            10,
            [1, 1.4453, 2.5162, 4.0335],
            [10, 15, 25, 35],
        ),
    ],
)
def test_lengths_from_potential_drop(tmp_path, geometry, first, signal, expected):
    records = reading(
        tmp_path,
        "PD (mV),Vref (mV)",
        [f"{0.4 * value * (1 + n / 50)},{1 + n / 50}" for n, value in enumerate(signal)],
        geometry,
        potential_drop={"probe_spacing": "10 mm"},
        fracture_surface={"first": f"{first} mm"},
    )
    assert records.cracks[0].length * 1e3 == pytest.approx(expected, abs=2e-3)
