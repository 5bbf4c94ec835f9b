"""Every module that a released manual names can still be imported."""

from importlib import import_module

import pytest

NAMED_IN_0_1 = """
bridge bundled learning learning.records learning.snapshot lookup lookup.lattice model
model.affinity model.grams model.lexicon session session.keymap spelling spelling.penalties text
text.numbers.spelling text.rules training cli
"""


@pytest.mark.parametrize("name", NAMED_IN_0_1.split())
def test_the_module_imports(name):
    assert import_module(f"pyime.{name}").__name__ == f"pyime.{name}"


@pytest.mark.parametrize(
    ("module", "names"),
    [
        ("records", "VERSION Action Count Record encode encode_merge decode"),
        ("snapshot", "MAGIC VERSION MAX_BYTES encode decode open_backup"),
    ],
)
def test_a_moved_module_has_its_names_in_the_old_place(module, names):
    old, new = (import_module(f"pyime.{package}.{module}") for package in ("learning", "userdata"))
    for name in names.split():
        assert getattr(old, name) is getattr(new, name)
