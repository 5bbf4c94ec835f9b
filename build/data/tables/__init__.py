"""The recipes of the tables in data/, and of the Cantonese model.

In come pinned packages and the rule files beside these modules. Out go the files that `pyime.text`
reads. Start with `__main__.py`, which lists the recipes. Each recipe is a module with a `build`.
"""
