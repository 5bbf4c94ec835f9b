"""The same small dictionary in every format that can be imported."""

import io
import struct
import zipfile
import zlib

WORDS = {("泥号", "ni hao"), ("西按", "xi an"), ("绿略", "lv lve")}


def plist(*pairs):
    entries = "".join(
        f"<dict><key>phrase</key><string>{text}</string>\n"
        f"<key>shortcut</key><string>{shortcut}</string></dict>\n"
        for shortcut, text in pairs
    )
    return (
        '<?xml version="1.0" encoding="UTF-8"?>\n'
        '<!DOCTYPE plist PUBLIC "-//Apple//DTD PLIST 1.0//EN" '
        f'"PropertyList-1.0.dtd">\n<plist version="1.0"><array>\n{entries}</array></plist>\n'
    )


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
    "table": 'Meaning,Pinyin,Word\n"mud, number",ní hào,泥号\nx,xī\'àn,西按\n,lǜlüè,绿略\n',
    "cedict": (
        "# CC-CEDICT\n泥號 泥号 [Ni2 hao4] /mud/CL:個|个[ge4]/\n西按 西按 [[xi1an4]] /west/\n"
        "綠略 绿略 [lu:4 lu:e4] {luk6 loek6} /green/\n"
    ),
    "pleco": "// Week 1\n泥号[泥號]\tni2hao4\tmud\n西按[--]\txi1//an4\n绿略[綠略]\tlü4lüe4\t\n",
    "pleco-xml": (
        '<?xml version="1.0" encoding="UTF-8"?>\n<plecoflash formatversion="2"><cards>\n'
        + "".join(
            f'<card><entry><headword charset="sc">{text}</headword><headword charset="tc">錯'
            f'</headword><pron type="hypy">{code}</pron><defn>x</defn></entry></card>\n'
            for text, code in sorted(WORDS)
        )
        + "</cards></plecoflash>\n"
    ),
    "anki": (
        "#separator:tab\n#html:true\n#deck column:1\n"
        '中文\t"<span style=""color: red"">泥</span>号"\tn&iacute; h&#224;o[sound:a.mp3]\tmud\n'
        "中文\t<ruby>西按<rt>xian</rt></ruby>&nbsp;\t<div>xī àn</div><div>west</div>\t\n"
        "中文\t{{c1::绿略::hint}}\tlǜ lüè<br>green\t\n"
    ),
    "bopomofo": "# 自訂\n泥号 ㄋㄧˊ-ㄏㄠˋ\n西按 120 ㄒㄧ ㄢˋ\n绿略\tㄌㄩˋㄌㄩㄝˋ\n",
    "chewing-json": (
        '{\n"userphrase": [{"bopomofo": "ㄋㄧˊ ㄏㄠˋ", "phrase": "泥号"},\n'
        '{"bopomofo": "ㄒㄧ ㄢˋ", "phrase": "西按"},'
        '{"bopomofo": "ㄌㄩˋ ㄌㄩㄝˋ", "phrase": "绿略"}]}\n'
    ),
    "macos": plist(("nihao", "泥号"), ("xian", "西按"), ("lvlue", "绿略")),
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


def qpyd(words):
    index, body = b"", b""
    for text, code in words:
        index += struct.pack("<BBfI", len(code), 2 * len(text), 1, 10 * len(words) + len(body))
        body += code.encode() + text.encode("utf-16-le")
    packed = zlib.compress(index + body)
    sizes = struct.pack("<4I", 0x60, len(packed), len(index + body), len(words))
    return (b"\x09\xa6\x1e\x7d".ljust(0x38, b"\0") + sizes).ljust(0x60, b"\0") + packed


def bdict(words):
    """Each word has its text and the numbers of its initials and finals."""
    body = b"".join(struct.pack("<I", len(t)) + bytes(n) + t.encode("utf-16-le") for t, n in words)
    header = b"biptbdsw\1".ljust(0x40, b"\0") + struct.pack("<II", 0x350, len(body))
    return header.ljust(0x350, b"\0") + body


def microsoft(phrases):
    offsets, body = b"", b""
    for code, text, position in phrases:
        offsets += struct.pack("<I", len(body))
        body += struct.pack("<IHBB8x", 0x100010, 18 + 2 * len(code), position, 6)
        body += f"{code}\0{text}\0".encode("utf-16-le")
    start = 0x40 + len(offsets)
    header = b"mschxudp" + struct.pack(
        "<6I", 0x600002, 1, 0x40, start, start + len(body), len(phrases)
    )
    return header.ljust(0x40, b"\0") + offsets + body


def xlsx(*sheets, method=zipfile.ZIP_DEFLATED):
    """Texts are shared strings, but inline in column B. Empty cells are left out, as in Excel."""
    strings, parts = [], {"xl/workbook.xml": "<workbook/>"}

    def cell(place, value):
        if not isinstance(value, str):
            return f'<c r="{place}"><v>{value}</v></c>'
        if place[0] == "B":
            return f'<c r="{place}" t="inlineStr"><is><t>{value}</t></is></c>'
        runs = f"<r><t>{value[0]}</t></r><r><t>{value[1:]}</t></r>"
        strings.append(f"<si>{runs}<rPh><t>guide</t></rPh></si>")
        return f'<c r="{place}" t="s"><v>{len(strings) - 1}</v></c>'

    for number, sheet in enumerate(sheets, 1):
        rows = "".join(
            f'<row r="{n}">'
            + "".join(
                cell(f"{c}{n}", value) for c, value in zip("ABCDE", row, strict=False) if value
            )
            + "</row>"
            for n, row in enumerate(sheet, 1)
        )
        parts[f"xl/worksheets/sheet{number}.xml"] = (
            f"<worksheet><sheetData>{rows}</sheetData></worksheet>"
        )
    return zipped(parts | {"xl/sharedStrings.xml": f"<sst>{''.join(strings)}</sst>"}, method)


_SPELLED = [(text, code.replace(" ", "'")) for text, code in sorted(WORDS)]

FILES = {name: text.encode() for name, text in TEXTS.items()} | {
    "gboard": zipped({"dictionary.txt": TEXTS["gboard"]}),
    "qpyd": qpyd(_SPELLED),
    "bdict": bdict(
        [("泥号", [11, 29, 5, 13]), ("西按", [21, 29, 12, 12]), ("绿略", [9, 32, 9, 23])]
    ),
    "microsoft": microsoft([(code, text, 1) for text, code in _SPELLED]),
    "xlsx": xlsx(
        [
            ["", "释义", "拼音", "生词"],
            [1, "", "ní hào", "泥号"],
            [],
            [2, "往西按", "xī àn", "西按"],
        ],
        [["绿略", "lǜ lüè", 30.0]],
    ),
    "scel": scel(
        ["an", "hao", "lue", "lv", "ni", "xi"],
        [((4, 1), ["泥号"]), ((5, 0), ["西按"]), ((3, 2), ["绿略"])],
    ),
}
