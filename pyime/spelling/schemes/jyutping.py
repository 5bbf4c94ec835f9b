"""Jyutping spells Cantonese. Its syllables are generated from the initials and finals."""

from collections.abc import Collection, Iterable, Sequence

from pyime.spelling.schemes import cantonese_spellings
from pyime.spelling.schemes.base import Scheme

_LABIALS = "b p m f"
_ROUNDED = "gw kw w"
_CORONALS = "d t n l z c s j"
_BACK = "g k ng h"
_INITIALS = frozenset(f"{_LABIALS} {_ROUNDED} {_CORONALS} {_BACK}".split())
_NASALS = ("m", "ng", "hm", "hng")

_ANYWHERE = "aa aai aan aang aat aak ai an ang at ak e eng ek i ing it ik o ong ok ung uk"
_UNROUNDED = "aau aam aap au am ap ei ou oi"
_COMBINATIONS = (
    (" ".join(_INITIALS), _ANYWHERE),
    (f"{_LABIALS} {_CORONALS} {_BACK}", f"{_UNROUNDED} iu in"),
    (f"{_CORONALS} {_BACK}", "im ip oe oeng oek eoi eon eot yu yun yut"),
    (f"{_LABIALS} {_ROUNDED} g k", "u ui un ut"),
    (_BACK, "on ot"),
)
_WITHOUT_INITIAL = f"aa aai aan aang aat aak ai an ang at ak e o on ong ok ung uk {_UNROUNDED}"
_GAPS = (
    "baam baap bap boi bu cei coe daau dyu faam faang faap faau fak fam fap fek feng fin foi fou "
    "gek geon geot gweng gwu gwui gwuk gwun gwung gwut gyu haat heon heot hoek hyu jaam jaan jaat "
    "jak jang jei jek jeot joe joi jok jong kaap keon keot kon kot kou kun kwaan kwaat kwak kwat "
    "kwe kwek kweng kwi kwing kwit kwo kwu kwui kwuk kwun kwung kwut kyu lyu maam maap map mek "
    "moi naak naang nek neon ngei ngeng ngeoi ngeon ngeot ngi ngik ngim ngin nging ngip ngiu ngoe "
    "ngoek ngoeng nguk ngung ngyu ngyun ngyut noe nyu nyut paam paap pak pam pap pi pu taak taang "
    "taau tak tat te tei toek toeng tyu wek weng wit wuk wung zei"
)
_COLLOQUIAL = (
    "bet cet det ket met nget pet tet wet zet deu keu leu meu zeu dep gep kep zep kem lem zem jen "
    "oet coet zoet bon mon gwei ik lu wau a ga la ma za"
)
"""These loans, imitations of sounds and short particles are outside the regular pattern."""


class Jyutping(Scheme):
    language = "yue"
    script = "traditional"
    # The list leaves out m and ng, because 唔 and 五 are everyday words.
    interjections = frozenset({"hm", "hng"})

    def __init__(self) -> None:
        self.tone_keys = {str(tone): tone for tone in range(1, 7)}
        regular = frozenset(
            initial + final
            for initials, finals in _COMBINATIONS
            for initial in initials.split()
            for final in finals.split()
        )
        self.syllables = regular.difference(_GAPS.split()).union(
            _WITHOUT_INITIAL.split(), _COLLOQUIAL.split(), _NASALS
        )

    def spell(self, syllable: str) -> Sequence[str]:
        return (syllable,)

    def abbreviations(self) -> Collection[str]:
        return {*_INITIALS, "a", "e", "i", "o", "u"}

    def informal_spellings(self) -> Iterable[tuple[str, str, int]]:
        return cantonese_spellings.spellings({s: self.split(s) for s in sorted(self.syllables)})

    def split(self, syllable: str) -> tuple[str, str]:
        if syllable in _NASALS:
            return "", syllable
        length = (syllable[:1] in _INITIALS) + (syllable[:2] in _INITIALS)
        return syllable[:length], syllable[length:]
