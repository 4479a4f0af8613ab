"""What a joint fit gives beside its constants: readable rates, its scatter and its priors."""

from collections.abc import Iterator, Sequence
from dataclasses import replace

import numpy as np

from striation.data.load_wording import at_load
from striation.data.wording import length, number
from striation.science.growth.calibration import Calibration, Estimate
from striation.science.growth.initiation import PHASE as INITIATION
from striation.science.growth.model import Segment
from striation.science.growth.scatter import LAST_STRETCH, Scatter
from striation.science.law import Parameter
from striation.science.load import Load
from striation.science.readings.followed_crack import FollowedCrack
from striation.settings.material import Settings

REFERENCE_RATE = Parameter("reference_rate", "da/dN", "m/cycle", "scale", logarithmic=True)
REFERENCE_CYCLES = Parameter("reference_cycles", "N_i", "cycles", "scale", logarithmic=True)
_SCATTER_UNIT = "standard deviation of log10 cycles"
_SCATTERS = (
    Parameter("specimen_scatter", "s_u", _SCATTER_UNIT, "shape"),
    Parameter("stage_scatter", "s_e", _SCATTER_UNIT, "shape"),
)
PRIOR = "prior"


def with_derived(
    calibration: Calibration,
    cracks: Sequence[FollowedCrack],
    settings: Settings,
    searched: Calibration | None,
) -> Calibration:
    """Only a global search can tell which constants have rival values, so its doubts carry over."""
    assert calibration.scatter is not None
    scatter = calibration.scatter
    doubts = {
        (e.phase, e.parameter): e.note
        for e in (searched.estimates if searched else ())
        if e.status == "undetermined" and e.parameter.role != "stress"
    }
    estimates = [
        replace(e, status="undetermined", note=doubt, lower=None, upper=None)
        if (doubt := doubts.get((e.phase, e.parameter)))
        else e
        for e in calibration.estimates
    ]
    derived = [
        *calibration.derived,
        *_reference_values(calibration, scatter, cracks),
        *_scatters(scatter),
        *_priors(scatter, settings.fit.priors.values(any(crack.uncracked for crack in cracks))),
    ]
    if not settings.statistics.enabled:
        estimates, derived = (
            [replace(each, lower=None, upper=None) for each in both]
            for both in (estimates, derived)
        )
    return replace(calibration, estimates=tuple(estimates), derived=tuple(derived))


def _reference_values(
    calibration: Calibration, scatter: Scatter, cracks: Sequence[FollowedCrack]
) -> Iterator[Estimate]:
    """In the middle of the tests, where they are best known."""
    crack = min(
        cracks, key=lambda c: abs(np.log(c.load.stress_range / scatter.stages.stress_range))
    )
    load, ratio = crack.load, crack.load.stress_ratio or 0.0
    ratio = ratio if crack.body.full_range else max(ratio, 0)
    design = scatter.stages.design(np.array([[load.stress_range]]), np.array([ratio]))[0]
    directions = dict(zip(scatter.stages.names, design, strict=True))
    if initiation := calibration.initiation:
        cycles = initiation.cycles(load.stress_range)
        ends = cycles * np.exp(scatter.posterior.bounds(directions[INITIATION]))
        note = f"to {length(initiation.length)} {at_load(load, crack.body.geometry)}"
        yield Estimate(INITIATION, REFERENCE_CYCLES, cycles, "derived", note, *map(float, ends))
    for segment in calibration.growth.segments:
        if found := _reference_rate(segment, crack, load, scatter):
            rate, note, more = found
            ends = rate / np.exp(scatter.posterior.bounds(directions[segment.phase], more))[::-1]
            yield Estimate(segment.phase, REFERENCE_RATE, rate, "derived", note, *map(float, ends))


def _reference_rate(
    segment: Segment, crack: FollowedCrack, load: Load, scatter: Scatter
) -> tuple[float, str, float] | None:
    """The rate, where it holds, and the variance that the law's shape adds to its logarithm."""
    in_delta_k = segment.law.uses_stress_intensity
    read = crack.length[crack.valid] if in_delta_k else crack.length
    if not len(read) or read[-1] <= segment.start:
        return None
    low, high = max(segment.start, read[0] if in_delta_k else 0), min(segment.end, read[-1])
    middle = float(f"{(low + high) / 2:.2g}")
    middle = middle if low < middle < high else (low + high) / 2
    tip = crack.body.tip(np.array([middle]), load.stress_range, load.stress_max)
    if not in_delta_k:
        note = f"at {length(middle)}, {at_load(load, crack.body.geometry).removeprefix('at ')}"
        return float(segment.rate(tip)[0]), note, 0.0
    ends = crack.body.tip(np.array([low, high]), load.stress_range, load.stress_max).delta_k
    delta_k = float(f"{np.sqrt(ends.prod()):.2g}")
    tip = replace(
        tip, unit_stress_intensity=np.asarray(tip.unit_stress_intensity) * delta_k / tip.delta_k
    )
    rate = float((segment.rate(tip) * tip.tip_share)[0])
    if not 0 < rate < np.inf:
        return None
    note = f"at ΔK = {number(delta_k, 2)} MPa√m, {at_load(load, None).partition(', ')[2]}"
    return rate, note, scatter.shape.variance(segment, tip, np.ones(1))


def _scatters(scatter: Scatter) -> Iterator[Estimate]:
    """With one stage the two cannot be told apart, and their sum is the specimens'."""
    posterior = scatter.posterior
    variances = [posterior.between_specimens, posterior.between_stages]
    if len(scatter.stages.names) == 1:
        variances = [variances[0] + variances[1]]
    note = "it leans on its prior" if scatter.is_assumed else ""
    for parameter, variance in zip(_SCATTERS, variances, strict=False):
        logs = np.log(np.sqrt(variance) / np.log(10))
        mean = posterior.weight @ logs
        spread = np.sqrt(posterior.weight @ (logs - mean) ** 2)
        ends = np.exp(mean + np.array([-1.96, 1.96]) * spread)
        yield Estimate("", parameter, float(np.exp(mean)), "fitted", note, *map(float, ends))


def _priors(scatter: Scatter, priors: dict[str, float]) -> Iterator[Estimate]:
    stages = scatter.stages
    used = {
        "stress_exponent": bool(stages.in_stress),
        "stress_exponent_spread": bool(stages.in_stress),
        "phase_spread": len(stages.in_stress) > 1,
        "last_stretch_factor": LAST_STRETCH in stages.names,
    }
    for name, value in priors.items():
        if used.get(name, True):
            parameter = Parameter(name, "", _SCATTER_UNIT if name == "scatter" else "", "shape")
            yield Estimate(PRIOR, parameter, value, "assumed", "set it in fit.priors")
