"""The same small dictionary in every format that can be imported."""

import io
import struct
import zipfile

WORDS = {("泥号", "ni hao"), ("西按", "xi an"), ("绿略", "lv lve")}

TEXTS = {
    "rime-userdb": (
        "# Rime user dictionary\n#@/db_name\tluna_pinyin\n#@/db_type\tuserdb\n"
        "ni hao \t泥号\tc=3 d=1.5 t=120\nxī àn \t西按\tc=0 d=0.1 t=7\nlv lue \t绿略\n"
    ),
    "rime": (
        "# Rime user dictionary export\n#@/db_type\tuserdb\n"
        "泥号\tni hao\t3\n西按\txi an\n绿略\tlü lüe\t1\n"
    ),
    "rime-dict": (
        '# Rime dictionary\n---\nname: mine\nversion: "1"\ncolumns:\n  - weight\n  - text  # 字\n'
        "  - code\n...\n\n100\t泥号\tni hao\n5%\t西按\txi;ab an;cd\n\t绿略\tlv lve\n"
    ),
    "ibus": "泥号 ni'hao 5\n西按 xi1'an4\n绿略\tlv'lue\t12\n",
    "fcitx5": "泥号 ni'hao 0\n\"西按\" xi'an -0.5\n绿略 lv'lve 0\n",
    "gboard": (
        "# Gboard Dictionary version:2\n# Gboard Dictionary format:shortcut\tword\tlanguage_tag\n"
        "nihao\t泥号\tzh-CN\t\nxian\t西按\tzh-CN\t\nlvlue\t绿略\t\t\n"
    ),
    "sogou": "'ni'hao 泥号\n'xi'an 西按\n'lv'lue 绿略\n",
}


def zipped(members, method=zipfile.ZIP_DEFLATED):
    packed = io.BytesIO()
    with zipfile.ZipFile(packed, "w", method) as archive:
        for name, content in members.items():
            archive.writestr(zipfile.ZipInfo(name), content, method)
    return packed.getvalue()


def _block(content):
    data = content.encode("utf-16-le") if isinstance(content, str) else content
    return struct.pack("<H", len(data)) + data


def scel(syllables, groups, extras=()):
    """`groups` pairs syllable numbers with words, and `extras` codes with texts."""
    data = bytearray(0x1540)
    data[:12] = b"\x40\x15\0\0DCS\1\1\0\0\0"
    struct.pack_into("<I", data, 0x120, len(groups))
    data += struct.pack("<I", len(syllables))
    for index, syllable in enumerate(syllables):
        data += struct.pack("<H", index) + _block(syllable)
    for indices, words in groups:
        data += struct.pack("<H", len(words)) + _block(struct.pack(f"<{len(indices)}H", *indices))
        for word in words:
            data += _block(word) + _block(bytes(10))
    struct.pack_into("<II", data, 0x5C, len(extras), len(data))
    for code, text in extras:
        data += bytes(17) + _block(code) + _block(text)
    return bytes(data) + "DELTBL".encode("utf-16-le")


FILES = {name: text.encode() for name, text in TEXTS.items()} | {
    "gboard": zipped({"dictionary.txt": TEXTS["gboard"]}),
    "scel": scel(
        ["an", "hao", "lue", "lv", "ni", "xi"],
        [((4, 1), ["泥号"]), ((5, 0), ["西按"]), ((3, 2), ["绿略"])],
    ),
}
