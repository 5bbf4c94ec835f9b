"""What each liberty in spelling costs, in the unit of `pyime.cost`."""

CORRECTION = 8
FUZZY = 16
FIRST_ABBREVIATION = 16
NEXT_ABBREVIATION = 2  # Who has abbreviated one syllable will likely abbreviate the next.
UNFINISHED = 8
COMPLETION = 48  # "dianna" for 电脑: the last syllable is whole, yet may go on.
INNER_SPLIT = 6  # xi|an: the apostrophe is often left out.
LETTER_SPLIT = 24  # t|a|m for 天安门, though "ta" is a syllable.
TAIL_SPLIT = 24  # ke|n for 可能, though "ken" is a syllable.
SWITCH = 20  # Amid first letters, "sh" and "ha" are more often two of them than one syllable.

SWAPPED = 36
SLIP = 40  # A neighbouring, doubled or dropped key.
