"""Runs `pyime` as a user would, and says what that took."""

import os
import shlex
import sys
from pathlib import Path


def pyime(*arguments: str | Path) -> None:
    words = [*map(str, arguments)]
    print("$ pyime", shlex.join(words), flush=True)
    process = os.posix_spawn(sys.executable, [sys.executable, "-m", "pyime", *words], os.environ)
    _, status, usage = os.wait4(process, 0)
    if status:
        sys.exit(1)
    seconds, megabytes = usage.ru_utime + usage.ru_stime, usage.ru_maxrss // 1024
    print(f"({seconds:.0f} s of processor time, {megabytes} MB at most)\n", flush=True)
