"""The words that are likely to come next, offered after a commit."""

from pyime.lookup.prediction import predict
from pyime.session.candidates.menu import Choice, Menu
from pyime.session.resources import Resources

_COUNT = 20


def menu_after(before: str, resources: Resources) -> Menu:
    before = resources.script.for_model(before)
    words = predict(resources.scorer, before, _COUNT)
    return Menu([Choice(resources.script.show(word, before[-2:])) for word in words])
