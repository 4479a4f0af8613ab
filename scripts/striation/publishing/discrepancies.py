"""Where a bundle's numbers no longer come out, and what each such number rests on.

A *ground* is a word for something that results rest on: a record's file, a property's or a law's
name, a kind of test, or one of the constants below. A correction names the grounds that it moved.
"""

from dataclasses import dataclass
from functools import cached_property
from pathlib import Path

from striation.data.findings import Finding
from striation.data.material import MaterialResults
from striation.presenting.tables.cell_differences import Difference
from striation.science.geometry import Geometry
from striation.science.law import known_laws
from striation.settings.material import Settings

DELTA_K = "stress intensity"
SN_CHOICE = "choice of the S-N curve"
SN_THRESHOLD = "threshold beside the S-N curve"
JOINT_FIT = "the joint fit"
FOREIGN_NAME = "a name that is not ASCII"
_SN_MODELS = ("basquin", "random-fatigue-limit", "knee", "staircase", "equivalent-stress", "miner")
_CONSTANTS = ("parameters.csv", "specimen_parameters.csv")


@dataclass(frozen=True)
class Discrepancies:
    """``results`` is None where the inputs are now refused, and ``settings`` where those are."""

    folder: Path  # of the material's records, in the bundle
    settings: Settings | None
    results: MaterialResults | None
    findings: tuple[Finding, ...]
    differing: tuple[Difference, ...] = ()

    def files_with(self, *codes: str, saying: str = "") -> set[str]:
        """Those that have such a finding today."""
        return {path_of(f.file) for f in self.findings if f.code in codes and saying in f.message}

    def files_of(self, table: str) -> set[str]:
        """Those that a key of `tables:` speaks of."""
        kinds = {"sn": "sn", "replicas": "growth", "crack_growth": "growth"}
        kinds |= {"blocks": "variable", "spectra": "variable"}
        known = {path_of(finding.file) for finding in self.findings}.union(*self._files.values())
        named = {file for file in known if path_of(table) == file or file.startswith(table)}
        return named or self._files.get(kinds.get(table, "properties"), set())

    @cached_property
    def geometries(self) -> list[Geometry]:
        if not self.results:
            return []
        records = self.results.records
        parts: tuple = (*records.cracks, *records.variable, *records.predictions)
        own = [part.geometry for part in parts]
        return [geometry for geometry in (records.geometry, *own) if geometry]

    def grounds(self, fault: Difference | Finding) -> set[str]:
        """None for a lost table or column, which no correction accounts for."""
        if isinstance(fault, Finding):
            return {path_of(fault.file)}
        if not fault.row:
            return set()
        about = dict(fault.about)
        found = {FOREIGN_NAME} if fault.kind == "removed" and not fault.row.isascii() else set()
        if fault.table == "properties.csv":
            return found | self._of_property(about.get("property", ""))
        if fault.table == "rates.csv":
            return found | self._files["growth"] | self._of_rate(fault.column)
        laws = about.get("model", "").split("+")
        if laws[0] in _SN_MODELS:
            found |= self._of_sn(laws[0], about.get("parameter", ""))
        else:
            found |= {*laws, *self._files["growth"]}
            found |= self._of_delta_k() if laws[-1] in {*known_laws(), "table"} else set()
            found |= self._if_changed("grain_size")
            found |= {JOINT_FIT} if about.get("estimator") == "joint" else set()
        if fault.table not in _CONSTANTS:  # a life, held against a test or under its loading
            found |= self._of_life(about.get("test", ""), fault.column)
        return found

    def _of_life(self, test: str, column: str) -> set[str]:
        """The S-N table also gives replica specimens their lives, and so the intervals."""
        if test in ("blocks", "history", "prediction") and column not in ("lower", "upper"):
            return {test, *self._files["variable"]}
        return {test, *self._files["sn"], *self._files["variable"]}

    def _of_rate(self, column: str) -> set[str]:
        return self._of_delta_k() if "delta_k" in column else set()

    def _of_delta_k(self) -> set[str]:
        return {DELTA_K, *self._if_changed("yield_strength")}

    def _of_sn(self, model: str, parameter: str) -> set[str]:
        found = set(self._files["sn"])
        if model == "miner":
            found |= {SN_CHOICE, *self._if_changed("tensile_strength")}
        if parameter.startswith("threshold"):
            found.add(SN_THRESHOLD)
        if parameter.startswith(("threshold", "design")):
            found |= {SN_CHOICE, *self._if_changed("grain_size")}
        return found

    def _of_property(self, name: str) -> set[str]:
        return {name, *self._files["properties"]}

    def has_changed(self, name: str) -> bool:
        """Whether a property has."""
        return any(("property", name) in difference.about for difference in self.differing)

    def _if_changed(self, name: str) -> set[str]:
        return self._of_property(name) if self.has_changed(name) else set()

    @cached_property
    def _files(self) -> dict[str, set[str]]:
        if not self.results:
            return {}
        records, of = self.results.records, self.results.records.properties
        grains = [of.grains] if of.grains else []
        kinds: dict[str, tuple] = {
            "growth": (*records.cracks, *records.rates),
            "sn": (*records.sn, *records.other_sn),
            "variable": records.variable,
            "properties": (
                *of.tensile, *of.curves, *grains, *of.hardness, *of.roughness, *of.composition
            ),
        }  # fmt: skip
        return {kind: {path_of(each.file) for each in read} for kind, read in kinds.items()}


def path_of(file: str) -> str:
    """Without the sheet."""
    return file.partition(" [")[0]
