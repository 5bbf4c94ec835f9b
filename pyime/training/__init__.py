"""Builds a model from plain text or an ARPA file. docs/training.md describes the steps."""
