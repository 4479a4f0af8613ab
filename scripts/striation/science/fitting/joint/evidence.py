"""A group's tests as stretches of crack growth, gathered into spells of life."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace
from itertools import count
from typing import NamedTuple

import numpy as np

from striation.science.base import ROUNDING
from striation.science.fitting.observations import Observations, Tested, stretches
from striation.science.geometry import Geometry
from striation.science.growth.scatter import LAST_STRETCH
from striation.science.growth.unfitted_model import Form
from striation.science.load import Load
from striation.science.numerics.levels import alike
from striation.science.readings.followed_crack import FollowedCrack
from striation.science.tip import Body

# A fracture at the last reading took no cycles that anyone counted: this share of the life.
_INSTANT = 0.002


@dataclass(frozen=True)
class WholeLife:
    """A specimen that went from a sound surface to fracture, or to a run-out, unobserved."""

    specimen: str
    body: Body
    load: Load
    cycles: float
    runout: bool = False


@dataclass(frozen=True)
class Fracture:
    """Where specimens of ``geometry`` break, and the longest crack that was read on them."""

    geometry: Geometry | None
    longest_reading: float
    length: Callable[[Body, Load], float]
    assumed_length: float | None = None
    set_length: float | None = None  # stated or assumed
    is_computed: bool = False  # from yield or toughness, which err on the short side


class _Row(NamedTuple):
    start: float
    end: float
    cycles: float
    spell: int
    initiates: bool = False
    breaks: bool = False
    censored: bool = False


class Evidence:
    """The arrays have an entry for each stretch; ``tested`` says whose it is.

    With ``first_crack`` a life from a sound surface begins with initiation to that length, and
    without it at ``origin``. ``form`` gains a part for the last stretch, where there is one.
    """

    def __init__(
        self,
        form: Form,
        cracks: Sequence[FollowedCrack],
        lives: Sequence[WholeLife],
        first_crack: float | None,
        origin: float | None,
        fracture: Fracture | None,
    ) -> None:
        self.first_crack, self.fracture, self.form = first_crack, fracture, form
        self._start = origin if first_crack is None else first_crack
        self._in_delta_k = form[-1].law.uses_stress_intensity
        self.starts_uncracked = self._start is not None
        self._spells = count()
        blocks: list[tuple[Tested, list[_Row]]] = [(c, self._followed(c)) for c in cracks]
        if self._start is not None:
            # A fracture before the last reading can only be that of a companion specimen.
            companions = [
                WholeLife(crack.specimen, crack.body, crack.load, crack.fracture_cycles)
                for crack in cracks
                if crack.uncracked and 0 < (crack.fracture_cycles or 0) < crack.cycles[-1]
                if crack.fracture_cycles
            ]
            blocks += [(life, self._whole(life)) for life in (*companions, *lives)]
        blocks = [(tested, rows) for tested, rows in blocks if rows]
        self.specimens = [tested for tested, _ in blocks]
        self.tested = np.repeat(np.arange(len(blocks)), [len(rows) for _, rows in blocks])
        table = np.array([row for _, rows in blocks for row in rows]).reshape(-1, 7)
        self.start, self.end, self.cycles = table.T[:3]
        self.spell = np.unique(table[:, 3], return_inverse=True)[1]
        self.initiates, self.breaks, self.censored = table.T[4:].astype(bool)
        if fracture and self._needs_last_stretch(fracture):
            *earlier, last = form
            final = replace(last, phase=LAST_STRETCH, start=fracture.longest_reading)
            self.form = (*earlier, replace(last, end=final.start), final)
        self.names = sorted({tested.specimen for tested in self.specimens})
        self.stress_range = self.each(lambda tested: tested.load.stress_range)
        self.of_fracture_geometry = self.each(self.breaks_alike)
        phases = [part for part in self.form if not part.law.uses_stress_intensity]
        self.in_nominal_stress = self.initiates | (self.start < (phases[-1].end if phases else 0))
        self._rows = [np.array(rows)[:, :3] for _, rows in blocks]

    def observations(self) -> Observations:
        return stretches(self.form, self.specimens, self.names, self._rows)

    def each(self, value: Callable[[Tested], object]) -> np.ndarray:
        return np.array([value(tested) for tested in self.specimens])[self.tested]

    def breaks_alike(self, tested: Tested) -> bool:
        if self.fracture is None:
            return False
        return not self._in_delta_k or alike(tested.body.geometry, self.fracture.geometry)

    def _needs_last_stretch(self, fracture: Fracture) -> bool:
        """A law in ΔK is carried on as it is, unless fractures show otherwise."""
        beyond = fracture.longest_reading * 1.001
        if self._in_delta_k:
            return bool(np.any(self.breaks & ~self.censored & (self.end > beyond)))
        return any(fracture.length(each.body, each.load) > beyond for each in self.specimens)

    def _whole(self, life: WholeLife) -> list[_Row]:
        if self.fracture is None or self._start is None or not self.breaks_alike(life):
            return []
        end = max(self.fracture.length(life.body, life.load), self._start)
        initiates = self.first_crack is not None
        spell = next(self._spells)
        return [_Row(self._start, end, life.cycles, spell, initiates, True, life.runout)]

    def _followed(self, crack: FollowedCrack) -> list[_Row]:
        kept = crack.length > 0
        if self._in_delta_k:
            kept &= crack.valid | (crack.length < self.form[-1].start)
        from_nothing = crack.uncracked and self._start is not None
        if from_nothing and self._start is not None:
            kept &= (crack.length >= self._start) & (crack.cycles > 0)
        marks = np.flatnonzero(kept)
        cycles, length = crack.cycles[marks], crack.length[marks]
        # A wait of a crack that was put there is no part of the material's life.
        waited = [not crack.uncracked and crack.waits[mark] for mark in marks[:-1]]
        if from_nothing:
            cycles, length, waited = np.r_[0, cycles], np.r_[self._start, length], [False, *waited]
        starts = np.array([part.start for part in self.form])
        stage = np.searchsorted(starts, length * (1 + ROUNDING), side="right")
        initiates = from_nothing and self.first_crack is not None
        rows: list[_Row] = []
        for place in range(len(length) - 1):
            if place == 0 or stage[place] > stage[place - 1] or (place == 1 and initiates):
                spell = next(self._spells)
            if length[place + 1] <= length[place] and not (initiates and place == 0):
                cycles[place + 1] = cycles[place]  # read at the origin: it joins the next
            elif not waited[place]:
                elapsed = cycles[place + 1] - cycles[place]
                rows.append(
                    _Row(length[place], length[place + 1], elapsed, spell, initiates and not place)
                )
        return rows + (self._tail(crack, rows, cycles[-1], length[-1]) if len(length) else [])

    def _tail(
        self, crack: FollowedCrack, rows: list[_Row], cycles: float, length: float
    ) -> list[_Row]:
        broke = crack.fracture_cycles
        if not (broke and broke >= crack.cycles[-1] and self.fracture and self.breaks_alike(crack)):
            return []
        end = self.fracture.length(crack.body, crack.load)
        # Any reading counts, valid or not: cycles spent past that end are no part of the way.
        if end <= crack.length[-1] * 1.001:
            return []
        elapsed, spell = max(broke - cycles, _INSTANT * broke), next(self._spells)
        if rows and not rows[-1].initiates:
            last = rows[-1]
            unread = min(self.fracture.longest_reading, end) - length
            # So few cycles tell nothing of what lies beyond the other cracks' readings.
            if elapsed < 2 * unread * last.cycles / (last.end - last.start):
                spell = last.spell
        initiates = not rows and cycles == 0 and self.first_crack is not None and crack.uncracked
        return [_Row(length, end, elapsed, spell, initiates, breaks=True)]
