"""Today's date, the time and the weekday, offered beside the words that name them."""

import time

from pyime.session.candidates.menu import Choice
from pyime.session.candidates.query import AFTER_COMMON_WORDS, Query, Source

_WEEKDAYS = "一二三四五六日"


def _date(now: time.struct_time) -> list[str]:
    year, month, day = now[:3]
    return [f"{year}年{month}月{day}日", f"{year}-{month:02}-{day:02}"]


def _time(now: time.struct_time) -> list[str]:
    return [f"{now.tm_hour}:{now.tm_min:02}"]


def _weekday(now: time.struct_time) -> list[str]:
    return [f"星期{_WEEKDAYS[now.tm_wday]}"]


FORMATS = {"日期": _date, "今天": _date, "时间": _time, "现在": _time, "星期": _weekday}


def _find(query: Query) -> list[Choice]:
    for choice in query.top_of_whole_input:
        if formats := FORMATS.get(query.resources.script.to_simplified(choice.text)):
            return query.extras(formats(time.localtime()), AFTER_COMMON_WORDS)
    return []


SOURCE = Source(_find, option="emoji")
