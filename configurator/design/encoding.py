"""Text as editors and spreadsheets really save it."""

import codecs
import re

from configurator.design.errors import DesignError
from configurator.design.texts import Text

_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF8, "utf-8-sig"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)
WESTERN = "Windows-1252"
_OLDER = {WESTERN: "cp1252", "Shift-JIS": "cp932", "Windows-1251": "cp1251", "EUC-KR": "euc_kr", "GBK": "gbk"}
"""The encodings from before Unicode that are told apart, with Python's names for them."""
_SAMPLE = 200_000
_JAPANESE = "\u3000-\u30ff\u4e00-\u9fff\uff01-\uff5e"
_JAPANESE_WORD = f"[{_JAPANESE}]{{2}}|(?<![A-Za-z])[{_JAPANESE}](?![A-Za-z])"
"""Slow to compile and seldom needed, so it is compiled on first use."""
_COMMON_IN_SHIFT_JIS = range(0x81, 0x99)
"""First bytes of kana, signs and everyday kanji. Windows-1252 has punctuation there, and its letters further up."""


def decode(data: bytes, encoding: str = "") -> str:
    """With plain line ends. The encoding is the one that `encoding_of` names, which a caller may know already."""
    encoding = encoding or encoding_of(data)
    try:
        text = data.decode(_OLDER.get(encoding, encoding))
    except UnicodeDecodeError:
        raise DesignError(
            Text("is not text in UTF-8, UTF-16, Windows-1252 or Shift-JIS; save it with the encoding UTF-8")
        ) from None
    return text.lstrip("\ufeff").rstrip("\x1a").replace("\r\n", "\n").replace("\r", "\n")


def encoding_of(data: bytes) -> str:
    """Unicode is known by its mark, its zero bytes or by being valid. Any other is a guess."""
    for mark, encoding in _MARKS:
        if data.startswith(mark):
            return encoding
    if data[:200].count(0) > len(data[:200]) / 4:
        return "utf-16-le" if data[1:200:2].count(0) > data[:200:2].count(0) else "utf-16-be"
    return "utf-8" if _read_as("utf-8", data) is not None else _older_encoding(data)


def guess_words(encoding: str) -> Text | None:
    """What to tell the user if the encoding is a guess."""
    if encoding not in _OLDER:
        return None
    return Text("The file is not UTF-8, and is read as {encoding}: check the names.", encoding=encoding)


def _read_as(encoding: str, data: bytes) -> str | None:
    try:
        return data.decode(_OLDER.get(encoding, encoding))
    except UnicodeDecodeError:
        return None


def _older_encoding(data: bytes) -> str:
    """Western text has its accents singly or in pairs, and other scripts have long runs of such bytes."""
    japanese = _read_as("Shift-JIS", data)
    words = re.findall(_JAPANESE_WORD, japanese[:_SAMPLE]) if japanese else []
    if any(word.encode("cp932")[0] in _COMMON_IN_SHIFT_JIS for word in words):
        return "Shift-JIS"
    runs = [run for run in re.findall(rb"[\xa1-\xff]{4,}", data[:_SAMPLE]) if len(set(run)) > 2]
    if not runs:
        return "Shift-JIS" if japanese and _read_as(WESTERN, data) is None else WESTERN
    letters = b"".join(runs)
    if sum(byte >= 0xE0 for byte in letters) > 0.7 * len(letters):  # Cyrillic has its small letters there
        likely = "Windows-1251"
    elif all("가" <= letter <= "힣" for letter in letters.decode("euc_kr", "replace")):
        likely = "EUC-KR"
    else:
        likely = "GBK"
    return likely if _read_as(likely, data) is not None else WESTERN
