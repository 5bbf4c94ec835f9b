"""Says when keys are literal text: an address, an identifier, a version, a path or a number.

The rule is that keys with no space between them come out as typed, once they show that they are not
Chinese. They show it in one of three ways:

1. A mark or digit follows letters that are not good pinyin, as in "ava_" or "python3".
   `takes_over` then makes the composition literal.
2. The keys have a shape that Chinese never has, as in "li@" or "./". `is_certain` finds those.
3. The keys end like a host or a file, as in "baidu.com". They may still go on as pinyin, so
   `offers` only adds a candidate.

In the last two cases some of the keys may already have been committed as Chinese. The offer then
replaces that text. Good pinyin around a Chinese mark shows nothing, so "nihao.wo" stays Chinese.
"""

import re
from enum import Enum, auto
from string import ascii_letters
from typing import NamedTuple

from pyime.session.raw_input import Piece, RawInput


class Fit(Enum):
    """How well some keys read as Chinese."""

    CHINESE = auto()
    DOUBTFUL = auto()
    """They convert only as first letters or with a typo, as "qq" and "ava" do."""
    LATIN = auto()
    """Their first candidate is the keys themselves, or they do not convert at all."""


def _any_of(words: str) -> str:
    return f"(?:{'|'.join(words.split())})"


# The lists of endings and folders are model-written.
_SURE_ENDING = _any_of(
    """com net org gov cn io xyz info biz dev app vip top html? txt pdf docx?
    xlsx? pptx? csv json xml ya?ml toml ini conf cfg log zip rar tar exe dll apk dmg iso png
    jpe?g gif svg webp mp[34] wav avi mov css scss vue jsx tsx ipynb java cpp hpp php sql bat"""
)
_DOUBTFUL_ENDING = _any_of(
    "edu ai me co cc tv hk tw uk jp de fr ru us fm im ly py js ts md sh go rs rb kt cs gz so c h"
)
"""These are also pinyin, or first letters that people type: "edu" is 额度 and "js" is 就是."""
_ROOT_FOLDER = _any_of("usr home bin sbin etc var tmp opt dev mnt lib root data api Users")
_DOTFILE = _any_of(r"git\w* env bashrc zshrc npmrc vimrc vscode config ssh venv DS_Store net")
_NAME_WITH_DIGIT = re.compile(
    _any_of(
        """mp[34] md5 ps[45] es6 ec2 win(?:dows)?[17] i[13579] iphone[14-8] ios1 android1 python[23]
        java[18] (?:chat)?gpt[3-5] vue[23] html5 css3 usb[23] wifi[67] ipv[46] ddr[3-5]"""
    )
)
"""These are common names with the first digit of their number."""
_DIGIT_INSIDE = _any_of("b2[bc] c2c o2o p2p")

_SHAPE = "|".join(
    [
        r"(?<![a-z0-9])www\.",
        r"(?<![a-z])(?:https?|ftp|mailto|file):",
        r"[a-z0-9]:[/\\]",
        r"(?<![\w./])(?:\.\.?|~)/",
        rf"^/{_ROOT_FOLDER}/",
        r"\d\.\d+\.\d+\.\d+(?::\d+)?/",
        r"\d\.\d+-(?:rc|alpha|beta|dev)",
        r"localhost:\d",
        rf"[\w-]\.(?:{_SURE_ENDING}|{_DOUBTFUL_ENDING})(?:/|:\d|\?\w+=)",
        r"[a-z]_\d",
        r"(?<![\w.])(?:0x[0-9a-f]{2}|\d(?:\.\d+)?e\d\d)",
        r"[a-z0-9]_[a-z0-9]+_",
        r"__[a-z]+_",
        r"[a-z_]\(\)",
        r"[a-z]::[a-z]",
        r"(?-i:\$[A-Z])",
        r"(?<![\w.])v\d+\.\d",
        r"(?<![a-z])(?:sha256|sha512|h26[45]|e\.g\.|i\.e\.)",
    ]
)
_FLAGS = re.ASCII | re.IGNORECASE
_ENDS_IN_SHAPE = re.compile(rf"(?:{_SHAPE})\Z", _FLAGS)
_CERTAIN_IN_COMPOSITION = re.compile(r"@\Z|[a-z0-9]-+[a-z0-9]\Z", _FLAGS)
_SURE = re.compile(
    rf"{_SHAPE}|\w@[\w-]+\.|[\w-]\.{_SURE_ENDING}(?![a-z])|^\.{_DOTFILE}(?![a-z])", _FLAGS
)
_ENDS_SURELY = re.compile(
    rf"(?:\w@[\w.-]+\.[a-z]{{2,3}}|[\w-]\.{_SURE_ENDING}|^\.{_DOTFILE})\Z", _FLAGS
)
_POSSIBLE = re.compile(
    rf"(?:[\w-]\.{_DOUBTFUL_ENDING}|\w@[\w.-]+\.[a-z]+|(?:[A-Za-z0-9]|^_?)_[a-z]+"
    rf"|^{_DIGIT_INSIDE})\Z",
    re.ASCII,
)
_MAILBOX = re.compile(r"\w@", re.ASCII)
_MAILBOX_BEFORE = re.compile(r"[A-Za-z0-9]@\Z")
_THOUSANDS = re.compile(r"(?<![\w.:,])\d{1,3}(?:,\d{1,3})*\Z", re.ASCII)
"""This also takes a list such as 3,4,5, so that all its commas are of one kind."""
_MARK_IN_NUMBER = re.compile(r"\d[,^_]\Z", re.ASCII)

_URL = re.compile(r"www\.|://|mailto:|file:", _FLAGS)
_URL_WITH_PATH = re.compile(r"(?://[^/]+|\.[a-z]+(?::\d+)?|file:)/|\?\w+=|mailto:", _FLAGS)
_WHOLE_HOST = re.compile(r"\w\.(?:com|cn|net|org)\Z", _FLAGS)
"""A full stop after it usually ends the sentence. If "cn" follows, an offer takes it back."""
_TAKES_COLON = re.compile(r"[.@/]|localhost|\A(?:https?|ftp|mailto|file)\Z", _FLAGS)
_CALL = re.compile(r"[\w.]*_[\w.]*\([^()]*\)?\Z", re.ASCII)
"""Brackets after a name with an underscore are code. After another word they are Chinese."""
_SUM = re.compile(r"[vV][\d(.-][\d+*x/^%().:-]*\Z", re.ASCII)

_WITHIN_WORDS = ".-_'+#&@/=%*|"
_NEVER_AFTER_POOR_PINYIN = "_/+#&-"
_SENTENCE_MARKS = ',;!?"()<>'
_SHORTEST_WORD = 3
"""After a shorter Latin word, such as "qq", a digit more likely picks a Chinese candidate."""
LONGEST_NAME = 4
"""A piece with more characters than this is a clause. Names in addresses, such as 中国移动, are
shorter."""
_LONGEST_NAME_IN_KEYS = 13
"""Double pinyin reads a name such as "xiaohongshu" as six characters, so its keys count too."""
_MOST_OFFERS = 3


def is_token_key(key: str) -> bool:
    return len(key) == 1 and "!" <= key <= "~"


def starts(key: str, before: str) -> bool:
    """Whether a first key starts literal text."""
    if not (key.isascii() and key.isalnum()):
        return False
    return key.isupper() or bool(_MAILBOX_BEFORE.search(before[-2:]))


def is_certain(raw: RawInput, typed: str) -> bool:
    """Whether the last key completes a literal shape. `typed` holds the uncommitted keys."""
    token = _continued(raw, typed).token + typed
    if token.isalpha():
        return False
    return bool(
        _ENDS_IN_SHAPE.search(token) or (typed[1:] and _CERTAIN_IN_COMPOSITION.search(typed))
    )


def _continued(raw: RawInput, typed: str) -> RawInput:
    """Drops the lead if letters follow its letters: "hao" after "a@b.cn" starts a new word."""
    is_new_word = raw.lead[-1:].isalpha() and (raw.keys_from(0) + typed)[:1].isalpha()
    return RawInput("", raw.pieces) if is_new_word else raw


def takes_over(keys: str, key: str, fit: Fit) -> bool:
    """Whether one more key, which does not spell, shows that the keys were not pinyin."""
    if is_numbered_name(keys, key):
        return True
    if fit is Fit.LATIN and (key == "." or (key.isascii() and key.isupper())):
        return True
    return fit is not Fit.CHINESE and key in _NEVER_AFTER_POOR_PINYIN


def is_numbered_name(keys: str, digit: str) -> bool:
    """Whether the digit belongs to the word with these keys, as in iPhone15."""
    return bool(_NAME_WITH_DIGIT.fullmatch(keys.lower() + digit))


def is_size(before: str, keys: str) -> bool:
    """Whether the keys are the times sign of a size, as in 1920x1080."""
    return keys == "x" and before[-1:].isdigit()


def takes_digits(word: str) -> bool:
    """Whether digits go on a Latin word that leads the list, as in "python3", and do not pick."""
    return len(word) >= _SHORTEST_WORD


def continues(token: str, key: str) -> bool:
    """Whether a key belongs to the literal text before it. Otherwise it is Chinese punctuation."""
    if not is_token_key(key) or (key == "." and _WHOLE_HOST.search(token)):
        return False
    if key.isalnum() or key in _WITHIN_WORDS or _SUM.match(token + key):
        return True
    if key in "(,)" and _CALL.match(token + key):
        return True
    if key in _SENTENCE_MARKS:
        return bool(_URL_WITH_PATH.search(token))
    if key == ":":
        return bool(_TAKES_COLON.search(token))
    return "/" in token or "\\" in token or bool(_URL.search(token))


def is_doubtful(raw: RawInput, typed: str, fit: Fit) -> bool:
    """Whether keys that are being committed as Chinese may well be the start of literal text."""
    before, key = raw.token + typed[:-1], typed[-1]
    if key == ",":
        return bool(_THOUSANDS.search(before))
    if key in "_^":
        return before[-1:].isalnum() if key == "_" else before[-1:].isdigit()
    return fit is not Fit.CHINESE and (key in ".:" or key.isdigit())


def ends_token(raw: RawInput, key: str) -> bool:
    """Whether the key starts anew, so that the text before it can no longer become literal."""
    if not raw.pieces:
        return False
    last = raw.pieces[-1]
    if last.keys[-1] == ",":
        return not (last.doubtful and key.isdigit())
    if last.keys[-1] == "$":
        return not key.isupper()
    return last.keys[-1] in ";!\"<>[]{}'`" or (last.keys[-1] == "(" and key != ")")


def joins_number(raw: RawInput, key: str) -> bool:
    """Whether a digit shows that the mark before it is part of a number, as in 1,000 or 2^10."""
    if not (raw.pieces and len(raw.pieces[-1].keys) == 1 and key.isascii() and key.isdigit()):
        return False
    return bool(_MARK_IN_NUMBER.search(raw.token))


class Offer(NamedTuple):
    text: str
    replaces: str
    """The committed text that it takes the place of."""
    leads: bool = False
    """It goes before the Chinese candidates."""


def offers(raw: RawInput, typed: str, fit: Fit | None, is_word: bool = False) -> list[Offer]:
    """Lists the ways to give keys back as typed, best first. Enter takes the first.

    `typed` holds the uncommitted keys. `fit` says how they read, or is None if they are literal.
    `is_word` says that they are also an English word, as "name" is.
    """
    raw = _continued(raw, typed)
    token, pieces = raw.token + typed, raw.pieces
    if token.isalpha() or not (typed and (pieces or fit)):
        return []
    sure = _first_match(_ENDS_SURELY if fit else _SURE, token, len(raw.lead))
    evidence = sure or _first_match(_POSSIBLE, token, len(raw.lead))
    if not fit and (mailbox := _first_match(_MAILBOX, token, len(raw.lead))):
        evidence = mailbox if not sure or mailbox.start() < sure.start() else sure
    needed = _piece_at(raw, evidence.start()) if evidence else len(pieces)
    start = _start(pieces, needed, typed, is_address=evidence is not None)
    doubtful = any(piece.doubtful for piece in pieces[start:])
    if fit and not (evidence or doubtful):
        return []
    if fit and needed < len(pieces) and _is_clause(pieces[needed]):
        return [] if not sure else [Offer(typed, ""), _offer(raw, needed, typed)]
    if fit is None or sure:
        leads = True
    elif start < len(pieces) and pieces[start].text[0] in ascii_letters:
        leads = fit is not Fit.CHINESE or is_word or evidence is not None
    elif evidence:
        leads = fit is not Fit.CHINESE and (doubtful or "@" in token)
    else:
        leads = fit is Fit.LATIN or (fit is Fit.DOUBTFUL and is_word)
    # Where the text begins is a guess: "haode.baidu.com" may be 好的。baidu.com.
    others = [at for at in range(len(pieces) + 1) if at != start and _begins_word(raw, at, typed)]
    others = sorted((at for at in others if at <= needed or not fit), key=lambda a: abs(a - start))
    return [_offer(raw, at, typed, leads) for at in [start, *others][:_MOST_OFFERS]]


def _offer(raw: RawInput, start: int, typed: str, leads: bool = False) -> Offer:
    return Offer(raw.keys_from(start) + typed, raw.text_from(start), leads)


def _first_match(pattern: re.Pattern[str], token: str, lead: int) -> re.Match[str] | None:
    """Returns the first match that ends after the lead. One inside it belongs to earlier text."""
    return next((match for match in pattern.finditer(token) if match.end() > lead), None)


def _piece_at(raw: RawInput, offset: int) -> int:
    end = len(raw.lead)
    for index, piece in enumerate(raw.pieces):
        end += len(piece.keys)
        if offset < end:
            return index
    return len(raw.pieces)


def _start(pieces: tuple[Piece, ...], needed: int, typed: str, is_address: bool) -> int:
    """Returns the first piece of the literal text, which is `needed` or a piece before it."""
    start = needed
    for index in reversed(range(needed)):
        piece = pieces[index]
        if piece.is_verbatim:
            continue
        if not piece.doubtful:
            following = pieces[index + 1].keys if index + 1 < len(pieces) else typed
            # Many people pick with a digit, and then type an address: "dakai1baidu.com".
            # Others type on without any pick: "woyonggithub.com".
            is_word_before = (
                piece.keys[-1].isalnum() and following[0].isalpha() and len(piece.text) > 1
            )
            if not is_address or is_word_before or _is_clause(piece) or piece.keys[-1] in ":?\\)":
                break
            if len(piece.keys) == 1 and index == 0:  # A full stop ends the sentence before.
                break
        start = index
    return start


def _is_clause(piece: Piece) -> bool:
    characters = sum(c.isalpha() and not c.isascii() for c in piece.text)
    return (
        characters > LONGEST_NAME and len(piece.keys) > _LONGEST_NAME_IN_KEYS and not piece.doubtful
    )


def _begins_word(raw: RawInput, index: int, typed: str) -> bool:
    """Whether literal text could start at a piece, or at the uncommitted keys after the last."""
    if index < len(raw.pieces) and raw.pieces[index].is_verbatim:
        return False
    return (raw.keys_from(index) + typed)[0].isalnum()


def ends_like_literal(text: str) -> bool:
    """Whether the text ends as a host, a file or an identifier may."""
    return bool(_ENDS_SURELY.search(text) or _POSSIBLE.search(text))


def is_complete(text: str) -> bool:
    """Whether the text surely ends as a host or a file does."""
    return bool(_ENDS_SURELY.search(text))
