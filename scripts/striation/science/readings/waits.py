"""Where a crack stood, or nearly, against the trend of its own growth."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from striation.science.base import Array, Mask

_FEWEST_INTERVALS = 4
# A wait is so many times slower than the trend, and so many deviations below it. The intervals
# beside it belong to it while they are slow by the second pair.
_WAIT = np.log(2.5), 4.0
_BESIDE = np.log(1.3), 2.0
# Trial thresholds, as shares of the least driving force. A rate that rises smoothly out of a
# threshold is no wait, but the trend must be that much better for it.
_THRESHOLDS = 1 - np.geomspace(1, 0.005, 13)
_CLEARLY_BETTER = 0.7
# A start is slow, and no threshold, if the crack is on its later trend once the force has risen by
# this factor, and that trend passes the start above this rate: a real threshold lies near 1e-9.
_RECOVERED, _FAR_ABOVE_THRESHOLD = 1.35, 5e-9
_MEDIAN_TO_DEVIATION = 1.4826


class Intervals(NamedTuple):
    """One crack's. ``force`` is ΔK or the length; ``noise`` is the most that a length is off by."""

    force: Array
    growth: Array
    cycles: Array
    noise: float = 0.0


def find_waits(cracks: Sequence[Intervals]) -> list[Mask]:
    """
    >>> force, stall = np.linspace(10, 20, 8), np.array([1, 1, 1, 9, 1, 1, 1, 1])
    >>> np.flatnonzero(find_waits([Intervals(force, np.ones(8), stall / force**3)])[0]).tolist()
    [3]
    """
    slowness = [_slowness(crack.force, crack.growth / crack.cycles) for crack in cracks]
    judged = np.concatenate([[], *(s for s in slowness if len(s) >= _FEWEST_INTERVALS)])
    # A trend by medians passes through some of its points, which says nothing of the noise.
    misses = np.abs(judged[np.abs(judged) > 1e-9])
    noise = _MEDIAN_TO_DEVIATION * np.median(misses) if len(misses) > len(judged) / 2 else 0.0
    found = []
    for slow, crack in zip(slowness, cracks, strict=True):
        waits = slow - np.log1p(crack.noise / crack.growth) > max(_WAIT[0], _WAIT[1] * noise)
        near = slow > max(_BESIDE[0], _BESIDE[1] * noise)
        runs = np.cumsum(~near)
        found.append(np.zeros(len(slow), dtype=bool))
        for run in (np.flatnonzero(near & (runs == number)) for number in np.unique(runs[waits])):
            # After a misread length the next interval, or the one before, makes up for it.
            around = slice(max(run[0] - 1, 0), run[-1] + 2)
            expected = crack.cycles[around] @ np.exp(-slow[around])
            found[-1][run] = np.log(crack.cycles[around].sum() / expected) > _BESIDE[0]
    return found


def _slowness(force: Array, rate: Array) -> Array:
    """A start that is slow over many readings bends any trend through them all."""
    later = force > _RECOVERED * force.min(initial=np.inf)
    x, y, overall = np.log(force), np.log(rate), _below_trend(force, rate)
    first, second = np.flatnonzero(later)[np.array(np.triu_indices(later.sum(), 1))]
    if later.sum() >= _FEWEST_INTERVALS and (x[first] != x[second]).all():
        slow = np.median((y[second] - y[first]) / (x[second] - x[first])) * x - y
        slow -= np.median(slow[later])
        bent = np.abs(slow[later]).sum() < _CLEARLY_BETTER * np.abs(overall[later]).sum()
        if bent and slow[0] > _WAIT[0] and rate[0] * np.exp(slow[0]) > _FAR_ABOVE_THRESHOLD:
            return slow
    return overall


def _below_trend(force: Array, rate: Array) -> Array:
    """In log rate, from the best of the Theil-Sen lines against log(force − threshold)."""
    first, second = np.triu_indices(len(rate), 1)
    apart = force[first] != force[second]
    if len(rate) < _FEWEST_INTERVALS or not apart.any():
        return np.zeros(len(rate))
    first, second = first[apart], second[apart]
    x, y = np.log(force - _THRESHOLDS[:, None] * force.min()), np.log(rate)
    slope = np.median((y[second] - y[first]) / (x[:, second] - x[:, first]), axis=1)
    slow = slope[:, None] * x - y
    slow -= np.median(slow, axis=1, keepdims=True)
    misfit = np.minimum(np.abs(slow), _WAIT[0]).sum(axis=1)
    misfit[0] *= _CLEARLY_BETTER
    return slow[misfit.argmin()]
