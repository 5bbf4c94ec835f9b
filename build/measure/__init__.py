"""Benchmarks and scores. Nothing here changes the product."""
