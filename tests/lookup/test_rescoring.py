"""那 and 哪, 的, 地 and 得, and pronouns, with the bundled model."""

import pytest

from keystrokes import type_keys
from pyime import Session


@pytest.mark.parametrize(
    ("keys", "wanted"),
    [
        ("nishinanianbiyede", "你是哪年毕业的"),
        ("zhebenshushuyunagexilie", "这本书属于哪个系列"),
        ("nixiangkannabudianyingne", "你想看哪部电影呢"),
        ("wobuzhidaotazhuzainali", "我不知道他住在哪里"),
        ("nagerenshishei", "那个人是谁"),
        ("jiushinageren", "就是那个人"),
        ("niquguonalima", "你去过那里吗"),
        ("nanianwoshisui", "那年我十岁"),
        ("manmandezouguolai", "慢慢地走过来"),
        ("genghaodelijie", "更好地理解"),
        ("genghaodefangfa", "更好的方法"),
        ("renzhendetaidu", "认真的态度"),
        ("nishuodedui", "你说得对"),
        ("nishuodehua", "你说的话"),
        ("tashiwobaba", "他是我爸爸"),
        ("tashiwomama", "她是我妈妈"),
        ("tashiyizhongzhiwu", "它是一种植物"),
    ],
)
def test_the_rest_of_the_sentence_decides(keys, wanted):
    assert type_keys(Session(), keys)[1].candidates[0].text == wanted


def test_a_pick_overrules_the_rules():
    session = Session()
    type_keys(session, "nizhuzainagexiaoqu[你住在那个小区]")
    session.reset()
    assert type_keys(session, "nizhuzainagexiaoqu ")[0] == "你住在那个小区"
