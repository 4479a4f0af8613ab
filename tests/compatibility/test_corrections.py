"""Bundles of earlier releases that hold a number which has been corrected since."""

import dataclasses
import shutil
from pathlib import Path

import pytest

from striation.publishing.bundle import file_checksums, read_manifest, write_manifest
from striation.publishing.corrections import CORRECTIONS
from support.drafts import invoke
from support.labs import CHECKOUT, append, replace

pytestmark = pytest.mark.xdist_group("compatibility")
EXPECTED = {
    "mapped-unit-daN-per-mm2": "whole-units",
    "mapped-unit-kN-per-mm15": "whole-units",
    "invalid-rows-are-fitted": "marked-rows",
    "struck-through-row": "marked-rows",
    "strict-workbook": "workbook-percentages",
    "formula-without-value": "misread-cells",
    "split-thousands": "misread-cells",
    "gbk-cracks": "code-pages",
    "remark-runout": "runout-remarks",
    "counted": "specimen-counts",
    "history-max-min-cycles": "cycle-tables",
    "bar-and-tensile": "round-bar-shape",
    "fatigue-limit-headline": "fatigue-limit",
    "batches": "sn-series",
    "rate-batches": "rate-batches",
    "measured-threshold": "measured-threshold",
    "constant-mean": "sn-series",
    "history-gap": "history-gaps",
    "mapped-grains": "mapped-grain-column",
    "excluded-ratio": "excluded-first-row",
    "broken-past-yield": "length-at-fracture",
    "calibrated": "length-at-fracture",
    "calibrated-unbroken": "length-at-fracture",
}


@pytest.fixture(scope="module")
def bundles(tmp_path_factory):
    folder = tmp_path_factory.mktemp("corrected")
    shutil.unpack_archive(Path(__file__).with_name("corrected.zip"), folder)
    return folder


def reissued(bundle, **changes):
    manifest = dataclasses.replace(read_manifest(bundle)[0], **changes)
    write_manifest(bundle, dataclasses.replace(manifest, files=file_checksums(bundle)))
    return bundle


@pytest.mark.parametrize("material", EXPECTED)
def test_it_is_found_intact_and_its_correction_is_named(bundles, material):
    status, said = invoke("verify", bundles / material)
    assert status == 0 and "files are as published" in said and "a new revision" in said, said
    assert [c.name for c in CORRECTIONS if f"Correction {c.name}:" in said] == [EXPECTED[material]]


@pytest.mark.parametrize(
    ("table", "old", "new"),
    [
        ("properties.csv", "420", "430"),
        ("rates.csv", "a,350,", "a,360,"),
        ("parameters.csv", "level-means,,exponent,-0.", "level-means,,exponent,-1."),
    ],
)
def test_a_correction_excuses_no_other_number(bundles, tmp_path, table, old, new):
    bundle = shutil.copytree(bundles / "bar-and-tensile", tmp_path / "bundle")
    replace(bundle / table, old, new)
    status, said = invoke("verify", reissued(bundle))
    assert status == 1 and "round-bar-shape" in said
    assert f"{table}: 1 value changed" in said.partition("give other results")[2]


def test_a_correction_excuses_no_other_refusal_and_no_damage(bundles, tmp_path):
    bundle = shutil.copytree(bundles / "split-thousands", tmp_path / "bundle")
    append(bundle / "rates.csv", "\n")
    assert invoke("verify", bundle)[0] == 1
    assert invoke("verify", reissued(bundle))[0] == 0
    (bundle / "inputs/raw/split-thousands/tensile.csv").write_text("specimen,Rm_MPa\nt,many\n")
    assert invoke("verify", reissued(bundle))[0] == 1


def test_a_bundle_that_was_published_after_the_correction_is_not_excused(bundles, tmp_path):
    bundle = shutil.copytree(bundles / "bar-and-tensile", tmp_path / "bundle")
    status, said = invoke("verify", reissued(bundle, corrections=["round-bar-shape"]))
    assert status == 1 and "Correction" not in said


def test_the_manual_lists_the_corrections():
    rows = "".join(f"| `{each.name}` | {each.sentence} |\n" for each in CORRECTIONS)
    assert f"--- |\n{rows}" in (CHECKOUT / "docs" / "upgrading.md").read_text(encoding="utf-8"), (
        rows
    )
