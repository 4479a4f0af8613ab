"""A specimen's leading crack, read at steps that are long against the noise of a reading."""

from collections.abc import Sequence
from dataclasses import dataclass, replace

import numpy as np

from striation.science.base import Array, Mask
from striation.science.load import Load
from striation.science.readings.differencing import merge_arrests
from striation.science.readings.validity import has_valid_delta_k
from striation.science.readings.waits import Intervals, find_waits
from striation.science.tip import Body

_MOST_INTERVALS = 24


@dataclass(frozen=True, eq=False)
class FollowedCrack:
    """``length`` rises strictly. ``waits`` marks the intervals between its readings."""

    specimen: str
    body: Body
    load: Load
    cycles: Array
    length: Array
    valid: Mask  # ΔK holds at this reading
    waits: Mask
    uncracked: bool  # its cycles count from a sound surface
    noise: float  # of a length, at its worst, as the backward steps show it
    fracture_cycles: float | None = None
    batch: str = ""


def followed_crack(
    specimen: str, body: Body, load: Load, cycles: Array, length: Array, uncracked: bool
) -> FollowedCrack:
    backward = np.maximum.accumulate(length) - length
    # One step back is a slip, which says nothing of the other readings.
    noise = 4 * float(np.median(backward[backward > 0])) if np.sum(backward > 0) > 2 else 0.0
    cycles, length = merge_arrests(cycles, length)
    valid = has_valid_delta_k(body, load, length) & (body.geometry is not None)
    kept = np.arange(len(length))
    if len(length) > _MOST_INTERVALS + 1:
        steps = np.geomspace(length[0] or length[1], length[-1], _MOST_INTERVALS + 1)
        nearest = np.interp(steps, length, kept).round().astype(int)
        ends = np.flatnonzero(valid)[[0, -1]] if valid.any() else [0]
        kept = np.unique(np.r_[0, nearest, ends])
    no_waits = np.zeros(len(kept) - 1, dtype=bool)
    return FollowedCrack(
        specimen, body, load, cycles[kept], length[kept], valid[kept], no_waits, uncracked, noise
    )


def with_waits(cracks: Sequence[FollowedCrack], past_barriers: float) -> list[FollowedCrack]:
    """A crack from a sound surface is expected to pause until it is ``past_barriers`` long."""
    judged, records = [], []
    for crack in cracks:
        start, end = crack.length[:-1], crack.length[1:]
        these = start > (past_barriers if crack.uncracked else 0)
        these &= (crack.valid[:-1] & crack.valid[1:]) | (not crack.valid.any())
        force = ((start + end) / 2)[these]
        if crack.valid.any():
            force = crack.body.tip(force, crack.load.stress_range, crack.load.stress_max).delta_k
        judged.append(these)
        records.append(
            Intervals(force, (end - start)[these], np.diff(crack.cycles)[these], crack.noise)
        )
    marked = []
    for crack, these, found in zip(cracks, judged, find_waits(records), strict=True):
        waits = np.zeros(len(these), dtype=bool)
        waits[these] = found
        marked.append(replace(crack, waits=waits))
    return marked
