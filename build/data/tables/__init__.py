"""The recipes of the tables in data/, and of the Cantonese model."""
