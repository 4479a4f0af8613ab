"""The quoted law with its constants and what it assumes; in a full report, every other too."""

import math
from collections.abc import Iterator, Sequence

from striation.data.growth.results import Fit
from striation.data.material import MaterialResults
from striation.data.wording import counted, length, listed, number, plain
from striation.presenting.growth.constants import constants_table, law_table
from striation.presenting.growth.drawn_fits import fits_by_model, followed_fits, in_full
from striation.presenting.typesetting.document import Block, Equation, Heading, Paragraph
from striation.presenting.typesetting.phrases import joined, model_name, sentence
from striation.science.growth.calibration import Misfit
from striation.science.growth.initiation import PHASE as INITIATION
from striation.science.law import Law

_MOST_TABLES = 6
_ESTIMATORS = {
    "joint": "fits the readings and the measured lives at once, and lets specimens vary",
    "cycles": "fits the integrated law to the readings",
    "log-rate": "is least squares on the logarithms of all rates",
    "per-specimen": "fits each specimen alone and then combines the constants",
    "rate": "is least squares on the rates themselves",
}
_PRIORS = {
    "stress_exponent": "the stress exponent is {stress_exponent} ± {stress_exponent_spread}",
    "phase_spread": "each phase's own differs from that by ± {phase_spread}",
    "scatter": "the scatter is {scatter} in log₁₀ cycles, within a factor of {scatter_factor}",
    "last_stretch_factor": "the final phase takes the time of the law carried on{limits}, within a "
    "factor of {last_stretch_factor}",
}
_PHASE_LAW_LIMITS = (
    " (its rate rising at least in proportion to the length, and the way from a quarter of the "
    "failure length adding at most 8 % to the life)"
)
_INITIATION = Equation(
    r"N_i = B\, \Delta\sigma^{q}",
    "Cycles to the first crack, from which growth then starts; the stress range is in MPa.",
)


def blocks(results: MaterialResults) -> list[Block]:
    followed = [fit for fit in followed_fits(results) if fit.specimens]
    found: list[Block] = []
    for fits in fits_by_model(followed).values():
        is_quoted = fits[0].key in results.comparison.quoted_keys
        shown = fits if in_full(results) else fits[:_MOST_TABLES]
        found += [
            Paragraph(_standing(fits, is_quoted)),
            *_equations(fits),
            *map(law_table, shown),
            Paragraph("parameters.csv has the other groups of tests." * (len(shown) < len(fits))),
            *map(Paragraph, dict.fromkeys(map(_priors, shown))),
        ]
    others = [fit for fit in results.fits.fits if fit.key.source or in_full(results)]
    if fitted := [fit for fit in others if fit.specimens]:
        found += [
            Heading("Every model"),
            Paragraph(
                joined(
                    estimators_sentence(fitted),
                    "Ranges under the values are 95 % intervals. R² is that of the log rates, "
                    "which only log-rate aims at.",
                )
            ),
        ]
    for model, fits in fits_by_model(others).items():
        laws = dict.fromkeys(s.law.name for fit in fits for s in fit.calibration.growth.segments)
        found += [
            Heading(f"{'Model' if in_full(results) else 'As published'}: {model_name(model)}"),
            *([] if any(fit.key.model == model for fit in followed) else _equations(fits)),
            *(constants_table(model, law, fits) for law in (*laws, INITIATION)),
        ]
    return found


def estimators_sentence(fits: Sequence[Fit]) -> str:
    used = {fit.key.estimator for fit in fits}
    return sentence(
        "; ".join(f"“{name}” {how}" for name, how in _ESTIMATORS.items() if name in used)
    )


def misfit_words(misfit: Misfit) -> str:
    """
    >>> misfit_words(Misfit(0.2, 0.4, 0.00143, False, True))
    '2.5 times too fast near 1.4 mm'
    """
    factor, place = misfit.factor, float(f"{misfit.place:.2g}")
    where = f"ΔK = {number(place, 2)} MPa√m" if misfit.in_delta_k else length(place)
    side = "slow" if factor > 1 else "fast"
    return f"{number(max(factor, 1 / factor), 2)} times too {side} near {where}"


def typical_miss(fits: Sequence[Fit]) -> str:
    """Of single rates, once each specimen's own pace is taken out."""
    misses = [fit.misfit.typical for fit in fits if fit.misfit]
    if not misses:
        return ""
    factor = math.exp(max(misses))
    return (
        f"a factor of {number(factor, 2)}"
        if factor > 1.5
        else f"{max(100 * factor - 100, 1):.0f} %"
    )


def _standing(fits: Sequence[Fit], is_quoted: bool) -> str:
    key = fits[0].key
    cracks = sum(len(fit.pool.cracks if fit.pool else fit.specimens) for fit in fits)
    sn_tests = sum(len(fit.pool.sn_tests) for fit in fits if fit.pool)
    tests = f"the growth in {counted(cracks, 'specimen')}"
    tests += f" and the lives of {counted(sn_tests, 'further S-N test')}" * bool(sn_tests)
    miss = typical_miss(fits)
    role = "The answers come from" if is_quoted else "No law is quoted. Closest to the rates is"
    return joined(
        f"{role} the {model_name(key.model)} law, fitted to {tests}.",
        f"Its estimator, “{key.estimator}”, {_ESTIMATORS[key.estimator]}.",
        miss
        and "Apart from each specimen's own pace, the rate over a stretch of the crack typically "
        f"misses the law by {miss}.",
    )


def _priors(fit: Fit) -> str:
    values = {
        one.parameter.name: plain(one.value)
        for one in fit.calibration.derived
        if one.phase == "prior"
    }
    last = fit.calibration.last_stretch
    limits = _PHASE_LAW_LIMITS * bool(last and not last.segment.law.uses_stress_intensity)
    assumed = "; ".join(
        text.format(**values, limits=limits) for name, text in _PRIORS.items() if name in values
    )
    return assumed and (
        f"The fit starts from these assumptions, which enough tests outweigh: {assumed}. Each "
        "spread is one standard deviation."
    )


def _equations(fits: Sequence[Fit]) -> Iterator[Equation]:
    uses: dict[str, tuple[Law, dict[str, None], list[str]]] = {}
    for fit in fits:
        last = fit.calibration.last_stretch
        for segment in (*fit.calibration.growth.segments, *([last.segment] if last else [])):
            _, phases, limits = uses.setdefault(segment.law.equation, (segment.law, {}, []))
            phases[segment.phase] = None
            if "(D - a)" in segment.law.equation and not limits:
                limits.append(f"D = {length(segment.end)} is the grain size.")
    if any(fit.calibration.initiation for fit in fits):
        yield _INITIATION
    for law, phases, limits in uses.values():
        named = listed(phases) * all(phases)
        note = joined(named and f"For {named}.", *limits, sentence(f"Source: {law.source}"))
        yield Equation(law.equation, note)
