"""A part between inspections: its critical length, and the life from a detectable crack to it."""

from dataclasses import replace

import numpy as np

from striation.analysis.lives.case_life import Predictor
from striation.data.growth.results import Fit
from striation.data.lives.records import Prediction
from striation.data.lives.results import Case, Inspection
from striation.data.load_wording import kilonewtons_per_stress
from striation.data.wording import length
from striation.science.base import NotComputableError
from striation.science.growth.calibration import Calibration
from striation.science.lives.constant_amplitude import critical_length
from striation.science.lives.crack_life import Ending
from striation.science.lives.prediction import started
from striation.science.lives.residual_strength import residual_strength
from striation.science.tip import Body
from striation.settings.material import Settings

_SHORTEST = 1e-3  # of the starting length: where the search for a shorter critical one starts


def inspection(
    asked: Prediction, fit: Fit, case: Case, predictor: Predictor, settings: Settings
) -> Inspection:
    """Only a failure length that the user gave may stand in for the toughness."""
    detectable, end = asked.detectable_length, asked.failure_length or settings.failure_length
    assert detectable is not None
    highest = float(np.max(case.loading.stress_max))
    found = Inspection(detectable, asked.inspection_factor, highest)
    if scale := kilonewtons_per_stress(case.loading, case.geometry):
        found = replace(found, load_unit=(scale, "kN"))
    toughness = _toughness(fit.calibration, predictor.body.fracture_toughness)
    if not end and not (toughness and case.geometry and np.isfinite(highest)):
        needs = "fracture_toughness" if case.geometry else "a geometry and fracture_toughness"
        return replace(found, remark=f"the critical length needs {needs}, or a failure_length")

    body = replace(predictor.body, geometry=case.geometry, fracture_toughness=toughness)
    first = min(case.start_length or detectable, detectable)
    body = started(body, first)
    try:
        critical, limit = _first_critical(body, highest, first, end)
    except NotComputableError as cause:
        return replace(found, remark=str(cause))
    if critical <= detectable and limit is Ending.VALIDITY:
        remark = f"the crack leaves the geometry's solution at {length(critical)}, undetected"
        return replace(found, remark=remark)

    outcome, fronts = None, None
    if critical > detectable:
        # A law in nominal stress knows nothing of fracture, and is told where to stop.
        knows = fit.calibration.growth.segments[-1].law.uses_stress_intensity
        way = replace(
            case,
            geometry=body.geometry if knows else case.geometry,
            start_length=detectable,
            end_length=end if knows else critical,
            to_critical=True,
            toughness=toughness,
        )
        outcome = predictor.outcome(fit, way)
        if knows and outcome.life and outcome.life.is_finite:
            critical, limit, fronts = (
                outcome.life.end_length,
                outcome.life.ending,
                outcome.life.fronts,
            )
    strength = None
    if body.geometry and critical:
        short, long = np.clip(sorted([detectable, critical]), *body.geometry.valid_lengths)
        strength = residual_strength(body, body.geometry, short, long, fronts)
    return replace(
        found,
        critical_length=critical,
        limit=limit,
        toughness=toughness,
        strength=strength,
        outcome=outcome,
    )


def _first_critical(
    body: Body, stress: float, first: float, end: float | None
) -> tuple[float, Ending]:
    """On the crack's whole way from ``first``: K can fall again where it breaks through."""
    if body.geometry is None:
        return critical_length(body, stress, 0.0, end)
    shortest, longest = body.geometry.valid_lengths
    first = min(max(first, shortest), longest)
    critical, limit = critical_length(body, stress, first, end)
    if critical > first:
        return critical, limit
    least = max(shortest, _SHORTEST * min(first, end or first))
    critical, limit = critical_length(body, stress, least, end)
    # The section may yield with no crack at all.
    return (critical if shortest or critical > least else 0.0), limit


def _toughness(calibration: Calibration, stated: float | None) -> float | None:
    """A law's fitted toughness only shapes its curve: it may lower a known one, no more."""
    own = [one for one in calibration.estimates if one.parameter.role == "toughness"]
    if not stated and not any(one.status in ("published", "fixed") for one in own):
        return None
    return min(filter(None, [stated, *(one.value for one in own)]))
