"""The headings under which makers' tables list a block's and its rail's dimensions.

Letters are known as a set, since one alone does not tell: B is a distance between holes to most makers, but the block's
width or length to some, and W may be the rail's width. A column that is in doubt is left out.
"""

import re
import unicodedata
from collections.abc import Sequence
from typing import NamedTuple

from configurator.design.table_reader.headings import UNCLEAR, Heading, Meaning
from configurator.design.table_reader.printed_units import size_of
from configurator.design.texts import Text

MEANINGS = {
    "height_mm": Meaning(
        Text("Assembled height"), "mm", ("H", "height", "assembled height", "assembly height", "höhe", "高さ")
    ),
    "width_mm": Meaning(Text("Block width"), "mm", ("block width", "carriage width", "wagenbreite")),
    "holes_across_mm": Meaning(Text("Holes across"), "mm", ("holes across", "hole spacing across")),
    "holes_along_mm": Meaning(Text("Holes along"), "mm", ("holes along", "hole spacing along")),
    "thread": Meaning(Text("Block's thread"), None, ("block thread", "block's thread")),
    "rail_width_mm": Meaning(Text("Rail width"), "mm", ("rail width", "schienenbreite")),
    "rail_pitch_mm": Meaning(Text("Rail's hole pitch"), "mm", ("rail pitch", "rail hole pitch", "rail's hole pitch")),
    "rail_screw": Meaning(Text("Rail screw"), None, ("rail screw", "rail bolt", "mounting bolt for rail")),
}
OF_RAIL = r"\brail\b|guideway\b(?! block)|schiene|レール|導軌|导轨|滑軌|滑轨"
DIMENSION_WORDS = r"dimension|abmessung|\bmasse? \(mm|寸法|尺寸"
_OF_BLOCK = r"block|carriage|slide|wagen|ブロック|滑块|滑塊"
_WIDTH = r"\bwidth\b|breite|幅"
_PITCH = r"\bpitch\b|teilung|ピッチ"
_SCREW = r"\b(bolt|screw)s?\b|schraube|ボルト"
_THREAD = r"\bthread\b|gewinde"
_OTHER_HOLE = r"greas|lubric|\boil|nipple|schmier|ニップル|給脂"


class _Column(NamedTuple):
    """One that has no meaning yet."""

    number: int
    symbol: str
    """Such as W1, in the case in which it is printed."""
    words: str
    of_rail: bool
    is_length: bool
    """Whether a unit or a group's heading says so."""


def _symbol_of(heading: Heading) -> str:
    """The letter that stands alone, or at the end of the words. Empty if there is none."""
    for text in heading.texts[:3]:
        plain = re.sub(r"[(\[].*?[)\]]|\b(in )?mm\b|±.*|\*", "", unicodedata.normalize("NFKC", text)).strip()
        found = re.search(r"(?:^| )([A-Za-z]\d?|W[Rr]|[MS]Q? ?[x×] ?(?:[lLℓ]|pitch ?[x×] ?l))$", plain)
        if found and found[1] not in ("N", "m", "g"):
            return found[1].replace(" ", "")
    return ""


def is_assembled_height(heading: Heading) -> bool:
    """Of a height: not h of a counterbore, H1, the H among a block's holes, or an M that would pass for metres."""
    if re.search(_OF_BLOCK, heading.words) and not re.search("assembl|montage", heading.words):
        return False
    lengths = [unit.text for unit in heading.units if unit.own and size_of(unit.text, "mm")]
    return _symbol_of(heading) in ("", "H", "M", "A") and lengths != ["M"]


def with_dimensions(keys: list[str], headings: Sequence[Heading]) -> list[str]:
    """`keys` are those of the other meanings, and of the dimensions that are headed by their names."""
    keys = list(keys)
    free = [_column(n, heading) for n, heading in enumerate(headings) if not keys[n] and _may_be_dimension(heading)]

    def give(key: str, columns: Sequence[_Column]) -> None:
        """Only if just one column fits."""
        columns = [column for column in columns if not keys[column.number]]
        if len(columns) == 1 and key not in keys:
            keys[columns[0].number] = key

    def of_block(*symbols: str) -> list[_Column]:
        return [column for column in free if column.symbol in symbols and not column.of_rail]

    def worded(pattern: str, of_rail: bool) -> list[_Column]:
        return [column for column in free if column.of_rail == of_rail and re.search(pattern, column.words)]

    give("rail_width_mm", worded(_WIDTH, of_rail=True))
    give("rail_width_mm", [column for column in free if column.symbol in ("WR", "Wr")])
    give("rail_width_mm", [column for column in free if column.symbol == "W" and column.of_rail])
    give("width_mm", worded(_WIDTH, of_rail=False))
    if not of_block("W3"):  # where W2 and W3 are the block's, W is the rail's
        give("width_mm", of_block("W"))
    if "width_mm" in keys and _symbol_of(headings[keys.index("width_mm")]) in ("W", ""):
        across = of_block("B")
        along = [each for each in of_block("C", "J") if each.symbol == "J" or _is_spacing(each, across, keys)]
        if len(across) == len(along) == 1:
            give("holes_across_mm", across)
            give("holes_along_mm", along)
        of_no_block = (each for each in free if each.of_rail or not re.search(_OF_BLOCK, each.words))
        give("rail_width_mm", [column for column in of_no_block if column.symbol == "W1"])
    give("rail_pitch_mm", [each for each in worded(_PITCH, of_rail=True) if each.is_length])
    give("rail_pitch_mm", [each for each in free if each.symbol in ("P", "F") and each.of_rail])
    give(
        "rail_pitch_mm",
        [each for each in worded(_PITCH, of_rail=False) if each.symbol in ("P", "F") and each.is_length],
    )
    if "rail_width_mm" in keys:
        after = [each for each in free if each.number > keys.index("rail_width_mm")]
        give(
            "rail_pitch_mm",
            [each for each in after if each.symbol in ("P", "F") and not re.search(_OF_BLOCK, each.words)],
        )
    give("rail_screw", worded(_SCREW, of_rail=True))
    give("thread", [column for column in free if not column.of_rail and re.match("[MS]Q?[x×]", column.symbol)])
    give("thread", worded(_THREAD, of_rail=False))
    if "height_mm" in keys:  # or else M may be the height
        give("thread", of_block("M"))
    return _with_doubtful_c(keys, headings)


def _may_be_dimension(heading: Heading) -> bool:
    is_other = heading.has_other_unit("mm") and not heading.has_unit_like("mm")
    return not is_other and not re.search(_OTHER_HOLE, heading.words)


def _column(number: int, heading: Heading) -> _Column:
    words = heading.words
    is_length = heading.has_unit_like("mm") or bool(re.search(DIMENSION_WORDS, words))
    return _Column(number, _symbol_of(heading), words, bool(re.search(OF_RAIL, words)), is_length)


def _is_spacing(column: _Column, across: Sequence[_Column], keys: Sequence[str]) -> bool:
    """C is also the dynamic rating. It is a length if it says so, or follows B while another column is the rating."""
    follows_b = any(each.number == column.number - 1 for each in across)
    return column.is_length or (follows_b and "C_N" in keys)


def _with_doubtful_c(keys: list[str], headings: Sequence[Heading]) -> list[str]:
    """A bare C right after B is asked about."""
    for column in range(1, len(keys)):
        is_bare = headings[column].words == "c" and not headings[column].has_unit_like("N")
        if keys[column] == "C_N" and is_bare and _symbol_of(headings[column - 1]) == "B":
            keys[column] = UNCLEAR
    return keys
