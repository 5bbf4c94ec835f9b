"""The recipe that builds the bundled models from pinned packages. See docs/model.md."""
