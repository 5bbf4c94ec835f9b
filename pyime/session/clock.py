"""Today's date and time, offered for the words that name them."""

import time

_WEEKDAYS = "一二三四五六日"


def _date(now: time.struct_time) -> list[str]:
    year, month, day = now[:3]
    return [f"{year}年{month}月{day}日", f"{year}-{month:02}-{day:02}"]


def _time(now: time.struct_time) -> list[str]:
    return [f"{now.tm_hour}:{now.tm_min:02}"]


def _weekday(now: time.struct_time) -> list[str]:
    return [f"星期{_WEEKDAYS[now.tm_wday]}"]


_FORMATS = {"日期": _date, "今天": _date, "时间": _time, "现在": _time, "星期": _weekday}


def now_for(word: str) -> list[str]:
    return _FORMATS[word](time.localtime()) if word in _FORMATS else []
