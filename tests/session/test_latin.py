"""Latin words inside Chinese, and Chinese words with letters."""

import random

import pytest

from keystrokes import texts, type_keys
from pyime import Session, bundled
from pyime.lookup.user import Word
from pyime.session.machine import Machine
from pyime.text import table
from pyime.userdata import UserData
from pyime.userdata.records import Action, Record
from pyime.userdata.words import Origin


def listed(keys, session=None, **options):
    session = session or Session(learning=False, page_size=9, **options)
    session.reset()
    return texts(type_keys(session, keys)[1])


@pytest.mark.parametrize(
    ("keys", "wanted"),
    [
        ("woyongpythonxiedaima", "我用Python写代码"),
        ("mingtianjiaoppt", "明天交PPT"),
        ("wifimimashiduoshao", "WiFi密码是多少"),
        ("woshoudaoofferle", "我收到offer了"),
        ("dakaiexcelkanyixia", "打开Excel看一下"),
        ("nideemailshishenme", "你的email是什么"),
        ("chuandaogithubshang", "传到GitHub上"),
        ("bapdfzhuanchengword", "把PDF转成Word"),
        ("yong'excel", "用Excel"),
        ("woyongpyth", "我用Python"),
        # Acronyms beat typos and first letters.
        ("vip", "VIP"),
        ("url", "URL"),
        ("usb", "USB"),
        ("cpu", "CPU"),
        # These words have letters in them.
        ("txu", "T恤"),
        ("upan", "U盘"),
        ("bchao", "B超"),
        ("aazhi", "AA制"),
        ("bzhan", "B站"),
        ("ipdizhi", "IP地址"),
        ("weishengsuc", "维生素C"),
        ("qukalaokchangge", "去卡拉OK唱歌"),
        # A capital marks a word, even one that is in no list.
        ("woyongKubeflowxiedaima", "我用Kubeflow写代码"),
        ("xuanAhaishiB", "选A还是B"),
        ("woshoudaoOfferle", "我收到Offer了"),
        ("woyongGithub", "我用GitHub"),
        ("zhegeXQZPshishenme", "这个XQZP是什么"),
        ("Pythonhenhaoyong", "Python很好用"),
        ("iPhonehengui", "iPhone很贵"),
        ("Txu", "T恤"),
        # Names stay as typed, and good pinyin stays Chinese.
        ("Zhangsan", "Zhangsan"),
        ("Dingding", "Dingding"),
        ("Kubeflow", "Kubeflow"),
        ("women", "我们"),
        ("womenlikechufa", "我们立刻出发"),
        ("wsm", "为什么"),
    ],
)
def test_the_first_candidate(keys, wanted):
    assert listed(keys)[0] == wanted


@pytest.mark.parametrize(
    ("scheme", "keys", "wanted"),
    [
        ("xiaohe", "woyspythonxpddma", "我用Python写代码"),
        ("xiaohe", "bapptfagwwo", "把PPT发给我"),
        ("xiaohe", "woysKubeflowxpddma", "我用Kubeflow写代码"),
        ("xiaohe", "wwugsuc", "维生素C"),
        ("microsoft", "mlgeupj", "买个U盘"),
        ("jyutping", "ngojiusendemail", "我要sendemail"),
    ],
)
def test_other_schemes(scheme, keys, wanted):
    assert listed(keys, scheme=scheme)[0] == wanted


def test_other_cases_are_candidates():
    assert listed("github")[:2] == ["GitHub", "github"]
    assert {"我用python", "我用PYTHON"} <= set(listed("woyongpython"))
    assert "開會用python" in listed("kaihuiyongpython", script="traditional")


def test_two_words_in_a_row_are_also_offered_with_a_space():
    assert listed("zuocodereview")[:2] == ["做codereview", "做code review"]


@pytest.mark.parametrize(
    ("options", "script", "committed", "preedit"),
    [
        ({}, "woyongpythonxie", "", "wo yong python xie"),
        ({"scheme": "xiaohe"}, "woyspythonxp", "", "wo yong python xie"),
        ({}, "woyongPython{Enter}", "woyongPython", ""),
        ({}, "woyongpython,", "我用Python，", ""),
        ({}, "woyongKubeflow[我用]", "", "我用Kubeflow"),
        ({}, "Pythonhenhao[Python]1", "Python很好", ""),
        ({}, "Pythonhenhao1", "Python很好", ""),
        ({}, "Pythonhen{Backspace}{Backspace}{Backspace}3 ", "Python3", ""),
        ({"english_words": False}, "woyongPython ", "我用Python", ""),
    ],
)
def test_typing(options, script, committed, preedit):
    text, state = type_keys(Session(**options), script)
    assert (text, state.preedit) == (committed, preedit)


@pytest.mark.parametrize(
    ("script", "wanted"),
    [
        ("woyongpythonxiedaima ", "我用 Python 写代码"),
        ("woyong Python xiedaima ", "我用 Python 写代码"),
        ("woyongpythonxiedaima[我用][Python] ", "我用 Python 写代码"),
        ("woyongpython[我用 python]", "我用 python"),
        ("woyongzorb[我用]{Enter}", "我用 zorb"),
        ("yong python3 xie ", "用 python3 写"),
        ("maitxu ", "买 T恤"),
        ("yongpython,keyima?", "用 Python，可以吗？"),
        ("hao,python ", "好，Python"),
        ("yong 3ge ", "用3个"),
        ("yong  python ", "用 Python"),
    ],
)
def test_the_option_for_spaces(script, wanted):
    assert type_keys(Session(latin_spacing=True), script)[0] == wanted


def test_spaces_follow_the_text_before_the_caret_and_the_script():
    session = Session(latin_spacing=True, script="taiwan")
    session.set_context("C++")
    assert type_keys(session, "hepythonshiyuyan ")[0] == " 和 Python 是語言"


def test_the_word_before_the_caret_is_context():
    def cost_of_the_next_word(before):
        scorer = Machine().resources.scorer
        return scorer.cost(scorer.start(before), scorer.vocabulary.entry(Word("的", ("de",))))

    assert cost_of_the_next_word("Python") < cost_of_the_next_word("。")


def test_words_before_the_caret_are_likelier_and_completed():
    user = UserData()
    session = Session(user_data=user)
    for keys, wanted in [
        ("dakaizorblax", "打开ZorbLax"),
        ("zorb", "ZorbLax"),
        ("yongxqj", "用XQJ"),
    ]:
        assert listed(keys, session)[0] != wanted
        session.reset()
        session.set_context("我们比较了 ZorbLax 和 XQJ。")
        assert texts(type_keys(session, keys)[1])[0] == wanted
    assert len(user.of().words) == 0


def test_english_before_the_caret_does_not_get_into_pinyin():
    session = Session()
    session.set_context("Women like to change, and he can die. " * 20)
    assert texts(type_keys(session, "womenlikechufa")[1])[0] == "我们立刻出发"


def test_a_committed_word_is_learned_and_completed():
    session = Session()
    assert type_keys(session, "kubeflow{Enter},kubef ")[0] == "kubeflow，kubeflow"
    assert listed("woyongkubeflowxunlian", session)[0] == "我用kubeflow训练"
    assert "Kubeflow" in listed("Kube", session)
    assert "kubeflow" not in listed("k", session)


@pytest.mark.parametrize("script", ["Zorblax ", "woyongZorblax "])
def test_a_word_with_a_capital_is_learned_in_its_case(script):
    session = Session()
    type_keys(session, script)
    assert listed("dakaizorblax", session)[0] == "打开Zorblax"


def test_a_picked_case_comes_first_next_time():
    session = Session()
    type_keys(session, "python[python]")
    assert listed("python", session)[:2] == ["python", "Python"]


@pytest.mark.parametrize(("keys", "text"), [("like", "like"), ("qq", "全球"), ("ai", "AI")])
def test_a_pick_between_english_and_chinese_is_learned(keys, text):
    session = Session()
    assert listed(keys, session)[0] != text
    type_keys(session, f"[{text}]")
    assert listed(keys, session)[0] == text


@pytest.mark.parametrize(
    "script",
    [
        "nihao{Enter}",
        "woyongpythonxie{Enter}",
        "kubeflow{Enter}{Backspace}",
        "Hunter2 ",
        "www.kubeflow.org ",
    ],
)
def test_pinyin_addresses_and_deleted_words_are_not_learned(script):
    user = UserData()
    type_keys(Session(user_data=user), script)
    assert len(user.of().words) == 0


def test_the_private_mode_learns_no_word():
    user = UserData()
    type_keys(Session(user_data=user, learning=False), "kubeflow{Enter}Zorblax ")
    assert len(user.of().words) == 0


def test_a_learned_word_can_be_forgotten():
    session = Session()
    type_keys(session, "zorblax{Enter}zorblax{Shift+Delete}")
    assert "zorblax" not in listed("zorbl", session)


@pytest.mark.parametrize(
    ("word", "scheme", "keys"),
    [
        (Word("Z型梯", ("z", "xing", "ti")), "pinyin", "zxingti"),
        (Word("Z型梯", ("z", "xing", "ti")), "xiaohe", "zxkti"),
        (Word("小鹏UZ", ("xiao", "peng", "uz")), "pinyin", "xiaopenguz"),
        (Word("小鹏UZ", ("xiao", "peng", "u", "z")), "pinyin", "xiaopenguz"),
        (Word("iZorb", ("izorb",)), "pinyin", "izorb"),
    ],
)
def test_the_users_own_words_may_have_letters(word, scheme, keys):
    user = UserData()
    session = Session(user_data=user, scheme=scheme)
    assert word.text not in listed(keys, session)
    user.of().perform(Record(Action.LEARN, {word: Origin.IMPORTED}))
    assert listed(keys, session)[0] == word.text


def test_typing_works_before_the_list_has_arrived(monkeypatch):
    def missing(name):
        raise bundled.MissingData(name)

    session = Session()
    with monkeypatch.context() as patch:
        patch.setattr(table, "load", missing)
        assert listed("woyongPython", session)[0] == "我用Python"
        assert "用Excel" not in listed("yongexce", session)
    assert texts(session.press("l"))[0] == "用Excel"


@pytest.mark.parametrize("scheme", ["pinyin", "xiaohe"])
def test_key_by_key_gives_what_all_the_keys_at_once_do(scheme):
    rng = random.Random(scheme)
    pieces = ["wo", "de", "xi", "an", "r", "'", "app", "python", "Zorb", "txu", "ok", "A", "pyth"]
    typing, fresh = Machine(scheme=scheme), Machine(scheme=scheme)
    for _ in range(40):
        composition = typing.compose("ni")
        for key in "".join(rng.choices(pieces, k=5)):
            composition.insert(key)
            if rng.random() < 0.1:
                composition.backspace()
        fresh.resources.speller.graph("")
        expected = fresh.compose(composition.keys).menu.between(0, 3)
        assert [c.text for c in composition.menu.between(0, 3)] == [c.text for c in expected]
