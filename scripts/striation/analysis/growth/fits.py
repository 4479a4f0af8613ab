"""Fits every model that the records support, by every estimator, with the refits for statistics."""

from collections.abc import Iterator
from dataclasses import dataclass, replace
from functools import cached_property
from itertools import combinations

import numpy as np

from striation.analysis.growth.findings import fit_findings, not_fitted
from striation.analysis.growth.followed import followed_cracks, wait_findings
from striation.analysis.growth.joint import ESTIMATOR as JOINT
from striation.analysis.growth.joint import JointFits
from striation.analysis.growth.models import NOT_FITTED, check_models, form_of, split_name
from striation.analysis.growth.phases import phase_boundaries
from striation.analysis.growth.published import published_fits
from striation.analysis.growth.rates import starts_uncracked
from striation.analysis.growth.threshold import measure_thresholds
from striation.analysis.growth.tracks import by_batch, by_stress_level, measured_tracks, tracks_for
from striation.data.findings import Finding
from striation.data.growth.records import CrackRecord
from striation.data.growth.results import Fit, FitResult, ModelKey, RateResult
from striation.data.growth.threshold import THRESHOLD_TEST
from striation.data.properties.results import Properties
from striation.data.records import Records
from striation.data.side_by_side import side_by_side
from striation.data.stress_life.results import SnResult
from striation.data.wording import length
from striation.science.base import NotComputableError
from striation.science.fitting.estimators import Fitter
from striation.science.fitting.misfit import misfit_of
from striation.science.fitting.uncertainty import with_intervals
from striation.science.growth.calibration import Calibration
from striation.science.growth.unfitted_model import Track
from striation.science.law import known_laws
from striation.science.readings.followed_crack import FollowedCrack
from striation.science.tip import Body
from striation.settings.growth import DifferenceKeys
from striation.settings.material import Settings

# With more specimens than this, one of them hardly moves the others' held-out errors.
_MOST_FOR_PAIRS = 8
_GRAIN_SIZE_STEP = 0.1


@dataclass(frozen=True)
class _Inputs:
    """What a fit rests on. Sensitivity refits change one field."""

    records: Records
    body: Body
    settings: Settings
    grain_size: float | None
    difference: DifferenceKeys

    @cached_property
    def measured(self) -> list[tuple[CrackRecord, Track]]:
        return measured_tracks(
            self.records, self.body, self.difference, self.settings.initial_length
        )

    def fitters(self, model: str) -> dict[str, Fitter]:
        """By stress level or batch; one under the empty name where all are fitted together."""
        keys = self.settings.fit
        boundaries = phase_boundaries(self.grain_size, self.settings.phases.long_crack_from)
        form = form_of(model, boundaries, keys.parameters.get(model), keys.stress)
        measured, initiating = self.measured, []
        if keys.initiation or form[0].law.uses_stress_intensity:
            initiating = [track for record, track in measured if starts_uncracked(record)]
            # Cycles to a crack against the nominal stress mean nothing across different notches.
            if len({track.body.geometry for track in initiating}) > 1:
                initiating = []
        if keys.initiation and initiating:
            measured = replace(self, difference=self.without_origin).measured
        tracks = tracks_for(form, measured, self.records, self.body)
        by_stress = model in keys.per_stress_level
        levels = by_stress_level(tracks) if by_stress else by_batch(tracks, self.records)
        return {
            level: Fitter(
                form,
                group,
                [t for t in initiating if t.specimen in {each.specimen for each in group}],
                keys.seed,
            )
            for level, group in levels.items()
        }

    @property
    def without_origin(self) -> DifferenceKeys:
        return self.difference.model_copy(update={"origin": False})


def fit_models(
    classified: RateResult,
    records: Records,
    properties: Properties,
    sn: SnResult,
    settings: Settings,
) -> FitResult:
    if errors := check_models(settings):
        return FitResult(findings=tuple(errors))
    inputs = _Inputs(records, classified.body, settings, properties.grain_size, settings.difference)
    variations = dict(_variations(inputs, properties)) if settings.statistics.enabled else {}
    cracks = followed_cracks(records, classified.body, properties.grain_size)
    joint = JointFits(cracks, records, sn, settings)

    def fit_model(model: str) -> tuple[list[Fit], list[tuple[ModelKey, str, str]]]:
        try:
            fitters = inputs.fitters(model)
        except NotComputableError as cause:
            return [], [(ModelKey(model, ""), "", str(cause))]
        varied = {how: _try_fitters(other, model) for how, other in variations.items()}
        fits: list[Fit] = []
        failures = []
        for estimator in _estimators(model, fitters, settings):
            key = ModelKey(model, estimator)
            if estimator == JOINT:
                failures += _add_joint(fits, key, fitters, joint)
                continue
            for level, fitter in fitters.items():
                try:
                    fits.append(_fit(key, level, fitter, varied, settings))
                except NotComputableError as cause:
                    failures.append((key, level, str(cause)))
        tracks = [track for fitter in fitters.values() for track in fitter.tracks]
        return [_judged(fit, cracks, tracks) for fit in fits], failures

    by_model = side_by_side(fit_model, _models(classified, records, settings))
    fits = [fit for own, _ in by_model for fit in own]
    failures = [failure for _, own in by_model for failure in own]
    published, findings = published_fits(classified, records, settings)
    findings += not_fitted(failures, asked=settings.models is not None, any_fitted=bool(fits))
    if "table" in (settings.models or ()) and not records.rate_tables:
        message = "The table law is not fitted: give its rates as a `file` under `published`."
        findings.append(Finding("warning", "not-fitted", message))
    findings += fit_findings(fits, records, settings)
    findings += wait_findings(cracks) if fits else []
    waits = {
        crack.specimen: [
            (crack.length[i], crack.length[i + 1]) for i in np.flatnonzero(crack.waits)
        ]
        for crack in cracks
        if crack.waits.any() and not crack.uncracked
    }
    asked = THRESHOLD_TEST in (settings.models or ())
    threshold = measure_thresholds(records, properties, settings, asked)
    return FitResult((*fits, *published), (*findings, *threshold.findings), waits, threshold)


def _add_joint(
    fits: list[Fit], key: ModelKey, fitters: dict[str, Fitter], joint: JointFits
) -> list[tuple[ModelKey, str, str]]:
    """After the model's other fits. Returns the failures."""
    if "" not in fitters:
        return [(key, "", "the joint fit is to all stresses, and fit.per_stress_level parts them")]
    fitter, failures = fitters[""], []
    searches = any(part.law.global_search for part in fitter.form)
    start = fits[-1].calibration if searches and fits else None
    if not (groups := joint.groups(fitter)):
        return [(key, "", "it needs crack lengths at a known load")]
    for group in groups:
        try:
            fits.append(joint.fit(key.model, fitter, group, start))
        except NotComputableError as cause:
            failures.append((key, group.level, str(cause)))
    return failures


def _judged(fit: Fit, cracks: list[FollowedCrack], tracks: list[Track]) -> Fit:
    own = [
        crack
        for crack in cracks
        if crack.specimen in (fit.pool.cracks if fit.pool else fit.specimens)
    ]
    tables = [track for track in tracks if track.is_tabulated and track.specimen in fit.specimens]
    return replace(fit, misfit=misfit_of(fit.calibration, own, tables))


def _models(classified: RateResult, records: Records, settings: Settings) -> list[str]:
    if not records.cracks and not records.rates:
        return []
    if settings.models is not None:
        return [model for model in dict.fromkeys(settings.models) if model not in NOT_FITTED]
    has_replicas = any(record.table == "replicas" for record in records.cracks)
    return [*(classified.boundaries if has_replicas else ()), *known_laws()]


def _estimators(model: str, fitters: dict[str, Fitter], settings: Settings) -> list[str]:
    if settings.fit.estimators is not None:
        return sorted(dict.fromkeys(settings.fit.estimators), key=lambda name: name == JOINT)
    tracks = [track for fitter in fitters.values() for track in fitter.tracks]
    wanted = {
        "log-rate": True,
        # With one specimen it is the pooled fit again.
        "per-specimen": split_name(model)[1] is None and len({t.specimen for t in tracks}) > 1,
        "cycles": not all(track.is_tabulated for track in tracks),
        JOINT: not all(track.is_tabulated for track in tracks) and "" in fitters,
    }
    return [estimator for estimator, useful in wanted.items() if useful]


def _variations(
    inputs: _Inputs, properties: Properties
) -> Iterator[tuple[tuple[str, str], _Inputs]]:
    if size := properties.grain_size:
        step = f"assumed {_GRAIN_SIZE_STEP * 100:g} %"
        ends = [
            (size * (1 - _GRAIN_SIZE_STEP), f"{step} less"),
            (size * (1 + _GRAIN_SIZE_STEP), f"{step} more"),
        ]
        if (interval := properties.grain_size_interval) and interval[0] > 0:
            ends = [(interval[0], "lower 95 % limit"), (interval[1], "upper 95 % limit")]
        for value, why in ends:
            yield ("grain size", f"{length(value)} ({why})"), replace(inputs, grain_size=value)
    if any(starts_uncracked(record) for record in inputs.records.cracks):
        origin = inputs.difference.origin
        toggled = inputs.difference.model_copy(update={"origin": not origin})
        if not inputs.settings.fit.initiation:
            how = "left out" if origin else "included"
            yield ("point at the origin", how), replace(inputs, difference=toggled)


def _try_fitters(inputs: _Inputs, model: str) -> dict[str, Fitter] | str | None:
    """None for a law in ΔK alone, which neither the grain size nor the origin enters."""
    if split_name(model)[0] is None:
        return None
    try:
        return inputs.fitters(model)
    except NotComputableError as cause:
        return str(cause)


def _fit(
    key: ModelKey,
    level: str,
    fitter: Fitter,
    varied: dict[tuple[str, str], dict[str, Fitter] | str | None],
    settings: Settings,
) -> Fit:
    def calibrate(
        fitter: Fitter, without: frozenset[str], start: Calibration | None
    ) -> Calibration:
        calibration = fitter.calibrate(key.estimator, without, start)
        one_stress = calibration.scope.one_stress or key.model in settings.fit.per_stress_level
        return replace(calibration, scope=replace(calibration.scope, one_stress=one_stress))

    def refit(fitter: Fitter, without: frozenset[str] = frozenset()) -> Calibration | str:
        try:
            return calibrate(fitter, without, whole)
        except NotComputableError as cause:
            return str(cause)

    whole = calibrate(fitter, frozenset(), None)
    specimens = fitter.specimens(key.estimator)
    alternatives = {
        how: other if isinstance(other, str) else refit(other[level])
        for how, other in varied.items()
        if other is not None
    }
    without = {}
    if settings.statistics.enabled and len(specimens) > 1:
        sizes = (1, 2) if 2 < len(specimens) <= _MOST_FOR_PAIRS else (1,)
        groups = [frozenset(group) for size in sizes for group in combinations(specimens, size)]
        without = {group: refit(fitter, group) for group in groups}
        whole = with_intervals(whole, [without[frozenset([name])] for name in specimens])
    return Fit(key, whole, level, specimens, without, alternatives)
