"""The tables of the S-N section."""

import math
from collections.abc import Sequence
from dataclasses import asdict

from striation.data.stress_life.records import SnTest
from striation.data.stress_life.results import (
    BASQUIN,
    KNEE,
    RANDOM_LIMIT,
    STAIRCASE,
    RandomLimit,
    SnLine,
    SnSeries,
    cycles_label,
    ratio_label,
)
from striation.data.wording import number, plain
from striation.presenting.stress_life.figures import line_label
from striation.presenting.stress_life.marks import axis_label
from striation.presenting.stress_life.words import FORCE_RANGE, ends_phrase, forces_phrase
from striation.presenting.typesetting.document import MISSING, Cell, Math, Table
from striation.presenting.typesetting.phrases import interval, joined, optional, ratio, rounded
from striation.settings.stress_life import SnKeys

_MODELS = {
    "level-means": "line through each level's mean life",
    "e739": "line through the failures (ASTM E739)",
    "censored": "line, counting run-outs",
    KNEE: "curve with a knee",
    STAIRCASE: "staircase",
    RANDOM_LIMIT: "random fatigue limit",
}
_METHODS = {
    "level-means": "log σₐ on log N, over the mean life of each level's failures",
    "e739": "log N on log σₐ over all failures, as in ASTM E739",
    "censored": "maximum likelihood, with each run-out as a lower bound on life",
}
_LIMIT_SYMBOLS = (r"\beta_0", r"\beta_1", r"\sigma", r"\mu_\gamma", r"\sigma_\gamma")


def curves_table(series: Sequence[SnSeries], published: Sequence[SnLine], keys: SnKeys) -> Table:
    """The quoted curve of each series. Beside a published line stands the fit that papers use."""
    fitted = [(one, one.strength) for one in series if one.strength]
    units = {one.measure.unit for one, _ in fitted} | ({"MPa"} if published else set())
    lives = {strength.cycles for _, strength in fitted} | (
        {keys.reference_cycles} if published else set()
    )

    def stated(value: float, cycles: float, unit: str, extrapolated: bool) -> str:
        at = f" at {cycles_label(cycles)}" * (len(lives) > 1)
        return f"{number(value)}{f' {unit}' * (len(units) > 1)}{at}{'*' * extrapolated}"

    rows = []
    for one, strength in fitted:
        name = _MODELS[strength.estimator if strength.model == BASQUIN else strength.model]
        value = stated(strength.value, strength.cycles, one.measure.unit, strength.extrapolated)
        line = one.preferred if strength.model != RANDOM_LIMIT else None
        ends = ends_phrase(*strength.interval)
        rows.append([one.label, name, *_constants(line), value + f"\n{ends}" * bool(ends)])
    means = (
        series[0].lines.get("level-means")
        if published and series and series[0].measure.unit == "MPa"
        else None
    )
    for line in [*([means] if means and series[0].preferred != means else []), *published]:
        value = stated(
            line.strength or 0, keys.reference_cycles, "MPa", line.extrapolates(line.strength)
        )
        alike = series and line.stress_ratio == series[0].stress_ratio
        label = series[0].label if alike else ratio_label(line.stress_ratio)
        rows.append([label, _MODELS.get(line.name) or line_label(line), *_constants(line), value])
    if not any(row[2] for row in rows) and len(rows) < 2:
        rows = []  # the text has said it all
    unit = f" ({next(iter(units))})" if len(units) == 1 else ""
    at = f" at {cycles_label(next(iter(lives)))}" if len(lives) == 1 else ""
    note = joined(
        "The straight part of a curve is level = A · cycles^b, of slope k = −1/b."
        * any(row[2] for row in rows),
        "Scatter is a factor on life." * any(row[5] for row in rows),
        "Small print gives 95 % intervals." * any("\n" in cell for row in rows for cell in row),
        "*\u00a0Extrapolated." * any("*" in row[-1] for row in rows),
    )
    columns = ["Tests", "Curve", f"A{unit}", "b", "k", "Scatter", f"Strength{at}{unit}"]
    compared = 0 < len(fitted) < len(rows)
    caption = f"S-N curves{'; those in bold are quoted' * compared}."
    return Table(caption, columns, rows, note, bold_rows=range(len(fitted) * compared))


def _constants(line: SnLine | None) -> list[str]:
    if line is None:
        return [""] * 4
    steepest, flattest = line.intervals.get("slope", (0, 0))
    ends = (
        f"\n{interval(-flattest, -steepest) if flattest < 0 else 'not fixed'}" if steepest else ""
    )
    scatter = ratio(10**line.scatter) if line.scatter else ""
    return [
        *(number(value, 4) for value in line.curve.power_law),
        number(-line.slope) + ends,
        scatter,
    ]


def lines_table(series: SnSeries, keys: SnKeys) -> Table:
    lines, unit = _straight_lines(series), series.measure.unit
    rows = [
        [
            line.estimator,
            *(number(value, 4) for value in line.curve.power_law),
            optional(line.r_squared) if line.r_squared is not None else "",
            optional(line.strength) + ("*" if line.extrapolates(line.strength) else ""),
            number(line.threshold.delta_k) if line.threshold else "",
        ]
        for line in lines
    ]
    strength = f"Strength at {cycles_label(keys.reference_cycles)} ({unit})"
    note = joined(
        "* Extrapolated." if any(line.extrapolates(line.strength) for line in lines) else "",
        *(f"{line.estimator}: {_METHODS[line.estimator]}." for line in lines),
    )
    columns = ["Line", f"A ({unit})", "b", "R²", strength, "ΔKth (MPa√m)"]
    return Table("The straight lines.", columns, rows, note)


def _straight_lines(series: SnSeries) -> list[SnLine]:
    """Without run-outs, the censored line is the e739 line again."""
    counts = any(test.runout for test in series.tests)
    return [line for name, line in series.lines.items() if counts or name != "censored"]


def intervals_table(series: SnSeries) -> Table:
    lines = [line for line in _straight_lines(series) if line.scatter]
    rows = []
    for label, name, field, digits in (
        ("Intercept α", "intercept", "intercept", 4),
        ("Slope β", "slope", "slope", 4),
        ("Scatter s of log₁₀ N", "scatter", "scatter", 3),
        (f"Fatigue strength ({series.measure.unit})", "fatigue_strength", "strength", 3),
    ):
        row = [label]
        for line in lines:
            ends = line.intervals.get(name, (None, None))
            row += [number(getattr(line, field), digits), interval(*ends) if line.intervals else ""]
        rows.append(row)
    columns = [title for line in lines for title in (line.estimator, "95 % interval")]
    bounded = [line for line in lines if line.intervals]
    note = joined(
        "The intervals take the straight line to be true; they do not cover its being wrong "
        "beyond the tests."
        if bounded
        else "",
        "Those of the censored line are approximate."
        if any(line.estimator == "censored" for line in bounded)
        else "",
        f"{MISSING} The tests do not bound it."
        if any("fatigue_strength" not in line.intervals for line in bounded)
        else "",
    )
    return Table(
        "Parameters of the S-N line.", ["Parameter", *columns], rows if lines else [], note
    )


def levels_table(series: SnSeries, line: SnLine, keys: SnKeys) -> Table:
    design = series.design.level_cycles if series.design else {}
    limit = series.limit.level_cycles if series.limit else {}
    has_runouts = any(level.runouts for level in series.levels)
    rows = [
        [
            rounded(level.amplitude),
            str(level.failures),
            str(level.runouts) if has_runouts else "",
            optional(level.mean_cycles),
            _life(float(line.life(level.amplitude))) if level.failures else MISSING,
            optional(design.get(level.amplitude)) if design else "",
            _life(limit.get(level.amplitude)) if limit else "",
        ]
        for level in series.levels
    ]
    columns = [
        f"Level ({series.measure.unit})",
        "Failures",
        "Run-outs",
        "Mean life",
        "Fitted life",
        "Design life",
    ]
    note = joined(
        f"Mean life is that of the failures; fitted life is by {line.name}.",
        f"Design life, on a straight line: {keys.assurance}." if design else "",
        f"Fatigue-limit model: {keys.survival * 100:g} % survival." if limit else "",
        "" if all(level.failures for level in series.levels) else f"{MISSING} No failure.",
    )
    return Table("Lives by stress level, in cycles.", [*columns, "Fatigue-limit model"], rows, note)


def limit_table(limit: RandomLimit) -> Table:
    values = asdict(limit.fit.model).items()
    rows: list[list[Cell]] = [
        [Math(symbol), number(value, 4), interval(*limit.fit.intervals[name])]
        for symbol, (name, value) in zip(_LIMIT_SYMBOLS, values, strict=True)
    ]
    columns = ["Parameter", "Value", "95 % interval"]
    return Table("The random fatigue-limit model.", columns, rows, "Intervals are approximate.")


def tests_table(series: Sequence[SnSeries]) -> Table:
    """A row for each level, so that a hundred tests take a few lines."""
    tests = [test for one in series for test in one.outcomes]
    measures = list(dict.fromkeys(test.measure for test in tests))
    ratios = len({ratio_label(test.load.stress_ratio) for test in tests}) > 1
    members: dict[tuple[str, str, str], list[SnTest]] = {}
    for one in series:
        for test in sorted(
            one.outcomes, key=lambda t: (-t.level, t.runout, t.cycles if t.has_life else 0)
        ):
            level = rounded(test.level) + f" {test.measure.unit} {test.measure.name}" * (
                len(measures) > 1
            )
            at = ratio_label(test.load.stress_ratio).removeprefix("R ").removeprefix("= ") * ratios
            members.setdefault((test.batch, level, at), []).append(test)
    rows = [[*key, forces_phrase(own), _lives(own)] for key, own in members.items()]
    level = axis_label(measures[0]) if len(measures) == 1 else "Level"
    note = "> A run-out." if any(test.runout and test.has_life for test in tests) else ""
    what = "Cycles" if any(test.has_life for test in tests) else "Outcome"
    what += " (specimen)" * any(map(_name, tests))
    return Table("The S-N tests.", ["Batch", level, "R", axis_label(FORCE_RANGE), what], rows, note)


def _lives(tests: Sequence[SnTest]) -> str:
    names: dict[str, list[str]] = {}
    for test in tests:
        life = "run-out" if test.runout else "failed"
        if test.has_life:
            life = f"{'>' * test.runout}{plain(test.cycles)}"
        names.setdefault(life, []).append(_name(test))
    return "; ".join(map(_entry, names.items()))


def _name(test: SnTest) -> str:
    """Nothing for a specimen that is known only by its row."""
    return "" if test.specimen.startswith(f"row {test.row}") else test.specimen


def _entry(item: tuple[str, list[str]]) -> str:
    life, names = item
    if all(names):
        return f"{life}\u00a0({', '.join(names)})"
    return life + f"\u00a0×\u00a0{len(names)}" * (len(names) > 1)


def _life(cycles: float | None) -> str:
    return "no failure" if cycles == math.inf else optional(cycles)
