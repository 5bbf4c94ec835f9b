"""The user dictionary: listing, editing, import, export and backup."""
