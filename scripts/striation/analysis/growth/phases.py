"""Each rate's phase, its ΔK, and whether that ΔK is valid."""

from dataclasses import replace

import numpy as np

from striation.data.findings import Finding
from striation.data.growth.results import RateResult, Rates
from striation.data.properties.results import Properties
from striation.data.records import Records
from striation.data.wording import counted, length, specimens
from striation.science.growth.model import phase_index
from striation.science.growth.phase_law import PHASE_MODELS
from striation.science.readings.validity import OUT_OF_RANGE, THIN_LIGAMENT, invalid_reason
from striation.science.tip import Body
from striation.settings.material import Settings

NO_CRACK = "starts with no crack"


def classify(
    rates: RateResult, records: Records, properties: Properties, settings: Settings
) -> RateResult:
    body = Body(
        records.geometry,
        properties.yield_strength,
        properties.fracture_toughness,
        settings.stress_intensity.negative_ratio == "full-range",
    )
    boundaries = phase_boundaries(properties.grain_size, settings.phases.long_crack_from)
    classified = tuple(_classified(each, body, boundaries) for each in rates.rates)
    findings = [*rates.findings, *_validity_findings(classified, records, body)]
    has_replicas = any(record.table == "replicas" for record in records.cracks)
    if has_replicas and not properties.grain_size:
        message = (
            "The phases begin at the grain size, which is not known, so no phase model is "
            "fitted. Add a grain_size table, or grain_size to material.yaml."
        )
        findings.append(Finding("warning", "no-grain-size", message))
    elif has_replicas and "three-phase" not in boundaries:
        message = (
            f"There are no three phases: the grain size, {length(properties.grain_size or 0)}, is "
            f"not below phases.long_crack_from, {length(settings.phases.long_crack_from)}."
        )
        findings.append(Finding("note", "no-middle-phase", message))
    return RateResult(classified, boundaries, body, tuple(findings), records.rates)


def phase_boundaries(
    grain_size: float | None, long_crack_from: float
) -> dict[str, dict[str, float]]:
    """By phase model: the length at which each phase begins."""
    if not grain_size:
        return {}
    starts = [0.0, grain_size] + ([long_crack_from] if long_crack_from > grain_size else [])
    return {
        model: dict(zip(phases, starts, strict=False))
        for model, phases in PHASE_MODELS.items()
        if len(phases) <= len(starts)
    }


def _classified(rates: Rates, body: Body, boundaries: dict[str, dict[str, float]]) -> Rates:
    phases = {
        model: np.array(list(starts))[phase_index(list(starts.values()), rates.mean_length)]
        for model, starts in boundaries.items()
    }
    geometry, load = rates.record.geometry, rates.record.load
    if geometry is None or load is None:
        return replace(rates, phases=phases)
    body = replace(body, geometry=geometry)
    with np.errstate(all="ignore"):
        delta_k = body.tip(rates.mean_length, load.stress_range, load.stress_max).delta_k
    invalid = invalid_reason(body, load, rates.start_length, rates.end_length)
    invalid[(invalid == "") & (np.minimum(rates.start_length, rates.end_length) <= 0)] = NO_CRACK
    delta_k = np.where(np.isfinite(delta_k), delta_k, np.nan)
    return replace(rates, phases=phases, delta_k=delta_k, invalid=invalid)


def _validity_findings(
    classified: tuple[Rates, ...], records: Records, body: Body
) -> list[Finding]:
    findings = []
    checked = [(rates.record, rates.invalid) for rates in classified if rates.invalid is not None]
    checked += [(r.intervals.readings, r.invalid(body)) for r in records.rates if r.intervals]
    for reason, code in ((OUT_OF_RANGE, "outside-geometry"), (THIN_LIGAMENT, "ligament-criterion")):
        hit = [(record, count) for record, invalid in checked if (count := sum(invalid == reason))]
        if hit:
            record = hit[0][0]
            why = "fail the ligament criterion of ASTM E647"
            if reason == OUT_OF_RANGE and record.geometry:
                why = (
                    f"lie outside the {record.geometry.name} solution ({record.geometry.validity})"
                )
            every = counted(sum(len(invalid) for _, invalid in checked), "rate")
            message = (
                f"Readings of {specimens(r.specimen for r, _ in hit)} {why}, "
                f"so the laws in ΔK are fitted without {sum(n for _, n in hit):,} of {every}."
            )
            findings.append(Finding("warning", code, message, record.file))
    covered = [r for r, _ in checked if r.geometry and r.geometry.has_ligament_criterion]
    if covered and body.yield_strength is None:
        message = (
            "The yield strength is not known, so the ligament criterion of ASTM E647 and "
            "net-section yield are not checked."
        )
        findings.append(Finding("note", "ligament-unchecked", message))
    return findings
