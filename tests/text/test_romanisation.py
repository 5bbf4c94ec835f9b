import re
import unicodedata

import pytest

from pyime.spelling.schemes.jyutping import Jyutping
from pyime.text import table
from pyime.text.readings import DATA
from pyime.text.romanisation import marked_pinyin, yale

# Yale's spelling of every initial and final; | stands where a low tone puts its h.
INITIALS = {"z": "j", "c": "ch", "j": "y"} | {
    same: same for same in ["", *"bpmfdtnlgkhws", "ng", "gw", "kw"]
}
FINALS = dict(
    pair.split(":")
    for pair in re.findall(
        r"\S+",
        """a:a| aa:a| aai:aai| aau:aau| aam:aa|m aan:aa|n aang:aa|ng aap:aa|p aat:aa|t aak:aa|k
        ai:ai| au:au| am:a|m an:a|n ang:a|ng ap:a|p at:a|t ak:a|k
        e:e| ei:ei| eu:eu| em:e|m en:e|n eng:e|ng ep:e|p et:e|t ek:e|k
        i:i| iu:iu| im:i|m in:i|n ing:i|ng ip:i|p it:i|t ik:i|k
        o:o| oi:oi| ou:ou| om:o|m on:o|n ong:o|ng op:o|p ot:o|t ok:o|k
        u:u| ui:ui| um:u|m un:u|n ung:u|ng up:u|p ut:u|t uk:u|k yu:yu| yun:yu|n yut:yu|t
        oe:eu| oeng:eu|ng oet:eu|t oek:eu|k eoi:eui| eon:eu|n eot:eu|t""",
    )
)
TONES = {1: ("\u0304", ""), 2: ("\u0301", ""), 3: ("", "")}
TONES |= {4: ("\u0300", "h"), 5: ("\u0301", "h"), 6: ("", "h")}
CHART = {
    initial + final: (start + end).replace("yy", "y")
    for initial, start in INITIALS.items()
    for final, end in FINALS.items()
} | {"m": "m|", "ng": "ng|", "hm": "hm|", "hng": "hng|"}


def syllables_of(language):
    lines = "".join(table.load(DATA[language]).tables["words"]._lines.values())
    readings = " ".join(line.rpartition(",")[2] for line in lines.split("\n"))
    return set(readings.replace("|", " ").split())


def test_yale_of_every_syllable():
    assert Jyutping().syllables <= CHART.keys()
    for syllable, spelling in CHART.items():
        for tone, (mark, low) in TONES.items():
            nucleus = re.search("[aeiou]", spelling) or re.search("[mn]", spelling)
            marked = spelling[: nucleus.end()] + mark + spelling[nucleus.end() :]
            assert yale(f"{syllable}{tone}") == unicodedata.normalize(
                "NFC", marked.replace("|", low)
            )


@pytest.mark.parametrize(
    ("jyutping", "expected"),
    [
        ("keoi5 jau5 kem1 tong4", "kéuih yáuh kēm tòhng"),
        ("m4 ng5 ng4 ng6 hm1", "m̀h ńgh ǹgh ngh hm̄"),
        ("jyut6 jyu5 zyu1 cyun4 gaa1 ngaa4", "yuht yúh jyū chyùhn gā ngàh"),
    ],
)
def test_yale_as_textbooks_print_it(jyutping, expected):
    assert " ".join(map(yale, jyutping.split())) == expected


def test_yale_refuses_what_is_no_syllable():
    with pytest.raises(ValueError, match="'si7' is not a Jyutping syllable"):
        yale("si7")


def test_pinyin_marks_stand_on_the_right_letter():
    numbered = "nv3 lve4 hao3 xue2 gou3 liu2 gui4 guo1 xiong2 er4 de5 r5 m2 ng4 hng5 ê2 yuan2"
    marked = "nǚ lüè hǎo xué gǒu liú guì guō xióng èr de r ḿ ǹg hng ế yuán"
    assert " ".join(map(marked_pinyin, numbered.split())) == marked


@pytest.mark.parametrize(
    ("language", "mark", "plain"), [("cmn", marked_pinyin, "5"), ("yue", yale, "36")]
)
def test_every_syllable_of_a_dictionary_takes_one_mark(language, mark, plain):
    syllables = syllables_of(language)
    assert len(syllables) > 1200
    for syllable in syllables:
        marks = re.findall(
            "[\u0304\u0301\u030c\u0300]", unicodedata.normalize("NFD", mark(syllable))
        )
        assert len(marks) == (syllable[-1] not in plain), syllable
