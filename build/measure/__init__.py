"""Benchmarks and scores. Nothing here changes the product.

In come the built site, the models and folders of test sets. Out go the figures in docs/. Start with
the module for the figure that you want:

    bench/          speed, memory and download size (docs/performance.md)
    model_sizes.py  accuracy against a model's size (docs/model.md)
    readings.py     the accuracy of `pyime annotate` (docs/readings.md)
    training/       what `pyime train` gains (docs/training.md)
"""
