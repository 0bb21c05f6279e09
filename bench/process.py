"""Runs commands under a time limit, and measures them."""

import os
import re
import shutil
import signal
import subprocess
import threading
import time
from contextlib import suppress
from dataclasses import dataclass
from pathlib import Path
from typing import Optional

# A host's script creates these just before and just after the call that it times.
STARTED, SECONDS = "started", "seconds"
HOST_OVERHEAD_LIMIT = 300.0  # for starting, and for printing the answer

# A child's own ru_maxrss would start from the size of this process.
GNU_TIME = shutil.which("time")


class Failed(Exception):
    pass


class TimedOut(Exception):
    def __init__(self, megabytes: Optional[float]) -> None:
        self.megabytes = megabytes  # the peak so far


@dataclass(frozen=True)
class Usage:
    seconds: float
    megabytes: Optional[float]


def is_overdue(folder: Path, elapsed: float, limit: float, in_host: bool) -> bool:
    if not in_host:
        return elapsed > limit
    if (folder / STARTED).exists() and not (folder / SECONDS).exists():
        return time.time() - (folder / STARTED).stat().st_mtime > limit
    if elapsed > limit + HOST_OVERHEAD_LIMIT:
        raise Failed("it hangs outside the timed call")
    return False


def peak_megabytes(pid: int) -> Optional[float]:
    """The largest peak of a running process and its descendants."""
    try:
        own = re.findall(r"VmHWM:\s*(\d+)", Path(f"/proc/{pid}/status").read_text())
        children = Path(f"/proc/{pid}/task/{pid}/children").read_text().split()
    except OSError:
        return None
    peaks = [peak_megabytes(int(child)) or 0 for child in children]
    return max([*peaks, *(int(kilobytes) * 1024 / 1e6 for kilobytes in own)], default=0) or None


def announce_end(pid: int, ended: threading.Event) -> None:
    """Leaves the child to be reaped by its Popen, which may even come first."""
    with suppress(ChildProcessError):
        os.waitid(os.P_PID, pid, os.WEXITED | os.WNOWAIT)
    ended.set()


def stop(child: "subprocess.Popen[bytes]") -> None:
    """SIGTERM comes first, as mpirun has to pass it on to its ranks."""
    if child.poll() is None:
        os.killpg(child.pid, signal.SIGTERM)
        time.sleep(0.3)
        os.killpg(child.pid, signal.SIGKILL)
        child.wait()


def run(command: list[str], folder: Path, limit: float, environment: dict[str, str],
        in_host: bool, copies: int, statuses: tuple[int, ...]) -> Usage:
    """Runs `copies` of a command at once in `folder`. The first one prints to `output` there."""
    for name in (STARTED, SECONDS):
        (folder / name).unlink(missing_ok=True)
    if GNU_TIME:
        command = [GNU_TIME, "-q", "-f", "%M", "-o", "kilobytes", *command]
    children = []
    start = time.perf_counter()
    try:
        for copy in range(copies):
            with open(folder / f"output{copy or ''}", "wb") as output, \
                    open(folder / "errors", "wb") as errors:
                children.append(subprocess.Popen(
                    command, cwd=folder, env={**os.environ, **environment}, start_new_session=True,
                    stdin=subprocess.DEVNULL, stdout=output, stderr=errors))
        for child in children:
            # Unlike Popen.wait with a timeout, this wakes the moment that the child ends.
            ended = threading.Event()
            threading.Thread(target=announce_end, args=(child.pid, ended), daemon=True).start()
            while not ended.wait(0.1):
                if is_overdue(folder, time.perf_counter() - start, limit, in_host):
                    raise TimedOut(peak_megabytes(child.pid))
            child.wait()
        seconds = time.perf_counter() - start
    finally:
        for child in children:
            stop(child)

    crashed = any(child.returncode not in statuses for child in children)
    if crashed or in_host and not (folder / SECONDS).exists():
        raise Failed(((folder / "errors").read_text() or (folder / "output").read_text())[-500:])
    if in_host:
        seconds = float((folder / SECONDS).read_text())
    kilobytes = int((folder / "kilobytes").read_text()) if GNU_TIME else 0
    return Usage(seconds, kilobytes * 1024 / 1e6 or None)
