"""The underlined letters of menus."""

import re
from collections.abc import Sequence

from PySide6.QtWidgets import QMenu

_MARKED = re.compile(r"(?<!&)(?:&&)*&([^&])")


def mnemonic(label: str) -> str:
    """The letter after a single "&", in lower case. Empty if there is none."""
    found = _MARKED.search(label)
    return found[1].lower() if found else ""


def with_mnemonics(labels: Sequence[str]) -> list[str]:
    """Each label that has no letter gets one that no other has, if possible the first of a word."""
    marked = list(labels)
    taken = {mnemonic(label) for label in labels}
    for pattern in (r"\b[^\W_]", r"[^\W_]"):
        for index, label in enumerate(marked):
            free = (
                letter for letter in re.finditer(pattern, label.partition("\t")[0]) if letter[0].lower() not in taken
            )
            if not mnemonic(label) and (letter := next(free, None)):
                taken.add(letter[0].lower())
                marked[index] = f"{label[: letter.start()]}&{label[letter.start() :]}"
    return marked


def add_mnemonics(menu: QMenu) -> None:
    """To the entries of a menu, and of the menus in it."""
    entries = [action for action in menu.actions() if not action.isSeparator()]
    for entry, label in zip(entries, with_mnemonics([entry.text() for entry in entries]), strict=True):
        entry.setText(label)
    for inner in menu.findChildren(QMenu):
        add_mnemonics(inner)
