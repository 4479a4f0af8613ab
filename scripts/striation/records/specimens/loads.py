"""From any stated measure of a load to a cycle of nominal stress."""

import math
from collections.abc import Iterable, Mapping
from dataclasses import replace
from typing import Protocol

from striation.data.wording import listed, number
from striation.records.parsing.fields import Field
from striation.science.base import NotComputableError
from striation.science.geometries.bending import rotating_bending_stress
from striation.science.load import Load
from striation.settings.reading import Bending

RATIO = "stress_ratio"
BENDING = "bending_load"
# Each measure as (a, b) in: value = a · range + b · maximum
_MEASURES = {
    "range": (1, 0),
    "amplitude": (0.5, 0),
    "max": (0, 1),
    "min": (-1, 1),
    "mean": (-0.5, 1),
}
_WORDS = {
    "range": ("range",),
    "amplitude": ("amplitude", "amp", "ampl", "alternating"),
    "max": ("max", "maximum", "peak"),
    "min": ("min", "minimum", "valley"),
    "mean": ("mean",),
}
_KINDS = {
    "stress": (
        ("stress", "nominal stress", "applied stress", "bending stress", "axial stress"),
        ("S", "σ"),
    ),
    "force": (("force", "load", "axial force", "axial load"), ("P", "F")),
    "moment": (("moment", "bending moment"), ("M",)),
}
_STROKE = (("stroke", "displacement", "deflection"), ())
_AGREEMENT = 0.02  # ASTM E647 holds loads to 2 %


class StressedSection(Protocol):
    """A crack geometry, or a plain cross-section."""

    def stress_from_force(self, force: float) -> float: ...

    def stress_from_moment(self, moment: float) -> float: ...


def _aliases(kind: str, measure: str) -> tuple[str, ...]:
    nouns, symbols = _KINDS.get(kind, _STROKE)
    names = [
        f"{a} {b}" for noun in nouns for w in _WORDS[measure] for a, b in ((noun, w), (w, noun))
    ]
    if measure == "range":
        return (*names, *(f"Δ{name}" for name in (*nouns, *symbols)))
    names += [f"{symbol} {measure}" for symbol in symbols]
    return (
        (*names, "Sa", "σa", "amplitude")
        if (kind, measure) == ("stress", "amplitude")
        else tuple(names)
    )


MEASURE_FIELDS = (
    *(
        Field(
            f"{k}_{m}",
            k,
            _aliases(k, m),
            words=r"^(?:±|\+/?-) ?(?=\d)" if m == "amplitude" else None,
            suggested=k != "moment" and m not in ("min", "mean"),
        )
        for k in _KINDS
        for m in _MEASURES
    ),
    Field(BENDING, "force", ("bending force", "bending weight")),
)
RATIO_FIELD = Field(
    RATIO, "number", ("R", "R ratio", "load ratio", "force ratio", "stress ratio R", "R value")
)
# Known only so as to ask what they are.
VAGUE_FIELDS = tuple(
    Field(
        kind,
        kind,
        (*nouns, *symbols, f"{kind} level", f"applied {kind}", f"applied {nouns[1]}"),
        suggested=False,
    )
    for kind, (nouns, symbols) in _KINDS.items()
)
LOAD_FIELDS = (*MEASURE_FIELDS, RATIO_FIELD, *VAGUE_FIELDS)
# No stress follows from a stroke, so only S-N tests may give one.
STROKE_FIELDS = (
    *(Field(f"stroke_{m}", "length", _aliases("stroke", m), suggested=False) for m in _MEASURES),
    Field("stroke", "length", _STROKE[0]),
)


def nominal_stress(value: float, kind: str, geometry: StressedSection | None) -> float:
    if kind == "stress":
        return value
    if geometry is None:
        raise NotComputableError(f"a {kind} needs `geometry` in material.yaml to become a stress")
    return (
        geometry.stress_from_force(value) if kind == "force" else geometry.stress_from_moment(value)
    )


def load_from(
    stated: Mapping[str, float],
    usual_ratio: float | None,
    geometry: StressedSection | None,
    bending: Bending | None,
    compression: bool = False,
) -> Load:
    """Raises NotComputableError with the remedy. ``usual_ratio`` serves if nothing stated fixes R.

    >>> load_from({"stress_max": 200, "stress_min": 20}, -1, None, None)
    Load(stress_range=180.0, stress_max=200.0)
    """
    stresses = _as_stresses(stated, geometry, bending)
    ratio = stated.get(RATIO, -1.0 if BENDING in stated else None)
    load = cycle_from(stresses, ratio, usual_ratio, stated, "MPa", compression)
    if _kind_stated(stated) != "force":
        return load
    return replace(load, force_range=load.stress_range / nominal_stress(1e-3, "force", geometry))


def cycle_from(
    values: list[tuple[str, float]],
    ratio: float | None,
    usual_ratio: float | None,
    listed_as: Iterable[str],
    unit: str,
    compression: bool,
) -> Load:
    """From measures of one load. A cycle with no tension is refused unless ``compression``."""
    if ratio == 1:
        raise NotComputableError(
            "at a stress ratio of 1 the load is steady. The ratio is minimum over maximum: below "
            "1, and −1 for a fully reversed load"
        )
    load = _solved(values, ratio, usual_ratio)
    if not compression and (load.stress_max <= 0 or (ratio or 0) > 1):
        raise NotComputableError(
            "the maximum must be above zero and the stress ratio below 1. Only the sn table may "
            "hold cycles wholly in compression"
        )
    if not 0 < load.stress_range < math.inf:
        signs = ". At a stress ratio above 1, the maximum and minimum are negative"
        in_compression = (usual_ratio or 0 if ratio is None else ratio) > 1
        raise NotComputableError(f"the load's range must be above zero{signs * in_compression}")
    peak = 0 if math.isnan(load.stress_max) else load.stress_max
    for measure, value in values:
        of_range, of_peak = _MEASURES[measure]
        found = of_range * load.stress_range + of_peak * peak
        if abs(found - value) > _AGREEMENT * max(abs(value), load.stress_amplitude):
            raise NotComputableError(
                f"{listed(listed_as)} contradict each other (a {measure} of {number(found)} {unit} "
                f"against {number(value)} {unit}): correct one, or remove it"
            )
    return load


def _kind_stated(stated: Mapping[str, float]) -> str | None:
    """Where the stress is given too, the force behind it is not needed."""
    return next((k for k in _KINDS if any(f"{k}_{m}" in stated for m in _MEASURES)), None)


def _as_stresses(
    stated: Mapping[str, float], geometry: StressedSection | None, bending: Bending | None
) -> list[tuple[str, float]]:
    if kind := _kind_stated(stated):
        names = [measure for measure in _MEASURES if f"{kind}_{measure}" in stated]
        return [(m, nominal_stress(stated[f"{kind}_{m}"], kind, geometry)) for m in names]
    if bending is None:
        raise NotComputableError(
            "a bending load needs the machine's dimensions in material.yaml, as in "
            "'bending: {arm: 132 mm, diameter: 4 mm}'"
        )
    return [("amplitude", rotating_bending_stress(stated[BENDING], bending.arm, bending.diameter))]


def _solved(stresses: list[tuple[str, float]], ratio: float | None, usual: float | None) -> Load:
    (measure, value), *others = stresses
    a, b = _MEASURES[measure]
    second = next(((m, v) for m, v in others if _MEASURES[m][1]), None)
    if second and ratio is None:
        (c, d), other = _MEASURES[second[0]], second[1]
        determinant = a * d - b * c
        return Load((value * d - b * other) / determinant, (a * other - c * value) / determinant)
    ratio = usual if ratio is None else ratio
    if not b:
        return Load.from_range(value / a, ratio)
    if measure == "min" and ratio is not None and ratio > 1:  # how compression tests are known
        measure, value = "max", value / ratio
    if measure != "max":
        raise NotComputableError(
            f"a {measure} load needs its amplitude, range or maximum beside it"
        )
    if ratio is None:
        raise NotComputableError("a maximum needs `stress_ratio`, in a column or in material.yaml")
    return Load(value * (1 - ratio), value)
