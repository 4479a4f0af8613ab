"""A killed run leaves raw/ alone and nothing half-written, and the next run takes it up."""

import os
import signal
import subprocess
import time
from contextlib import contextmanager, suppress

import pytest

from support import warm
from support.labs import (
    ENVIRONMENT,
    SN,
    STRIATION,
    add_material,
    contents,
    replace,
    run_lab,
    striation,
)

# More points, for a longer test: STRIATION_KILL_POINTS=20 pytest tests/workflow/test_recovery.py
TIMED_KILLS = int(os.environ.get("STRIATION_KILL_POINTS", "1"))
pytestmark = pytest.mark.xdist_group("recovery")


@contextmanager
def running(lab):
    """A run in its own process group, of which nothing outlives the block."""
    process = warm.start([*STRIATION, "run", str(lab)], lab, ENVIRONMENT, os.devnull)
    try:
        yield process
    finally:
        with suppress(ProcessLookupError):
            os.killpg(process.pid, signal.SIGKILL)
        process.kill()
        process.join()


def wait_for(condition, process):
    while not condition():
        assert process.is_alive(), "the run ended first"
        time.sleep(0.002)


def products(lab):
    return contents(lab / "results" / "M", "*") | contents(lab / "results" / "M", "figures/*")


@pytest.fixture(scope="module")
def finished(tmp_path_factory):
    """A lab after an undisturbed run, its products, and the seconds that took."""
    lab = tmp_path_factory.mktemp("lab")
    add_material(lab, "M", sn=SN)
    striation("--version")  # the first warm process waits for the imports
    started = time.monotonic()
    assert run_lab(lab).status == 0
    return lab, products(lab), time.monotonic() - started


def assert_whole_or_absent(lab, whole):
    shown = {name: content for name, content in products(lab).items() if name[0] != "."}
    assert shown.items() <= whole.items()
    assert "report.pdf" not in shown or shown == whole


def test_a_run_killed_again_and_again_ends_as_an_undisturbed_one(finished, tmp_path):
    _, whole, _ = finished
    add_material(tmp_path, "M", sn=SN)
    records = contents(tmp_path / "raw")
    for sign in ("logs/validate.log", "stages/fit.pickle", "stages/.report.partial/rates.csv"):
        with running(tmp_path) as process:
            wait_for((tmp_path / "results" / "M" / sign).exists, process)
        assert_whole_or_absent(tmp_path, whole)
    run = run_lab(tmp_path)
    assert run.status == 0, run.output
    assert "validate" not in run.jobs["M"]
    assert products(tmp_path) == whole
    assert contents(tmp_path / "raw") == records


def test_a_stopped_rerun_leaves_no_report_of_the_old_records(finished):
    lab, _, _ = finished
    replace(lab / "raw" / "M" / "sn.csv", "29000", "31000")
    log = lab / "results" / "M" / "logs" / "validate.log"
    log.unlink()  # or Snakemake removes it, at a moment when the loop below may be looking
    # Started cold, so that the signal comes while the later stages are still being imported.
    with subprocess.Popen([*STRIATION, "run", lab], env=ENVIRONMENT) as process:
        while not (log.exists() and log.read_bytes()):
            assert process.poll() is None, "the run ended first"
            time.sleep(0.002)
        process.terminate()
        assert process.wait(timeout=60) == 128 + signal.SIGTERM
    assert not (lab / "results" / "M" / "report.pdf").exists()
    assert not (lab / "results" / "M" / "parameters.csv").exists()


def test_a_second_run_is_refused_and_an_edit_during_a_run_gives_no_report(tmp_path):
    record = add_material(tmp_path, "M") / "tensile.csv"
    with running(tmp_path) as process:
        wait_for((tmp_path / "results" / "M" / "stages" / "validate.pickle").exists, process)
        os.killpg(process.pid, signal.SIGSTOP)
        second = run_lab(tmp_path)
        replace(record, "420", "431")
        os.killpg(process.pid, signal.SIGCONT)
        process.join(timeout=120)
        assert process.exitcode == 1
    assert second.status == 1
    assert "Another run is at work" in second.output
    assert not (tmp_path / "results" / "M" / "report.pdf").exists()
    assert "changed-during-run" in (tmp_path / "results" / "M" / "findings.csv").read_text()


@pytest.mark.parametrize("point", range(TIMED_KILLS))
def test_a_run_killed_at_any_time_is_taken_up(finished, tmp_path, point):
    _, whole, seconds = finished
    add_material(tmp_path, "M", sn=SN)
    with running(tmp_path):
        time.sleep(seconds * (point + 0.5) / TIMED_KILLS)
    assert_whole_or_absent(tmp_path, whole)
    run = run_lab(tmp_path)
    assert run.status == 0, run.output
    assert products(tmp_path) == whole
    assert (tmp_path / "results" / "summary.xlsx").exists()
