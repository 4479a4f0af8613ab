"""Readings of compliance or potential drop, turned into crack lengths."""

import numpy as np

from striation.data.wording import length as in_words
from striation.data.wording import number
from striation.records.growth.crack_columns import COMPLIANCE, CYCLES, POTENTIAL, REFERENCE
from striation.records.growth.crack_layout import Readings
from striation.records.parsing.columns import yaml_lines
from striation.records.specimens.conditions import Conditions
from striation.records.tables.fatigue_columns import (
    cycle_counts,
    grouped,
    refuse,
    report_unread,
    specimen_names,
)
from striation.records.tables.table import Table
from striation.science.base import Array, NotComputableError
from striation.science.geometries.plates import Plate
from striation.science.readings.signals import (
    SignalCurve,
    compliance_curve,
    potential_curve,
    stretched,
)
from striation.settings.threshold import FractureSurfaceKeys

_LARGEST_CORRECTION = 0.1  # of the modulus, and of the growth
_SURFACE = "`fracture_surface: {first: LENGTH, last: LENGTH}` for the table or the specimen"
_KEYS = {
    COMPLIANCE.name: "{gauge: POSITION, modulus: MODULUS}   # such as load-line, front-face",
    POTENTIAL.name: "{probe_spacing: LENGTH}   # from probe to probe",
}


def signal_in(table: Table, has_lengths: bool) -> str:
    """The signal that the settings name, or else one that stands where no length does."""
    named = [name for name in _KEYS if getattr(table.hints, name)]
    return next(iter(named or [n for n in _KEYS if table.has(n) and not has_lengths]), "")


def signal_readings(table: Table, name: str, conditions: Conditions) -> Readings | None:
    """None after an error."""
    if not getattr(table.hints, name):
        message = (
            f"To turn '{table.header(name)}' into crack lengths, say where it was measured, in "
            f"material.yaml:{yaml_lines(table.key, name, _KEYS[name])}"
        )
        table.report("error", "signal-settings", message, table.header_row)
        return None
    if not table.require_all(CYCLES.name, name):
        return None
    report_unread(table)
    cycles, signal = cycle_counts(table, CYCLES.name), table.numbers(name)
    if name == POTENTIAL.name and table.has(REFERENCE.name):
        reference = table.numbers(REFERENCE.name)
        signal = signal / np.where(reference == 0, -np.inf, reference)
    refuse(table, "signal", signal <= 0, "The signal must be above zero. Correct it")
    message = "The reading has no cycles. Enter them, or leave it out with `exclude`"
    refuse(table, "missing-cycles", np.isnan(cycles) & np.isfinite(signal), message)
    names, lengths = specimen_names(table), np.full(len(table), np.nan)
    groups = grouped(names)
    for specimen, indices in groups.items() if table.ok else ():
        read = sorted((n for n in indices if np.isfinite(signal[n])), key=cycles.__getitem__)
        if not read:
            continue
        surface = conditions.keys(specimen).fracture_surface
        surface = surface or (table.hints.fracture_surface if len(groups) == 1 else None)
        try:
            lengths[read] = _lengths(table, conditions, specimen, read, signal[read], surface)
        except NotComputableError as cause:
            message = f"Specimen {specimen} gets no crack lengths: {cause}."
            table.error("signal-settings", message, read[0])
        rows = [table.rows[n] for n in read]
        every = [*(table.rows[n] for n in indices), *table.left_out(specimen)]
        if surface and (min(every), max(every)) != (min(rows), max(rows)):
            message = (
                f"The first or last row of specimen {specimen} is not used. `fracture_surface` "
                "must give the lengths at the first and last readings that are."
            )
            table.warn("signal-correction", message, read[0])
    none = np.zeros(len(table), dtype=bool)
    index = list(range(len(table)))
    return Readings(index, names, cycles, lengths, none, none, False) if table.ok else None


def _lengths(
    table: Table,
    conditions: Conditions,
    specimen: str,
    read: list[int],
    signal: Array,
    surface: FractureSurfaceKeys | None,
) -> Array:
    geometry = conditions.geometry_of(specimen)
    if not isinstance(geometry, Plate):
        raise NotComputableError(
            "a signal needs the `geometry` of a flat specimen, through-cracked"
        )
    curve, scale = _curve(table, geometry)
    measured_width, said, doubts = geometry.width / geometry.tip_share, [], []
    if surface:
        matched = curve.signal_at(surface.first / measured_width) / signal[0]
        if scale:
            said.append(f"the modulus is taken {number(matched / scale)} times as given")
            doubts.append(abs(matched / scale - 1))
        scale = matched
    if scale is None:
        raise NotComputableError(f"potential drop needs {_SURFACE}")
    with np.errstate(all="ignore"):
        relative = curve.relative_length(signal * scale)
    low, high = curve.valid
    inside = (
        (relative > low - 1e-3) & (relative < high + 1e-3) & (signal * scale < curve.signals[1])
    )
    message = (
        f"The signal gives no a/W from {low:g} to {high:g}, where its calibration holds. Check its "
        "unit and the settings, or leave the reading out with `exclude`"
    )
    refuse(table, "signal", np.isin(np.arange(len(table)), np.array(read)[~inside]), message)
    lengths = relative * measured_width
    if not inside.all():
        return lengths
    if surface and surface.last:
        if lengths[-1] <= lengths[0]:
            raise NotComputableError("its signal shows no growth from first to last")
        error = surface.last - lengths[-1]
        way = "longer" if error > 0 else "shorter"
        said.append(f"the last length is made {in_words(round(abs(error), 6))} {way}")
        doubts.append(abs(error) / (surface.last - surface.first))
        lengths = stretched(lengths, lengths[0], lengths[-1], surface.last)
    else:
        message = (
            f"The lengths of specimen {specimen} are from its signal, with no check of the last. "
            f"Give {_SURFACE}."
        )
        table.warn("signal-uncorrected", message, read[0])
    if said:
        message = f"To meet the fracture surface of specimen {specimen}, {', and '.join(said)}."
        large = max(doubts) > _LARGEST_CORRECTION
        message += " That is over 10 %: check the gauge or probes, and the units." * bool(large)
        row = table.rows[read[0]]
        table.report("warning" if large else "note", "signal-correction", message, row)
    return lengths


def _curve(table: Table, geometry: Plate) -> tuple[SignalCurve, float | None]:
    """And what turns a reading into the curve's signal, if the settings fix that."""
    if keys := table.hints.compliance:
        curve = compliance_curve(
            geometry.name, keys.gauge, (keys.gauge_length or 0) / geometry.width
        )
        if geometry.thickness is None:
            raise NotComputableError("compliance needs geometry.thickness")
        return curve, keys.modulus * geometry.thickness
    probes = table.hints.potential_drop
    assert probes
    spacing = (probes.probe_spacing or 0) / geometry.width
    return potential_curve(geometry.name, probes.calibration, spacing), None
