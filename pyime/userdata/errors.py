"""The errors for stored data that cannot be opened."""


class UserDataError(ValueError):
    """Stored user data cannot be read."""


class NewerFormatError(UserDataError):
    """A later release wrote the data, so it must be left as it is."""
