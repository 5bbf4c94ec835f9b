import pytest

from keystrokes import pages, texts, type_keys
from pyime import Session
from pyime.userdata import UserData


@pytest.fixture
def user():
    return UserData()


@pytest.fixture
def session(tiny, user):
    return Session(model=tiny, user_data=user)


def candidates(session, keys, context=""):
    session.reset()
    session.set_context(context)
    state = type_keys(session, keys)[1]
    session.reset()
    return state.candidates


def first(session, keys, context=""):
    return candidates(session, keys, context)[0].text


def commit(session, script, context=""):
    session.reset()
    session.set_context(context)
    return type_keys(session, script)[0]


def test_one_pick_comes_first_and_is_marked(session):
    assert first(session, "shijian") == "时间"
    commit(session, "shijian[实践]")
    assert [(c.text, c.learned) for c in candidates(session, "shijian")[:2]] == [
        ("实践", True),
        ("时间", False),
    ]


def test_a_pick_comes_first_when_typed_again_straight_away(session):
    assert type_keys(session, "shijian[实践]shijian ")[0] == "实践实践"


def test_picked_twice_it_comes_first_by_first_letters_too(session):
    commit(session, "de[锝]", "我")
    commit(session, "de ", "我")
    assert first(session, "de", "我") == first(session, "d", "我") == "锝"


def test_two_picks_overturn_an_old_habit(session):
    for _ in range(30):
        commit(session, "shijian[事件]")
    for _ in range(2):
        commit(session, "shijian[实践]")
    assert first(session, "shijian") == first(session, "sj") == "实践"


def test_one_odd_pick_leaves_a_very_common_word_first_elsewhere(session):
    commit(session, "de[锝]")
    assert [first(session, "de", "他们"), first(session, "wode"), first(session, "d", "你")] == [
        "的",
        "我的",
        "的",
    ]


def test_at_the_start_of_a_clause_a_very_common_word_yields_to_the_second_pick(session):
    commit(session, "de[锝]")
    assert [candidate.text for candidate in candidates(session, "de")[:2]] == ["的", "锝"]
    commit(session, "de[锝]")
    assert first(session, "de") == "锝"


def test_recent_use_counts_more_than_old(session):
    for word in ["事件"] * 3 + ["实践"] * 3:
        commit(session, f"shijian[{word}]")
    listed = [candidate.text for candidate in candidates(session, "shijian", "他们")]
    assert listed.index("实践") < listed.index("事件")


def test_a_picked_sentence_comes_first(session):
    commit(session, "womenqunali[我们去那里]")
    assert first(session, "womenqunali") == "我们去那里"


def test_accepted_sentences_teach_a_little(session):
    commit(session, "wodeshoujihaoma ")
    assert first(session, "sj") == "时间"
    for _ in range(40):
        commit(session, "wodeshoujihaoma ")
    assert first(session, "sj") == "手机"


def test_a_phrase_from_several_picks_becomes_a_word(session):
    assert commit(session, "zhanglihao[章][力][浩]") == "章力浩"
    assert candidates(session, "zhanglihao")[0].learned
    assert first(session, "zhanglihao") == first(session, "zlh") == "章力浩"
    assert first(session, "woshizhanglihao") == "我是章力浩"


def test_a_name_picked_within_a_long_sentence_becomes_a_word(session):
    commit(session, "womenquxianjianzhanglihaoma[我们][去][西安][见][章][力][浩] ")
    assert first(session, "zhanglihao") == "章力浩"


def test_backspace_straight_after_a_commit_takes_it_back(session, user):
    commit(session, "shijian[事件]")
    before = [candidates(session, keys) for keys in ("shijian", "zhanglihao", "sj")]
    counts = list(user.of().unigrams)
    commit(session, "shijian[实践]{Backspace}zhanglihao[章][力][浩]{Backspace}")
    assert [candidates(session, keys) for keys in ("shijian", "zhanglihao", "sj")] == before
    assert list(user.of().unigrams) == counts


@pytest.mark.parametrize("between", [",", " ", "{ArrowLeft}"])
def test_a_later_backspace_takes_nothing_back(session, between):
    commit(session, f"shijian[实践]{between}{{Backspace}}")
    assert first(session, "shijian") == "实践"


def test_backspace_after_text_that_the_host_let_through_takes_nothing_back(session):
    commit(session, "shijian[实践]")
    session.set_context("实践 ")
    session.press("Backspace")
    assert first(session, "shijian") == "实践"


def test_forgetting_restores_a_word_and_removes_a_phrase(session):
    commit(session, "shijian[实践],zhanglihao[章][力][浩]")
    state = type_keys(session, ",shijian{Shift+Delete}")[1]
    assert texts(state)[:3] == ["时间", "事件", "实践"]
    assert not any(candidate.learned for candidate in state.candidates)
    type_keys(session, "{Escape}zhanglihao")
    session.forget(0)
    assert not any(
        c.learned for state in pages(session) for c in state.candidates if len(c.text) == 3
    )


def test_private_mode_learns_nothing(session, user):
    session.configure(learning=False)
    commit(session, "shijian[实践]zhanglihao[章][力][浩]")
    assert user.take_records() == []
    assert first(session, "shijian") == "时间"


def test_stored_records_and_snapshots_give_the_same_candidates(tiny, session, user):
    commit(session, "shijian[实践]zhanglihao[章][力][浩]de[地]{Backspace}womenqunali ")
    replayed = UserData()
    for record in user.take_records():
        replayed.apply(record)
    for stored in (replayed, UserData.from_bytes(user.to_bytes())):
        reopened = Session(model=tiny, user_data=stored)
        for keys in ("shijian", "zlh", "de", "wmqnali"):
            assert candidates(reopened, keys) == candidates(session, keys)


def test_learning_elsewhere_keeps_the_highlighted_text(tiny, session, user):
    state = type_keys(session, "shijian{ArrowDown}")[1]
    shown = state.candidates[state.highlighted].text
    commit(Session(model=tiny, user_data=user), "shijian[实践]")
    assert session.press(" ").commit == shown


def test_prediction_offers_the_next_word(session):
    assert type_keys(session, "nihao ")[1].candidates == ()
    session.configure(prediction=True)
    state = type_keys(session, ",women ")[1]
    assert (state.preedit, texts(state)) == ("", ["去"])
    assert texts(session.press("1")) == ["哪里", "西安", "那里"]
    assert type_keys(session, "{Escape}1")[0] == "1"


@pytest.mark.parametrize(("key", "commit", "consumed"), [(",", "，", True), ("Enter", "", False)])
def test_other_keys_close_a_prediction_and_act_as_usual(session, key, commit, consumed):
    session.configure(prediction=True)
    type_keys(session, "women ")
    state = session.press(key)
    assert (state.commit, state.consumed, state.candidates) == (commit, consumed, ())


@pytest.mark.parametrize("context", ["", "我"])
@pytest.mark.parametrize(("habit", "stray"), [("实践", "事件"), ("时间", "实践"), ("事件", "时间")])
def test_one_stray_pick_does_not_outrank_ten_earlier_ones(session, habit, stray, context):
    for _ in range(3):
        for _ in range(10):
            commit(session, f"shijian[{habit}]", context)
        commit(session, f"shijian[{stray}]", context)
        assert first(session, "shijian", context) == first(session, "shijian", "你") == habit
    commit(session, f"shijian[{stray}]", context)
    assert first(session, "shijian", context) == stray


def test_a_pick_in_a_new_context_wins_there_and_leaves_the_habit_elsewhere(session):
    for _ in range(10):
        commit(session, "shijian[实践]")
    commit(session, "wo shijian[事件]")
    assert [first(session, "shijian", before) for before in ("我", "", "你")] == [
        "事件",
        "实践",
        "实践",
    ]


def test_a_word_that_was_only_read_is_not_stored_but_the_pick_after_it_holds(session, user):
    commit(session, "de[锝]", "天安门")
    assert first(session, "de", "天安门") == "锝"
    assert first(session, "de", "西安") == "的"
    assert [user.of().words.word(token).text for token in user.of().words] == ["锝"]
    assert "天安门" not in "".join(user.take_records())
