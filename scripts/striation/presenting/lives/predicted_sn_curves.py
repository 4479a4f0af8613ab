"""The S-N curves that the quoted growth model predicts, also from set starting lengths."""

from collections.abc import Sequence
from functools import partial

import numpy as np
from matplotlib.axes import Axes
from matplotlib.ticker import MaxNLocator

from striation.data.growth.results import Pool
from striation.data.lives.results import StressLifeCurve
from striation.data.load_wording import kilonewtons_per_stress
from striation.data.material import MaterialResults
from striation.data.records import Records
from striation.data.wording import length
from striation.presenting.growth.condition_groups import grid
from striation.presenting.growth.drawn_fits import followed_fits
from striation.presenting.stress_life.marks import RUNOUT
from striation.presenting.typesetting import style
from striation.presenting.typesetting.document import Block, Figure
from striation.presenting.typesetting.phrases import joined
from striation.science.numerics.levels import same_ratio

_MOST_CURVES = 6


def blocks(results: MaterialResults) -> list[Block]:
    curves = quoted_curves(results)[:_MOST_CURVES]
    return [figure(results, curves)] if curves else []


def quoted_curves(results: MaterialResults) -> list[StressLifeCurve]:
    """Those of the model's first fit, which is the first batch's where there are several."""
    fits = followed_fits(results)
    if not fits or fits[0].key not in results.comparison.quoted_keys:
        return []
    return [
        curve
        for curve in results.lives.stress_life_curves
        if curve.key == fits[0].key and np.isfinite(curve.cycles).sum() > 1
    ]


def figure(results: MaterialResults, curves: Sequence[StressLifeCurve]) -> Figure:
    level = followed_fits(results)[0].level
    starts = {curve.start_length is None for curve in curves}
    caption = joined(
        "The tests, and the life predicted from crack growth." * (True in starts),
        "The life that remains from a crack of each length." * (False in starts),
        level and f"For {level}.",
    )
    draw = partial(_draw, curves, results.records, followed_fits(results)[0].pool)
    name = "remaining-sn" if False in starts else "predicted-sn"
    return Figure(name, caption, draw, **grid(len(curves)))


def _draw(
    curves: Sequence[StressLifeCurve], records: Records, pool: Pool | None, *panels: Axes
) -> None:
    scale, measure = 1.0, "Stress amplitude (MPa)"
    first = records.cracks[0] if records.cracks else records
    if force := kilonewtons_per_stress(first.load, first.geometry):
        scale, measure = 2 * force, "Force range (kN)"
    for axes, curve in zip(panels, curves, strict=True):
        cycles = np.where(np.isfinite(curve.cycles) & (curve.cycles > 0), curve.cycles, np.nan)
        axes.plot(cycles, scale * curve.stress_amplitude, label="predicted", **style.line(0))
        if curve.band is not None:
            axes.fill_betweenx(scale * curve.stress_amplitude, *curve.band, **style.band())
        if curve.start_length is None:
            _draw_tests(axes, records, pool, scale)
            if pool and pool.fatigue_limit:
                label = "fatigue limit, which the prediction ignores"
                axes.axhline(scale * pool.fatigue_limit, label=label, **style.line(1))
            axes.set_title("Uncracked" * (len(curves) > 1))
        else:
            axes.set_title(f"From a {length(curve.start_length)} crack")
        axes.set(xscale="log", yscale="log", xlabel="Cycles to fracture", ylabel=measure)
        if axes.dataLim.ymax < 8 * axes.dataLim.ymin:
            axes.yaxis.set_major_locator(MaxNLocator(8, steps=[1, 2, 5, 10]))
    every = [axes.axis() for axes in panels]
    lowest, highest = np.min(every, axis=0), np.max(every, axis=0)
    for axes in panels:
        axes.set(xlim=(lowest[0], highest[1]), ylim=(lowest[2], highest[3]))


def _draw_tests(axes: Axes, records: Records, pool: Pool | None, scale: float) -> None:
    """Those at the curve's stress ratio; a followed crack that is an S-N test too, once."""
    cracks = [
        (c, c.load)
        for c in records.cracks
        if c.table == "replicas" and c.load and (not pool or c.batch == pool.batch)
    ]
    tests = {
        crack.specimen: (crack.measured_cycles or crack.cycles[-1], load, not crack.measured_cycles)
        for crack, load in cracks
    }
    tests |= {
        test.specimen: (test.cycles, test.load, test.runout)
        for test in records.sn
        if cracks
        and same_ratio(test.load.stress_ratio, cracks[0][1].stress_ratio)
        and (not (pool and pool.batch) or test.batch in ("", pool.batch))
    }
    for unbroken, label, look in ((False, "fracture", {}), (True, "stopped unbroken", RUNOUT)):
        if found := [
            (cycles, scale * load.stress_amplitude)
            for cycles, load, stopped in tests.values()
            if stopped == unbroken
        ]:
            x, y = np.transpose(found)
            face = "none" if unbroken else style.INK
            style.points(axes, x, y, color=style.INK, markerfacecolor=face, label=label, **look)
