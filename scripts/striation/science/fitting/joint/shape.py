"""The shape of a law, from how the rate changes along each crack, whatever the crack's own pace."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from striation.science.base import Array
from striation.science.fitting.determinacy import as_solved, estimates_of
from striation.science.fitting.estimators import Fitter, passing_the_boundary
from striation.science.fitting.objectives import Objective
from striation.science.fitting.observations import Observations, stretches
from striation.science.fitting.problem import Problem
from striation.science.fitting.solver import Solution, solve
from striation.science.growth.calibration import Calibration, Estimate
from striation.science.growth.unfitted_model import Form
from striation.science.law import Parameter
from striation.science.numerics.student import t_quantile
from striation.science.readings.followed_crack import FollowedCrack

# The noise of an interval over the scatter between specimens. It sets only how much differences
# between specimens count, which matters for an effect that no single crack can show.
_NOISE_RATIO = 0.5
_REFIT_TOLERANCE = 1e-7  # a refit gives lives, which settle long before loose constants do


@dataclass(frozen=True, eq=False)
class Shape:
    """``covariance`` is of the ``free`` constants, the logarithmic ones as logarithms."""

    estimates: list[Estimate]
    constants: list[dict[str, float]]  # by part
    free: list[tuple[int, Parameter]]
    covariance: Array
    freedom: int

    def with_bounds(self, index: int, parameter: Parameter) -> tuple[float, float] | None:
        if (index, parameter) not in self.free:
            return None
        place, value = self.free.index((index, parameter)), self.constants[index][parameter.name]
        reach = t_quantile(0.975, self.freedom) * np.sqrt(self.covariance[place, place])
        if parameter.logarithmic:
            return value * np.exp(-reach), value * np.exp(reach)
        return max(value - reach, parameter.bounds[0]), min(value + reach, parameter.bounds[1])


class _AlongEachCrack(Objective):
    """Generalised least squares on the log cycles, with a random factor for each specimen."""

    penalised = True

    def __init__(self, observations: Observations) -> None:
        self.observations, self._logs = observations, np.log(observations.value)
        self._specimen = np.unique(observations.specimen, return_inverse=True)[1]
        counts = np.bincount(self._specimen)
        self._own = (1 - _NOISE_RATIO / np.sqrt(_NOISE_RATIO**2 + counts)) / counts

    def _misfit(self, observed: Array, predicted: Array) -> Array:
        return observed - np.log(predicted)[self.observations.state]

    def residuals(self, predicted: Array) -> Array:
        misfit = self._misfit(self._logs, predicted)
        own = self._own * np.bincount(self._specimen, misfit)
        return (misfit - own[self._specimen]) / np.sqrt(len(misfit))

    def sum_of_squares(self, predicted: Array) -> float:
        return float(np.sum(self.residuals(predicted) ** 2))

    def best_factor(self, predicted: Array) -> float:
        return float(np.exp(self._misfit(self._logs, predicted).mean()))


def growth_intervals(
    form: Form, cracks: Sequence[FollowedCrack], origin: float | None
) -> Observations:
    """Those that show the law's shape: with no wait, and with a valid ΔK where it needs one."""
    rows = []
    for crack in cracks:
        cycles, length, valid, waits = crack.cycles, crack.length, crack.valid, crack.waits
        if crack.uncracked and origin is not None and cycles[0] > 0:
            cycles, length = np.r_[0, cycles], np.r_[origin, length]
            valid, waits = np.r_[False, valid], np.r_[False, waits]
        start, end = length[:-1], length[1:]
        kept = ~waits & (end > start)
        if form[-1].law.uses_stress_intensity:
            kept &= (end <= form[-1].start) | (valid[1:] & (valid[:-1] | (start < form[-1].start)))
        rows.append(np.column_stack([start, end, np.diff(cycles)])[kept])
    return stretches(form, cracks, sorted(crack.specimen for crack in cracks), rows)


def fit_shape(
    fitter: Fitter, intervals: Observations, start: Calibration | None, thorough: bool
) -> Shape:
    unknowns = passing_the_boundary(fitter.unknowns(fitter.form, intervals, start))
    problem = Problem(fitter.form, unknowns, _AlongEachCrack(intervals))
    solution = solve(problem, tolerance=1e-10 if thorough else _REFIT_TOLERANCE)
    shaping = [
        place
        for place, (_, unknown) in enumerate(solution.problem.free)
        if unknown.parameter.role not in ("scale", "stress")
    ]
    free = [(solution.problem.free[p][0], solution.problem.free[p][1].parameter) for p in shaping]
    covariance, freedom = _covariance(solution) if shaping else (np.empty((0, 0)), 1)
    return Shape(
        estimates_of(solution, thorough) if thorough else as_solved(solution),
        solution.constants,
        free,
        covariance[np.ix_(shaping, shaping)],
        freedom,
    )


def _covariance(solution: Solution) -> tuple[Array, int]:
    """The noise along the cracks, and beyond it any difference in shape between specimens."""
    problem, jacobian = solution.problem, solution.jacobian
    residuals = problem.residuals(solution.vector)
    spare = max(len(residuals) - len(solution.vector), 1)
    variance = max(residuals @ residuals / spare, 1e-16)
    # No constant is less certain than its whole range.
    ranges = np.minimum(problem.high - problem.low, 100) / 4
    inverse = np.linalg.pinv(jacobian.T @ jacobian + np.diag(variance / ranges**2), hermitian=True)
    specimen = np.unique(problem.objective.observations.specimen, return_inverse=True)[1]
    if not (others := int(specimen.max())):
        return variance * inverse, spare
    scores = np.zeros((others + 1, jacobian.shape[1]))
    np.add.at(scores, specimen, jacobian * residuals[:, None])
    clustered = inverse @ scores.T @ scores @ inverse * (others + 1) / others
    if np.trace(clustered) > np.trace(variance * inverse):
        return clustered + variance * inverse / others, others + 1
    return variance * inverse, spare
