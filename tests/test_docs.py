"""The manual's links lead somewhere, and its examples are true, in English and in Chinese.

These are the forms of an example:

- A `pycon` block is a doctest.
- A `console` block has `$ pyime` commands, each followed by its output.
- An `sh` block is not run, but its `pyime` commands must have valid arguments.
- A table with a `Type` column is typed, with the options of the widget. `Get` is the text after
  Space. `Candidates` must all be among the first nine. A `Scheme` or `Script` column sets that
  option, and so does a comment above the table: `<!-- typed with {"tones": true} -->`.

e2e/packaging/test_manual.py runs the `html` and `js` blocks.
"""

import dataclasses
import doctest
import json
import re
import shlex
import subprocess
from functools import cache

import pytest

import pyime
from keystrokes import texts
from manual import PAGES, ROOT, blocks, name_of
from pyime import cli
from pyime.session.options import Options
from pyime.spelling.config import SpellingOptions
from pyime.text.rules.reader import read_rules
from pyime.userdict.formats.registry import FORMATS

GUIDE = [ROOT / "README.md", *(ROOT / "docs/guide").glob("*.md")]
TWINS = [(page, page.with_suffix(".zh.md")) for page in GUIDE if ".zh" not in page.suffixes]
TABLE = re.compile(r"^(?:<!-- typed with (.*) -->\n)?((?:\|.*\n)+)", re.M)
COLUMNS = {"输入": "Type", "得到": "Get", "候选": "Candidates", "方案": "Scheme", "字形": "Script"}


def pages_with(language):
    return pytest.mark.parametrize("page", [p for p in PAGES if blocks(p, language)], ids=name_of)


def prose(page):
    return re.sub("```.*?```", "", page.read_text("utf-8"), flags=re.S)


def headings(page):
    return re.findall("^(#+) (.*)", prose(page), flags=re.M)


def anchors(page):
    return [re.sub(r"[^\w -]", "", title).lower().replace(" ", "-") for _, title in headings(page)]


def links(page):
    found = re.findall(r"\]\((?!https?:)([^)#]*)#?([^)]*)\)", prose(page))
    return [((page.parent / name).resolve() if name else page, anchor) for name, anchor in found]


def rows(page):
    """Yields each row of each table by its English column names, with the table's options."""
    for options, table in TABLE.findall(prose(page)):
        header, _, *body = (re.split(r" ?(?<!\\)\| ?", line)[1:-1] for line in table.splitlines())
        names = [COLUMNS.get(name, name) for name in header]
        for cells in body:
            yield dict(zip(names, cells, strict=True)), json.loads(options or "{}")


def examples(page):
    """Yields the keys, the options as JSON, the column's name and the texts that it promises."""
    for row, options in rows(page):
        if "Type" not in row:
            continue
        options |= {
            name.lower(): row[name].strip("`") for name in ("Scheme", "Script") if name in row
        }
        inputs = re.findall("`([^`]+)`", row["Type"])
        promised = re.split(", |(?<=.)、", row.get("Get") or row["Candidates"])
        if "Get" in row:
            for keys, text in zip(inputs, promised, strict=True):
                yield keys, json.dumps(options), "Get", text
        else:
            (keys,) = inputs
            yield from ((keys, json.dumps(options), "Candidates", text) for text in promised)


@cache
def typed(keys, options):
    options = {"replace_text": True, "page_size": 9} | json.loads(options)
    reference = options.pop("reference", "")
    session, text = pyime.Session(**options), ""
    session.set_reference(reference)

    def press(key):
        nonlocal text
        state = session.press(key)
        text = text.removesuffix(state.replaces) + state.commit
        return state

    *_, state = map(press, keys)
    if state.preedit:
        press(" ")
    return {"Get": [text], "Candidates": texts(state)}


@pytest.mark.parametrize("page", PAGES, ids=name_of)
def test_links_lead_to_files_and_headings(page):
    for target, anchor in links(page):
        assert target.exists()
        assert not anchor or anchor in anchors(target)


def test_the_readmes_link_to_every_page():
    linked = {target for readme in ROOT.glob("README*.md") for target, _ in links(readme)}
    assert set(PAGES) <= linked


def test_the_manual_names_everything_that_is_public():
    records = (Options, SpellingOptions, pyime.State, pyime.Candidate)
    names = {field.name for record in records for field in dataclasses.fields(record)}
    names |= {*pyime.__all__, *vars(pyime.Session), *vars(pyime.UserDictionary), *FORMATS}
    names = {name for name in names if not name.startswith("_")} - {"spelling"}
    widget = "".join(path.read_text("utf-8") for path in ROOT.glob("web/widget/**/*.*s"))
    names |= set(re.findall(r'(?:part: "|part=")([a-z-]+)', widget))
    names |= set(re.findall(r'--pyime-[a-z-]+|pyime-[a-z]+(?=": CustomEvent)', widget))
    code = re.findall("`([^`\n]+)`", "".join(map(prose, PAGES)))
    assert names - set(re.findall(r"[\w-]+", " ".join(code))) == set()


def test_the_pages_that_the_code_names_exist():
    if not (ROOT / ".git").exists():
        pytest.skip("only a clone can list its files")
    search = ["git", "grep", "-IoE", r"docs/[a-z/.-]+\.(md|svg|gif|png)"]
    found = subprocess.run(search, cwd=ROOT, check=True, capture_output=True, encoding="utf-8")
    assert [at for at in found.stdout.split() if not (ROOT / at.partition(":")[2]).exists()] == []


@pytest.mark.parametrize(("english", "chinese"), sorted(TWINS), ids=name_of)
def test_a_chinese_twin_has_the_same_sections_and_examples(english, chinese):
    def outline(page):
        levels = [level for level, _ in headings(page)]
        return levels, list(examples(page)), blocks(page, "console"), blocks(page, "html")

    assert outline(chinese) == outline(english)


@pytest.mark.parametrize("page", [page for page in PAGES if any(examples(page))], ids=name_of)
def test_typing_gives_what_the_tables_say(page):
    wrong = [
        (keys, text, typed(keys, options)[column])
        for keys, options, column, text in examples(page)
        if text not in typed(keys, options)[column]
    ]
    assert wrong == []


@pages_with("pycon")
def test_python_blocks_print_what_they_show(page):
    source = "\n".join(blocks(page, "pycon"))
    test = doctest.DocTestParser().get_doctest(source, {}, page.name, None, 0)
    failed, attempted = doctest.DocTestRunner(verbose=False).run(test)
    assert attempted and not failed


@pages_with("console")
def test_commands_print_what_they_show(page, tmp_path, monkeypatch, capsys):
    monkeypatch.chdir(tmp_path)
    for step in re.split(r"^\$ ", "".join(blocks(page, "console")), flags=re.M)[1:]:
        command, _, output = step.partition("\n")
        program, *arguments = shlex.split(command)
        assert (program, cli.main(arguments)) == ("pyime", 0)
        assert capsys.readouterr().out == output


def test_commands_that_are_not_run_have_valid_arguments():
    script = "".join(block for page in PAGES for block in blocks(page, "sh"))
    commands = re.findall(r"^pyime ([^|>#\n]+)", script, flags=re.M)
    assert commands
    for command in commands:
        assert callable(cli.build_parser().parse_args(shlex.split(command)).run)


def test_the_examples_of_formats_load():
    page = ROOT / "docs/internals/formats.md"
    (layout,), (rules,) = blocks(page, "json"), blocks(page, "rules")
    assert typed("vsgo", json.dumps({"scheme": json.loads(layout)}))["Get"] == ["中国"]
    assert read_rules(rules.encode(), {})
