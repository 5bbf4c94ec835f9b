"""A list of words without readings. A frequency after a word is not this user's, and is ignored."""

from pyime.userdict.formats import ibus, lines
from pyime.userdict.formats.base import Format

FORMAT = Format(
    "plain",
    lambda source: True,
    lines.each_line(lambda line: ibus.read_line(line)._replace(uses=0)),
)
