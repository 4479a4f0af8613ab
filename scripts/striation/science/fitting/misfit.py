"""How a law meets the measured rates along the whole crack, by its own residuals."""

from collections.abc import Sequence

import numpy as np

from striation.science.base import Array
from striation.science.fitting.joint.shape import growth_intervals
from striation.science.growth.calibration import Calibration, Misfit
from striation.science.growth.unfitted_model import Part, Track
from striation.science.readings.followed_crack import FollowedCrack

_MOST_BANDS, _FEWEST_IN_BAND = 6, 2
# A band of the crack refutes a law that misses it by such a factor, and by more than chance.
_TOLERATED = {True: np.log(1.5), False: np.log(2)}  # by whether the law is in ΔK
_STANDARD_ERRORS = 3
_STANDS = 30.0  # the log miss of a law that stops a crack which grew


def misfit_of(
    calibration: Calibration, cracks: Sequence[FollowedCrack], tables: Sequence[Track]
) -> Misfit | None:
    """Each specimen's own pace is taken out, so that scatter between specimens is no misfit.

    The first phase of a phase model holds the wait for a crack to form: its rates are not judged.
    """
    segments = calibration.growth.segments
    form = tuple(Part(s.law, s.phase, s.start, s.end) for s in segments)
    rows = [np.empty((0, 4))]  # part, specimen, place along the crack, log(measured / law's rate)
    if cracks:
        intervals = growth_intervals(form, cracks, None)
        cycles = intervals.cycles(form, [segment.constants for segment in segments])
        part, place = cycles.argmax(axis=1), np.zeros(cycles.shape)
        for index, nodes in enumerate(intervals.nodes):
            ends, in_delta_k = nodes.extremes, form[index].law.uses_stress_intensity
            sums = np.bincount(
                nodes.extremes_owner, ends.delta_k if in_delta_k else ends.length, intervals.states
            )
            place[:, index] = sums[intervals.state] / 2
        with np.errstate(all="ignore"):
            miss = np.log(cycles.sum(axis=1) / intervals.value)
        rows.append(np.c_[part, intervals.specimen, place[np.arange(len(part)), part], miss])
    # A specimen has one pace at all of its stress ratios: at constant Kmax, each rate has its own.
    names = list(dict.fromkeys(table.specimen for table in tables))
    for table in tables:
        number = len(cracks) + names.index(table.specimen)
        grew, load = table.rates.rate > 0, table.load
        tip = table.body.tip(table.rates.mean_length[grew], load.stress_range, load.stress_max)
        with np.errstate(all="ignore"):
            miss = np.log(table.rates.rate[grew] / segments[0].rate(tip))
        rows.append(np.c_[np.zeros(len(miss)), np.full(len(miss), number), tip.delta_k, miss])
    residuals = np.concatenate(rows)
    residuals[:, 3] = np.clip(np.nan_to_num(residuals[:, 3]), -_STANDS, _STANDS)
    judged = [
        (residuals[residuals[:, 0] == index, 1:], segment.law.uses_stress_intensity)
        for index, segment in enumerate(segments)
        if segment.law.uses_stress_intensity or segment.start > 0
    ]
    found = [_in_part(*each) for each in judged if len(each[0])]
    if not found:
        return None
    worst = max(found, key=lambda each: (each.refutes, abs(np.log(each.factor))))
    counts = [len(each[0]) for each in judged if len(each[0])]
    typical = float(np.sqrt(np.average([each.typical**2 for each in found], weights=counts)))
    return Misfit(typical, worst.factor, worst.place, worst.in_delta_k, worst.refutes)


def _in_part(rows: Array, in_delta_k: bool) -> Misfit:
    rows = rows[np.lexsort((rows[:, 1], rows[:, 0]))]
    specimen, place = np.unique(rows[:, 0], return_inverse=True)[1], rows[:, 1]
    miss = rows[:, 2] - (np.bincount(specimen, rows[:, 2]) / np.bincount(specimen))[specimen]
    # Steps from one interval to the next hold the noise, and little of a smooth misfit.
    steps = np.diff(miss)[np.diff(specimen) == 0]
    noise = np.sqrt(np.mean(steps**2) / 2) if len(steps) else np.inf
    count = int(np.clip(len(miss) // _FEWEST_IN_BAND, 1, _MOST_BANDS))
    bands = np.array_split(np.argsort(place, kind="stable"), count)
    means = np.array([miss[band].mean() for band in bands])
    errors = noise / np.sqrt([len(band) for band in bands])
    refuting = np.abs(means) > np.maximum(_TOLERATED[in_delta_k], _STANDARD_ERRORS * errors)
    worst = int(np.argmax(np.abs(means) + 2 * _STANDS * refuting))
    typical = np.sqrt(np.sum(miss**2) / max(len(miss) - specimen.max() - 1, 1))
    where = float(np.median(place[bands[worst]]))
    return Misfit(
        float(typical), float(np.exp(means[worst])), where, in_delta_k, bool(refuting.any())
    )
