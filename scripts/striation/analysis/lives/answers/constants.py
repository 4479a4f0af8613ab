"""The answers that are no lives: a law's rate and slope, and a material's strength."""

from collections.abc import Iterator, Sequence

import numpy as np

from striation.analysis.growth.joint_constants import REFERENCE_RATE
from striation.data.answers import Answer
from striation.data.growth.results import Fit
from striation.data.properties.results import QUANTITIES, Properties
from striation.data.stress_life.results import ratio_label
from striation.data.wording import counted, number
from striation.science.growth.calibration import Calibration, Estimate
from striation.science.growth.unfitted_model import tabulated_track
from striation.science.law import Law
from striation.science.numerics.levels import same_ratio
from striation.science.tip import Body

CONFIDENCE = "95 % confidence"
# The roles of the constants of Paris's law, and of Walker's.
_STATED_IN_FULL = (["exponent", "scale"], ["exponent", "ratio", "scale"])
_PROPERTIES = (
    *("yield_strength", "tensile_strength", "modulus", "elongation"),
    *("grain_size", "hardness", "roughness"),
)


def law_answers(fit: Fit, body: Body) -> Iterator[Answer]:
    """For a fitted law in ΔK: its rate in the middle of the tests, and its exponent."""
    calibration, key = fit.calibration, fit.key
    segment = calibration.growth.segments[-1]
    if not fit.specimens or not segment.law.uses_stress_intensity:
        return
    own = [e for e in (*calibration.derived, *calibration.estimates) if e.phase == segment.phase]
    rate = next((e for e in own if e.parameter == REFERENCE_RATE), None) or _middle_rate(fit, body)
    exponent = next(
        (e for e in own if e.parameter.role == "exponent" and e.status == "fitted"), None
    )
    span = _delta_k_read(calibration)

    def answer(
        quantity: str, label: str, condition: str, estimate: Estimate, remark: str
    ) -> Answer:
        bounds, unit = (estimate.lower, estimate.upper), estimate.parameter.unit
        interval = CONFIDENCE if estimate.lower is not None else ""
        if estimate.lower is None and len(fit.specimens) == 1 and not fit.pool:
            remark = "; ".join(filter(None, [remark, "no interval from one specimen"]))
        return Answer(
            quantity,
            label,
            f"{condition}, {fit.level}" if fit.level.startswith("batch") else condition,
            estimate.value,
            unit,
            *bounds,
            interval,
            key.model,
            key.estimator,
            remark,
        )

    if rate:
        assumed = calibration.scatter and calibration.scatter.is_assumed and rate.lower
        yield answer(
            "growth_rate",
            "Growth rate",
            rate.note,
            rate,
            "the scatter is largely assumed" if assumed else "",
        )
    if exponent and span:
        label = f"Exponent m of the {segment.law.name.title()} law"
        condition = f"for ΔK from {number(span[0], 2)} to {number(span[1], 2)} MPa√m"
        condition += f", {fit.level}" * fit.level.startswith("R = ")
        yield answer("exponent", label, condition, exponent, _other_constants(segment.law, own))


def at_other_stress_ratios(fits: Sequence[Fit], body: Body) -> list[Answer]:
    """The rates, then the exponents, at the other stress ratios that have a fit of their own."""
    first = fits[0].pool
    others = [
        fit
        for fit in fits
        if first and fit.pool and fit.pool.batch == first.batch
        if not same_ratio(fit.pool.stress_ratio, first.stress_ratio)
    ]
    answers = [answer for fit in others for answer in law_answers(fit, body)]
    return sorted(answers, key=lambda answer: answer.quantity != "growth_rate")


def _other_constants(law: Law, estimates: Sequence[Estimate]) -> str:
    """Only where they complete the law."""
    fitted = {e.parameter.role: e.value for e in estimates if e.status == "fitted"}
    roles = sorted(parameter.role for parameter in law.parameters)
    if roles not in _STATED_IN_FULL or any(role not in fitted for role in roles):
        return ""
    ratio = f" and γ = {number(fitted['ratio'])}" if "ratio" in roles else ""
    return f"with C = {number(fitted['scale'], 4)} m/cycle{ratio}"


def _delta_k_read(calibration: Calibration) -> tuple[float, float] | None:
    """The scope reaches on to fracture, where nothing was read that could show an exponent."""
    read = calibration.scatter.stretches if calibration.scatter else None
    if read and len(read.start) and calibration.growth.segments[0].law.uses_stress_intensity:
        return float(read.start.min()), float(read.end.max())
    return calibration.scope.delta_k


def _middle_rate(fit: Fit, body: Body) -> Estimate | None:
    scope, segment = fit.calibration.scope, fit.calibration.growth.segments[-1]
    if not (scope.delta_k and scope.stress_ratio) or segment.law.uses_crack_length:
        return None
    delta_k, ratio = (
        np.array([float(f"{np.sqrt(np.prod(scope.delta_k)):.2g}")]),
        scope.stress_ratio[0],
    )
    track = tabulated_track("", delta_k, delta_k, ratio, body.full_range)
    rate = segment.rate(track.body.tip(delta_k, track.load.stress_range, track.load.stress_max))[0]
    note = f"at ΔK = {number(delta_k[0], 2)} MPa√m, {ratio_label(ratio)}"
    return Estimate("", REFERENCE_RATE, float(rate), "derived", note) if 0 < rate < np.inf else None


def property_answers(properties: Properties) -> Iterator[Answer]:
    """Those that were measured, for a material with no fatigue result."""
    for name in _PROPERTIES:
        row = next((r for r in properties.rows if r.property == name and r.count), None)
        if row and row.count:
            noun = "test" if name in _PROPERTIES[:4] else "reading"
            basis = f"the mean of {counted(row.count, noun)}" if row.count > 1 else "as recorded"
            interval = CONFIDENCE if row.lower is not None else ""
            label, bounds = QUANTITIES[name].label, (row.lower, row.upper)
            yield Answer(
                name, label, f"({basis})", row.value, row.unit, *bounds, interval, remark=row.note
            )
