"""The released name of `pyime.userdata.snapshot`, so that programs that import it keep working."""

from pyime.userdata.snapshot import *  # noqa: F403
