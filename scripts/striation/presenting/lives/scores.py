"""One table and one figure: every model, and the published constants, against the tests."""

from collections.abc import Sequence
from functools import partial

import numpy as np
from matplotlib.axes import Axes

from striation.data.growth.results import ModelKey
from striation.data.lives.results import Comparison, Score
from striation.data.material import MaterialResults
from striation.data.wording import listed
from striation.presenting.growth.drawn_fits import estimator_order, in_full, leading_keys
from striation.presenting.growth.laws import estimators_sentence, misfit_words, typical_miss
from striation.presenting.typesetting import style
from striation.presenting.typesetting.document import MISSING, Figure, Table
from striation.presenting.typesetting.phrases import (
    estimator_label,
    joined,
    model_name,
    ratio,
    short_names,
    span,
)

_KINDS = {
    "replicas": "Replicas",
    "crack_growth": "Crack growth",
    "sn": "S-N tests",
    "blocks": "Block tests",
    "history": "Load histories",
}
_FOLLOWED = ("replicas", "crack_growth")
_MOST_DRAWN = 16
_WIDEST = 100  # a factor either way: a wild model must not squash the others
# By kind of test, end of the life, and whether it is counted from the first reading.
_Columns = dict[tuple[str, str, bool], dict[ModelKey, Score]]


def compared_keys(results: MaterialResults) -> list[ModelKey]:
    """The quoted model by each estimator, the other models by one, then the published and Miner."""
    comparison, leading = results.comparison, leading_keys(results)
    fitted, scored = [f.key for f in results.fits.fits], [s.key for s in comparison.scores]
    every = dict.fromkeys([*leading, *fitted, *scored])
    models = list(dict.fromkeys(key.model for key in every))
    keys = [
        key
        for key in every
        if key in leading
        or key in (comparison.winner, *comparison.quoted_keys)
        or key.source
        or key.model in ("miner", models[0])
        or in_full(results)
    ]
    return sorted(
        keys,
        key=lambda key: (
            key.model == "miner",
            bool(key.source),
            models.index(key.model),
            estimator_order(key),
        ),
    )


def comparison_table(results: MaterialResults, keys: Sequence[ModelKey]) -> Table:
    comparison = results.comparison
    groups: _Columns = {}
    for score in sorted(comparison.scores, key=lambda one: list(_KINDS).index(one.test)):
        if score.key in keys and score.ratio_span:
            group = score.test, score.event, score.from_first_reading
            groups.setdefault(group, {})[score.key] = score
    groups = _without_repeats(groups)
    shown = [score for scores in groups.values() for score in scores.values()]
    return Table(
        "The models against the tests: predicted over measured life, from the least to the "
        "greatest. Above 1, a specimen lasted less than predicted."
        if groups
        else "The models against the measured rates.",
        ["Model", "Meets the rates", *(_heading(*group) for group in groups)],
        [
            [
                f"{model_name(key.model)}\n{estimator_label(key)}",
                _meets(results, key),
                *(_ratios(scores.get(key)) for scores in groups.values()),
            ]
            for key in keys
        ],
        joined(
            "Bold: quoted." * bool(comparison.quoted_keys),
            "In brackets: with each specimen left out of the fit in turn."
            * any(map(_left_out, shown)),
            "* Some specimens get no life." * any(s.predicted < s.specimens for s in shown),
            estimators_sentence([fit for fit in results.fits.fits if fit.key in keys]),
            _only_printed(comparison.comparisons),
        ),
        [row for row, key in enumerate(keys) if key in comparison.quoted_keys],
    )


def _without_repeats(columns: _Columns) -> _Columns:
    """Where tests were stopped at the failure length, a second column would say nothing new."""
    kept: _Columns = {}
    for heading, scores in columns.items():
        if not any(
            all(_ratios(score) == _ratios(earlier.get(key)) for key, score in scores.items())
            for (test, *_), earlier in kept.items()
            if test == heading[0]
        ):
            kept[heading] = scores
    return kept


def _heading(test: str, event: str, from_first_reading: bool) -> str:
    # A pre-cracked specimen is mostly stopped at the failure length, unbroken.
    end = "failure length" if (test, event) == ("crack_growth", "fracture") else event
    course = "first reading " * from_first_reading + f"to {end}"
    return _KINDS[test] + f"\n{course}" * (test in _FOLLOWED)


def _meets(results: MaterialResults, key: ModelKey) -> str:
    fits = [fit for fit in results.fits.fits if fit.key == key]
    if refuting := [fit.misfit for fit in fits if fit.misfit and fit.misfit.refutes]:
        return f"no\n{misfit_words(refuting[0])}"
    return f"yes\ntypically within {miss}" if (miss := typical_miss(fits)) else MISSING


def _left_out(score: Score) -> str:
    """Nothing where the fit never saw these specimens anyway."""
    unseen = span(score.held_out_ratio_span or (), ratio)
    return "" if unseen in (MISSING, span(score.ratio_span or (), ratio)) else unseen


def _ratios(score: Score | None) -> str:
    if score is None:
        return MISSING
    seen = span(score.ratio_span or (), ratio) + "*" * (score.predicted < score.specimens)
    return f"{seen}\n({unseen})" if (unseen := _left_out(score)) else seen


def _only_printed(comparisons: Sequence[Comparison]) -> str:
    """Some sources print lives without the constants behind them."""
    keys = dict.fromkeys(
        outcome.key
        for outcome in (one.outcome for one in comparisons)
        if outcome.key.model != "miner" and outcome.cycles and not outcome.life
    )
    return f"Lives by {listed(keys)} are as printed there, not computed." if keys else ""


def comparison_figure(results: MaterialResults, keys: Sequence[ModelKey]) -> list[Figure]:
    """A point for each specimen: to fracture where it broke, and left out where it can be."""
    points: dict[ModelKey, dict[tuple[str, str], float]] = {key: {} for key in keys}
    for one in sorted(
        results.comparison.comparisons, key=lambda c: c.outcome.case.event == "fracture"
    ):
        case, cycles = one.outcome.case, one.held_out_cycles or one.outcome.cycles
        if one.outcome.key in points and cycles and case.measured_cycles:
            points[one.outcome.key][case.test, case.name] = cycles / case.measured_cycles
    points = dict([(key, found) for key, found in points.items() if found][:_MOST_DRAWN])
    ratios = [value for found in points.values() for value in found.values()]
    if len(points) < 2 or len(ratios) == len(points) or max(ratios) < 1.05 * min(ratios):
        return []
    caption = (
        "The same comparison, with a point for each specimen: to fracture where it broke, and left "
        "out of the fit where it can be. The shaded band is a factor of two either way."
    )
    return [Figure("predicted-measured", caption, partial(_draw, points), 20 + 4.2 * len(points))]


def _draw(points: dict[ModelKey, dict[tuple[str, str], float]], axes: Axes) -> None:
    axes.axvspan(0.5, 2, color=style.SHADE, linewidth=0, zorder=0)
    axes.axvline(1, color=style.INK, linewidth=0.6)
    for index, (test, label) in enumerate(_KINDS.items()):
        if found := [
            (value, row)
            for row, ratios in enumerate(points.values())
            for (kind, _), value in ratios.items()
            if kind == test
        ]:
            values, rows = np.transpose(found)
            values = values.clip(1 / _WIDEST, _WIDEST)
            look = style.marker(index, hollow=test not in _FOLLOWED)
            axes.plot(values, rows, label=label, alpha=0.4 if len(found) > 200 else 1, **look)
    labels = [f"{model_name(key.model)}, {key.source or key.estimator}" for key in points]
    axes.set_yticks(range(len(points)), [short_names(labels, 38)[label] for label in labels])
    reach = 1.2 * float(max(2, axes.dataLim.xmax, 1 / axes.dataLim.xmin))
    axes.set(xscale="log", xlim=(1 / reach, reach), ylim=(len(points) - 0.4, -0.6))
    clipped = f", drawn no further out than {_WIDEST} times" * (reach > 1.19 * _WIDEST)
    axes.set_xlabel(f"Predicted over measured life{clipped}")
