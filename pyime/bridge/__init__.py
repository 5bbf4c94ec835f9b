"""The engine as the web worker calls it. This package is not part of the public interface.

Calls come in as a session's number, a method's name and JSON. Answers go out as JSON. Only strings
and buffers cross to JavaScript, which is the fastest way and leaves no proxies to free.

Start with `bridge.py`, which carries out the calls. `wire.py` converts between JavaScript's values
and Python's. `replica.py` rebuilds the user's data from what the worker has stored.
`models.py` takes in the models that the worker has unpacked.
"""

from pyime.bridge.bridge import Bridge
from pyime.bridge.models import ModelCopier, check_model
from pyime.bridge.replica import Replica
from pyime.bridge.wire import to_bytes

__all__ = ["Bridge", "ModelCopier", "Replica", "check_model", "to_bytes"]
