"""From a group's tests to a rate law: its shape from the readings, its pace from every life."""

from collections.abc import Collection, Sequence
from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from striation.science.base import Array, Mask, NotComputableError
from striation.science.fitting.estimators import Fitter
from striation.science.fitting.joint.constants import Level, calibration_of
from striation.science.fitting.joint.evidence import Evidence
from striation.science.fitting.joint.priors import Priors, prior_pulls, scatter_is_assumed
from striation.science.fitting.joint.scope import scope_of
from striation.science.fitting.joint.shape import Shape, fit_shape, growth_intervals
from striation.science.fitting.joint.stage_times import Prior, Spells, stage_posterior
from striation.science.fitting.observations import Observations
from striation.science.growth.calibration import Calibration, LastStretch
from striation.science.growth.initiation import PHASE as INITIATION
from striation.science.growth.scatter import (
    LAST_STRETCH,
    Scatter,
    ShapeError,
    Stages,
    Stretches,
    nudged,
)
from striation.science.numerics.levels import stress_varies
from striation.science.readings.followed_crack import FollowedCrack

# The last stretch's rate rises with length at least as a law in ΔK with m = 2 does.
_LEAST_FINAL_EXPONENT = 1.0
# A phase law knows nothing of fracture, so from this share of the failure length on, where
# replicas commonly end, it is not expected to add more than this share to the life.
_FAST_FROM, _USUAL_LAST_SHARE = 0.25, np.exp(-2.5)


@dataclass(frozen=True, eq=False)
class JointFitter:
    fitter: Fitter
    cracks: Sequence[FollowedCrack]
    evidence: Evidence
    origin: float | None
    priors: Priors

    @cached_property
    def _intervals(self) -> Observations:
        return growth_intervals(self.fitter.form, self.cracks, self.origin)

    @cached_property
    def _stretches(self) -> Observations:
        return self.evidence.observations()

    def shape(self, without: Collection[str] = (), start: Calibration | None = None) -> Shape:
        kept = np.array([name not in without for name in sorted(c.specimen for c in self.cracks)])
        intervals = self._intervals.select(kept[self._intervals.specimen])
        return fit_shape(self.fitter, intervals, start, thorough=not without)

    def calibrate(self, shape: Shape, without: Collection[str] = ()) -> Calibration:
        """``shape`` must have been fitted ``without`` the same followed cracks."""
        evidence = self.evidence
        kept = np.array([name not in without for name in evidence.names], dtype=bool)
        if not kept.any():
            raise NotComputableError("no crack was followed over two readings that it can use")
        kept = kept[self._stretches.specimen]
        constants = self._basis_constants(shape)
        basis = self._basis(constants)
        stops = ~np.isfinite(basis).all(axis=1)
        if np.any(stops & kept & ~evidence.censored):
            raise NotComputableError("with its constants the law stops a crack that grew")
        kept &= ~stops & (basis.sum(axis=1) > 0)
        stages = self._stages(shape, kept)
        stress = evidence.stress_range
        for stage, name in enumerate(stages.names):
            exponent = self._exponents(constants).get(name, 0)
            basis[:, stage] *= (stress / stages.stress_range) ** exponent
        spells = self._spells(basis, stages, kept)
        prior = self._prior(spells, stages, shape)
        posterior = stage_posterior(spells, prior)
        centre = posterior.mean
        centre[len(centre) - len(stages.in_ratio) :] = 0  # the shape has that slope already
        design = stages.design(stress[:, None], self._ratios)
        predicted = np.nansum(np.where(kept[:, None], basis, 0) * np.exp(design @ centre), axis=1)
        scatter = Scatter(
            stages,
            posterior,
            centre,
            self._shape_error(shape, constants, kept),
            None if without else self._read(predicted, kept),
            scatter_is_assumed(posterior, prior),
            prior_pulls(stages, posterior, prior, self.priors),
        )
        level = Level(evidence.form, constants, scatter, evidence.first_crack)
        calibration = calibration_of(
            shape,
            level,
            scope_of(evidence, self._stretches, stages, kept),
            self._last(kept, scatter),
        )
        if without:
            return calibration
        return replace(calibration, quality=self.fitter.quality(calibration.growth))

    @cached_property
    def _ratios(self) -> Array:
        """As the law sees them."""
        ratios = np.nan_to_num(self.evidence.each(lambda each: each.load.stress_ratio or 0.0))
        return ratios if self.cracks[0].body.full_range else np.maximum(ratios, 0)

    def _basis_constants(self, shape: Shape) -> list[dict[str, float]]:
        """By part. The last stretch begins at the rate at which the part before it ends."""
        constants, last = list(shape.constants), self.evidence.form[-1]
        if last.phase == LAST_STRETCH:
            final = dict(constants[-1])
            if not last.law.uses_stress_intensity:
                tip = self.cracks[0].body.tip(last.start, 1.0, 1.0)
                before = last.segment(final).rate(tip)
                final = final | {
                    "length_exponent": max(final["length_exponent"], _LEAST_FINAL_EXPONENT)
                }
                final["coefficient"] *= float(before / last.segment(final).rate(tip))
            constants.append(final)
        return constants

    def _exponents(self, constants: Sequence[dict[str, float]]) -> dict[str, float]:
        return {
            part.phase: own["stress_exponent"]
            for part, own in zip(self.evidence.form, constants, strict=True)
            if not part.law.uses_stress_intensity
        }

    def _basis(self, constants: Sequence[dict[str, float]]) -> Array:
        """The cycles of each stretch in each stage, with one cycle standing for initiation."""
        evidence = self.evidence
        basis = self._stretches.cycles(evidence.form, constants)
        if evidence.form[-1].phase == LAST_STRETCH:
            other = ~evidence.of_fracture_geometry
            basis[other, -2] += basis[other, -1]
            basis[other, -1] = 0
        return basis if evidence.first_crack is None else np.c_[evidence.initiates, basis]

    def _stages(self, shape: Shape, kept: Mask) -> Stages:
        evidence, form = self.evidence, self.evidence.form
        initiation = (INITIATION,) if evidence.first_crack is not None else ()
        if initiation and not np.any(evidence.initiates & kept & ~evidence.breaks):
            raise NotComputableError("no specimen shows a first crack")
        nominal = [part.phase for part in form if not part.law.uses_stress_intensity]
        stress = evidence.stress_range
        ended = kept & ~evidence.censored
        early = evidence.in_nominal_stress
        fixed = any(e.parameter.role == "stress" and e.status == "fixed" for e in shape.estimates)
        sloped = fixed or stress_varies(stress[ended & early])
        by_ratio = any(parameter.role == "ratio" for _, parameter in shape.free)
        followed = np.unique(evidence.tested[ended & ~evidence.breaks], return_index=True)[1]
        followed = np.flatnonzero(ended & ~evidence.breaks)[followed]
        if not len(followed):
            raise NotComputableError("no crack was followed over two readings that it can use")
        centred = followed[early[followed]] if early[followed].any() else followed
        return Stages(
            (*initiation, *(part.phase for part in form)),
            (*initiation, *nominal) if sloped else (),
            (self.fitter.form[-1].phase,) if by_ratio else (),
            float(np.exp(np.log(stress[centred]).mean())),
            float(np.log1p(-self._ratios[followed]).mean()),
        )

    def _spells(self, basis: Array, stages: Stages, kept: Mask) -> Spells:
        evidence = self.evidence
        _, first, spell = np.unique(evidence.spell[kept], return_index=True, return_inverse=True)
        first = np.flatnonzero(kept)[first]
        summed = np.zeros((len(first), basis.shape[1]))
        np.add.at(summed, spell, basis[kept])
        stress = evidence.stress_range[first]
        return Spells(
            np.bincount(spell, evidence.cycles[kept]).astype(float),
            summed,
            stages.design(stress[:, None], self._ratios[first]),
            evidence.tested[first],
            evidence.censored[first],
        )

    def _prior(self, spells: Spells, stages: Stages, shape: Shape) -> Prior:
        times = np.zeros(len(stages.names))
        if stages.names[0] == INITIATION:
            first_cracks = (spells.basis[:, 0] > 0) & ~spells.censored
            followed = first_cracks & (spells.specimen < len(self.cracks))
            times[0] = np.log(spells.cycles[followed if followed.any() else first_cracks]).mean()
        if (
            stages.names[-1] == LAST_STRETCH
            and not self.evidence.form[-1].law.uses_stress_intensity
        ):
            times[-1] = np.log(self._expected_share(shape, stages, times))
        fixed = {
            e.phase: e.value
            for e in shape.estimates
            if e.parameter.role == "stress" and e.status == "fixed"
        }
        return self.priors.of(stages, times, fixed)

    def _expected_share(self, shape: Shape, stages: Stages, times: Array) -> float:
        """Of the time that a phase law would take over the last stretch, if it went on."""
        evidence, stress = self.evidence, stages.stress_range
        assert evidence.fracture is not None
        body = self.cracks[0].body
        start = evidence.first_crack or self.origin or 0.0
        end = evidence.fracture.length(body, self.cracks[0].load)
        cycles = [np.exp(times[0]) if evidence.first_crack else 0.0]
        for part, own in zip(evidence.form, self._basis_constants(shape), strict=True):
            assert part.law.cycles is not None
            first, last = np.clip([start, end], part.start, part.end)
            cycles.append(
                float(part.law.cycles(body.tip(first, stress, stress), np.array(last), own))
            )
        tip, fast_from = body.tip(first, stress, stress), max(first, _FAST_FROM * end)
        steady = float(part.law.cycles(tip, np.array(fast_from), own)) if part.law.cycles else 0.0
        return min((steady + _USUAL_LAST_SHARE * (sum(cycles[:-1]) + steady)) / cycles[-1], 1.0)

    def _shape_error(
        self, shape: Shape, constants: list[dict[str, float]], kept: Mask
    ) -> ShapeError:
        last = len(self.fitter.form) - 1
        places = [
            place
            for place, (index, parameter) in enumerate(shape.free)
            if index == last and parameter.role != "ratio"
        ]
        if not places or not self.fitter.form[last].law.uses_stress_intensity:
            return ShapeError()
        parameters = tuple(shape.free[place][1] for place in places)
        read = kept & ~self.evidence.breaks

        def log_lives(changed: list[dict[str, float]]) -> Array:
            cycles = self._stretches.cycles(self.evidence.form, changed)[read, last:].sum(axis=1)
            lives = np.bincount(self.evidence.tested[read], cycles)
            return np.log(lives[lives > 0])

        base, effects = log_lives(constants), []
        for parameter in parameters:
            changed = [nudged(own, parameter)[0] for own in constants[last:]]
            step = nudged(constants[last], parameter)[1]
            effects.append(np.mean(log_lives([*constants[:last], *changed]) - base) / step)
        return ShapeError(parameters, shape.covariance[np.ix_(places, places)], np.array(effects))

    def _read(self, predicted: Array, kept: Mask) -> Stretches:
        evidence = self.evidence
        read = kept & ~evidence.breaks & ~evidence.initiates
        spell, measured = (
            np.unique(evidence.spell[read], return_inverse=True)[1],
            evidence.cycles[read],
        )
        pace = np.bincount(spell, measured) / np.bincount(spell, predicted[read])
        ends = np.array([evidence.start, evidence.end])
        if self.fitter.form[0].law.uses_stress_intensity:
            for number, tested in enumerate(evidence.specimens):
                own, load = read & (evidence.tested == number), tested.load
                ends[:, own] = tested.body.tip(
                    ends[:, own], load.stress_range, load.stress_max
                ).delta_k
        start, end = np.sort(ends[:, read], axis=0)
        return Stretches(evidence.tested[read], start, end, measured, predicted[read] * pace[spell])

    def _last(self, kept: Mask, scatter: Scatter) -> LastStretch | None:
        evidence, final = self.evidence, self.evidence.form[-1]
        if final.phase != LAST_STRETCH or evidence.fracture is None:
            return None
        broke = kept & evidence.breaks & ~evidence.censored
        fracture = evidence.fracture
        before, own = scatter.centre[: len(scatter.stages.names)][-2:]
        return LastStretch(
            final.segment({}),
            fracture.geometry,
            int(broke.sum()),
            fracture.assumed_length,
            fracture.set_length,
            float(own - before),
            float(evidence.end[broke].max(initial=final.start)),
        )
