"""Benchmarks and scores. Nothing here changes the product.

In come the built site, the models and folders of test sets. Out go the figures in docs/internals/.
Start with the module for the figure that you want:

    bench/          speed, memory and download size
    model_sizes.py  accuracy against a model's size
    readings.py     the accuracy of `pyime annotate`
    training/       what `pyime train` gains
"""
