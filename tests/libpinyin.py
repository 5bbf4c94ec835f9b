"""Debian's libpinyin (packages libpinyin15 and libpinyin-data), as an oracle for its parsers."""

import ctypes
from ctypes import byref, c_char_p, c_size_t, c_uint16, c_void_p
from pathlib import Path

import pytest

INCOMPLETE, USE_TONE, FORCE_TONE = 1 << 3, 1 << 5, 1 << 6
CORRECT_PINYIN, CORRECT_ZHUYIN = 0xFF << 21, 0x3 << 29

SCHEMES = {
    "full_pinyin": {"pinyin": 1, "luoma": 2, "secondary-zhuyin": 3},
    "double_pinyin": {
        "ziranma": 1,
        "microsoft": 2,
        "ziguang": 3,
        "abc": 4,
        "jiajia": 5,
        "xiaohe": 6,
    },
    "zhuyin": {"zhuyin": 1, "hsu": 2, "ibm": 3, "gin-yieh": 4, "eten": 5, "eten26": 6},
}


class Libpinyin:
    """Skips the test if the library is not installed."""

    def __init__(self, user_folder):
        data = next(Path("/usr/lib").glob("*/libpinyin/data"), None)
        if data is None:
            pytest.skip("libpinyin-data is not installed")
        try:
            self.lib = lib = ctypes.CDLL("libpinyin.so.15")
        except OSError:
            pytest.skip("libpinyin15 is not installed")
        lib.pinyin_init.restype = lib.pinyin_alloc_instance.restype = c_void_p
        self.context = c_void_p(lib.pinyin_init(bytes(data), bytes(user_folder)))
        self.instance = c_void_p(lib.pinyin_alloc_instance(self.context))
        self.family = None

    def use(self, scheme, options):
        self.family = next(family for family, names in SCHEMES.items() if scheme in names)
        choose = getattr(self.lib, f"pinyin_set_{self.family}_scheme")
        choose(self.context, SCHEMES[self.family][scheme])
        self.lib.pinyin_set_options(self.context, options)

    def syllable(self, keys):
        """The one syllable that the keys spell, such as "hao" or "hao3"; None if there is none."""
        lib, instance = self.lib, self.instance
        parse = getattr(lib, f"pinyin_parse_more_{self.family.replace('zhuyin', 'chewing')}s")
        if parse(instance, keys.encode()) != len(keys) or self._key_end(0) != len(keys):
            return None
        key, text = c_void_p(), c_char_p()
        assert lib.pinyin_get_pinyin_key(instance, c_size_t(0), byref(key)) & 1, keys
        lib.pinyin_get_pinyin_string(instance, key, byref(text))
        return text.value.decode()

    def _key_end(self, at):
        rest, start, end = c_void_p(), c_uint16(), c_uint16()
        assert self.lib.pinyin_get_pinyin_key_rest(self.instance, c_size_t(at), byref(rest)) & 1
        self.lib.pinyin_get_pinyin_key_rest_positions(self.instance, rest, byref(start), byref(end))
        return end.value

    def split(self, keys):
        """How many keys of full pinyin parse, and the syllables as typed."""
        length = self.lib.pinyin_parse_more_full_pinyins(self.instance, keys.encode())
        parts, at = [], 0
        while keys[at:length].strip("'"):
            end = self._key_end(at)
            parts.append(keys[at:end].lstrip("'"))
            at = end
        return length, parts
