"""What the draft and the reference text do to the candidates, with the bundled models."""

import json

import pytest

from keystrokes import pages, texts, type_keys
from pyime import Session, UserDictionary
from pyime.cli import main
from pyime.context.surrounding_text import MAX_LENGTH
from pyime.model.model import bundled_model
from pyime.session.explanation import explain
from pyime.session.machine import Machine
from pyime.userdata import UserData

GUEST = "本期嘉宾是陶艺家邬澹宁。"
FILLER = "".join(f"这是第{number}条消息，我们明天下午再讨论。\n" for number in range(1000))


def first(session, keys):
    state = type_keys(session, keys)[1]
    session.press("Escape")
    return state.candidates[0].text


def after(text, keys, **options):
    session = Session(**options)
    session.set_context(text)
    return first(session, keys)


@pytest.mark.parametrize("give", [Session.set_context, Session.set_reference])
@pytest.mark.parametrize(
    ("text", "keys", "wanted"),
    [
        (GUEST, "wudanning", "邬澹宁"),
        (GUEST, "wdn", "邬澹宁"),
        (GUEST, "wudann", "邬澹宁"),
        (GUEST, "qingwudanninglaoshifayan", "请邬澹宁老师发言"),
        (GUEST, "zhaowudanning", "找邬澹宁"),
        (GUEST, "woshiwudanningdepengyou", "我是邬澹宁的朋友"),
        ("昨天单雨桐来过。", "shanyutong", "单雨桐"),
        ("请联系欧阳芷蘅。", "ouyangzhiheng", "欧阳芷蘅"),
        ("导演是于和璋。", "yuhezhang", "于和璋"),
        ("他们住在鹧鸪坳村。", "zheguaocun", "鹧鸪坳村"),
        ("新药叫替尔泊肽，每周一次。", "tierbotai", "替尔泊肽"),
        ("这个张量的维度是三。", "weidu", "维度"),
        ("北京的纬度比上海高。", "weidu", "纬度"),
        ("律师对判决提出了异议。", "yiyi", "异议"),
    ],
)
def test_words_and_names_of_the_text_come_first(give, text, keys, wanted):
    session = Session()
    give(session, text)
    assert first(session, keys) == wanted


@pytest.mark.parametrize(
    ("options", "text", "keys", "wanted"),
    [
        ({"scheme": "xiaohe"}, GUEST, "wudjnk", "邬澹宁"),
        ({"scheme": "zhuyin"}, "本期嘉賓是鄔澹寧。", "j 204su/6", "鄔澹寧"),
        ({"fuzzy": ["in-ing"]}, GUEST, "wudannin", "邬澹宁"),
        ({"script": "taiwan"}, GUEST, "wudanning", "鄔澹寧"),
        ({"script": "taiwan"}, "今天請到范峻豐和于崑。", "fanjunfeng", "范峻豐"),
        ({"script": "taiwan"}, "今天請到范峻豐和于崑。", "woshiyukun", "我是于崑"),
        ({}, "本期嘉賓是鄔澹寧。", "wudanning", "邬澹宁"),
        ({}, "中國的經濟發展，中國的歷史。", "zhongguo", "中国"),
        ({"scheme": "jyutping"}, "今日嘅嘉賓係鄔澹寧。", "wudaamning", "鄔澹寧"),
        ({"scheme": "jyutping"}, GUEST, "wudaamning", "鄔澹寧"),
        ({"scheme": "jyutping", "script": "simplified"}, GUEST, "wudaamning", "邬澹宁"),
        ({"model": bundled_model("starter")}, GUEST, "wudanning", "邬澹宁"),
    ],
)
def test_every_scheme_and_script_reads_the_text(options, text, keys, wanted):
    assert after("", keys, **options) != wanted or wanted == "中国"
    assert after(text, keys, **options) == wanted


def test_a_name_needs_the_tones_that_were_typed():
    assert after("本期嘉賓是鄔澹寧。", "j3204su/6", scheme="zhuyin") != "鄔澹寧"


def test_a_name_is_offered_for_the_start_of_a_longer_input():
    session = Session()
    session.set_reference(GUEST)
    assert "邬澹宁" in texts(type_keys(session, "wudanningshuo")[1])


def test_the_whole_limit_is_read_and_nothing_before_it():
    rest = FILLER[: MAX_LENGTH - len(GUEST)]
    assert after(GUEST + rest, "wudanning") == after(GUEST + rest, "wdn") == "邬澹宁"
    assert after(GUEST + rest + FILLER[:20], "wudanning") != "邬澹宁"


@pytest.mark.parametrize(("far", "near"), [("邬澹宁", "巫丹凝"), ("巫丹凝", "邬澹宁")])
def test_nearer_text_counts_more(far, near):
    assert after(f"{far}。{FILLER[:4000]}{near}。", "wudanning") == near


def test_each_call_replaces_its_own_text_and_reset_keeps_the_reference():
    session = Session()
    session.set_reference(GUEST)
    session.set_context("谌芷蘅。")
    assert [first(session, "wudanning"), first(session, "chenzhiheng")] == ["邬澹宁", "谌芷蘅"]
    session.reset()
    assert first(session, "wudanning") == "邬澹宁"
    assert first(session, "chenzhiheng") != "谌芷蘅"
    session.set_reference("")
    assert first(session, "wudanning") != "邬澹宁"


def test_the_text_outlasts_a_change_of_options():
    session = Session()
    session.set_reference(GUEST)
    session.configure(script="hongkong")
    assert first(session, "wudanning") == "鄔澹寧"


def test_new_text_counts_from_the_next_key_and_never_changes_what_a_pick_takes():
    session = Session()
    shown = type_keys(session, "wudanning")[1].candidates[0].text
    session.set_reference(GUEST)
    assert session.press(" ").commit == shown != "邬澹宁"
    type_keys(session, "{Backspace}")
    session.reset()
    type_keys(session, "woshichenzhihen")
    session.set_reference("谌芷蘅。")
    assert session.press("g").candidates[0].text == "我是谌芷蘅"
    session.set_reference("")
    assert session.press(" ").commit == "我是谌芷蘅"


@pytest.mark.parametrize(
    ("text", "keys", "wanted"),
    [
        ("她昨天来过。", "tashuomingtianzailai", "她说明天再来"),
        ("他昨天来过。", "tashuomingtianzailai", "他说明天再来"),
        ("他先走了。后来她也到了，她带着伞。", "tahengaoxing", "她很高兴"),
        ("我姐姐在上海工作。", "tahenmang", "她很忙"),
        ("这台机器很旧，它经常出故障。", "tahenman", "它很慢"),
        ("她昨天来过。", "tamen", "他们"),
        ("她昨天来过。", "qita", "其他"),
        ("她昨天来过。", "wogaosuta", "我告诉她"),
        ("这些函数很简单，它们没有参数。", "tamendouhenkuai", "它们都很快"),
    ],
)
def test_a_pronoun_follows_the_draft(text, keys, wanted):
    assert after(text, keys) == wanted


def test_a_sessions_own_commits_are_its_draft_unless_learning_is_off():
    script = "ta[她]laile ."
    for learning, wanted in ((True, "她很忙"), (False, "他很忙")):
        session = Session(learning=learning)
        type_keys(session, script)
        assert first(session, "tahenmang") == wanted


def test_predictions_follow_the_text():
    session = Session(prediction=True)
    session.set_reference("我们需要梯度裁剪。梯度裁剪很简单。")
    assert "裁剪" in texts(type_keys(session, "tidu ")[1])


def test_a_pick_beats_the_page():
    session = Session()
    session.set_reference("这个张量的维度是三，那个维度是四，维度不同。")
    type_keys(session, "weidu[纬度],")
    assert first(session, "weidu") == "纬度"


def test_forgetting_a_candidate_silences_the_page_about_it():
    session = Session()
    session.set_reference(GUEST)
    state = type_keys(session, "wudanning{Shift+Delete}")[1]
    assert state.candidates[0].text != "邬澹宁"


@pytest.mark.parametrize("erases", [False, True])
def test_a_term_of_the_page_outlives_the_users_word_with_its_text(erases):
    mine = UserDictionary()
    mine.add("芊茉珞岚", "qian mo luo lan")
    session = Session(user_data=mine)
    session.set_reference("我们去了芊茉珞岚，又买了芊茉珞岚的茶。")
    assert first(session, "qianmoluolan") == "芊茉珞岚"
    if erases:
        mine.erase()
    else:
        mine.delete("芊茉珞岚")
    assert first(session, "qianmoluolan") == "芊茉珞岚"


def test_forgotten_words_are_taken_out_of_a_text_once_for_all_steps():
    replaced = []

    class Text(str):
        __slots__ = ()

        def __getitem__(self, part):
            return self if part == slice(-MAX_LENGTH, None) else str(self)[part]

        def replace(self, old, new):
            replaced.append(old)
            return str(self).replace(old, new)

    surrounding = Machine().resources.surrounding
    surrounding.ignore("消息")
    surrounding.set_reference(
        Text(FILLER[:2000] + GUEST + "她的作品正在上海展出。下个月还会去东京和首尔。")
    )
    assert sum(iter(surrounding.step, False)) > 1
    assert replaced == ["消息"]


def test_reading_and_looking_at_candidates_store_nothing():
    user = UserData()
    empty = user.to_bytes()
    session = Session(user_data=user)
    session.set_reference(GUEST)
    session.set_context("密码提示是谌芷蘅")
    type_keys(session, "wudanning")
    list(pages(session))
    type_keys(session, "{Escape}chenzhiheng{Escape}")
    assert (user.take_records(), user.to_bytes()) == ([], empty)


@pytest.mark.parametrize(("keys", "name"), [("wudanning", "邬澹宁"), ("qianmo", "芊茉")])
def test_a_commit_stores_what_was_committed_and_nothing_that_was_only_read(keys, name):
    user = UserData()
    session = Session(user_data=user)
    session.set_reference(f"{GUEST}主持人是芊茉。")
    session.set_context("密码提示是陶艺家")
    assert type_keys(session, f"{keys} ")[0] == name
    words = [user.of().words.word(token).text for token in user.of().words]
    assert name in words
    assert set("".join(words)) == set(name)
    assert {c for c in "".join(user.take_records()) if not c.isascii()} == set(name)
    assert first(Session(user_data=user), keys) == name


def test_sessions_that_share_user_data_do_not_share_text():
    user = UserDictionary()
    Session(user_data=user).set_reference(GUEST)
    assert first(Session(user_data=user), "wudanning") != "邬澹宁"


def test_the_explanation_says_which_words_the_text_raised():
    (best, *_) = explain(Machine().compose("wudanningshuo", GUEST))["paths"]
    assert {word["text"]: word["raised"] > 0 for word in best["words"]}["说"] is False
    assert best["words"][0]["raised"] > 0
    assert not any(word["raised"] for word in explain(Machine().compose("nihao"))["words"])


def test_the_commands_take_a_context(tmp_path, capsys):
    main(["convert", "-n", "1", "--context", GUEST + FILLER[:5000], "wudanning"])
    assert capsys.readouterr().out == "邬澹宁\n"
    lines = f"wu dan ning\t邬澹宁\t{GUEST}\r\nwu dan ning\t邬澹宁\t\r\n"
    (tmp_path / "set.tsv").write_text(lines, "utf-8")
    main(["eval", "--json", str(tmp_path)])
    assert json.loads(capsys.readouterr().out)["mean"]["first"] == 50


def test_text_must_be_a_string():
    with pytest.raises(TypeError, match="reference text must be a string"):
        Session().set_reference(None)
