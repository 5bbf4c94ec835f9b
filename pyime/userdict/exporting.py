"""Writes the user's words or phrases for another input method. All of it can be imported again."""

from pyime.steps import Steps
from pyime.userdata.store import Store
from pyime.userdata.words import Origin
from pyime.userdict.formats import fcitx5, ibus, rime
from pyime.userdict.listing import batches
from pyime.userdict.readings import is_han

FORMAT_NAMES = (rime.TABLE.name, ibus.FORMAT.name, fcitx5.PHRASES.name)
_PHRASES_A_STEP = 1024


def export(store: Store, name: str) -> Steps[tuple[bytes, int]]:
    """Returns the file, and how many entries its format cannot hold. `used` words are left out."""
    if name not in FORMAT_NAMES:
        raise ValueError(f"format is one of {', '.join(FORMAT_NAMES)}, not {name!r}")
    parts, left_out = [_joined(rime.EXPORT_HEADER if name == rime.TABLE.name else [])], 0
    if name == fcitx5.PHRASES.name:
        for n, phrase in enumerate(store.phrases):
            parts.append(_joined([fcitx5.phrase_line(phrase)]))
            if not n % _PHRASES_A_STEP:
                yield 0.5
        return b"".join(parts), left_out
    words, counts = store.words, store.unigrams
    for share, batch in batches(words):
        lines = []
        for token, line in batch:
            if words.origins[token] == Origin.USED:
                continue
            initials, pinyin, text = line.split("\t")
            count = counts.get_freq(token) or 1
            if name == rime.TABLE.name:
                lines.append(f"{text}\t{pinyin}\t{count}")
            elif is_han(text) and len(text) == len(initials) <= ibus.LONGEST_WORD:
                lines.append(" ".join([text, pinyin.replace(" ", "'"), str(count)]))
            else:
                left_out += 1
        parts.append(_joined(lines))
        yield share
    return b"".join(parts), left_out


def _joined(lines: list[str]) -> bytes:
    return "\n".join([*lines, ""]).encode()
