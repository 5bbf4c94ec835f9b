"""Word vectors correct the cost of the pairs and triples that a model lacks."""

import random
from itertools import product
from math import inf

import pytest

from pyime.model import Model, ModelError, file
from pyime.model.affinity import DIMENSIONS, LARGEST_ELEMENT, Classes
from pyime.model.grams import NO_HISTORY
from pyime.model.writer import write_model
from pyime.steps import run
from tiny import GRAMS, tiny_data, tiny_model

WORDS = ["我们", "去", "哪里", "那里", "西安", "是"]
READINGS, _ = tiny_data()


def file_with(contexts, followers):
    numbers = {word: number for number, word in enumerate(WORDS[:-1])}
    return write_model(*tiny_data(), {}, (Classes(numbers, contexts), Classes(numbers, followers)))


def entry_of(model, word):
    return model.lexicon.find(word, *READINGS[word])


def history_of(model, *words):
    history = NO_HISTORY
    for word in words:
        history = model.grams.after(history, entry_of(model, word))
    return history


@pytest.mark.parametrize("elements", [range(-9, 10), [LARGEST_ELEMENT], [-31, 31]])
def test_only_what_the_grams_lack_gets_the_product_of_the_vectors(elements):
    chance = random.Random(1)
    sides = [[chance.choices(elements, k=DIMENSIONS) for _ in WORDS[:-1]] for _ in range(2)]
    model, plain = Model.from_bytes(file_with(*sides)), tiny_model()
    contexts, followers = (dict(zip(WORDS, [*side, []], strict=True)) for side in sides)

    def dot(context, word):
        return sum(a * b for a, b in zip(contexts[context], followers[word], strict=False))

    for first, second, third in product(WORDS, repeat=3):
        far = 0 if (first, second, third) in GRAMS else 2 * dot(first, third)
        near = 0 if (second, third) in GRAMS else 5 * dot(second, third)
        entry = entry_of(model, third)
        history = history_of(model, first, second)
        expected = (
            plain.grams.cost(history_of(plain, first, second), entry) - (far + near + 16) // 32
        )
        assert model.grams.cost(history, entry) == expected
        alone = model.grams.homophones([entry])
        assert model.grams.likeliest(history, alone, 1, inf) == {entry: expected}


@pytest.mark.parametrize("vector", [[1], [LARGEST_ELEMENT + 1] * DIMENSIONS])
def test_a_vector_that_does_not_fit_is_refused(vector):
    with pytest.raises(ValueError, match="word vector"):
        file_with([vector], [vector])


def test_a_file_with_too_few_classes_is_refused():
    vectors = [[1] * DIMENSIONS] * len(WORDS)
    meta, arrays = run(file.unpack(file_with(vectors, vectors)))
    arrays["follower_classes"].pop()
    damaged = file.pack(meta, {name: file.Section(values) for name, values in arrays.items()})
    with pytest.raises(ModelError, match="follower vectors"):
        Model.from_bytes(damaged)


def test_cohesion_adds_the_products_of_all_words_but_neighbours():
    chance = random.Random(2)
    sides = [[chance.choices(range(-9, 10), k=DIMENSIONS) for _ in WORDS[:-1]] for _ in range(2)]
    model = Model.from_bytes(file_with(*sides))
    topics = [list(map(sum, zip(*vectors, strict=True))) for vectors in zip(*sides, strict=True)]

    def with_earlier(place):
        pairs = (zip(topic, topics[place], strict=True) for topic in topics[: place - 1])
        return (sum(a * b for pair in pairs for a, b in pair) + 16) // 32

    entries = [entry_of(model, word) for word in WORDS]
    expected = sum(map(with_earlier, range(2, len(topics))))
    assert expected
    assert model.grams.affinity.cohesion([*entries, model.lexicon.size]) == expected
    assert model.grams.affinity.cohesion(entries[:2]) == 0
