"""Crack length from compliance and from potential drop. Lengths are the *a* of the solution."""

from collections.abc import Callable
from dataclasses import dataclass
from functools import partial

import numpy as np
from numpy.polynomial.polynomial import polyval

from striation.science.base import Array, NotComputableError

# a/W in powers of 1/(√(EBv/P) + 1), and the range of a/W (ASTM E647, after Saxena and Hudak)
_POLYNOMIALS = {
    ("compact-tension", "front-face"): (1.0010, -4.6695, 18.460, -236.82, 1214.9, -2143.6),
    ("compact-tension", "v1"): (1.0008, -4.4473, 15.400, -180.55, 870.92, -1411.3),
    ("compact-tension", "load-line"): (1.0002, -4.0632, 11.242, -106.04, 464.33, -650.68),
    ("eccentric-tension", "front-face"): (
        *(1.00132, -3.58451, 6.599541, -19.22577, 41.54678, -31.75871),
    ),
}
_RANGES = {"compact-tension": (0.2, 0.975), "eccentric-tension": (0.1, 0.84)}
_EDGE_CRACKS = ("compact-tension", "eccentric-tension", "edge-crack")


@dataclass(frozen=True)
class SignalCurve:
    """a/W against a signal without dimension, rising over ``signals``, and good over ``valid``."""

    relative_length: Callable[[Array], Array]
    signals: tuple[float, float]
    valid: tuple[float, float]

    def signal_at(self, relative_length: float) -> float:
        if not self.valid[0] <= relative_length <= self.valid[1]:
            raise NotComputableError(
                f"the first length on the fracture surface is {relative_length:.3g} of the width, "
                f"and the calibration holds from {self.valid[0]:g} to {self.valid[1]:g}"
            )
        signals = np.geomspace(*self.signals, 20_000)
        return float(np.interp(relative_length, self.relative_length(signals), signals))


def compliance_curve(geometry: str, gauge: str, relative_gauge_length: float) -> SignalCurve:
    """The signal is E B v/P."""
    if (geometry, gauge) == ("middle-tension", "centre-line"):
        curve = partial(_centre_crack, relative_gauge_length)
        return SignalCurve(curve, (max(relative_gauge_length, 1e-3), 20), (0.1, 0.4))
    if terms := _POLYNOMIALS.get((geometry, gauge)):
        signals = (8 if geometry == "compact-tension" else 1, 1e5)
        return SignalCurve(
            lambda z: polyval(1 / (np.sqrt(z) + 1), terms), signals, _RANGES[geometry]
        )
    known = [
        g for shape, g in (*_POLYNOMIALS, ("middle-tension", "centre-line")) if shape == geometry
    ]
    raise NotComputableError(
        f"on a {geometry} specimen the gauge is one of: {', '.join(known)}"
        if known
        else "compliance needs a compact-tension, eccentric-tension or middle-tension geometry"
    )


def _centre_crack(relative_gauge_length: float, signal: Array) -> Array:
    x = 1 - np.exp(-np.sqrt(signal**2 - relative_gauge_length**2) / 2.141)
    return np.asarray(polyval(x, (0, 1.06905, 0.588106, -1.01885, 0.361691)) / 2)


def potential_curve(geometry: str, calibration: str, relative_spacing: float) -> SignalCurve:
    """The signal is in proportion to the voltage. An edge crack is half of a centre crack."""
    if calibration == "hicks-pickard":
        if geometry != "compact-tension":
            raise NotComputableError("Hicks and Pickard's calibration is for compact-tension only")
        terms = (-0.5051, 0.8857, -0.1398, 0.0002398)
        return SignalCurve(lambda ratio: np.asarray(polyval(ratio, terms)), (0.9, 2.5), (0.24, 0.7))
    if geometry not in ("middle-tension", *_EDGE_CRACKS):
        raise NotComputableError("Johnson's equation needs a through crack in a flat specimen")
    panel = 1 if geometry == "middle-tension" else 2
    probe = np.pi * relative_spacing / 2 / panel

    def johnson(signal: Array) -> Array:
        return np.asarray(panel / np.pi * np.arccos(np.cosh(probe) / np.cosh(signal)))

    return SignalCurve(johnson, (probe * (1 + 1e-9), probe + 6), (0, 0.475 * panel))


def stretched(length: Array, first: float, last: float, true_last: float) -> Array:
    """With the error at the last reading shared out in proportion to the growth.

    >>> stretched(np.array([10.0, 12, 14]), 10, 14, 15).tolist()
    [10.0, 12.5, 15.0]
    """
    return first + (length - first) * (true_last - first) / (last - first)
