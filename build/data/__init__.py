"""The recipes for the models and tables in the top-level folder data/."""
