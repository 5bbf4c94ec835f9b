"""The released name of `pyime.userdata.records`, so that programs that import it keep working."""

from pyime.userdata.records import *  # noqa: F403
