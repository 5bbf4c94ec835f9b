"""What a key does in each state. Each module has a `press`, which acts on an `Editor`.

`idle.py` is for when nothing is shown, and `composing.py` for when there are keys to convert.
`menus.py` is for the states that only show a list.
"""
