"""Other input methods' dictionary files: what they hold, not what becomes of it."""
