"""The user's data as the worker's storage sees it."""

from collections.abc import Callable
from typing import Literal

from pyime.userdata import NewerFormatError, UserData, UserDataError

Verdict = Literal["ok", "damaged", "newer"]


class Replica:
    """User data being rebuilt from a stored snapshot and the records that follow it."""

    def __init__(self) -> None:
        self.user_data = UserData()

    def load(self, snapshot: bytes) -> Verdict:
        def replace() -> None:
            self.user_data = UserData.from_bytes(snapshot)

        return _verdict(replace)

    def apply(self, record: str) -> Verdict:
        return _verdict(lambda: self.user_data.apply(record))

    def take_over(self, other: "Replica") -> None:
        self.user_data.take_over(other.user_data)

    def snapshot(self) -> bytes:
        return self.user_data.to_bytes()


def _verdict(read: Callable[[], object]) -> Verdict:
    try:
        read()
    except NewerFormatError:
        return "newer"
    except UserDataError:
        return "damaged"
    return "ok"
