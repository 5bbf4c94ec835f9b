"""The cost of each inexact spelling, in the unit of `pyime.cost`: 16 is ten times less likely.

These values were not fitted to a corpus. Each comment says what its value must satisfy, and
tests/spelling and tests/ranking hold the examples.
"""

CORRECTION = 8
"""A known misspelling, such as "zhogn", must cost less than an abbreviation or a typo."""
FUZZY = 16
"""The exact spelling must win unless the word with the merged sound is ten times as likely."""
FIRST_ABBREVIATION = 16
"""A first letter, such as "g" in "zhongg", must lose to a whole syllable that is as likely."""
NEXT_ABBREVIATION = 2
"""A first letter after another must be nearly free, because "wsm" is one decision, not three."""
UNFINISHED = 8
"""Half a syllable at the end, such as "zho", must be cheap, because every syllable starts so."""
COMPLETION = 48
"""A whole last syllable may be the start of a longer one, as in "dianna" for 电脑. That reading
must win only for a far likelier word."""
INNER_SPLIT = 6
"""Reading "xian" as xi|an must be cheap, because people often leave the apostrophe out."""
LETTER_SPLIT = 24
"""Reading "tam" as t|a|m for 天安门 must cost more than ta|m, because "ta" is a syllable."""
TAIL_SPLIT = 24
"""Reading "ken" as ke|n for 可能 must lose to the common words that are read ken."""
SWITCH = 20
"""After first letters, "sh" or "ha" must be read as two more first letters. This is the cost of
reading them as one syllable instead."""

ERHUA = 4
"""A bare r for 儿 must cost less than r as a first letter, so that "nar" is 哪儿 before 那人."""
LATIN_COMPLETION = 24
"""Half a Latin word must lose to a whole word that is about as likely: "pass" before "password"."""

SWAPPED = 36
"""Two swapped keys must cost more than an abbreviation, which is typed on purpose."""
SLIP = 40
"""A neighbouring, doubled or dropped key must cost more than a swap, as it fits more syllables."""
