"""Load sequences, and a crack's growth through them, in words."""

from collections.abc import Iterable, Sequence

import numpy as np

from striation.data.growth.results import ModelKey
from striation.data.lives.results import Outcome
from striation.data.load_wording import kilonewtons_per_stress
from striation.data.material import MaterialResults
from striation.data.stress_life.results import EQUIVALENT_STRESS
from striation.data.wording import listed, number, plain
from striation.presenting.typesetting.document import Paragraph
from striation.presenting.typesetting.phrases import (
    joined,
    life_or_cause,
    rounded,
    sentence,
    span,
)
from striation.science.geometry import Geometry
from striation.science.lives.crack_life import Ending
from striation.science.lives.interaction import known_interactions
from striation.science.lives.sequences.running_sum import comes_round
from striation.science.load import Blocks, ratio_of

_NO_INTERACTION = Paragraph(
    "There is no load interaction: each cycle grows the crack as it would at constant amplitude. "
    "Overloads slow a real crack and underloads speed it, so a life may be too short or too long.",
    caution=True,
)
_MOST_MODELS = 3
_MOST_BLOCKS_IN_WORDS, _MOST_REMARKS = 4, 6
_CORRECTIONS = {
    "smith-watson-topper": "that of Smith, Watson and Topper: equal σmax · σₐ does equal damage",
    "goodman": "Goodman's: equal σₐ / (1 − σₘ/σᵤ) does equal damage, and a compressive mean earns "
    "no credit",
    "walker": "Walker's, with the exponent fitted to the S-N tests",
}


def is_miner(key: ModelKey) -> bool:
    return key.model == "miner"


def key_label(key: ModelKey) -> str:
    return f"Miner ({key.source or f'{key.estimator} line'})" if is_miner(key) else str(key)


def quoted_among(results: MaterialResults, outcomes: Iterable[Outcome]) -> list[Outcome]:
    """Each stage stores its own copies, so they are matched by name."""
    quoted = {(o.key, o.case.test, o.case.name) for o in results.comparison.quoted_outcomes}
    return [one for one in outcomes if (one.key, one.case.test, one.case.name) in quoted]


def ranked_keys(results: MaterialResults, outcomes: Iterable[Outcome]) -> list[ModelKey]:
    """The models among the outcomes: the quoted, the published, the fitted, then Miner's rule."""
    outcomes = list(outcomes)
    leading = {outcome.key for outcome in quoted_among(results, outcomes)}
    keys = dict.fromkeys(outcome.key for outcome in outcomes)
    return sorted(keys, key=lambda key: (key not in leading, is_miner(key), not key.source))


def shown_keys(results: MaterialResults, outcomes: Sequence[Outcome]) -> list[ModelKey]:
    """A few that give a life or a curve. Laws that were fitted and are not quoted are detail."""
    telling = [one for one in outcomes if one.cycles or (one.life and one.life.curve_cycles.size)]
    keys = ranked_keys(results, telling)
    growth = [key for key in keys if not is_miner(key)]
    if results.settings.report.detail != "full":
        growth = [key for key in growth if key.source or key in results.comparison.quoted_keys]
    return [*growth[:_MOST_MODELS], *[key for key in keys if is_miner(key)][:2]]


def adjustments(results: MaterialResults, quoted: Sequence[Outcome]) -> list[Paragraph]:
    """What these lives make of load interaction, and how their law was calibrated."""
    grown = [one for one in quoted if one.life and isinstance(one.case.loading, Blocks)]
    keys, said = results.settings.interaction, []
    if any(outcome.interaction for outcome in grown):
        model = known_interactions()[keys.model]
        values = [
            f"{one.name.replace('_', ' ')} {plain(keys.parameters.get(one.name, one.start))}"
            + " (assumed)" * (one.name not in keys.parameters)
            for one in model.parameters
            if one.role != "threshold" or one.name in keys.parameters
        ]
        said.append(
            f"Load interaction is by {model.name} ({model.source}), with {listed(values)}: "
            f"{model.summary}."
        )
    if factors := [outcome.rate_factor for outcome in quoted if outcome.rate_factor]:
        said.append(
            f"The law's rates are multiplied by {span(factors, number)} to match "
            f"{listed(results.settings.life.calibrate_on)}: fitted, not predicted."
        )
    plainly = grown and not any(outcome.interaction for outcome in grown)
    return [*[Paragraph(joined(*said))] * bool(said), *[_NO_INTERACTION] * bool(plainly)]


def miner_method(results: MaterialResults, outcomes: Iterable[Outcome]) -> str:
    applied = [one for one in outcomes if is_miner(one.key) and (one.cycles or one.damage)]
    if not applied:
        return ""
    line, keys = results.sn.miner_lines[0], results.settings.miner
    curve = "an S-N line with no fatigue limit"
    if line.bend:
        curve = f"the quoted S-N curve, in the {keys.below_knee} form below its knee"
    method = (
        f"Miner's rule sums n/N in the order applied until it reaches one, on {curve}; it knows "
        "nothing of the geometry."
    )
    is_compressive = line.stress_ratio is not None and not -np.inf < line.stress_ratio < 1
    if others := [
        one.case
        for one in applied
        if not (one.key.source or "stress ratio" in one.extrapolated)
        and (np.max(one.case.loading.stress_max) <= 0) != is_compressive
    ]:
        method += (
            " No correction leads into compression or out of it, so for "
            f"{listed(dict.fromkeys(case.name for case in others), 4)} the curve is that of the "
            "S-N tests at the same stress ratio."
        )
    if any("stress ratio" in outcome.extrapolated for outcome in applied):
        correction = _CORRECTIONS["walker" if line.model == EQUIVALENT_STRESS else keys.mean_stress]
        return f"{method} The correction for mean stress is {correction}."
    return f"{method} No correction for mean stress was applied."


def remarks_note(outcomes: Iterable[Outcome]) -> str:
    """Each remark once, with the models that it concerns. A crack that stops needs none."""
    keys: dict[str, dict[str, None]] = {}
    for outcome in outcomes:
        if outcome.remark and not (outcome.life and not outcome.life.is_finite):
            keys.setdefault(outcome.remark, {})[key_label(outcome.key)] = None
    notes = [sentence(f"{remark} [{listed(who, 3)}]") for remark, who in keys.items()]
    more = "The result tables have every remark." if len(notes) > _MOST_REMARKS else ""
    return joined(*notes[:_MOST_REMARKS], more)


def life_words(outcome: Outcome) -> str:
    """For a cell: the cycles, or what there is in their place."""
    if outcome.life and outcome.life.ending is Ending.SEQUENCE_OVER:
        return "survives"
    return life_or_cause(outcome) if outcome.cycles or outcome.life else "none given"


def unknown_scope(keys: Iterable[ModelKey]) -> str:
    if not any(key.source and key.model != "table" for key in keys):
        return ""
    return "The range of the data behind published constants is unknown: any use may lie beyond it."


def sequence_label(blocks: Blocks, geometry: Geometry | None, counted: bool = False) -> str:
    """Two lines: the levels, then how they are applied. A history is ``counted``."""
    sizes, symbol, unit = blocks.stress_range / 2, "σₐ", "MPa"
    if scale := kilonewtons_per_stress(blocks, geometry):
        sizes, symbol, unit = scale * blocks.stress_range, "ΔP", "kN"
    if counted or len(sizes) > _MOST_BLOCKS_IN_WORDS:
        cycles = plain(float(blocks.cycles[np.isfinite(blocks.cycles)].sum()))
        levels = f"{cycles} cycles{'' if counted else f' in {len(sizes):,} blocks'}"
        levels += f", {symbol} up to {rounded(sizes.max())} {unit}"
    else:
        levels = ", ".join(
            f"{plain(cycles)} at {rounded(size)} {unit}"
            if np.isfinite(cycles)
            else f"{'then' if len(sizes) > 1 else f'{symbol} ='} {rounded(size)} {unit}"
            for size, cycles in zip(sizes, blocks.cycles, strict=True)
        ).replace(" at ", f" at {symbol} = ", 1)
    if np.isinf(blocks.cycles[-1]):
        applied = "until failure"
    else:
        applied = "repeated" if blocks.repeats else "applied once"
    return f"{levels}\n{applied}, {_ratio_words(blocks, scale)}"


def _ratio_words(blocks: Blocks, kilonewtons: float | None) -> str:
    if np.isnan(blocks.stress_max).any():
        return "R not given"
    ratios = ratio_of(blocks.stress_range, blocks.stress_max)
    if np.isfinite(ratios).all() and np.ptp(ratios) < 1e-6:
        return f"R = {rounded(round(float(ratios[0]), 9) + 0.0, 3)}"
    scale, measure, unit = (kilonewtons, "force", "kN") if kilonewtons else (1, "stress", "MPa")
    lowest = round(scale * (blocks.stress_max - blocks.stress_range).min(), 9) + 0.0
    return f"{measure} from {rounded(lowest)} to {rounded(scale * blocks.stress_max.max())} {unit}"


def passes(blocks: object, cycles: float | None) -> str:
    """A life in repeats of the sequence, for a second line in a cell."""
    if not (cycles and isinstance(blocks, Blocks) and comes_round(blocks)):
        return ""
    return f"{number(cycles / blocks.cycles_per_pass)} passes"
