"""Growth rates from crack lengths, by the two methods of ASTM E647."""

from typing import NamedTuple

import numpy as np
from numpy.lib.stride_tricks import sliding_window_view

from striation.science.base import ROUNDING, Array

# Less than this share of the length is the last bit of a mean of two tips, and no growth.
_LEAST_GROWTH = 10 * ROUNDING


class Differences(NamedTuple):
    """``start_length``, ``end_length`` and ``cycles`` span the readings behind each rate."""

    mean_length: Array
    rate: Array
    start_length: Array
    end_length: Array
    cycles: Array


def secant(cycles: Array, length: Array) -> Differences:
    """Δa/ΔN at the mean length of each interval.

    >>> secant(np.array([0.0, 100, 300]), np.array([1.0, 2, 6])).rate.tolist()
    [0.01, 0.02]
    """
    start, end, elapsed = length[:-1], length[1:], np.diff(cycles)
    return Differences((start + end) / 2, _growth(end - start, end) / elapsed, start, end, elapsed)


def incremental_polynomial(cycles: Array, length: Array, points: int) -> Differences:
    """The slope and value, at the middle reading, of a parabola through ``points`` readings."""
    if len(cycles) < points:
        return Differences(*(np.empty(0) for _ in Differences._fields))
    cycle_windows = sliding_window_view(cycles, points)
    length_windows = sliding_window_view(length, points)
    middle = [points // 2]
    elapsed = cycle_windows[:, -1] - cycle_windows[:, 0]
    # Centred on the middle reading, so that a standing crack gives exactly zero.
    scaled = (cycle_windows - cycle_windows[:, middle]) / elapsed[:, None]
    growth = length_windows - length_windows[:, middle]
    terms = (np.linalg.pinv(scaled[..., None] ** np.arange(3)) @ growth[..., None])[..., 0]
    return Differences(
        np.maximum(length_windows[:, points // 2] + terms[:, 0], 0),
        _growth(terms[:, 1], length_windows[:, -1]) / elapsed,
        length_windows[:, 0],
        length_windows[:, -1],
        elapsed,
    )


def merge_arrests(cycles: Array, length: Array) -> tuple[Array, Array]:
    """The readings that set a new greatest length, so that a pause joins the next interval.

    A pause at the end joins the last one: no cycle is lost.

    >>> merge_arrests(np.array([0.0, 1, 2, 3, 4]), np.array([1.0, 2, 2, 3, 3]))
    (array([0., 1., 4.]), array([1., 2., 3.]))
    """
    grew = np.r_[True, _growth(length[1:] - np.maximum.accumulate(length)[:-1], length[1:]) > 0]
    kept = cycles[grew].copy()
    if len(kept) > 1:
        kept[-1] = cycles[-1]
    return kept, length[grew]


def cycles_at(cycles: Array, length: Array, wanted: float) -> float | None:
    """When the crack first had that length, by a monotone cubic between the readings.

    >>> cycles_at(np.array([0.0, 10, 20, 30]), np.array([1.0, 2, 3, 4]), 2.5)
    15.0
    """
    grew = np.r_[True, length[1:] > np.maximum.accumulate(length)[:-1]] & (length > 0)
    cycles, length = cycles[grew], length[grew]
    if (read := np.isclose(length, wanted, rtol=ROUNDING, atol=0)).any():
        return float(cycles[read][0])
    if not len(length) or not length[0] < wanted < length[-1]:
        return None
    from scipy.interpolate import pchip_interpolate

    after = int(np.searchsorted(length, wanted))
    near = slice(max(after - 2, 0), after + 2)
    return float(pchip_interpolate(length[near], cycles[near], wanted))


def _growth(change: Array, length: Array) -> Array:
    return np.where(np.abs(change) > _LEAST_GROWTH * length, change, 0.0)
