"""What a fit is measured against: rates at points, or cycles across intervals.

Both are a sum over nodes of weight / rate: a point is one node of weight 1. Observations in the
same state are evaluated once, which makes many specimens read at the same lengths cheap.
"""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Protocol

import numpy as np

from striation.science.base import ROUNDING, Array, Mask
from striation.science.growth.model import phase_index
from striation.science.growth.unfitted_model import Form, Part, Track
from striation.science.law import Constants
from striation.science.load import Load
from striation.science.readings.differencing import merge_arrests
from striation.science.readings.validity import has_valid_delta_k
from striation.science.tip import Body, Tip

# Lengths within this factor of each other need few Gauss nodes.
_NARROW = 1.03
_RULES = {True: np.polynomial.legendre.leggauss(2), False: np.polynomial.legendre.leggauss(12)}


class Tested(Protocol):
    @property
    def specimen(self) -> str: ...
    @property
    def body(self) -> Body: ...
    @property
    def load(self) -> Load: ...


@dataclass(frozen=True, eq=False)
class Nodes:
    """Where one part's law is evaluated. ``owner`` is the state that each node adds to.

    With ``end_length`` a node is a whole stretch, which the law integrates in closed form.
    """

    tip: Tip
    owner: np.ndarray
    weight: Array
    end_length: Array | None
    extremes: Tip  # at both ends of the readings behind each state
    extremes_owner: np.ndarray

    def cycles(self, part: Part, constants: Constants) -> Array:
        if self.end_length is not None and part.law.cycles:
            return part.law.cycles(self.tip, self.end_length, constants)
        return self.weight / part.segment(constants).rate(self.tip)

    def select(self, used: Mask) -> "Nodes":
        renumbered = np.cumsum(used) - 1
        kept, ends = used[self.owner], used[self.extremes_owner]
        return Nodes(
            _select(self.tip, kept),
            renumbered[self.owner[kept]],
            self.weight[kept],
            None if self.end_length is None else self.end_length[kept],
            _select(self.extremes, ends),
            renumbered[self.extremes_owner[ends]],
        )


@dataclass(frozen=True, eq=False)
class Observations:
    """``value`` is a rate or a number of cycles; ``specimen`` indexes the fit's specimens."""

    nodes: tuple[Nodes, ...]  # by part
    state: np.ndarray
    specimen: np.ndarray
    value: Array
    states: int

    def select(self, kept: Mask) -> "Observations":
        used = np.bincount(self.state[kept], minlength=self.states) > 0
        return Observations(
            tuple(nodes.select(used) for nodes in self.nodes),
            (np.cumsum(used) - 1)[self.state[kept]],
            self.specimen[kept],
            self.value[kept],
            int(used.sum()),
        )

    def cycles(self, form: Form, constants: Sequence[Constants]) -> Array:
        """By observation and part."""
        with np.errstate(all="ignore"):
            by_part = [
                np.bincount(nodes.owner, nodes.cycles(part, own), self.states)
                for part, nodes, own in zip(form, self.nodes, constants, strict=True)
            ]
        return np.column_stack(by_part).astype(float)[self.state]

    def count(self, part: int) -> tuple[int, int]:
        """The observations that touch a part, and how many of them differ in state."""
        touched = np.bincount(self.nodes[part].owner, minlength=self.states) > 0
        return int(touched[self.state].sum()), int(touched.sum())


def rate_points(form: Form, index: int, tracks: Sequence[Track], names: list[str]) -> Observations:
    """The rates of one part, by mean length. Zero and negative rates are among them."""
    part, rows = form[index], []
    for track in tracks:
        rates = track.rates
        kept = phase_index([each.start for each in form], rates.mean_length) == index
        ends = np.sort([rates.start_length, rates.end_length], axis=0)
        low, high = np.clip(ends, part.start, part.end)
        if part.law.uses_stress_intensity:
            kept &= has_valid_delta_k(track.body, track.load, low, high)
        else:
            kept &= rates.mean_length > 0
        rows.append(np.column_stack([low, high, rates.mean_length, rates.rate])[kept])
    return _gather((part,), tracks, names, rows, at_points=True)


def intervals(form: Form, tracks: Sequence[Track], names: list[str]) -> Observations:
    """The cycles between readings, with arrests and backward steps merged into the next."""
    rows = []
    for track in tracks:
        cycles, length = track.cycles, track.length
        if len(length):
            cycles, length = merge_arrests(cycles, length)
        low, high = length[:-1], length[1:]
        kept = np.ones(len(low), dtype=bool)
        for part in form:
            if part.law.uses_stress_intensity:
                start, end = np.clip([low, high], part.start, part.end)
                kept &= (end <= start) | has_valid_delta_k(track.body, track.load, start, end)
        rows.append(np.column_stack([low, high, low, np.diff(cycles)])[kept])
    return _gather(form, tracks, names, rows, at_points=False)


def stretches(
    form: Form, tested: Sequence[Tested], names: list[str], rows: list[Array]
) -> Observations:
    """``rows`` hold, for each specimen: each stretch's first and last length, and its cycles."""
    return _gather(form, tested, names, [block[:, [0, 1, 0, 2]] for block in rows], at_points=False)


def _gather(
    form: Form, tracks: Sequence[Tested], names: list[str], rows: list[Array], at_points: bool
) -> Observations:
    """``rows`` hold, for each track: the least, greatest and mean length, and the value."""
    keys = [(t.body, t.load.stress_range, t.load.stress_ratio) for t in tracks]
    first = {key: number for number, key in reversed(list(enumerate(keys)))}
    sizes = [len(block) for block in rows]
    table = np.concatenate(rows)
    condition = np.repeat([first[key] for key in keys], sizes)
    states, state = np.unique(np.c_[condition, table[:, :3]], axis=0, return_inverse=True)
    conditions = {number: (tracks[number].body, tracks[number].load) for number in first.values()}
    return Observations(
        tuple(_nodes(part, conditions, states, at_points) for part in form),
        state.ravel(),
        np.repeat([names.index(track.specimen) for track in tracks], sizes),
        table[:, 3],
        len(states),
    )


def _nodes(
    part: Part, conditions: dict[int, tuple[Body, Load]], states: Array, at_points: bool
) -> Nodes:
    condition = states[:, 0].astype(int)
    low, high = np.clip(states[:, 1:3].T, part.start, part.end)
    inside = np.flatnonzero(at_points | (high > low * (1 + ROUNDING)))
    owner, weight, end_length = inside, np.ones(len(inside)), None
    if at_points:
        length = states[:, 3]
    elif part.law.cycles:
        length, end_length = low[inside], high[inside]
    else:
        owner, length, weight = _gauss_nodes(inside, low[inside], high[inside])
    return Nodes(
        _tip(conditions, condition[owner], length),
        owner,
        weight,
        end_length,
        _tip(conditions, np.tile(condition[inside], 2), np.r_[low[inside], high[inside]]),
        np.tile(inside, 2),
    )


def _gauss_nodes(owner: np.ndarray, low: Array, high: Array) -> tuple[np.ndarray, Array, Array]:
    """Spaced in log length, where a power law is smooth."""
    owners, lengths, weights = [], [], []
    for narrow, (points, shares) in _RULES.items():
        these = (high < low * _NARROW) == narrow
        half = np.log(high[these] / low[these])[:, None] / 2
        length = low[these, None] * np.exp(half * (1 + points))
        owners.append(np.repeat(owner[these], len(points)))
        lengths.append(length.ravel())
        weights.append((length * half * shares).ravel())
    return np.concatenate(owners), np.concatenate(lengths), np.concatenate(weights)


def _tip(conditions: dict[int, tuple[Body, Load]], condition: np.ndarray, length: Array) -> Tip:
    """One Tip for nodes on different specimens."""
    columns = np.full((4, len(length)), np.nan)
    for number, (body, load) in conditions.items():
        these = condition == number
        with np.errstate(all="ignore"):
            tip = body.tip(length[these], load.stress_range, load.stress_max)
        values = (tip.stress_range, tip.stress_max, tip.unit_stress_intensity, tip.tip_share)
        for column, value in zip(columns, values, strict=True):
            column[these] = np.nan if value is None else value
    body = conditions[0][0]
    stress_range, stress_max, intensity, share = columns
    return Tip(
        length, stress_range, stress_max, intensity, share, body.yield_strength, body.full_range
    )


def _select(tip: Tip, kept: Mask) -> Tip:
    columns = (tip.length, tip.stress_range, tip.stress_max, tip.unit_stress_intensity)
    length, stress_range, stress_max, intensity = (np.asarray(c)[kept] for c in columns)
    share = np.asarray(tip.tip_share)[kept]
    return Tip(
        length, stress_range, stress_max, intensity, share, tip.yield_strength, tip.full_range
    )
