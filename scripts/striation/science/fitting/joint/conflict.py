"""Whether the followed cracks and the S-N tests can be of one population."""

from collections.abc import Sequence

import numpy as np

from striation.science.fitting.joint.evidence import WholeLife
from striation.science.numerics.levels import stress_varies
from striation.science.numerics.student import t_quantile
from striation.science.readings.followed_crack import FollowedCrack

_FEWEST_FAILURES = 4
_MATTERS = np.log(2)
_LEAST_SCATTER = 0.1  # in ln cycles: a few tests can agree by chance
_CONFIDENCE = 0.995


def conflict_factor(cracks: Sequence[FollowedCrack], lives: Sequence[WholeLife]) -> float | None:
    """The cracks' lives over the S-N tests' line, where that is large and more than chance.

    A crack that did not break counts by its last reading, and only for being too long.
    """
    failures = [life for life in lives if not life.runout]
    cracks = [crack for crack in cracks if crack.uncracked]
    if len(failures) < _FEWEST_FAILURES or not cracks:
        return None
    stress = np.array([life.load.stress_range for life in failures])
    cycles, terms = np.log([life.cycles for life in failures]), 1 + stress_varies(stress)

    def design(stress_range: Sequence[float]) -> np.ndarray:
        return np.vander(np.log(np.asarray(stress_range) / stress.mean()), terms)

    inverse = np.linalg.inv(design(list(stress)).T @ design(list(stress)))
    line = inverse @ design(list(stress)).T @ cycles
    freedom = len(failures) - terms
    scatter = max(
        np.linalg.norm(cycles - design(list(stress)) @ line) / freedom**0.5, _LEAST_SCATTER
    )
    if terms == 1:
        cracks = [c for c in cracks if not stress_varies([stress.mean(), c.load.stress_range])]
    for sign, these in ((1, cracks), (-1, [crack for crack in cracks if crack.fracture_cycles])):
        if not these:
            continue
        row = design([crack.load.stress_range for crack in these]).mean(axis=0)
        offset = np.log([c.fracture_cycles or c.cycles[-1] for c in these]).mean() - row @ line
        error = scatter * np.sqrt(1 / len(these) + row @ inverse @ row)
        if sign * offset > max(_MATTERS, t_quantile(_CONFIDENCE, freedom) * error):
            return float(np.exp(offset))
    return None
