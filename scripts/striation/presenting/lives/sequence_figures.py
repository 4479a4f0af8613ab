"""Figures of load sequences, of a crack's growth through them, and of the lives."""

from collections.abc import Sequence
from functools import partial
from typing import TYPE_CHECKING, Any

import numpy as np

from striation.data.growth.results import ModelKey
from striation.data.lives.results import Outcome
from striation.data.load_wording import kilonewtons_per_stress
from striation.data.material import MaterialResults
from striation.presenting.growth.condition_groups import grid
from striation.presenting.growth.drawn_fits import assumed_from
from striation.presenting.lives.sequence_tests import (
    MOST_ROWS,
    SequenceTest,
    first_shown,
    life_ratios,
    measured_count,
    outcomes_of,
)
from striation.presenting.lives.sequences import (
    is_miner,
    key_label,
)
from striation.presenting.typesetting import style
from striation.presenting.typesetting.document import (
    Block,
    Figure,
)
from striation.presenting.typesetting.phrases import (
    joined,
    length_unit,
)
from striation.science.base import Array
from striation.science.geometry import Geometry
from striation.science.lives.sequences.running_sum import comes_round
from striation.science.load import Blocks

if TYPE_CHECKING:
    from matplotlib.axes import Axes

SEQUENCE_CAPTION = (
    "A band spans the minimum and maximum load; a short programme that repeats is drawn twice."
)
_MOST_PANELS, _MOST_BLOCKS_DRAWN, _MOST_BLOCKS_TWICE = 6, 200, 4


def figures(
    results: MaterialResults, tests: Sequence[SequenceTest], keys: Sequence[ModelKey], is_full: bool
) -> list[Block]:
    """In short, the growth is drawn for one model, or else the lives for several."""
    shown, rest = tests[:_MOST_PANELS], first_shown(_MOST_PANELS, tests)
    layout = grid(len(shown))
    low = layout | {"height": layout["height"] * 2 // 3}
    caption = f"The sequences. {SEQUENCE_CAPTION}"
    figures: list[Block] = [
        Figure("sequences", joined(caption, rest), partial(_draw_sequences, shown), **low)
    ]
    is_alone = (len(keys) == 1 and not is_miner(keys[0])) or not measured_count(tests)
    if (is_full or is_alone) and any(not is_miner(key) for key in keys):
        caption = "The crack's growth through each sequence. Upright lines are lives."
        draw = partial(_draw_growths, results, shown, keys)
        figures.append(Figure("sequence-growth", joined(caption, rest), draw, **layout))
    compared = [test for test in tests if life_ratios(outcomes_of([test]))][:MOST_ROWS]
    if compared and (is_full or not is_alone):
        caption = (
            "Measured and predicted lives. The shaded band is a factor of two either way, and "
            "points to the right of the measured life are unsafe."
        )
        draw = partial(_draw_lives, compared, keys)
        figures.append(Figure("sequence-lives", caption, draw, height=30 + 6 * len(compared)))
    return figures


def _draw_sequences(tests: Sequence[SequenceTest], *panels: "Axes") -> None:
    for test, axes in zip(tests, panels, strict=True):
        draw_sequence(axes, test.record.blocks, test.record.geometry, test.record.history_preview)
        axes.set_title(test.title)
    limits = np.array([axes.get_ylim() for axes in panels])
    for axes in panels if len({test.record.geometry for test in tests}) == 1 else ():
        axes.set_ylim(limits.min(), limits.max())


def _draw_growths(
    results: MaterialResults,
    tests: Sequence[SequenceTest],
    keys: Sequence[ModelKey],
    *panels: "Axes",
) -> None:
    for test, axes in zip(tests, panels, strict=True):
        draw_growth(results, axes, list(test.outcomes.values()), keys)
        axes.set_title(test.title)


def _draw_lives(tests: Sequence[SequenceTest], keys: Sequence[ModelKey], axes: "Axes") -> None:
    places = np.arange(len(tests))
    measured = np.array([test.record.measured_cycles for test in tests], dtype=float)
    axes.barh(places, 1.5 * measured, 0.8, measured / 2, color=style.SHADE, zorder=0)
    axes.vlines(measured, places - 0.4, places + 0.4, color=style.INK, label="measured life")
    for index, key in enumerate(keys):
        found = [test.outcomes.get(key) for test in tests]
        lives = np.array([one and one.cycles for one in found], dtype=float)
        offset = 0.12 * (index - (len(keys) - 1) / 2)
        style.points(axes, lives, places + offset, index, is_miner(key), label=key_label(key))
    axes.use_sticky_edges = False
    axes.set_yticks(places, [test.title for test in tests])
    axes.set(xscale="log", xlabel="Life (cycles)", ylim=(len(tests) - 0.4, -0.6))
    axes.grid(False, axis="y")


def draw_sequence(
    axes: "Axes", blocks: Blocks, geometry: Geometry | None, turning_points: Array | None = None
) -> None:
    """A short history by its peaks and valleys; else a band from minimum to maximum load."""
    colour, count = style.COLOURS[0], len(blocks.cycles)
    force = kilonewtons_per_stress(blocks, geometry)
    scale, measure, unit = (force, "Force", "kN") if force else (1, "Stress", "MPa")
    if turning_points is not None and len(turning_points) <= _MOST_BLOCKS_DRAWN:
        cycles = np.arange(len(turning_points)) / 2
        axes.plot(cycles, scale * turning_points, color=colour, linewidth=0.6)
        axes.set(xlabel="Cycles", ylabel=f"{measure} ({unit})", xlim=(0, cycles[-1]))
        return
    known = not np.isnan(blocks.stress_max).any()
    top = blocks.stress_max if known else blocks.stress_range / 2
    # A long sequence is drawn in groups of blocks, each by its extremes; a short one twice.
    groups = np.arange(0, count, -(-count // _MOST_BLOCKS_DRAWN))
    times = 2 if comes_round(blocks) and count <= _MOST_BLOCKS_TWICE else 1
    bottom = scale * np.tile(np.minimum.reduceat(top - blocks.stress_range, groups), times)
    top = scale * np.tile(np.maximum.reduceat(top, groups), times)
    cycles = np.tile(np.add.reduceat(blocks.cycles, groups), times)
    if endless := np.isinf(cycles[-1]):
        cycles[-1] = cycles[:-1].sum() or 1
    edges = np.r_[0, cycles.cumsum()]
    look: dict[str, Any] = {
        "facecolor": style.lighter(colour, 0.7),
        "edgecolor": colour,
        "linewidth": 0.6,
    }
    axes.stairs(top, edges, baseline=bottom, fill=True, **look).sticky_edges.y.clear()
    if endless:
        height = (3 * top[-1] + bottom[-1]) / 4
        axes.text(edges[-2:].mean(), height, "until failure", ha="center", va="center")
    axes.axhline(0, color=style.MUTED, linewidth=0.5)
    axes.set(xlabel="Cycles", ylabel=f"{measure if known else 'About the mean'} ({unit})")
    axes.set_xlim(0, edges[-1])


def draw_growth(
    results: MaterialResults, axes: "Axes", outcomes: Sequence[Outcome], keys: Sequence[ModelKey]
) -> None:
    """Each growth law's curve up to its end, and an upright line at each life by Miner's rule."""
    shown = [(keys.index(one.key), one) for one in outcomes if one.key in keys]
    lengths = [one.life.curve_length for _, one in shown if one.life and one.life.curve_length.size]
    longest = max((float(curve[-1]) for curve in lengths), default=1.0)
    unit, unit_name = length_unit(longest)
    for index, outcome in sorted(shown, key=lambda pair: pair[0]):
        life, look = outcome.life, {**style.line(index), "label": key_label(outcome.key)}
        if life and life.curve_cycles.size:
            cycles = outcome.initiation_cycles + life.curve_cycles
            assumed = assumed_from(results, outcome)
            style.curve(axes, cycles, life.curve_length, unit, assumed, **look)
            end = style.marker(index, hollow=outcome.cycles is None)
            axes.plot(cycles[-1], life.curve_length[-1] / unit, **end)
        elif outcome.cycles:
            axes.axvline(outcome.cycles, linewidth=0.9, **look)
        if index == 0 and (without := outcome.cycles_without_interaction):
            look = {"color": look["color"], "label": "life without interaction"}
            axes.axvline(without, linewidth=0.9, linestyle=":", **look)
    if measured := outcomes[0].case.measured_cycles:
        axes.axvline(measured, color=style.INK, linewidth=1.6, label="measured life")
    axes.set(xlabel="Cycles", ylabel=f"Crack length ({unit_name})")
    # A crack that starts below a grain spends its life where a linear scale shows nothing.
    if lengths and min(float(curve[0]) for curve in lengths) < longest / 100:
        axes.set(yscale="log", ylim=(longest / unit / 2000, longest / unit * 1.6))
    axes.set_xlim(left=0)
