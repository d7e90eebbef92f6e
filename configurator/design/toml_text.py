"""The text of a TOML file as people see it: what is a string or a comment, and which table a comment is about."""

import re
from collections.abc import Iterator

STRING_OR_COMMENT = re.compile(r'"""[\s\S]*?"""|\'\'\'[\s\S]*?\'\'\'|"(?:[^"\\\n]|\\.)*"|\'[^\'\n]*\'|#.*')
_ODD_SPACE = "[\u00a0\u2000-\u200a\u202f\u205f\u3000]"
_UNSEEN = "\u00ad\u200b\u200e\u200f\u2060\ufeff"
_ODD_OR_KEPT = f"({STRING_OR_COMMENT.pattern})|({_ODD_SPACE})|[{_UNSEEN}]"
_TUCKED = "#\ue000"
"""Starts a line that belongs above its table's header. The character is one that Unicode leaves to programs."""
_TUCKED_LINES = re.compile(rf"^(.*\n)((?:{_TUCKED}.*\n)+)", re.MULTILINE)


def with_plain_spaces(text: str) -> str:
    """Mail and web pages bring no-break spaces and unseen marks. They stay in strings and comments alone."""
    if text.isascii():
        return text
    return re.sub(_ODD_OR_KEPT, lambda found: found[1] or (" " if found[2] else ""), text)


def comments_in(text: str) -> list[str]:
    return [found.rstrip() for found in STRING_OR_COMMENT.findall(text) if found.startswith("#")]


def _kinds(text: str) -> Iterator[str]:
    """Of each line: header, comment, blank or value."""

    def masked(found: re.Match[str]) -> str:
        return "#" if found[0].startswith("#") else re.sub(r"[^\n]*", "x", found[0])

    depth = 0
    for line in STRING_OR_COMMENT.sub(masked, text).split("\n"):
        yield "value" if depth else {"[": "header", "#": "comment", "": "blank"}.get(line.strip()[:1], "value")
        depth += line.count("[") + line.count("{") - line.count("]") - line.count("}")


def with_comments_tucked_in(text: str) -> str:
    """With the lines above each header put below it, where tomlkit counts them to that table.

    Comments that follow a key and end with an empty line stay with that key's table, and so do those that the file
    starts with.
    """
    lines = text.split("\n")
    kinds = list(_kinds(text))
    for header in (n for n, kind in enumerate(kinds[:-1]) if kind == "header"):
        start = header
        while start and kinds[start - 1] in ("comment", "blank"):
            start -= 1
        if "blank" in kinds[start:header]:
            start = kinds.index("blank", start)
        lines[start : header + 1] = [lines[header], *(_TUCKED + line for line in lines[start:header])]
    return "\n".join(lines)


def with_comments_above(text: str) -> str:
    """Undoes `with_comments_tucked_in`."""
    return _TUCKED_LINES.sub(lambda found: found[2].replace(_TUCKED, "") + found[1], text)
