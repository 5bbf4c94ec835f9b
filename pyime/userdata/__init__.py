"""The user's words, pairs of words and custom phrases, and their stored forms.

Changes come in as records. Out go counts for lookup, and records and snapshots for a host to save.
Start with `store.py`, which holds one language. `user_data.py` holds all languages together.
`records.py` and `snapshot.py` are the two stored forms. `merging.py` adds an import or a backup,
and `removal.py` takes an import out again.
"""

from pyime.userdata.errors import NewerFormatError, UserDataError
from pyime.userdata.store import Store
from pyime.userdata.user_data import UserData

__all__ = ["NewerFormatError", "Store", "UserData", "UserDataError"]
