import random

import pytest

from pyime import bundled
from pyime.encoding import EncodingError
from pyime.text.numbers import TYPING_DATA, spelling
from pyime.text.rules import Node, Parser, RuleError, parser
from pyime.text.rules.reader import read_rules


def parse(rules, text):
    grammar = Parser(read_rules(f"rules 1\n{rules}".encode(), {}))
    nodes = list(grammar.parse(map(Node.of, text)))
    assert "".join(sorted("".join(node.text for node in nodes))) == "".join(sorted(text))
    return [node.value for node in nodes]


SUMS = """
words Num: "1"=1 "2"=2 "3"=3
"(" a:Num "+" b:Num ")" -> Num(a + b)
"""


def test_output_is_fed_back_as_input():
    assert parse(SUMS, "x((1+2)+(3+(1+1)))y") == ["x", 8, "y"]


def test_what_no_rule_completes_comes_out_as_it_is():
    assert parse(SUMS, "(1+(2+3)") == ["(", 1, "+", 5]


def test_a_conflict_between_shift_and_reduce_branches():
    rules = '"a" -> Short("a")\n"abc" -> Long("abc")'
    assert parse(rules, "abc") == ["abc"]
    assert [*parse(rules.replace('("a")', '("A")'), "abd")] == ["A", "b", "d"]


def test_the_longest_pattern_wins_and_then_the_heaviest():
    rules = '"b" -> Out("short") weight 9\n"ab" -> Out("light")\n"ab" -> Out("heavy") weight 1'
    assert parse(rules, "ab") == ["heavy"]


def test_the_next_rule_is_tried_when_one_rejects():
    rules = SUMS + 'n:Num "!" -> Out("big") when n > 2 weight 1\nNum "!" -> Out("small")'
    assert parse(rules, "3!2!") == ["big", "small"]


@pytest.mark.parametrize(("weight", "nodes"), [(-1, ["ab", "c"]), (1, ["a", "bc"])])
def test_equally_few_nodes_are_decided_by_weight(weight, nodes):
    assert parse(f'"ab" -> Out("ab")\n"bc" -> Out("bc") weight {weight}', "abc") == nodes


def test_a_finished_chunk_outlasts_a_longer_pattern_that_fails():
    assert parse('"ab" -> Out("ab")\n"abcde" -> Out("long")', "abcdx") == ["ab", "c", "d", "x"]


def test_a_rule_may_have_several_outputs_and_reorder_them():
    rules = SUMS + 'a:Num "~" b:Num -> b, Gap("-"), a\nGap n:Num -> Out(-n)'
    assert parse(rules, "1~2") == [2, -1]


def test_choices_optional_items_and_texts():
    rules = 'words Unit: 米 公里=km\ns:"+"|"-"? u:Unit -> Out(s, u, u.text)'
    assert parse(rules, "-公里米") == [("-", "km", "公里"), (None, "米", "米")]


def test_a_place_may_be_one_of_several_tokens():
    grammar = Parser(read_rules(b'rules 1\n"ab" -> Out(1)', {}))
    places = [[Node.of("x"), Node.of("a")], [Node.of("b")], [Node.of("y"), Node.of("z")]]
    assert [node.text for node in grammar.parse_choices(places)] == ["ab", "y"]


def test_branching_is_bounded(monkeypatch):
    counts, best = [], parser._best
    monkeypatch.setattr(parser, "_best", lambda bs: counts.append(len(bs)) or best(bs))
    ambiguous = '"a" -> Tree(1)\n"aa" -> Tree(2)\na:Tree b:Tree c:Tree? -> Tree(a + b + (c or 0))'
    rules = f'{ambiguous}\nTree Tree Tree Tree "b" -> Tree(0)\n"aaaaab" -> Tree(0)'
    assert parse(rules, "a" * 3000) == [3000]
    assert 1 < max(counts) <= 8 * parser.MAX_BRANCHES


def test_deep_nesting_needs_no_recursion():
    assert parse('"b" -> End(0)\n"a" n:End -> End(n + 1)', "a" * 5000 + "b") == [5000]


@pytest.mark.parametrize(
    ("rule", "problem"),
    [
        ("Num", "a rule is `pattern -> outputs`"),
        ("Nom -> Out(1)", "nothing makes the tag Nom"),
        ("num -> Out(1)", "num is neither a tag"),
        ("a:Num a:Num -> Out(a)", "uses a name twice"),
        ("if:Num -> Out(1)", "cannot be a name"),
        ("len:Num -> Out(1)", "name of a function"),
        ("a:公里 -> Out(a)", "several characters"),
        ("Num? -> Out(1)", "not optional"),
        ("Num? " * 9 + "Num -> Out(1)", "multiply"),
        ("Num) -> Out(1)", "cannot read Num\\)"),
        ("a:Num -> Out(b)", "names nothing b"),
        ("a:Num -> Out(a", "cannot read the expression"),
        ("a:Num -> a + 1", "an output is"),
        ("a:Num -> Out(open(a))", "the only functions"),
        ("a:Num -> Out(a.real)", "the only attribute"),
        ("a:Num -> Out(a ** a)", "cannot use Pow"),
        ("a:Num -> Out(a) weight much", "not a number"),
        ("words Unit 米", "a list of words is"),
        ("words Unit: km", "needs quotes"),
        ("a:Num -> Out(a // 0)", "failed on '1'"),
        ("a:Num -> Num(a + 1)", "without end"),
        ("a:Num -> a, a", "without end"),
    ],
)
def test_a_bad_rule_is_reported_with_its_line(rule, problem):
    with pytest.raises(RuleError, match=f"^line 5: .*{problem}"):
        parse(f'# comment\n\nwords Num: "1"=1\n{rule}', "1")


@pytest.mark.parametrize("data", [b"", b"rules 2\n", b'"a" -> Out(1)'])
def test_a_file_must_name_its_format(data):
    with pytest.raises(RuleError, match=r"line 1: .*`rules 1`"):
        read_rules(data, {})


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "gbk"])
def test_files_read_alike_however_they_were_saved(encoding):
    data = "rules 1\r\nwords Unit:\t米\r\n\r\n\t公里=km \r\n".encode(encoding)
    assert [rule.pattern for rule in read_rules(data, {})] == [("米",), ("公", "里")]


def test_a_damaged_file_is_read_or_refused_with_a_line():
    generator = random.Random(6)
    lines = bundled.read(TYPING_DATA).decode().splitlines()
    lines = lines[
        : lines.index("# Digits one by one. Two alone are a guess (三四) or a holiday (五一).")
    ]
    pieces = [
        *"\"'()[]{}|?:=,.#*-\\\0\n\t 0a十",
        " -> ",
        " when ",
        " weight ",
        "words ",
        "Group",
        "",
    ]
    refused = 0
    for _ in range(400):
        text = "\n".join(line for line in lines if not line.startswith("#"))
        for _ in range(generator.randint(1, 2)):
            at = generator.randrange(len(text))
            text = text[:at] + generator.choice(pieces) + text[at + generator.randint(0, 3) :]
        try:
            grammar = Parser(read_rules(text.encode(), vars(spelling)))
            list(grammar.parse(map(Node.of, "三亿零五十万两千三百零一点一万五")))
        except RuleError as error:
            assert 1 <= error.line <= text.count("\n") + 1
            refused += 1
        except EncodingError:
            assert "\0" in text
    assert 100 < refused < 400
