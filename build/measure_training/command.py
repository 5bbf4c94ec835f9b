"""Runs `pyime` as a user would."""

import shlex
import subprocess
import sys
import time
from pathlib import Path


def pyime(*arguments: str | Path) -> None:
    print("$ pyime", shlex.join(map(str, arguments)), flush=True)
    started = time.monotonic()
    if status := subprocess.run([sys.executable, "-m", "pyime", *arguments]).returncode:
        sys.exit(status)
    print(f"({time.monotonic() - started:.0f} s)\n", flush=True)
