"""pyime in CPython, beside Debian's builds of three C++ engines."""

import contextlib
import functools
import platform
import subprocess
import sys
import sysconfig
import tempfile
import time
from collections import defaultdict
from collections.abc import Callable, Iterator
from pathlib import Path

import pyime
import toolchain
from measure.bench.report import Table, percentile

_PEERS = ["libime", "libpinyin", "RIME"]
_PACKAGES = (
    "g++ pkg-config libboost-dev libfcitx5utils-dev libimecore-dev libimepinyin-dev libime-data "
    "libime-data-language-model libpinyin15-dev libpinyin-data librime-dev rime-prelude "
    "rime-data-luna-pinyin"
)

TimedEngine = Callable[[str], list[float]]
"""Types a line, and returns the milliseconds that each key took."""


def _compiled_driver() -> Path:
    if subprocess.run(f"dpkg -s {_PACKAGES}", shell=True, capture_output=True).returncode:
        sys.exit(f"This needs Debian, and: apt-get install {_PACKAGES}")
    source, driver = Path(__file__).with_name("native.cc"), toolchain.CACHE / "native-peers"
    if not driver.exists() or driver.stat().st_mtime < source.stat().st_mtime:
        flags = subprocess.check_output(["pkg-config", "--cflags", "--libs", "libpinyin", "rime"])
        toolchain.run(
            *("g++", "-std=c++20", "-O2", str(source), f"-o{driver}", *flags.decode().split()),
            f'-DLIBRARIES="/usr/lib/{sysconfig.get_config_var("MULTIARCH")}"',
            *("-I/usr/include/LibIME", "-I/usr/include/Fcitx5/Utils"),
            *("-lIMEPinyin", "-lIMECore", "-lFcitx5Utils"),
        )
    return driver


@contextlib.contextmanager
def _peer(driver: Path, name: str) -> Iterator[TimedEngine]:
    pipe = subprocess.PIPE
    with (
        tempfile.TemporaryDirectory() as folder,
        subprocess.Popen([driver, name, folder], stdin=pipe, stdout=pipe, text=True) as process,
    ):

        def type_line(line: str) -> list[float]:
            assert process.stdin and process.stdout
            print(line, file=process.stdin, flush=True)
            times = process.stdout.readline().split()
            if len(times) != len(line):
                sys.exit(f"{name} stopped, or gave no candidate")
            return [float(each) for each in times]

        yield type_line


def _type_in_pyime(session: pyime.Session, line: str) -> list[float]:
    times = []
    for key in line:
        before = time.perf_counter()
        session.press(key)
        times.append((time.perf_counter() - before) * 1000)
    session.reset()
    return times


def measure(warm_up: list[str], lines: list[str]) -> Table:
    driver, ours = _compiled_driver(), f"pyime in CPython {platform.python_version()}"
    times: dict[str, list[float]] = defaultdict(list)
    with contextlib.ExitStack() as stack:
        engines: dict[str, TimedEngine] = {ours: functools.partial(_type_in_pyime, pyime.Session())}
        engines |= {name: stack.enter_context(_peer(driver, name)) for name in _PEERS}
        for number, line in enumerate([*warm_up, *lines]):
            for name, engine in engines.items():
                taken = engine(line)
                times[name] += taken if number >= len(warm_up) else []
    table = Table("Time per key, natively (ms)", list(engines))
    for rank in [50, 95, 99]:
        for name in engines:
            table.add(f"p{rank}", name, percentile(times[name], rank))
    return table
