"""Lists that people make themselves, and files whose kind must be told from their content."""

from itertools import permutations

import pytest

from keystrokes import type_keys
from pyime import Session, UserDictionary
from pyime.model.model import bundled_model
from samples import microsoft, plist, qpyd, xlsx, zipped

GARDEN = {("荷风亭", "he feng ting"), ("绿杨桥", "lv yang qiao"), ("长乐坊", "chang le fang")}
COLUMNS = {
    "Simplified": ["荷风亭", "绿杨桥", "长乐坊"],
    "Traditional": ["荷風亭", "綠楊橋", "長樂坊"],
    "Pinyin": ["héfēng tíng", "Lǜ yáng qiáo", "chang2le4fang1"],
    "释义": ["夏天赏花的地方", "一座桥", "街道名"],
    "English": ["pavilion", "a bridge", "lane"],
}


@pytest.fixture
def mine():
    return UserDictionary(model=bundled_model("starter"))


def words(dictionary, **options):
    return {(word.text, word.pinyin) for word in dictionary.search(**options)}


def causes(report):
    return [skipped.code for skipped in report.skipped]


@pytest.mark.parametrize("separator", [",", "\t", ";"])
@pytest.mark.parametrize("has_header", [False, True])
def test_columns_may_come_in_any_order(mine, separator, has_header):
    for order in list(permutations(COLUMNS))[::7]:
        rows = [order] * has_header + list(zip(*map(COLUMNS.get, order), strict=True))
        mine.erase()
        report = mine.import_file("\n".join(map(separator.join, rows)).encode())
        assert (words(mine), report.skipped) == (GARDEN, ()), order


@pytest.mark.parametrize(
    ("text", "skipped"),
    [
        ("第一课生词\n\n生词,拼音\n荷风亭,he feng ting\n绿杨桥,lv yang qiao\n长乐坊,\n", 1),
        ("第一课生词,,\n1,荷风亭,hefengting\n,,\n2,绿杨桥,lüyangqiao\n3,长乐坊,changlefang", 1),
        ("我的生词\n荷风亭\the feng ting\n绿杨桥\tlv yang qiao\n长乐坊\tchang le fang", 1),
        ("Wort;Lesung\n荷风亭;he feng ting\n绿杨桥;lv yang qiao\n长乐坊;chang le fang", 1),
        ("Word,Meaning\n荷风亭,pavilion\n绿杨桥,bridge\n长乐坊,lane", 0),
        ("荷风亭\tpavilion\n绿杨桥\tbridge\n长乐坊\tlane", 0),
        ("pavilion\t荷风亭\nbridge\t绿杨桥\nlane\t长乐坊", 0),
        ("he feng ting\t荷风亭\nlv yang qiao\t绿杨桥\nchang le fang\t长乐坊", 0),
        ('sep=|\n荷风亭|"two\nlines"\n绿杨桥|"never closed\n长乐坊|a "lane"', 0),
        ("1. 荷风亭（hé fēng tíng）\n2、绿[lǜ]杨[yáng]桥[qiáo]\n3) 长乐坊 (n.)", 0),
        ("荷风亭[荷風亭],a\n綠楊橋（绿杨桥）,b\n长乐坊 / 長樂坊,c", 0),
        ("<b>荷风亭</b>\the feng ting\n绿杨桥&nbsp;\tlv yang qiao\n长乐坊\tchang le fang/zhang", 0),
        ("荷风亭，he feng ting\n绿杨桥，lv yang qiao\n长乐坊，chang le fang", 0),
        ("荷风亭,ㄏㄜˊ ㄈㄥ ㄊㄧㄥˊ\n绿杨桥,ㄌㄩˋ ㄧㄤˊ ㄑㄧㄠˊ\n长乐坊,ㄔㄤˊ ㄌㄜˋ ㄈㄤ", 0),
        ("荷风亭|荷亭,a\n绿杨桥（名）,b\n长乐坊1,c", 0),
        ("荷风亭 hé fēng tíng pavilion\n绿杨桥 - lǜyáng qiáo - a bridge\n长乐坊 chánglèfāng", 0),
        (
            "词,拼音,词频\n荷风亭,hefengting,1\n绿杨桥,lvyangqiao,2\n长乐坊,changlefang,7\n合计,,10",
            1,
        ),
        ('荷风亭,"a\n绿杨桥,b\n长乐坊,c"', 0),
        ("荷风亭\twqym\n绿杨桥\txsst\n长乐坊\ttqfy", 0),
        ("荷风亭\théfēngtíng - hut\n绿杨桥\t(lǜyángqiáo) bridge\n长乐坊\tchánglèfāng: lane", 0),
        ("荷风亭 héfēngtíng\thut\n绿杨桥 lǜyángqiáo\tbridge\n长乐坊 chánglèfāng\tlane", 0),
        ("1. 荷风亭 héfēngtíng hut\n2. 绿杨桥 (lǜyángqiáo) - bridge\n3. 长乐坊 - lane", 0),
        ("荷风亭：赏花的地方。\n绿杨桥【lǜ yáng qiáo】一座桥。\n长乐坊——街道名。", 0),
        ("# 生词\n- 荷风亭\n* **绿杨桥**\n• 长乐坊", 0),
        ("| 词 | 意思 |\n|---|:-:|\n| 荷风亭 | a |\n| 绿杨桥 | b |\n| 长乐坊 | c |", 0),
        ("荷风亭 pavilion\n绿杨桥 bridge\n长乐坊 alley", 0),
        ("pavilion 荷风亭\nbridge 绿杨桥\nalley 长乐坊", 0),
        ("he feng ting 荷风亭\nlv yang qiao 绿杨桥\nchang le fang 长乐坊", 0),
        ("a\thefengting<br>荷风亭\nb\t绿杨桥<br>lvyangqiao\nc\tchanglefang<br>长乐坊", 0),
        ("荷风亭、绿杨桥、长乐坊。", 0),
        ("荷风亭 绿杨桥 长乐坊\n绿杨桥", 0),
        ("荷风亭(he|feng|ting) 3\n绿杨桥(lv|yang|qiao) 1\n长乐坊(chang|le|fang) 2", 0),
        ("荷he风feng亭ting\n绿lv杨yang桥qiao\n长chang乐le坊fang", 0),
        ("荷风亭 3 ns\n绿杨桥 5\n长乐坊 ns", 0),
        ("Chinese,English,荷风亭,a\nChinese,English,绿杨桥,b\nChinese,English,长乐坊,c", 0),
        ("荷风亭,hefengting,绿杨桥,lvyangqiao\n长乐坊,changlefang,,", 0),
        ("词,拼音\n第一课,\n荷风亭,hefengting\n第 2 单元,\n绿杨桥,\n长乐坊,changlefang", 2),
        ("word,freq\n荷风亭,3.0\n绿杨桥,NaN\n长乐坊,#N/A", 0),
        ("荷风（亭）,héfēng(tíng)\n绿杨桥/绿桥,lǜyángqiáo/lǜqiáo\n长乐坊,chánglèfāng", 0),
    ],
)
def test_titles_headers_meanings_and_decorations_stay_out(mine, text, skipped):
    report = mine.import_file(text.encode())
    assert (words(mine), mine.phrases()) == (GARDEN, [])
    assert causes(report) == ["heading"] * skipped


@pytest.mark.parametrize(
    "text",
    [
        "岚汐渡,lan xi du,2.0\n澜溪渡,lan xi du,30.0",
        "岚汐渡 lan'xi'du 2.0\n澜溪渡 lan'xi'du 30.0",
        "岚汐渡;lan xi du;2,0\n澜溪渡;lan xi du;30,0",
        "词频,词语,拼音,课\n2,岚汐渡,lan xi du,9\n30,澜溪渡,lan xi du,1",
    ],
)
def test_counts_survive_a_spreadsheet(mine, text):
    mine.import_file(text.encode())
    assert mine.export("ibus").decode() == "岚汐渡 lan'xi'du 2\n澜溪渡 lan'xi'du 30\n"


def test_example_sentences_with_their_pinyin_are_not_a_second_list(mine):
    mine.import_file("荷风亭,hefengting,我在荷风亭,wo zai hefengting".encode())
    assert words(mine) == {("荷风亭", "he feng ting")}


def test_a_list_of_people_gets_the_readings_of_surnames(mine):
    mine.import_file("曾晓燕\n单丽华\n曾经有\n单人房\n".encode())
    assert {pinyin.split()[0] for _, pinyin in words(mine)} == {"zeng", "shan", "ceng", "dan"}


def test_shortcuts_before_their_texts_are_phrases_and_not_meanings(mine):
    report = mine.import_file("hft 荷风亭东门\nyx a@example.com\ndz 绿杨桥 3 号\n".encode())
    assert (report.format, words(mine)) == ("fcitx5-quickphrase", set())
    assert [phrase.text for phrase in mine.phrases()] == [
        "绿杨桥 3 号",
        "荷风亭东门",
        "a@example.com",
    ]


@pytest.mark.parametrize(
    ("text", "kind"),
    [
        ("天气很好，我们去散步。\n他说：“明天再来吧。”\n于是大家回家了", "running text"),
        ("1\n00:00:01,000 --> 00:00:02,000\n你好吗\n", "subtitles"),
    ],
)
def test_a_text_that_is_no_list_is_refused(mine, text, kind):
    with pytest.raises(ValueError, match=kind):
        mine.import_file(text.encode())


@pytest.mark.parametrize(
    ("row", "cause"),
    [
        ("<b>杏花村</b>\txing hua cun", "markup"),
        ("杏花村&nbsp;\txing hua cun", "markup"),
        ("简体[簡體]\tjian ti", "not-a-word"),
        ("U形榫,U\txing sun", "not-a-word"),
        ('"杏花村\txing hua cun', "not-a-word"),
        ("杏花村 village\txing hua cun", "not-a-word"),
        ("杏花村village", "no-reading"),
        ("1.杏花村\txing hua cun", "not-a-word"),
        ("杏花村\tzai jian le", "wrong-reading"),
        ("杏花村\thang6 faa1 cyun1", "jyutping"),
        ("冬天\tdung1 tin1", "jyutping"),
        ("杏花村\tsawf", "other-code"),
        ("杏花村\tㄅㄩ ㄅㄩ ㄅㄩ", "bad-bopomofo"),
        ("杏花村\t桃花源", "malformed"),
        ("ä½ å¥½\tni hao".replace(" å", "\xa0å"), "garbled"),
        ("ѧϰ\txue xi", "garbled"),
        ("??\tni hao", "garbled"),
        ("杏\ufffd村\txing hua cun", "garbled"),
    ],
)
def test_only_words_with_fitting_readings_are_stored(mine, row, cause):
    good = "".join(f"{text}\t{pinyin}\n" for text, pinyin in sorted(GARDEN))
    report = mine.import_file(f"# Rime table\n{good}{row}".encode())
    assert (words(mine), mine.phrases(), causes(report)) == (GARDEN, [], [cause])


@pytest.mark.parametrize(
    ("row", "pinyin"),
    [
        ("一点儿\tyī diǎnr", "yi dian er"),
        ("哪儿\tna3 r5", "na er"),
        ("花兒\thuar1", "hua er"),
        ("玩儿命\twanrming", "wan er ming"),
        ("女儿\tnǚ'ér", "nv er"),
        ("知识\tzi si", "zi si"),
        ("我和你\two han ni", "wo han ni"),
        ("一不做，二不休\tyi1 bu4 zuo4 , er4 bu4 xiu1", "yi bu zuo er bu xiu"),
        ("卡尔·马克思\tKǎ'ěr · Mǎkèsī", "ka er ma ke si"),
        ("😀\txiao lian", "xiao lian"),
        ("銀行", "yin hang"),
        ("靛染T恤\tdiàn rǎn T xù", "dian ran t xu"),
        ("卡拉OK厅\tka3 la1 O K ting1", "ka la o k ting"),
        ("U形槽\tuxingcao", "u xing cao"),
        ("K歌\tkei ge", "kei ge"),
        ("3D打印\tsān D dǎyìn", "san d da yin"),
        ("iPhone壳\tiphone ke", "iphone ke"),
        ("AA制", "aa zhi"),
    ],
)
def test_unusual_words_are_stored(mine, row, pinyin):
    mine.import_file(row.encode())
    assert words(mine) == {(row.partition("\t")[0], pinyin)}


@pytest.mark.parametrize(
    "text",
    [
        "---\nname: mine\n...\n茶餐廳\tcaa4 caan1 teng1\n東冬\tdung1 dung1\n",
        "茶餐廳\tcaa caan teng\n東冬\tdung dung\n",
        "Word,Jyutping\n茶餐廳,caa4caan1teng1\n東冬,dung1dung1\n",
    ],
)
def test_jyutping_goes_into_the_cantonese_half(mine, text):
    assert mine.import_file(text.encode()).lang == "yue"
    assert words(mine) == set()
    assert words(mine, lang="yue") == {("茶餐廳", "caa caan teng"), ("東冬", "dung dung")}


@pytest.mark.parametrize(
    ("keys", "text"),
    [
        ("womaileuxingsun", "我买了U形榫"),
        ("quweidangkalaok", "去苇荡卡拉OK"),
        ("xingheshaor", "杏核哨儿"),
    ],
)
def test_words_with_letters_or_erhua_are_typed_like_any_other(mine, keys, text):
    rows = "U形榫,U xíng sǔn\n苇荡卡拉OK,wěi dàng kǎ lā OK\n杏核哨儿,xìng hé shàor"
    assert mine.import_file(rows.encode()).words == 3
    session = Session(model=bundled_model("starter"), user_data=mine)
    assert type_keys(session, f"{keys} ")[0] == text


def test_jyutping_that_is_also_valid_pinyin_is_told_by_its_characters(mine):
    assert (
        mine.import_file("冰菱\tbing1 ling4\n高樓\tgou1 lau4\n星城\tsing1 sing4".encode()).lang
        == "yue"
    )
    assert mine.import_file("新聞\tsan1 man4".encode()).lang == "yue"
    assert mine.import_file("明亭\tming2 ting2".encode()).lang == "cmn"
    assert mine.import_file("杏花\txing hua".encode(), lang="yue").lang == "cmn"


@pytest.mark.parametrize(
    ("lang", "word"), [("cmn", ("学习", "xue xi")), ("yue", ("學習", "hok zaap"))]
)
@pytest.mark.parametrize(
    "text", ["學習 学习 [xue2 xi2] {hok6 zaap6} /study/", "学习,學習,hok6 zaap6,xué xí"]
)
def test_a_list_with_both_languages_gives_the_one_asked_for(mine, text, lang, word):
    mine.import_file(text.encode(), lang=lang)
    assert words(mine, lang=lang) == {word}


def test_rime_phrases_need_no_header_and_are_ordered_by_weight(mine):
    text = "明天上午开会\tmt\t1\n明天再说吧\tmt\t30.0\nme@example.org\tyx\n某地址\tdz\t5\n"
    assert mine.import_file(text.encode()).format == "rime-phrases"
    assert mine.phrases() == [
        ("dz", "某地址", 1),
        ("mt", "明天再说吧", 1),
        ("mt", "明天上午开会", 2),
        ("yx", "me@example.org", 1),
    ]


@pytest.mark.parametrize(
    "text", ["dz\t某地址\nqm\t我的签名", "某地址,dz\n我的签名,qm", "dz=1,某地址\nqm=1,我的签名"]
)
def test_shortcuts_in_other_shapes_become_phrases(mine, text):
    mine.import_file(text.encode())
    assert (words(mine), mine.phrases()) == (set(), [("dz", "某地址", 1), ("qm", "我的签名", 1)])


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("苹果,香蕉\n西瓜,葡萄", "other-column"),
        ("Word,Pinyin\n香蕉,**xiang**\n苹果,ping guo\n西瓜,xi gua", "bad-pinyin"),
        ("香蕉,**xiang**\n苹果,ping guo\n西瓜,xi gua", "bad-pinyin"),
    ],
)
def test_no_word_of_a_table_is_left_out_in_silence(mine, text, cause):
    assert causes(mine.import_file(text.encode())) == [cause]
    assert words(mine) == {("苹果", "ping guo"), ("西瓜", "xi gua")}


def test_a_radical_copied_from_a_pdf_becomes_its_character(mine):
    mine.import_file("\u2f08民\tren min".encode())
    assert words(mine) == {("人民", "ren min")}


def test_phrases_of_windows_and_macos(mine):
    report = mine.import_file(microsoft([("dz", "某地址\r\n二楼", 3), ("rq", "%yyyy%年", 1)]))
    assert causes(report) == ["dynamic"]
    report = mine.import_file(
        plist(("omw", "On my way &amp; late"), ("ma", "好的"), (":)", "笑")).encode()
    )
    assert causes(report) == ["bad-shortcut"]
    assert mine.phrases() == [
        ("dz", "某地址\n二楼", 3),
        ("ma", "好的", 1),
        ("omw", "On my way & late", 1),
    ]


def sheet(xml):
    return zipped({"xl/workbook.xml": "", "xl/worksheets/sheet1.xml": xml})


REFUSALS = {
    "Anki package; export": lambda: zipped({"collection.anki2": "", "media": ""}),
    "Word document": lambda: zipped({"word/document.xml": ""}),
    "OpenDocument": lambda: zipped({"content.xml": ""}),
    "old or encrypted Excel": lambda: b"\xd0\xcf\x11\xe0" + bytes(64),
    "binary plist": lambda: b"bplist00" + bytes(64),
    "Microsoft Pinyin's file of learned words": lambda: b"\x55\xaa\x88\x81" + bytes(64),
    "web page": lambda: "<!DOCTYPE html>\n<p>你好</p>\n你好".encode(),
    "JSON of an unknown kind": lambda: '[\n{"word": "你好"}]'.encode(),
    "holds no text replacements": lambda: b"<plist><dict/></plist>",
    "defines XML entities": lambda: b'<!DOCTYPE plist [<!ENTITY a "b">]><plist>&a;</plist>',
    "nests them too deeply": lambda: sheet("<a>" * 100),
    "a cell's text is missing": lambda: sheet('<row><c t="s"><v>7</v></c></row>'),
    ".xlsx file is damaged": lambda: sheet("<row>"),
    "unpacks to more than the limit": lambda: sheet(bytes(65 << 20)),
    "at most 256 sheets": lambda: xlsx(*[[]] * 257),
    "at most 1,000,000 words": lambda: qpyd([])[:0x44] + b"\xff" * 64,
}


@pytest.mark.parametrize("cause", REFUSALS)
def test_a_file_that_is_not_read_is_named(mine, cause):
    with pytest.raises(ValueError, match=cause):
        mine.import_file(REFUSALS[cause]())


def test_an_unclear_encoding_must_be_named(mine):
    with pytest.raises(ValueError, match="not clear") as caught:
        mine.import_file("澜汐".encode("gbk"))
    assert caught.value.choices["gb18030"] == "澜汐"
    assert mine.import_file("澜汐".encode("gbk"), encoding="GBK").encoding == "gbk"
    assert words(mine) == {("澜汐", "lan xi")}


@pytest.mark.parametrize(
    "text",
    [
        "<ruby>荷风亭<rt>héfēngtíng</rt></ruby>\tpavilion\n绿杨桥[sound:a.mp3]\tbridge",
        "中华人民共和国\tChina\nT恤衫\tshirt",
        "Garden words\t\n\t\n荷风亭\the feng ting\n绿杨桥\tlv yang qiao",
        "荷风亭,he feng ting\n绿杨桥,lv yang qiao\n绿杨桥,lv yang qiao\tmore",
        "荷风亭,he feng ting,２．０\n绿杨桥,lv yang qiao,3",
        "荷風亭\u00a0荷风亭 [he2 feng1 ting2]\u00a0/a/\n綠楊橋 绿杨桥 [lu:4 yang2 qiao2] /b/",
        "姓名,电话\n邬澹宁,13800138000\n郗若岚,13900139000",
    ],
)
def test_what_stands_beside_two_words_is_neither_a_shortcut_nor_a_word(mine, text):
    report = mine.import_file(text.encode())
    assert (report.words, report.phrases) == (2, 0)


def test_custom_phrases_may_have_whole_pinyin_among_their_shortcuts(mine):
    report = mine.import_file("荷风亭\thefengting\t1\n绿杨桥\tlvyangqiao\t1\n收到\tsd\t2".encode())
    assert (report.phrases, report.skipped) == (3, ())


def test_jyutping_that_is_also_valid_pinyin_is_cantonese(mine):
    assert mine.import_file("詩詞\tsi1 ci4\n司機\tsi1 gei1".encode()).lang == "yue"


def test_files_that_were_joined_in_two_encodings_are_refused(mine):
    with pytest.raises(ValueError, match="line 2 is not valid UTF-8"):
        mine.import_file("荷风\n".encode() + "绿杨桥\n长乐坊\n".encode("gbk"))
