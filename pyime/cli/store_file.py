"""The user's data in a file, which several processes may read and change at once."""

import os
import sys
import tempfile
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

from pyime.steps import run
from pyime.userdata import UserData, UserDataError, compression, snapshot

if sys.platform == "win32":
    import errno
    import msvcrt

    def _lock(descriptor: int) -> None:
        while True:
            try:
                return msvcrt.locking(descriptor, msvcrt.LK_LOCK, 1)
            except OSError as error:
                # Windows gives up waiting after ten seconds.
                if error.errno != errno.EDEADLOCK:
                    raise
else:
    import fcntl

    def _lock(descriptor: int) -> None:
        fcntl.flock(descriptor, fcntl.LOCK_EX)


def default_path() -> Path:
    if named := os.environ.get("PYIME_USER_DATA"):
        return Path(named)
    usual = {"win32": "AppData/Roaming", "darwin": "Library/Application Support"}
    folder = os.environ.get("APPDATA" if sys.platform == "win32" else "XDG_DATA_HOME")
    return Path(folder or Path.home() / usual.get(sys.platform, ".local/share"), "pyime/user-data")


def read_user_data(path: Path) -> UserData:
    """Reads a store or a backup. It needs no lock, as a store is only ever replaced whole."""
    with path.open("rb") as file:
        data = file.read(len(snapshot.MAGIC))
        if data.startswith((snapshot.MAGIC, compression.GZIP_MAGIC)):
            data += file.read(snapshot.MAX_BYTES)
    try:
        if data.startswith(compression.GZIP_MAGIC):
            data = run(compression.unpack(data, snapshot.MAX_BYTES))
        return UserData.from_bytes(data, journal=False) if data else UserData(journal=False)
    except UserDataError as error:
        raise type(error)(f"{path}: {error}") from error


def read_or_start(path: Path) -> UserData:
    return read_user_data(path) if path.exists() else UserData(journal=False)


@contextmanager
def changing(path: Path) -> Iterator[UserData]:
    """Locks the file while the block changes the data. It is saved only if the block succeeds."""
    path = Path(os.path.realpath(path))
    path.parent.mkdir(parents=True, exist_ok=True)
    with path.with_name(f"{path.name}.lock").open("ab") as lock:
        _lock(lock.fileno())
        user = read_or_start(path)
        yield user
        write_private(path, user.to_bytes())


def write_private(path: Path, data: bytes) -> None:
    """Writes a file that only its owner may read. A crash leaves the old file or the new one."""
    if path.exists() and not path.is_file():
        path.write_bytes(data)
        return
    path = Path(os.path.realpath(path))
    try:
        descriptor, temporary = tempfile.mkstemp(dir=path.parent, prefix=f".{path.name}.")
    except OSError as error:
        raise OSError(error.errno, error.strerror, str(path)) from error
    try:
        with os.fdopen(descriptor, "wb") as file:
            file.write(data)
            file.flush()
            os.fsync(descriptor)
        os.replace(temporary, path)
    except BaseException:
        os.unlink(temporary)
        raise
