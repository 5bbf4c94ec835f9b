"""What the user teaches: words and counts, how they change, and their stored forms."""

from pyime.userdata.errors import NewerFormatError, UserDataError
from pyime.userdata.user_data import UserData

__all__ = ["NewerFormatError", "UserData", "UserDataError"]
