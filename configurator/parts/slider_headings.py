"""The headings under which the template and makers' tables list sliders and blocks.

Moments are known as a set, since a letter alone does not tell: MY is yaw beside MR and MP, and pitch beside Mx and Mz.
"""

import re
from collections.abc import Sequence

from configurator.design.table_reader.headings import UNCLEAR, Heading, Meaning, Vocabulary, bare, said_in
from configurator.design.texts import Text
from configurator.parts import dimension_headings
from configurator.parts.dimension_headings import DIMENSION_WORDS, OF_RAIL, is_assembled_height, with_dimensions
from configurator.parts.importing import DESIGNATIONS, MAKERS, with_one_designation

TEMPLATE_HEADS = (
    *("Designation", "Maker", "Family", "Rail", "Rating basis (km)", "C (N)", "C0rad (N)", "C0ax (N)"),
    *("Mx (Nm)", "My (Nm)", "Mzd (Nm)", "Mzs (Nm)", "Length (mm)", "Rollers", "Mass (kg)"),
    *("C0lift (N)", "Life exponent", "Radial stiffness (N/µm)", "Axial stiffness (N/µm)"),
    *("Assembled height (mm)", "Block width (mm)", "Holes across (mm)", "Holes along (mm)", "Block thread"),
    *("Rail width (mm)", "Rail pitch (mm)", "Rail screw"),
)
_BLOCKS: tuple[str, ...] = (
    "block",
    "lm block",
    "carriage",
    "slider",
    "slide unit",
    "ball slide",
    "runner block",
    "wagen",
)
_BLOCKS += ("führungswagen", "laufwagen", "ブロック", "LMブロック", "スライドユニット", "ベアリング", "滑块", "滑塊")
_MASSES = ("mass", "weight", "masse", "gewicht", "質量", "重量")
_LENGTHS = ("length", "overall length", "total length", "länge", "gesamtlänge", "長さ", "全長")
_MEANINGS = {
    "designation": Meaning(Text("Designation"), None, DESIGNATIONS),
    "C_N": Meaning(Text("Dynamic C"), "N", ("C", "Cdyn", "dyn C", "C50", "C100", "C100B")),
    "C0": Meaning(Text("Static C0"), "N", ("C0", "Co", "Cstat", "C0stat", "stat C0")),
    "Mx_Nm": Meaning(Text("Roll Mx"), "Nm"),
    "My_Nm": Meaning(Text("Pitch My"), "Nm"),
    "Mz": Meaning(Text("Yaw Mz"), "Nm"),
    "Myz": Meaning(Text("Pitch and yaw"), "Nm"),
    "length_mm": Meaning(Text("Length"), "mm", ("L", *_LENGTHS, *(a + b for a in _BLOCKS for b in _LENGTHS))),
    "mass_kg": Meaning(Text("Mass"), "kg", (*_MASSES, *(a + b for a in _BLOCKS for b in _MASSES))),
    "rail": Meaning(Text("Rail"), None, ("rail", "schiene")),
    "size": Meaning(Text("Size"), None, ("size", "nominal size", "größe", "baugröße", "nenngröße", "サイズ")),
    "C0ax_N": Meaning(Text("Pressing, or axial C0ax"), "N", ("C0ax", "Coax", "C0 axial", "axial C0ax")),
    "C0lift_N": Meaning(Text("Lifting C0lift"), "N", ("C0lift", "Colift", "lifting C0lift", "C0L")),
    "C0rad_N": Meaning(Text("Sideways, or radial C0rad"), "N", ("C0rad", "Corad", "radial C0rad", "C0T")),
    "C0radial": Meaning(Text("C0 that its maker calls radial"), "N"),
    "Mzd_Nm": Meaning(Text("Mz clockwise"), "Nm", ("Mzd", "Mzr", "Mz clockwise")),
    "Mzs_Nm": Meaning(Text("Mz anticlockwise"), "Nm", ("Mzs", "Mzl", "Mz anticlockwise")),
    "maker": Meaning(Text("Maker"), None, MAKERS),
    "family": Meaning(Text("Family"), None, ("family",)),
    "rating_km": Meaning(Text("C is rated for"), "km", ("rating", "basis", "rating basis")),
    "life_exponent": Meaning(Text("Life exponent"), "", ("life exponent",)),
    "rollers": Meaning(Text("Rollers"), "", ("rollers",)),
    "radial_stiffness": Meaning(Text("Radial stiffness"), "N/µm", ("radial stiffness",), needs_unit=True),
    "axial_stiffness": Meaning(Text("Axial stiffness"), "N/µm", ("axial stiffness",), needs_unit=True),
    **dimension_headings.MEANINGS,
}
_MOMENT_SETS = (
    {"mx": "Mx_Nm", "my": "My_Nm", "mz": "Mz", "mymz": "Myz", "myz": "Myz"},  # the template, INA, ABBA
    {"mr": "Mx_Nm", "mp": "My_Nm", "my": "Mz", "mpmy": "Myz"},  # HIWIN, NSK, NB, PMI
    {"mc": "Mx_Nm", "ma": "My_Nm", "mb": "Mz", "mamb": "Myz", "mab": "Myz"},  # THK, Misumi
    {"t": "Mx_Nm", "tx": "My_Nm", "ty": "Mz", "txty": "Myz"},  # IKO
    {"mt": "Mx_Nm", "ml": "Myz"},  # Bosch Rexroth
    {"mq": "Mx_Nm", "ml": "Myz"},  # Schneeberger
)
"""Each maker's symbols, without the 0 that marks a static moment."""
_MOMENT_WORDS = {
    "Mx_Nm": r"\broll(?:ing|en|moment)?\b|torsion|ローリング",
    "My_Nm": r"\bpitch(?:ing)?\b|\bnick|ピッチング",
    "Mz": r"\byaw|\bgier|ヨーイング",
    "Myz": r"longitudinal moment|längsmoment",
}
_DIRECTIONS = {
    "C0lift_N": r"reverse|lift|tensi|\bpull|\bzug|abheb|逆ラジアル",
    "C0rad_N": r"lateral|\bside|\bseit|横",
    "C0ax_N": r"press|\bdruck|axial",
    "C0radial": r"radial|ラジアル",
}
_STATIC = r"\bstat(?:ic|isch\w*)?\b|静"
_DYNAMIC = r"\bdyn|動|动"
_RATING = r"load|rating|capacity|tragzahl|荷重|负荷|負荷|载荷"
_MOMENT = r"moment|モーメント|力矩"
_OF_TWO = r"double|\b(?:2|two) ?(?:block|slide|carriage|wagen|pcs)|\btwo\b|zwei|2個|密着"


def _symbols(name: str) -> list[str]:
    """The whole name, and then each of its words."""
    words = re.findall(r"[A-Za-z][A-Za-z0-9₀_]*", name)
    return [bare(name), *map(bare, words if len(words) > 1 or not name.isascii() else ())]


def _moment_symbol(names: Sequence[str]) -> tuple[str, bool]:
    """Such as "mr" for MR, M0R or MRO, and whether it is marked as static."""
    for symbol in (symbol for name in names for symbol in _symbols(name)):
        plain = re.sub("0|o$|(?<=^m)o|stat$|dyn$", "", symbol)
        if symbol not in ("t", "to") and any(plain in each for each in _MOMENT_SETS):
            return plain, plain != symbol and not symbol.endswith("dyn")
    return ("t", True) if "TO" in names else ("", False)


def is_static_moment(heading: Heading) -> bool:
    """Whether its symbol or its words say so."""
    return _moment_symbol(heading.names[:2])[1] or bool(re.search(_STATIC, heading.words))


def basis_in(heading: Heading) -> float | None:
    """The km that a dynamic rating is for, as in C100 or "C (50 km)"."""
    found = re.search(r"(?<!\d)(50|100) ?km|\bc[ _]?(50|100)(?!\d)", heading.words)
    return float(found[1] or found[2]) if found else None


class _Sliders(Vocabulary):
    by_spaces = True

    def named(self, name: str) -> str:
        """A length or a mass may have its symbol after it."""
        return super().named(name) or super().named(re.sub(r"(?<=\w{4}) [Lm]$", "", name))

    def knows(self, text: str) -> str:
        name = said_in(text).name
        symbol, _static = _moment_symbol([name] if len(name) < 40 else [])
        moment = next((each[symbol] for each in _MOMENT_SETS if symbol in each), "")
        return super().knows(text) or moment or self._by_words(Heading("", (text[:60],), (name[:60],), 1))

    def keys_of(self, headings: Sequence[Heading]) -> list[str]:
        keys = with_one_designation([self._key(heading) for heading in headings], headings)
        for column, key in _moments(headings).items():
            keys[column] = key
        for key in dict.fromkeys(filter(None, keys)):
            rivals = [column for column, each in enumerate(keys) if each == key]
            for column in set(rivals) - set(_best(key, rivals, headings)):
                keys[column] = ""
        if "designation" not in keys:  # a column of blocks, beside one of rails
            blocks = (n for n, each in enumerate(headings) if bare("".join(each.names[:1])) in map(bare, _BLOCKS))
            if (first := next((n for n in blocks if not keys[n]), None)) is not None:
                keys[first] = "designation"
        return with_dimensions(keys, headings)

    def _key(self, heading: Heading) -> str:
        words = heading.words
        key = self.key_of(heading)
        if key in ("", "C0", "C_N"):
            key = self._by_words(heading, key)
        weighs = any(bare(name) in _MASSES for name in heading.names) or heading.has_unit_like("kg/m")
        if not key and heading.has_unit_like("kg") and any(bare(each) in map(bare, _BLOCKS) for each in heading.names):
            key = "mass_kg"
        if not key and heading.names[:1] == ("m",) and heading.has_unit_like("kg"):
            key = "mass_kg"
        if not key and weighs and heading.names and bare(heading.names[0]) in ("m", *map(bare, _BLOCKS)):
            key = "mass_kg"
        if key == "height_mm" and not is_assembled_height(heading):
            return ""
        if key in ("length_mm", "mass_kg", "height_mm", "designation"):
            own = " ".join(heading.names[:3]).casefold()
            other_kind = key == "length_mm" and heading.has_unit_like("km") and not heading.has_unit_like("mm")
            return "" if re.search(OF_RAIL, own) or heading.has_unit_like("kg/m") or other_kind else key
        if key == "rail" and (weighs or heading.has_other_unit(None)):
            return ""
        is_length = heading.has_unit_like("mm") and not heading.has_unit_like("N")
        if key == "C_N" and not heading.has_unit_like("N") and not re.search(f"{_RATING}|{_DYNAMIC}", words):
            own_length = is_length and heading.has_other_unit("N")
            return "" if own_length or re.search(DIMENSION_WORDS, words) else key  # C is also a distance between holes
        return key

    def _by_words(self, heading: Heading, key: str = "") -> str:
        """Of a load rating that is headed in words, with or without its symbol."""
        words = heading.words
        symbols = {symbol for name in heading.names[:1] for symbol in _symbols(name)}
        if re.search(_MOMENT, " ".join(heading.names[:1]).casefold()) or heading.has_other_unit("N"):
            return key
        key = key or next(
            (self.named(symbol) for symbol in ("c0", "co", "c", "cdyn", "c50", "c100") if symbol in symbols), ""
        )
        worded = heading.names and not re.fullmatch(r"[A-Za-z]{1,2}\d*", heading.names[0])
        if not key and worded and re.search(_RATING, words) and not re.search(_MOMENT, words):
            nearest = heading.names[0].casefold()
            for text in (nearest, words):
                static = bool(re.search(_STATIC, text))
                if not key and static != bool(re.search(_DYNAMIC, text)):
                    key = "C0" if static else "C_N"
        direction = next((each for each, pattern in _DIRECTIONS.items() if re.search(pattern, words)), "")
        if not key and direction and "c0" in map(bare, heading.names):
            key = "C0"
        if key == "C_N" and direction in ("C0lift_N", "C0rad_N"):
            return ""
        return (direction or key) if key == "C0" else key


def _moments(headings: Sequence[Heading]) -> dict[int, str]:
    """By column. Those for two blocks are left out, and dynamic ones beside static ones."""
    symbols = {}
    worded: dict[int, str] = {}
    static = set()
    for column, heading in enumerate(headings):
        symbol, marked = _moment_symbol(heading.names[:2])
        axes = [key for key, pattern in _MOMENT_WORDS.items() if re.search(pattern, heading.words)]
        if axes == ["My_Nm", "Mz"]:
            axes = ["Myz"]
        is_moment = heading.has_unit_like("Nm") or re.search(_MOMENT, heading.words)
        is_length = heading.has_unit_like("mm") and heading.has_other_unit("Nm")
        if re.search(_OF_TWO, heading.words) or (
            not is_moment and (is_length or re.search(DIMENSION_WORDS, heading.words))
        ):
            continue
        if len(axes) == 1 and (symbol or is_moment or axes != ["My_Nm"] or "Mx_Nm" in worded.values()):
            worded[column] = axes[0]
        elif symbol:
            symbols[column] = symbol
        else:
            continue
        if marked or not (re.search(_DYNAMIC, heading.words) or _has_static_twin(symbol, headings)):
            static.add(column)
    kept = static or {*symbols, *worded}
    present = {_moment_symbol(heading.names[:2])[0] for column, heading in enumerate(headings) if column in kept}
    present -= {""}
    if any(bare(name) in ("mzd", "mzs", "mzr", "mzl") for heading in headings for name in heading.names):
        present.add("mz")
    keys = {column: key for column, key in worded.items() if column in kept}
    for column, symbol in symbols.items():
        if column in kept:
            fitting = [each for each in _MOMENT_SETS if symbol in each]
            most = max(len(present & each.keys()) for each in fitting)
            meant = {each[symbol] for each in fitting if len(present & each.keys()) == most}
            alone = most == 1 and symbol in ("ma", "mb", "mc", "tx", "ty")
            keys[column] = meant.pop() if len(meant) == 1 and not alone else UNCLEAR
    return keys


def _has_static_twin(symbol: str, headings: Sequence[Heading]) -> bool:
    return bool(symbol) and any(_moment_symbol(heading.names[:2]) == (symbol, True) for heading in headings)


def _best(key: str, rivals: list[int], headings: Sequence[Heading]) -> list[int]:
    """Of columns with one meaning, those that count. If more than one is left, the user is asked."""
    if key == UNCLEAR or len(rivals) == 1:
        return rivals
    unit = _MEANINGS[key].unit
    if unit is None:
        return rivals
    if key == "C_N":
        rivals = [column for column in rivals if headings[column].has_unit_like(unit)] or rivals
        if sorted(basis_in(headings[column]) or 0 for column in rivals) == [50, 100]:
            return rivals[:1]
    names = {bare("".join(headings[column].names[:1])) for column in rivals}
    units = {headings[column].units[0].text for column in rivals if headings[column].has_unit_like(unit)}
    return rivals[:1] if len(names) == 1 and len(units) == len(rivals) and key != "length_mm" else rivals


SLIDERS = _Sliders(_MEANINGS)
