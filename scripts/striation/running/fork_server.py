"""A process that imports each stage once per run, and forks the jobs that launcher.py asks for.

Imports take longer than most jobs' work. The warm process itself never reads a material, so a
job starts from the same state as under ``python -m``, which is how it runs on a cluster.
"""

import gc
import importlib
import json
import os
import runpy
import select
import signal
import socket
import subprocess
import sys
import tempfile
import threading
import traceback
from collections.abc import Callable, Iterator
from contextlib import contextmanager, nullcontext, suppress
from functools import partial
from pathlib import Path

import striation.data.side_by_side as side_by_side
from striation.running.launcher import SOCKET_VARIABLE
from striation.stages.plan import STAGES

# Jobs run side by side on small matrices, where threads only cost time and repeatability.
ONE_THREAD = dict.fromkeys(("OMP_NUM_THREADS", "OPENBLAS_NUM_THREADS", "MKL_NUM_THREADS"), "1")
_JOB = "striation.running.job"
_LONGEST_REQUEST = 2**18  # more than a socket carries at once
# Else glibc hands each large array back to the system, and maps new pages for the next.
_KEEP_MEMORY = {"MALLOC_MMAP_THRESHOLD_": str(2**24), "MALLOC_TRIM_THRESHOLD_": str(2**26)}
_CAMPAIGN = "striation.publishing.campaign"
_DRAWING = "striation.presenting.typesetting.drawing"
_TYPESETTING = (
    *("jinja2", "PIL.Image", "matplotlib", "matplotlib.text", "matplotlib.axes"),
    *("matplotlib.figure", "fontTools.ttLib", "fontTools.subset", "weasyprint"),
)
# What it imports between requests, in the order of need. A request waits for one piece at most.
_AHEAD: tuple[tuple[str, ...], ...] = (
    *((_JOB, stage) for stage in STAGES if stage != "report"),
    *((library,) for library in _TYPESETTING),
    (_JOB, "report"),
    (_DRAWING,),
)
_REPORT = [_JOB, "report"]
_ADOPT = "adopt"
EARLY_VARIABLE = "STRIATION_EARLY_SOCKET"


@contextmanager
def started() -> Iterator[str]:
    """The address of a new process, which ends with the block, or with this process."""
    with (
        tempfile.TemporaryDirectory(prefix="striation-") as private,
        socket.socket(socket.AF_UNIX, socket.SOCK_SEQPACKET) as listener,
    ):
        address = str(Path(private, "jobs"))
        listener.bind(address)
        listener.listen(socket.SOMAXCONN)
        with subprocess.Popen(
            [sys.executable, "-P", "-m", __name__, str(listener.fileno())],
            env=_KEEP_MEMORY | os.environ | ONE_THREAD,
            stdin=subprocess.PIPE,
            stdout=subprocess.DEVNULL,
            pass_fds=[listener.fileno()],
        ) as process:
            listener.close()  # so that, should the process die, launchers do without it
            try:
                yield address
            finally:
                process.kill()  # it may be deep in an import; its jobs follow their launchers


@contextmanager
def warm_process(cores_each: int = 1) -> Iterator[None]:
    """Within the block, launchers use it. A job that fits laws may use ``cores_each`` cores.

    `striation run` starts one early, which imports while Snakemake does.
    """
    early = os.environ.pop(EARLY_VARIABLE, None)
    with nullcontext(early) if early else started() as address:
        request = json.dumps([str(Path.cwd()), dict(os.environ), cores_each])
        with socket.socket(socket.AF_UNIX, socket.SOCK_SEQPACKET) as connection:
            connection.connect(address)
            connection.send(f"{_ADOPT}\0{request}".encode())
        os.environ[SOCKET_VARIABLE] = address
        try:
            yield
        finally:
            del os.environ[SOCKET_VARIABLE]


def _adopt(request: str) -> None:
    """Jobs run in the folder and the environment of the Snakemake that asks for them."""
    folder, environment, side_by_side.cores = json.loads(request)
    os.chdir(folder)
    os.environ.update(environment)


def _serve(listener: socket.socket) -> None:
    signal.signal(signal.SIGINT, signal.SIG_IGN)  # the launchers take it, and their jobs follow
    gc.disable()
    ahead = list(_AHEAD)
    while sys.stdin not in (ready := _ready(listener, wait=not ahead)):
        if not ready:
            _import_for(*ahead.pop(0))
            continue
        with listener.accept()[0] as connection:
            request, streams, *_ = socket.recv_fds(connection, _LONGEST_REQUEST, 2)
            words = [os.fsdecode(word) for word in request.split(b"\0")]
            if words[0] == _ADOPT:
                _adopt(words[1])
            elif request:
                _import_for(*words)
                _fork(partial(_supervise, listener, connection, words, streams))
                # The fits need every core, and a report leaves one idle.
                if words[:2] == _REPORT and _CAMPAIGN not in sys.modules:
                    ahead.append((_CAMPAIGN,))
            for stream in streams:
                os.close(stream)
        _collect_ended(os.WNOHANG)
    listener.close()
    _collect_ended(0)


def _ready(listener: socket.socket, wait: bool) -> list:
    return select.select([sys.stdin, listener], [], [], None if wait else 0)[0]


def _import_for(module: str, *arguments: str) -> None:
    with suppress(Exception):  # the job meets it again, and reports it
        importlib.import_module(module)
        if module == _JOB:
            importlib.import_module("striation.running.pipeline").prepare(arguments[0])
        elif module == _DRAWING:
            sys.modules[module].warm_up()
        elif module == _CAMPAIGN:
            importlib.import_module("striation.running.fingerprints").hash_the_code()
    gc.freeze()


def _supervise(
    listener: socket.socket, connection: socket.socket, words: list[str], streams: list[int]
) -> None:
    """Sends the job's exit status to its launcher, and kills the job if that is gone."""
    listener.close()
    job = _fork(partial(_run, words, streams))

    def follow_launcher() -> None:
        with suppress(OSError):
            connection.recv(1)
        with suppress(ProcessLookupError):
            os.kill(job, signal.SIGKILL)

    threading.Thread(target=follow_launcher, daemon=True).start()
    status = os.waitstatus_to_exitcode(os.waitpid(job, 0)[1])
    with suppress(OSError):
        connection.send(bytes([status if status >= 0 else 128 - status]))


def _run(words: list[str], streams: list[int]) -> None:
    for target, stream in enumerate(streams, start=1):
        os.dup2(stream, target)
    sys.argv = words
    sys.modules.pop(words[0], None)
    gc.enable()
    runpy.run_module(words[0], run_name="__main__")


def _fork(work: Callable[[], None]) -> int:
    """The child never returns into its parent's code."""
    if child := os.fork():
        return child
    status = 1
    try:
        work()
        status = 0
    except Exception:
        traceback.print_exc()
    finally:
        os._exit(status)


def _collect_ended(options: int) -> None:
    with suppress(ChildProcessError):
        while os.waitpid(-1, options)[0]:
            pass


if __name__ == "__main__":
    _serve(socket.socket(fileno=int(sys.argv[1])))
    os._exit(0)
