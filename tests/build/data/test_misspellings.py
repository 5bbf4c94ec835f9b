"""Which words the recipe takes for misspellings."""

from data.model.lexicon import Lexicon
from data.model.misspellings import favour_right_spellings, find_misspellings
from data.model.orthography import Script
from toy_ngrams import model_of, probability

WORDS = {
    "的": ("de", 1e-2),
    "倒入": ("dao ru", 1e-5),
    "我们": ("wo men", 1e-2),
    "我门": ("wo men", 1e-6),
    "研究": ("yan jiu", 1e-5),
    "硏究": ("yan jiu", 5e-6),
    "国内": ("guo nei", 1e-3),
    "锅内": ("guo nei", 1e-6),
    "权力": ("quan li", 1e-4),
    "权利": ("quan li", 1e-5),
    "一模一样": ("yi mu yi yang", 1e-5),
    "一摸一样": ("yi mu yi yang", 5e-7),
}
PAIRS = dict.fromkeys(["我们 的", "我门 的", "国内 的", "锅内 的", "倒入 锅内"], 0.1)


def misspellings(trusted=("我们", "国内", "权力", "一模一样"), tolerated=()):
    model = model_of({word: frequency for word, (_, frequency) in WORDS.items()} | PAIRS)
    readings = {word: {tuple(pinyin.split()): 0.0} for word, (pinyin, _) in WORDS.items()}
    script = Script(set("".join(WORDS)) - {"硏"}, {})
    return find_misspellings(model, Lexicon(readings, script), trusted, tolerated)


def test_slips_and_variant_characters_are_found_but_not_words_with_their_own_use():
    assert misspellings() == {"我门": "我们", "硏究": "研究", "一摸一样": "一模一样"}


def test_a_word_of_any_dictionary_is_no_misspelling():
    assert misspellings(trusted=["我们", "我门"], tolerated=["硏究"]) == {}


def test_words_that_the_web_misspells_gain_except_at_a_clauses_start():
    words = dict.fromkeys(["", "在", "哪里", "那里", "认真", "地"], 0.01)
    pairs = dict.fromkeys(["在 哪里", "在 那里", " 哪里", "认真 地"], 0.01)
    model = favour_right_spellings(model_of(words | pairs))
    assert probability(model, "在", "哪里").expected > 0.02
    assert probability(model, "认真", "地").expected > 0.02
    for unchanged in [("在", "那里"), ("", "哪里"), ("在", "地")]:
        assert probability(model, *unchanged) == 0.01
