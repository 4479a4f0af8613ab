"""A load that changes along a crack: its slips, and the stress ratios that it keeps."""

from itertools import pairwise

import numpy as np
from numpy.typing import NDArray

from striation.science.base import Array, Mask

STEADY = 0.02  # ASTM E647 holds loads to 2 %
_NOISY_STEPS = 3
_MEDIAN_OFF = 0.83  # in standard deviations: of a reading from the line between its neighbours
_LIKE_LOADS = 0.05  # in ln load; one rate may span no more
_ONE_RATIO = 0.045  # in ln(1 − R): twice 0.02 at R = 0.1, and less at a high R


def out_of_line(load: Array) -> Mask:
    """Single loads that the rows on both sides contradict. A turn or a restart is none.

    >>> out_of_line(np.array([8, 7.4, 6.9, 7.4, 6.0, 5.6, 5.2, 5.6, 6.0])).nonzero()[0].tolist()
    [3]
    """
    level, odd = np.log(load), np.zeros(load.size, dtype=bool)
    apart = np.abs(level - np.median(level)) > STEADY
    if apart.sum() == 1 or load.size < 4:
        return apart & (apart.sum() == 1)
    steps = np.diff(level)
    large = np.abs(steps[np.abs(steps) > STEADY])
    into, out = steps[:-1], steps[1:]
    before, after = np.r_[0, steps[:-2]], np.r_[steps[2:], 0]
    beyond = np.where(into * out < 0, np.minimum(np.abs(into), np.abs(out)), 0)
    around = np.array([before, into + out, after])
    one_way = (around.min(axis=0) > -STEADY) | (around.max(axis=0) < STEADY)
    one_way[[0, -1]] = False  # with one row beyond it, a turn looks the same
    is_far = beyond > 1.5 * np.maximum(np.abs(before), np.abs(after))
    # A small slip makes its neighbour look out of line too. The slip is the sharper bend.
    bend = np.r_[0, np.abs(out - into), 0]
    for place in np.flatnonzero((beyond > 2 * STEADY) & (one_way | is_far)):
        odd[place + np.argmax(bend[place : place + 3])] = True
    if not odd.any() and large.size > 2:
        usual = 2.5 * np.median(large)
        odd[0], odd[-1] = abs(steps[0] - steps[1]) > usual, abs(steps[-1] - steps[-2]) > usual
        odd[[0, -1]] &= np.abs(steps[[0, -1]]) > STEADY + np.median(large)
    return odd


def beyond_the_noise(cycles: Array, length: Array, load: Array, parted: Mask) -> NDArray[np.intp]:
    """The readings to use: all, unless the crack often seems to step back.

    Then they are ten times their scatter apart, where the load allows. ``load`` is each interval's,
    and a ``parted`` one is joined to no other.
    """
    if np.sum(np.diff(length) < 0) < _NOISY_STEPS:
        return np.arange(length.size)
    share = np.diff(cycles)[:-1] / (cycles[2:] - cycles[:-2])
    off = length[1:-1] - length[:-2] - share * (length[2:] - length[:-2])
    least, level = 10 * np.median(np.abs(off)) / _MEDIAN_OFF, np.log(load)
    is_step = (np.abs(np.diff(level)) > STEADY) | parted[1:] | parted[:-1]
    kept = [0]
    for start, end in pairwise([0, *(np.flatnonzero(is_step) + 1), length.size - 1]):
        for index in range(start + 1, end):
            grown = min(length[index] - length[kept[-1]], 2 * (length[end] - length[index]))
            if grown >= least or abs(level[index] - level[kept[-1]]) > _LIKE_LOADS:
                kept.append(index)
        kept.append(end)
    return np.array(kept)


def steady_ratios(ratio: Array) -> Array:
    """Ratios that only scatter about one value take that value. Those that drift keep their own.

    >>> steady_ratios(np.array([0.099, 0.1, 0.102, 0.7, 0.8])).tolist()
    [0.1, 0.1, 0.1, 0.7, 0.8]
    """
    order, steady = np.argsort(ratio), ratio.copy()
    gaps = -np.diff(np.log(1 - ratio[order])) > _ONE_RATIO
    for group in np.split(order, np.flatnonzero(gaps) + 1):
        if np.ptp(np.quantile(np.log(1 - ratio[group]), [0.05, 0.95])) <= _ONE_RATIO:
            middle = np.median(ratio[group])
            is_set = np.ptp(ratio[group]) > abs(middle - round(middle, 2)) * 4
            steady[group] = round(middle, 2) if is_set else middle
    return np.round(steady, 3) + 0.0
