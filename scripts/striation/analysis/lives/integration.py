"""The life that each model gives in each case."""

from collections import defaultdict
from collections.abc import Callable, Iterator, Sequence
from dataclasses import replace
from functools import cache

import numpy as np

from striation.analysis.lives.case_life import Predictor, is_tracked, largest_cycle
from striation.analysis.lives.cases import Cases, Reach
from striation.analysis.lives.findings import life_findings
from striation.analysis.lives.life_settings import check_lives, method_of
from striation.analysis.lives.miner import miner_outcomes
from striation.analysis.lives.service import Service
from striation.data.findings import Finding, InputError
from striation.data.growth.results import Fit, FitResult, ModelKey, RateResult
from striation.data.lives.results import Case, LifeResult, Outcome, Sensitivity, StressLifeCurve
from striation.data.properties.results import Properties
from striation.data.records import Records
from striation.data.side_by_side import meanwhile
from striation.data.stress_life.results import SnResult
from striation.data.wording import length, listed
from striation.science.lives.prediction import applies_at
from striation.science.load import Load
from striation.science.numerics.levels import SAME_RATIO, alike
from striation.settings.material import Settings

_CURVE_POINTS = 9
_FAILURE_LENGTH_STEP = 0.2
_MOST_SENSITIVITY_CASES = 3
_UNCRACKED = Reach(uncracked=True, starts_in_delta_k=False, ends_in_delta_k=False)


def integrate(
    fits: FitResult,
    classified: RateResult,
    records: Records,
    properties: Properties,
    sn: SnResult,
    settings: Settings,
) -> LifeResult:
    if errors := check_lives(settings, records):
        raise InputError(*errors)
    cases = Cases(records, classified.body, settings)
    predictor = Predictor(classified.body, settings.initial_length, method_of(settings))
    by_key = defaultdict(list)
    for fit in fits.fits:
        by_key[fit.key].append(fit)
    cases_in = cache(cases.for_model)
    outcomes: list[Outcome] = []
    curves: dict[ModelKey, list[StressLifeCurve]] = {}
    sensitivities: list[Sensitivity] = []

    def curves_of(fit: Fit) -> list[StressLifeCurve]:
        return list(_stress_life_curves(fit, _reach(fit, settings), cases, predictor))

    fitted = {key: levels[0] for key, levels in by_key.items() if levels[0].specimens}
    with meanwhile(curves_of, list(fitted.values())) as fitted_curves:
        for key, levels in by_key.items():
            service = Service(_paired(levels, cases_in, records, settings), predictor, cases)
            found = service.outcomes()
            outcomes += [outcome for _, outcome in found]
            if key not in fitted and (calibrated := service.calibrated(levels[0])):
                curves[key] = curves_of(calibrated)
            if key in fitted and settings.statistics.enabled:
                sensitivities += _sensitivities(found, predictor)
        curves.update(zip(fitted, fitted_curves(), strict=True))
    findings = life_findings(outcomes, cases)
    quoted, unmatched = _quoted_lives(cases, settings)
    # An S-N life ends in fracture, so no last reading stands in for a failure length.
    to_fracture = replace(cases, records=replace(records, cracks=())).variable(_UNCRACKED)
    by_miner, miner_findings = miner_outcomes(to_fracture, sn, properties, settings)
    return LifeResult(
        (*outcomes, *quoted, *by_miner),
        tuple(curve for key in by_key for curve in curves.get(key, ())),
        tuple(sensitivities),
        (*findings, *unmatched, *miner_findings),
    )


def _paired(
    levels: Sequence[Fit],
    cases_in: Callable[[Reach], list[Case]],
    records: Records,
    settings: Settings,
) -> list[tuple[Fit, Case]]:
    """Each case with the one of a model's fits that serves it."""
    reaches = {fit: _reach(fit, settings) for fit in levels}
    return [
        (fit, case)
        for reach in dict.fromkeys(reaches.values())
        for case in cases_in(reach)
        if reaches[fit := _fit_for(levels, case, records)] == reach
    ]


def _reach(fit: Fit, settings: Settings) -> Reach:
    segments, is_fitted = fit.calibration.growth.segments, bool(fit.specimens)
    first, last = (segments[place].law.uses_stress_intensity for place in (0, -1))
    if first:
        from_nothing = not is_fitted and settings.initial_length > 0
    else:
        from_nothing = not is_fitted or settings.difference.origin
    uncracked, stretch = (
        from_nothing or fit.calibration.initiation is not None,
        fit.calibration.last_stretch,
    )
    end = (stretch.assumed_end, stretch.geometry) if stretch and stretch.assumed_end else None
    return Reach(uncracked, first, last, fit.pool is not None, end)


def _fit_for(levels: Sequence[Fit], case: Case, records: Records) -> Fit:
    """The fit of the case's own pool or stress; failing that the nearest, or one that refuses."""
    if len(levels) == 1:
        return levels[0]
    tests = records.sn if case.test == "sn" else records.cracks if is_tracked(case) else ()
    batches = (test.batch for test in tests if test.specimen == case.name)
    batch, ratio = next(batches, None), largest_cycle(case.loading).stress_ratio or 0

    def distance(fit: Fit) -> tuple[object, ...]:
        if (pool := fit.pool) is None:
            return (not applies_at(fit.calibration, case.loading),)
        wanted = levels[0].pool.batch if batch is None and levels[0].pool else batch
        return (
            not (is_tracked(case) and case.name in pool.cracks),
            pool.batch != wanted,
            pool.geometry is not None and not alike(pool.geometry, case.geometry),
            round(abs((pool.stress_ratio or 0) - ratio) / SAME_RATIO / 2),
        )

    return min(levels, key=distance)


def _stress_life_curves(
    fit: Fit, reach: Reach, cases: Cases, predictor: Predictor
) -> Iterator[StressLifeCurve]:
    """Over the tested stresses and a tenth beyond, where one geometry and ratio were tested."""
    conditions = cases.conditions
    if (
        fit.calibration.scope.one_stress
        or len({(g, s.stress_ratio) for _, g, s in conditions}) != 1
    ):
        return
    _, geometry, load = conditions[0]
    tested = [each.stress_amplitude for _, _, each in conditions]
    tested += [
        t.load.stress_amplitude
        for t in cases.records.sn
        if t.load.stress_ratio == load.stress_ratio
    ]
    amplitudes = np.geomspace(min(tested) / 1.1, max(tested) * 1.1, _CURVE_POINTS)
    has_replicas = any(record.table == "replicas" for record in cases.leading_cracks)
    starts: list[float | None] = [None] if reach.uncracked and has_replicas else []
    end = cases.failure_length(geometry, reach)
    for start in (*starts, *cases.settings.life.starting_lengths):
        points, band = [], []
        for amplitude in amplitudes:
            loading = Load.from_range(2 * amplitude, load.stress_ratio)
            case = Case("", "prediction", "fracture", loading, geometry, start, end, None)
            if cycles := predictor.cycles(fit.calibration, case)[0]:
                points.append((amplitude, cycles))
                band.append(predictor.bounds(fit.calibration, case))
        if len(points) > 1:
            ends = np.array(band).T if all(band) and cases.settings.statistics.enabled else None
            stresses, lives = np.array(points).T
            yield StressLifeCurve(fit.key, start, stresses, lives, ends)


def _sensitivities(
    found: Sequence[tuple[Fit, Outcome]], predictor: Predictor
) -> Iterator[Sensitivity]:
    """For a specimen at each of a few stresses; to fracture, where that is predicted."""
    chosen: dict[object, tuple[Fit, Outcome]] = {}
    for fit, outcome in sorted(found, key=lambda pair: pair[1].case.event != "fracture"):
        if is_tracked(outcome.case) and outcome.cycles and not outcome.calibrates:
            chosen.setdefault(outcome.case.loading.stress_range, (fit, outcome))
    for fit, outcome in list(chosen.values())[:_MOST_SENSITIVITY_CASES]:
        case = outcome.case
        trials = {how: (calibration, case) for how, calibration in fit.alternatives.items()}
        if case.end_length:
            for sign, word in ((-1, "less"), (1, "more")):
                end = case.end_length * (1 + sign * _FAILURE_LENGTH_STEP)
                change = f"{length(end)} ({_FAILURE_LENGTH_STEP * 100:g} % {word})"
                trials["failure length", change] = (fit.calibration, replace(case, end_length=end))
        for how, trial in trials.items():
            base = outcome.cycles or 0.0
            yield Sensitivity(fit.key, case.name, case.event, *how, base, *predictor.cycles(*trial))


def _quoted_lives(cases: Cases, settings: Settings) -> tuple[list[Outcome], list[Finding]]:
    """Lives that a source prints without its constants."""
    outcomes, findings = [], []
    for entry in settings.published:
        if not entry.lives:
            continue
        broken = {
            case.name: case
            for case in cases.for_model(_UNCRACKED)
            if case.event == "fracture" and case.measured_cycles
        }
        has_constants = entry.phases or entry.parameters or entry.file
        key = ModelKey(
            entry.model, "published", entry.source + (", as printed" if has_constants else "")
        )
        remark = "quoted from the source, not computed"
        outcomes += [
            Outcome(key, broken[life.specimen], life.cycles, remark=remark)
            for life in entry.lives
            if life.specimen in broken
        ]
        if unknown := [life.specimen for life in entry.lives if life.specimen not in broken]:
            message = (
                f"{key} quotes a life for specimen {listed(unknown)}, which has no measured one."
            )
            findings.append(Finding("warning", "published-unused", message, "material.yaml"))
    return outcomes, findings
