"""Each correction that changes a number which an earlier release would have published.

docs/upgrading.md lists the same names and sentences. A name is never changed or removed, since
manifests hold them.
"""

import re
import zipfile
from collections.abc import Callable, Iterator
from contextlib import suppress
from dataclasses import dataclass

import numpy as np

from striation.data.properties.results import QUANTITIES
from striation.publishing.discrepancies import (
    DELTA_K,
    FOREIGN_NAME,
    JOINT_FIT,
    SN_CHOICE,
    SN_THRESHOLD,
    Discrepancies,
    path_of,
)
from striation.science.geometry import Geometry
from striation.science.lives.sequences.passes import MANY_BLOCKS
from striation.science.load import Blocks
from striation.settings.units import UNITS, dimension_of

_IN_BRACKETS = re.compile(r"[(\[](.*)[)\]]")
_END_OF_A_CYCLE = re.compile(r"(?i)max|min|peak|valley|mean|range|amplitude")
_MISREAD_STYLES = re.compile(rb"purl\.oclc\.org/ooxml|[_*]%")  # Strict Open XML, or a mere space
_FAILURE_LENGTH_VARIED = 1.2  # by the sensitivity table


@dataclass(frozen=True)
class Correction:
    """``touches`` gives the grounds that it moved in a bundle: none if it does not touch it."""

    name: str
    sentence: str
    touches: Callable[[Discrepancies], set[str]]


def _whole_units(found: Discrepancies) -> set[str]:
    listed = {name for names in UNITS.values() for name in names}
    files = set()
    for table, hints in found.settings.tables.items() if found.settings else ():
        headers = [header for header, name in hints.columns.items() if name != "ignore"]
        units = [unit for header in headers for unit in _IN_BRACKETS.findall(header)]
        if any(unit not in listed and dimension_of(unit) for unit in units):
            files |= found.files_of(table)
    return files | found.files_with("unknown-unit")


def _workbook_percentages(found: Discrepancies) -> set[str]:
    files = set()
    for path in found.folder.rglob("*.xls[xm]"):
        with (
            suppress(OSError, KeyError, zipfile.BadZipFile),
            zipfile.ZipFile(path) as book,
            book.open("xl/styles.xml") as styles,
        ):
            if _MISREAD_STYLES.search(styles.read(2**24)):
                files.add(path.relative_to(found.folder).as_posix())
    return files


def _mapped_grain_column(found: Discrepancies) -> set[str]:
    hints = found.settings.tables.get("grain_size") if found.settings else None
    if hints and hints.columns and found.has_changed("grain_size"):
        return {name for name in QUANTITIES if "grain_size" in name}
    return set()


def _excluded_first_row(found: Discrepancies) -> set[str]:
    moved = any(
        each.table == "rates.csv" and (each.column == "stress_ratio" or each.kind == "removed")
        for each in found.differing
    )
    if not moved or not found.results:
        return set()
    excluded = found.results.settings.exclude
    rows = {entry.row for entry in excluded}
    earliest = min((entry.cycles for entry in excluded if entry.cycles is not None), default=np.inf)
    cracks = [crack for crack in found.results.records.cracks if crack.rows]
    return {path_of(c.file) for c in cracks if min(c.rows) - 1 in rows or earliest < c.cycles[0]}


def _cycle_tables(found: Discrepancies) -> set[str]:
    histories = found.settings.histories.values() if found.settings else ()
    asked = found.files_with("counted-history")
    asked |= found.files_with("missing-column", saying="says how often")
    if asked or any(_END_OF_A_CYCLE.search(history.column or "") for history in histories):
        return {"history", "prediction", *asked, *found.files_of("spectra")}
    return set()


def _round_bar_shape(found: Discrepancies) -> set[str]:
    bars = [geometry for geometry in found.geometries if geometry.name == "round-bar"]
    return {DELTA_K} if any(vars(bar)["aspect_ratio"] not in (None, 1) for bar in bars) else set()


def _negative_ratio(found: Discrepancies) -> set[str]:
    if not found.results or found.results.settings.stress_intensity.negative_ratio != "maximum":
        return set()
    records = found.results.records
    loads = [outcome.case.loading for outcome in found.results.lives.outcomes]
    loads += [crack.load for crack in records.cracks if crack.load]
    compressive = [bool(np.any(load.stress_range > load.stress_max)) for load in loads]
    compressive += [rates.stress_ratio < 0 for rates in records.rates]
    return {"nasgro", "table"} if any(compressive) else set()


def _notched_beam_validity(found: Discrepancies) -> set[str]:
    beyond = (
        geometry and geometry.name == "notched-beam" and length > geometry.valid_lengths[1]
        for geometry, length in _longest_cracks(found)
    )
    return {DELTA_K} if any(beyond) else set()


def _longest_cracks(found: Discrepancies) -> Iterator[tuple[Geometry | None, float]]:
    if results := found.results:
        yield from (
            (crack.geometry, crack.length.max(initial=0)) for crack in results.records.cracks
        )
        ends = [each.failure_length for each in results.records.predictions if each.failure_length]
        end = max([results.settings.failure_length or np.inf, *ends]) * _FAILURE_LENGTH_VARIED
        yield from ((geometry, end) for geometry in found.geometries)


def _tensile_modulus(found: Discrepancies) -> set[str]:
    if found.results and found.results.records.properties.curves and found.has_changed("modulus"):
        return {"modulus", "yield_strength", "elongation", "total_elongation"}
    return set()


def _fatigue_limit(found: Discrepancies) -> set[str]:
    series = found.results.sn.series if found.results else ()
    return {SN_CHOICE} if any(each.fatigue_limit for each in series) else set()


def _sn_series(found: Discrepancies) -> set[str]:
    series = found.results.sn.series if found.results else ()
    has_batches = len({each.batch for each in series}) > 1
    has_means = any(each.mean_stress is not None for each in series)
    return found.files_of("sn") if has_batches or has_means else set()


def _rate_batches(found: Discrepancies) -> set[str]:
    tables = found.results.records.rates if found.results else ()
    return {path_of(t.file) for t in tables} if len({t.batch for t in tables}) > 1 else set()


def _long_histories(found: Discrepancies) -> set[str]:
    outcomes = found.results.lives.outcomes if found.results else ()
    return {
        outcome.case.test
        for outcome in outcomes
        if isinstance(blocks := outcome.case.loading, Blocks)
        and blocks.repeats
        and len(blocks.cycles) > MANY_BLOCKS
    }


def _measured_threshold(found: Discrepancies) -> set[str]:
    is_measured = found.results and found.results.fits.threshold.quoted
    return {SN_THRESHOLD} if is_measured else set()


def _length_at_fracture(found: Discrepancies) -> set[str]:
    if not found.results:
        return set()
    records = found.results.records
    broke = records.sn or any(crack.measured_cycles for crack in records.cracks)
    # A phase law has a last stretch to scale even where no specimen broke.
    return {JOINT_FIT} if broke or found.results.settings.life.calibrate_on else set()


CORRECTIONS = (
    Correction(
        "whole-units",
        "A unit such as daN/mm² or 10⁻³ mm/cycle is read whole, or refused; only its tail "
        "was read.",
        _whole_units,
    ),
    Correction(
        "marked-rows",
        "Rows that are marked invalid, struck through or hidden are left out; they were used.",
        lambda found: found.files_with("marked-rows"),
    ),
    Correction(
        "workbook-percentages",
        "A percentage in a Strict Open XML workbook, or in a format such as 0.00_%, was read 100 "
        "times too small or too large.",
        _workbook_percentages,
    ),
    Correction(
        "misread-cells",
        "A formula with no stored value, a number split at its comma, a full length 2a given as a, "
        "and a specimen in two batches are refused; they were misread.",
        lambda found: found.files_with(
            "unsaved-formula", "split-number", "full-length", "conflicting-batches"
        ),
    ),
    Correction(
        "mapped-grain-column",
        "A grain column that material.yaml names prevails over one that is only recognised.",
        _mapped_grain_column,
    ),
    Correction(
        "excluded-first-row",
        "A stress ratio or a crack's name that is written once holds even if its row is excluded.",
        _excluded_first_row,
    ),
    Correction(
        "code-pages",
        "A file that is not UTF-8 may be read in another code page, so that a name comes out "
        "differently; one in doubt gets a warning.",
        lambda found: {FOREIGN_NAME} if found.files_with("encoding") else set(),
    ),
    Correction(
        "runout-remarks",
        "Only a whole cell marks a run-out; a remark such as 'shaft runout 0.02 mm' made one too.",
        lambda found: (
            found.files_with("possible-runout", saying="A remark")
            | found.files_with("unclear-runout")
        ),
    ),
    Correction(
        "specimen-counts",
        "A row stands for as many specimens or readings as its count says; it stood for one.",
        lambda found: found.files_with("count"),
    ),
    Correction(
        "cycle-tables",
        "A history given as maxima, minima and counts is read whole; one column was taken for it.",
        _cycle_tables,
    ),
    Correction(
        "history-gaps",
        "A value such as #N/A in a history is refused as a gap; it was passed over as a comment.",
        lambda found: found.files_with("missing-load") & found.files_of("spectra"),
    ),
    Correction(
        "round-bar-shape",
        "The round bar's Y follows its aspect ratio; at a/c = 0.5, lives from given constants were "
        "up to 2.5 times too long.",
        _round_bar_shape,
    ),
    Correction(
        "negative-ratio-laws",
        "For R < 0, NASGRO's threshold is set against Kmax − Kmin, so cracks near it grow faster; "
        "a rate table counts compression only down to its lowest R.",
        _negative_ratio,
    ),
    Correction(
        "notched-beam-validity",
        "The notched beam's solution ends at half its height; beyond that, its K was too low.",
        _notched_beam_validity,
    ),
    Correction(
        "tensile-modulus",
        "The modulus no longer moves to a straighter but softer range; the yield strength and the "
        "elongation follow it.",
        _tensile_modulus,
    ),
    Correction(
        "fatigue-limit",
        "Where the S-N tests show a fatigue limit, Miner's rule and the threshold follow that "
        "curve; they followed a straight line.",
        _fatigue_limit,
    ),
    Correction(
        "sn-series",
        "S-N tests of different batches are fitted apart, and tests at one mean stress together; "
        "only their stress ratio counted.",
        _sn_series,
    ),
    Correction(
        "rate-batches",
        "Tables of ΔK and rate of different batches are fitted apart; they were pooled.",
        _rate_batches,
    ),
    Correction(
        "long-histories",
        "A repeating history of over 20,000 cycles is summed by passes under any law; a life moves "
        "by up to one pass.",
        _long_histories,
    ),
    Correction(
        "measured-threshold",
        "Rates that reach the threshold at the S-N tests' stress ratio replace its estimate from "
        "the grain size.",
        _measured_threshold,
    ),
    Correction(
        "length-at-fracture",
        "A life past the readings, or an inspection interval, could be about twice too long: where "
        "specimens broke at another length than was assumed or computed, or with calibrate_on, "
        "which left that growth unscaled.",
        _length_at_fracture,
    ),
)
