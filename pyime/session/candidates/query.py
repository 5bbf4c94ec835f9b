"""The interface between the candidate list and its sources."""

from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import dataclass

from pyime.graph import SyllableGraph
from pyime.lookup.column import Step
from pyime.lookup.lattice import Lattice
from pyime.session import spacing
from pyime.session.candidates.menu import Choice
from pyime.session.options import Options
from pyime.session.raw_input import RawInput
from pyime.session.resources import Resources

AFTER_COMMON_WORDS = 3
"""The earliest place for an extra that is seldom wanted. People pick the first three by habit."""


@dataclass(slots=True)
class Query:
    """Everything that a source may look at."""

    resources: Resources
    keys: str
    """The keys that are still to be converted."""
    before: str
    """The text before those keys, in the model's script."""
    graph: SyllableGraph
    lattice: Lattice
    raw: RawInput
    """What was typed and committed since the last space."""
    typed: str
    """The keys with those that spelled nothing, such as the = of "a=b". Empty after a pick."""
    kept: dict[object, Iterator[Choice]]
    """A source may keep results here for later keys. It is emptied with the lattice."""
    top: Sequence[Choice] = ()
    """The first few conversions, in the model's script. The sources of conversions get none."""
    top_of_whole_input: Sequence[Choice] = ()
    """Those of them that take all the keys."""

    def text_of(self, steps: Sequence[Step]) -> str:
        """Returns the text of some words, in the model's script."""
        texts = [self.resources.scorer.vocabulary.text(step.entry) for step in steps]
        return spacing.joined(texts) if self.resources.options.latin_spacing else "".join(texts)

    def extras(self, texts: Iterable[str], place: int) -> list[Choice]:
        """Makes candidates that take all the keys out of texts in Simplified Chinese."""
        show = self.resources.script.from_simplified
        return [Choice(show(text), len(self.keys), place=place) for text in texts]


@dataclass(frozen=True, slots=True)
class Source:
    """One kind of candidate."""

    find: Callable[[Query], Iterable[Choice]]
    """It may raise `MissingData`. The list is then made without this source."""
    option: str | None = None
    """The name of the option that switches the source on, if there is one."""
    data: Sequence[str] = ()
    """The data files that it reads. The worker fetches them in the background."""

    def is_on(self, options: Options) -> bool:
        return self.option is None or bool(getattr(options, self.option))
