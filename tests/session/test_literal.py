"""Addresses, identifiers, versions, paths and numbers come out as typed."""

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from keystrokes import texts, type_keys
from pyime import Session, UserDictionary

IN_ANY_HOST = r"""
jo-hn@example.com li-hua@a.cn lihua@example.com first+tag@example.org zs.wang@qq.com 12345@qq.com
qq.com jd.com 163.com pku.edu.cn mp.weixin.qq.com/s/abc www.example.com:8080/a?b=1,2
https://example.org/a_(b) localhost:8080/api 192.168.1.1:8080/admin ava_app file_name my_var_2
x86_64 user_id well-known utf-8 gpt-4o c++ c# k8s mp3 win10 python3.12 v1.2.3 v2.0 v1.0.0-rc1 v2ray
/usr/local/bin /home/li/a.txt src/main.py C:\Users\li node.js os.path get_user(a,b) 10km 8gb
i7 i18n 1080p 1920x1080
1.2.0-rc1 3.0.0-beta.2 README.md bbc.co.uk qq.com.cn https://www.sina.com.cn/a a@b.com.hk
"""
ONLY_WITH_REPLACEMENT = """
baidu.com pan.baidu.com/s/1a li3@example.com zhang.san@163.com zhang1988@qq.com wenjian.txt
taobao.com:443/x ./run.sh ../src ~/docs .gitignore __init__.py print() sha256 e.g.
1e10 0xff b2b .net std::vector $HOME
"""


def typed(script, **options):
    committed, state = type_keys(Session(learning=False, **options), script)
    assert state.preedit == ""
    return committed


@pytest.mark.parametrize("replace_text", [False, True])
@pytest.mark.parametrize("text", IN_ANY_HOST.split())
def test_literal_text_is_kept(text, replace_text):
    assert typed(f"{text}{{Enter}}", replace_text=replace_text) == text
    assert typed(f"kan {text} hao ", replace_text=replace_text) == f"看{text}好"


@pytest.mark.parametrize("text", ONLY_WITH_REPLACEMENT.split())
def test_later_keys_take_a_commit_back(text):
    assert typed(f"{text}{{Enter}}", replace_text=True) == text
    assert typed(f"kan {text} hao ", replace_text=True) == f"看{text}好"


@pytest.mark.parametrize("text", ONLY_WITH_REPLACEMENT.split())
def test_a_host_that_did_not_opt_in_is_never_asked_to_replace(text):
    session = Session()
    assert not any(session.press(key).replaces for key in [*text, " ", "Control+Backspace"])


@pytest.mark.parametrize("replace_text", [False, True])
@pytest.mark.parametrize(
    ("script", "expected"),
    [
        ("nihao.wo ", "你好。我"),
        ("haode.ai ", "好的。爱"),
        ("xx.women ", "谢谢。我们"),
        ("xx.women,", "谢谢。我们，"),
        ("wsm.", "为什么。"),
        ("nihao_wo ", "你好——我"),
        ("shi_jian{Enter}", "shi_jian"),
        ("shi/fou ", "是/否"),
        ("a=b{Enter}", "a=b"),
        ("ni={Enter}", "ni"),
        ("ni{PageDown}-1", "你"),
        ("1,000,000yuan ", "1,000,000元"),
        ("1,234.56,hao ", "1,234.56，好"),
        ("wo 3,ni ", "我3，你"),
        ("3,4,5", "3,4,5"),
        ("2023,2024", "2023，2024"),
        ("1_000", "1_000"),
        ("2^10", "2^10"),
        ("www.baidu.com,ranhou ", "www.baidu.com，然后"),
        ("www.baidu.com.ranhou ", "www.baidu.com。然后"),
        ("a@b.cn?", "a@b.cn？"),
        ("Q:ni ", "Q：你"),
        ("OK.{ArrowDown} ", "OK。"),
        ("a@b.cn{Enter}lianxi ", "a@b.cn联系"),
        ("3-women ", "3-我们"),
        ("ok.meiwenti ", "OK。没问题"),
        ("woyongpython3xiedaima ", "我用Python3写代码"),
        ("maigeiphone15", "买个iPhone15"),
        ("woyongpython1", "我用Python"),
        ("li-h{Backspace}{Backspace}hai ", "厉害"),
    ],
)
def test_chinese_beside_marks(script, expected, replace_text):
    assert typed(script, replace_text=replace_text, numbers=False) == expected


@pytest.mark.parametrize(
    ("script", "expected"),
    [
        ("hello.wolaile ", "hello。我来了"),
        ("user.name ", "user.name"),
        ("woyonggithub.com ", "我用github.com"),
        ("user.name1@qq.com ", "user.name1@qq.com"),
        ("ceshi_build195 ", "ceshi_build195"),
        ("baidu.com1", "baidu.com"),
        ("test.me ", "test.me"),
        ("os.makedirs ", "os.makedirs"),
        ("woyongnode.js ", "我用node.js"),
        ("woyongpython.nine ", "我用Python。你呢"),
        ("5g[G]", "5G"),
    ],
)
def test_a_full_stop_after_a_latin_word_is_decided_by_what_follows(script, expected):
    assert typed(script, replace_text=True) == expected


@pytest.mark.parametrize(
    ("script", "scheme", "expected"),
    [
        ("5gwangluo ", "pinyin", "5G网络"),
        ("3ddayin,", "pinyin", "3D打印，"),
        ("5kgdami ", "pinyin", "5kg大米"),
        ("5gwhlo ", "xiaohe", "5G网络"),
        ("5gerf ", "xiaohe", "5个人"),
        ("5geren ", "pinyin", "5个人"),
        ("3gyue ", "pinyin", "3个月"),
        ("4sdian ", "pinyin", "4S店"),
        ("3dianzhong ", "pinyin", "3点钟"),
        ("A4zhi ", "pinyin", "A4纸"),
        ("A4zhi.hao ", "pinyin", "A4纸。好"),
        ("mp3wenjian.txt ", "pinyin", "mp3wenjian.txt"),
        ("mp3wenjian ", "pinyin", "MP3文件"),
        ("c++henhao ", "pinyin", "C++很好"),
        ("mp3wenjian{Enter}", "pinyin", "mp3wenjian"),
        ("iphone13mini ", "pinyin", "iphone13mini"),
        ("john88wang ", "pinyin", "john88wang"),
    ],
)
def test_a_name_with_a_figure_goes_on_in_pinyin(script, scheme, expected):
    assert typed(script, scheme=scheme, replace_text=True) == expected


@pytest.mark.parametrize(
    "text", ["v1.2.3", "baidu.com", "shai.com", "xiaohongshu.com", "zhangsan@qq.com"]
)
def test_an_address_in_full_pinyin_survives_double_pinyin(text):
    assert typed(f"{text} ", scheme="xiaohe", replace_text=True) == text


def test_the_start_of_an_address_can_be_chosen():
    assert typed("haode.baidu.com[baidu.com]", replace_text=True) == "好的。baidu.com"
    assert typed("dakai1baidu.com ", replace_text=True) == "打开baidu.com"
    assert typed("baidu.com{Escape}", replace_text=True) == "百度。"
    assert typed("qq{Enter}.com ", replace_text=True) == "qq.com"


def test_a_doubtful_commit_is_shown_until_the_next_keys_decide():
    session = Session()
    committed, state = type_keys(session, "xx.")
    assert (committed, state.keys, texts(state)) == ("", "xx.", ["谢谢。", "xx."])
    assert type_keys(session, "wo")[1].preedit == "谢谢。wo"
    assert type_keys(session, "{Backspace}" * 3)[1].keys == "xx"
    assert type_keys(session, ".{Escape}ni ")[0] == "你"
    assert type_keys(session, "xx.[xx.]")[0] == "xx."
    type_keys(session, " 3,")
    assert session.reset().commit == "，"


def test_replaced_text_teaches_nothing():
    words = UserDictionary()
    session = Session(user_data=words, replace_text=True)
    first = texts(type_keys(session, "li")[1])
    assert type_keys(session, "{Escape}li5@example.com ")[0] == "li5@example.com"
    session.reset()
    assert texts(type_keys(session, "li")[1]) == first


def test_text_that_the_host_has_changed_is_not_replaced():
    session = Session(replace_text=True)
    type_keys(session, "baidu.")
    session.set_context("别的。")
    assert not any(session.press(key).replaces for key in "com ")


@pytest.mark.parametrize("scheme", ["pinyin", "xiaohe", "microsoft", "zhuyin", "jyutping"])
@settings(max_examples=25)
@given(keys=st.text("abcdefghijklmnopqrstuvwxyz", min_size=1, max_size=10))
def test_every_input_has_a_candidate(scheme, keys):
    session = Session(scheme=scheme)
    for key in "uv" + keys, keys:
        session.reset()
        assert all(session.press(each).candidates for each in key)


def one_of(words):
    return st.sampled_from(words.split())


# The rule as a property. Words are pinyin, English or random, as people's names and hosts are.
SYLLABLES = one_of("li wang zhang xiao ming bai du tao bao hua an e wo shi")
PINYIN = st.lists(SYLLABLES, min_size=1, max_size=2).map("".join)
LETTERS = st.text("abcdefghijklmnopqrstuvwxyz", min_size=1, max_size=6)
WORDS = PINYIN | LETTERS | one_of("mail john test data home news app main user")
DIGITS = st.text("0123456789", min_size=1, max_size=4)


def joined(parts, marks, least=1):
    more = st.lists(st.tuples(st.sampled_from(marks), parts), min_size=least - 1, max_size=2)
    return st.builds(lambda first, rest: first + "".join(map("".join, rest)), parts, more)


HOSTS = st.builds("{}.{}".format, joined(WORDS, ".-"), st.sampled_from(["com", "cn", "edu.cn"]))
MAILBOXES = st.builds("{}{}@{}".format, joined(WORDS, "._-"), st.just("") | DIGITS, HOSTS)
PATHS = joined(WORDS | DIGITS, "/_.-")
URLS = st.builds("{}{}/{}".format, st.sampled_from(["", "www.", "https://"]), HOSTS, PATHS)
FILES = st.builds("{}{}".format, st.sampled_from(["./", "~/", "/usr/", "D:/"]), PATHS)
VERSIONS = st.builds("v{}".format, joined(DIGITS, ".", 3))
IDENTIFIERS = joined(WORDS, "_", 2)
NUMBERS = st.integers(0, 10**12).map("{:,}".format)


@settings(max_examples=300)
@given(MAILBOXES | HOSTS | URLS | FILES | VERSIONS | IDENTIFIERS | NUMBERS)
def test_generated_literal_text_comes_out_as_typed(text):
    assert typed(f"kan {text}{{Enter}}", replace_text=True) == f"看{text}"


@given(st.lists(st.tuples(PINYIN, st.sampled_from(".,:?!")), min_size=1, max_size=4), st.booleans())
def test_pinyin_between_marks_stays_chinese(clauses, replace_text):
    script = "".join(keys + mark for keys, mark in clauses) + "wo "
    text = typed(script, replace_text=replace_text, english_words=False)
    assert not any(character.isascii() for character in text)
