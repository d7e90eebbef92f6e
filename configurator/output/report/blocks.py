"""The blocks that resources/report/report.typ lays out."""

import base64
import struct
import zlib
from collections.abc import Iterable, Sequence
from typing import Any

from msgspec import structs

from configurator.design.texts import Text, Words
from configurator.design.units import Units
from configurator.geometry.marks import Mark
from configurator.geometry.view.picture import Bytes
from configurator.model.checks.review import Finding
from configurator.model.formula import Sheet
from configurator.output import formulas
from configurator.output.tables import ORIGIN_WORDS, SEVERITY_WORDS, Table

Block = dict[str, Any]
"""It may hold a `Text` anywhere, until `worded` puts it into the report's language."""
WIDTH_PX = 720
"""A drawing of this width fills the page's."""


def worded(content: Any, units: Units) -> Any:
    """Blocks, or any part of them, with each `Text` as a string."""
    if isinstance(content, dict):
        return {key: worded(item, units) for key, item in content.items()}
    if isinstance(content, list | tuple):
        return content if content and isinstance(content[0], float) else [worded(item, units) for item in content]
    return units.text(content) if isinstance(content, Text) else content


def words(kind: str, text: Words) -> Block:
    """A section, heading, text or small."""
    return {"kind": kind, "text": text}


def items(lines: Iterable[Words], numbered: bool = False) -> Block:
    return {"kind": "list", "items": list(lines), "numbered": numbered}


def pairs(rows: Iterable[tuple[Words, Words]], across: int = 2, label_width: int = 24) -> Block:
    """`label_width` is in per cent of the page's."""
    return {"kind": "pairs", "rows": list(rows), "across": across, "label_width": label_width}


def table(content: Table, units: Units, wide: Sequence[int] = (0,)) -> Block:
    """The `wide` columns share the room that is left; one that is named twice gets two shares."""
    heads, rows = content.head_texts(units), content.row_texts(units)
    return {"kind": "table", "heads": heads, "rows": rows, "numeric": content.numeric(), "wide": list(wide)}


def crowded_table(content: Table, units: Units, remark: bool = True) -> Block:
    """For many numbers after a name. Units go below their heads, and a `remark` at the end gets most room."""
    last = len(content.heads) - 1
    heads = [f"{units.text(name)}\n({units.name(unit)})" if unit else units.text(name) for name, unit in content.heads]
    return table(content, units, (0, last, last) if remark else (0,)) | {"heads": heads}


def phases_table(content: Table, units: Units, phase: int) -> Block:
    """The column `phase` names load cases, which can take a line. So every other head is set a word to a line."""
    heads = ["\n".join(head.split()) for head in content.head_texts(units)]
    return table(content, units, (phase,)) | {"heads": heads, "tight": True}


def findings(found: Iterable[Finding], units: Units) -> Block:
    return {
        "kind": "findings",
        "rows": [(f.severity, SEVERITY_WORDS[f.severity], units.text(f.message)) for f in found],
    }


def sheet(content: Sheet, units: Units) -> list[Block]:
    steps = [
        {
            "label": step.label,
            "symbol": ("sym", *formulas.symbol_parts(step.symbol)),
            "forms": [formulas.typeset(step, numbers, units) for numbers in formulas.forms(step)],
            "value": formulas.value_text(step, units),
            "origin": ORIGIN_WORDS[step.origin],
            "estimated": step.origin == "estimated",
            "source": step.source,
        }
        for step in content.steps
    ]
    return [words("heading", content.title), {"kind": "steps", "steps": steps}] if steps else []


def drawing(marks: Iterable[Mark], height: float, pixels: Bytes | None = None) -> Block:
    block: Block = {"kind": "drawing", "width": WIDTH_PX, "height": height, "marks": [_mark(mark) for mark in marks]}
    if pixels is not None:
        block["picture"] = wrapped_image(png(pixels), "png", WIDTH_PX, height)
    return block


def captioned(figure: Block, caption: Words) -> Block:
    """A drawing with a line below it, on the same page."""
    return figure | {"caption": caption}


def _mark(mark: Mark) -> dict[str, Any]:
    fields = structs.asdict(mark) | {"type": type(mark).__name__}
    for key in ("ink", "fill"):
        if isinstance(fields.get(key), tuple):
            fields[key] = "#{:02x}{:02x}{:02x}{:02x}".format(*fields[key])
    return fields


def wrapped_image(data: bytes, kind: str, width: float, height: float) -> str:
    """An image as SVG text, since only text reaches the template."""
    source = f"data:image/{kind};base64,{base64.b64encode(data).decode()}"
    size = f'width="{width}" height="{height}"'
    image = f'<image {size} preserveAspectRatio="xMaxYMin meet" href="{source}"/>'
    return f'<svg xmlns="http://www.w3.org/2000/svg" {size}>{image}</svg>'


def png(pixels: Bytes) -> bytes:
    def chunk(name: bytes, data: bytes) -> bytes:
        return struct.pack(">I", len(data)) + name + data + struct.pack(">I", zlib.crc32(name + data))

    height, width, _ = pixels.shape
    rows = b"".join(b"\0" + row.tobytes() for row in pixels[..., :3].copy())
    header = chunk(b"IHDR", struct.pack(">IIBBBBB", width, height, 8, 2, 0, 0, 0))
    return b"\x89PNG\r\n\x1a\n" + header + chunk(b"IDAT", zlib.compress(rows, 1)) + chunk(b"IEND", b"")
