"""Writes conversions in the user's script. A word is offered in all its forms: 發, 髮."""

from collections.abc import Iterable, Iterator, Sequence

from pyime.lookup.column import Step
from pyime.session.candidates import names
from pyime.session.candidates.menu import Choice
from pyime.session.candidates.query import Query

_CONTEXT = 3
"""How many characters before the keys help to choose a form. Most phrases are no longer."""
_RARE_FORMS_AFTER = 5
"""A rare form, such as 羣, comes after this many other candidates. It must not be on the first
page."""


def in_script(query: Query, choices: Iterable[Choice]) -> Iterator[Choice]:
    script = query.resources.script
    if not script.converts:
        return iter(choices)
    if not script.forms:
        return (choice._replace(text=script.to_simplified(choice.text)) for choice in choices)
    return _in_traditional(query, choices)


def _in_traditional(query: Query, choices: Iterable[Choice]) -> Iterator[Choice]:
    forms, waiting = query.resources.script.forms, list[tuple[int, Choice]]()
    for place, choice in enumerate(choices):
        while waiting and waiting[0][0] <= place:
            yield waiting.pop(0)[1]
        if not (forms and choice.steps):
            yield choice
            continue
        usual = usual_form(query, choice.steps)
        # The text may have spaces around its Latin words, which the words themselves lack.
        written = iter(_chosen_form(query, choice.steps, usual).replace(" ", ""))
        yield choice._replace(text="".join([c if c == " " else next(written) for c in choice.text]))
        if len(choice.steps) == 1:
            common = forms.of_word(choice.text)
            yield from (choice._replace(text=form) for form in (usual, *common[:2]))
            rare = common[2:] + forms.rare(choice.text, usual)
            waiting += [(place + _RARE_FORMS_AFTER, choice._replace(text=form)) for form in rare]
    yield from (choice for _, choice in waiting)


def usual_form(query: Query, steps: Sequence[Step]) -> str:
    """Converts a path word by word, as the region and the surrounding text would write it."""
    resources = query.resources
    words = [resources.scorer.vocabulary.text(step.entry) for step in steps]
    if not (forms := resources.script.forms):
        return "".join(words)
    written = [
        _in_context(query, steps, words, at) or forms.of_word(word)[0]
        for at, word in enumerate(words)
    ]
    text = "".join(written)
    named, start = names.with_traditional_names(query, steps, text), 0
    for at, word in enumerate(words if named != text else ()):
        # A dictionary knows that 沈阳 is 瀋陽, although it could be a person's name.
        if len(word) == 1 or not forms.is_listed(word):
            written[at] = named[start : start + len(word)]
        start += len(word)
    return resources.surrounding.as_written("".join(words), "".join(written))


def _in_context(query: Query, steps: Sequence[Step], words: Sequence[str], at: int) -> str | None:
    forms = query.resources.script.forms
    if not forms or len(forms.of_word(words[at][0])) == 1:
        return None
    syllable = query.resources.scorer.vocabulary.word(steps[at].entry).reading[0]
    sound = f"{syllable}{steps[at].edges[0].sound.tone}"
    return forms.in_context(words, at, sound, query.before[-_CONTEXT:])


def _chosen_form(query: Query, steps: Sequence[Step], usual: str) -> str:
    chosen, vocabulary = query.resources.chosen_forms, query.resources.scorer.vocabulary
    if chosen.is_empty:
        return usual
    words = [vocabulary.word(step.entry) for step in steps]
    # A pick of 髮 alone says nothing about 发 in a sentence, or after 理 or 出.
    is_free = len(words) == 1 and not _in_context(query, steps, [words[0].text], 0)
    if is_free and (form := chosen.of(words[0])):
        return form
    text = ""
    for word in words:
        text += chosen.apply(word, usual[len(text) : len(text) + len(word.text)])
    return text
