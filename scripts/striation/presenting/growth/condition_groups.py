"""Cracks grouped by how they were tested, so that a figure has a panel for each group."""

import math
from collections.abc import Sequence
from dataclasses import dataclass, replace

import numpy as np

from striation.data.growth.records import CrackRecord
from striation.data.growth.results import Fit, Rates
from striation.data.material import MaterialResults
from striation.data.wording import UNNAMED, counted
from striation.presenting.growth.geometry_wording import geometry_labels
from striation.presenting.typesetting.phrases import clipped, load_label, short_names
from striation.science.base import Array
from striation.science.geometry import Geometry
from striation.science.load import Load
from striation.science.tip import Body, Tip

MOST_PANELS = 9
_TITLE_CHARACTERS = 30
_SAME_STRESS = 1e-3
_UNKNOWN_LOAD = Load(np.nan, np.nan)


@dataclass(frozen=True, eq=False)
class Condition:
    """One load on one shape. ``lengths`` spans its readings, or the course of a prediction."""

    label: str
    load: Load | None
    body: Body
    lengths: tuple[float, float]
    rates: tuple[Rates, ...] = ()
    name: str = ""  # of its first specimen, short enough for a title

    @property
    def cracks(self) -> list[CrackRecord]:
        return [rates.record for rates in self.rates]

    def title(self, alone: bool) -> str:
        """On one line over a panel that is alone, and on several over a narrow one."""
        names = list(dict.fromkeys(crack.specimen for crack in self.cracks))
        who = f"Specimen {self.name}" if len(names) == 1 else counted(len(names), "specimen")
        who = "" if names == [UNNAMED] else who
        load = load_label(self.load, self.body.geometry)
        parts = filter(None, [who, load, self.label.removeprefix(load).removeprefix(", ")])
        if alone:
            return clipped(", ".join(parts), 3 * _TITLE_CHARACTERS)
        return "\n".join(clipped(part, _TITLE_CHARACTERS) for part in parts)

    def tip(self, lengths: Array) -> Tip:
        load = self.load or _UNKNOWN_LOAD
        return self.body.tip(lengths, load.stress_range, load.stress_max)

    def admits(self, fit: Fit) -> bool:
        """A law that knows one stress only is not drawn at another."""
        scope = fit.calibration.scope
        if fit.calibration.growth.uses_stress_intensity and not (self.body.geometry and self.load):
            return False
        if fit.pool and fit.level and self.rates:
            return any(crack.specimen in fit.pool.cracks for crack in self.cracks)
        if not (fit.level or scope.one_stress) or not scope.stress_range or not self.load:
            return True
        low, high = scope.stress_range
        return low * (1 - _SAME_STRESS) <= self.load.stress_range <= high * (1 + _SAME_STRESS)


def conditions_tested(results: MaterialResults) -> list[Condition]:
    groups: dict[tuple[str, Geometry | None], list[Rates]] = {}
    for rates in results.rates.rates:
        geometry = rates.record.geometry
        groups.setdefault((load_label(rates.record.load, geometry), geometry), []).append(rates)
    names = short_names((one[0].record.specimen for one in groups.values()), _TITLE_CHARACTERS - 9)
    shapes = geometry_labels(geometry for _, geometry in groups)
    conditions = []
    for (load, geometry), members in groups.items():
        lengths = np.concatenate([np.r_[one.record.length, one.mean_length] for one in members])
        if (lengths := lengths[lengths > 0]).size:
            label = ", ".join(filter(None, [load, shapes[geometry]]))
            body = replace(results.rates.body, geometry=geometry)
            extent = float(lengths.min()), float(lengths.max())
            first = members[0].record
            conditions.append(
                Condition(label, first.load, body, extent, tuple(members), names[first.specimen])
            )
    return conditions


def conditions_predicted(results: MaterialResults) -> list[Condition]:
    """Where there are no readings, laws are drawn over the predictions that the user asked for."""
    found = {}
    for outcome in results.lives.outcomes:
        case, life = outcome.case, outcome.life
        if isinstance(case.loading, Load) and life and 0 < life.start_length < life.end_length:
            body = replace(results.rates.body, geometry=case.geometry)
            extent = life.start_length, life.end_length
            found[case.name] = Condition(clipped(case.name, 30), case.loading, body, extent)
    return list(found.values())


def for_panels(conditions: Sequence[Condition]) -> tuple[list[Condition], str]:
    """As many as one figure can hold, spread over all, and a sentence if some are left out."""
    if len(conditions) <= MOST_PANELS:
        return list(conditions), ""
    chosen = np.linspace(0, len(conditions) - 1, MOST_PANELS).round().astype(int)
    note = f"{MOST_PANELS} of the {len(conditions)} test conditions are shown."
    return [conditions[index] for index in chosen], note


def grid(panels: int) -> dict[str, int]:
    """The keywords of a Figure with this many panels."""
    columns = 3 if panels == 3 or panels > 4 else 2
    rows = math.ceil(panels / columns)
    height = 76 if panels == 1 else 54 * rows + 12
    return {"panels": panels, "columns": columns, "height": height}
