"""Points of the makers' deformation graphs, as the user has read them. They are kept in a file of their own."""

from pathlib import Path
from typing import Annotated, NamedTuple

from configurator.design import schema
from configurator.design.texts import Text, Words
from configurator.design.types import DesignTable
from configurator.locations import user_folder
from configurator.parts.compact_rail import catalogue
from configurator.parts.stored import opened, read_stored, store
from configurator.parts.tables import spellings

MOST_READINGS = 5000


class Reading(DesignTable, frozen=True, kw_only=True):
    """For each direction of one slider, a load and the deformation under it."""

    slider: Annotated[str, schema.text("Slider", "The slider's designation, such as NTE43.")]
    preload: Annotated[str, schema.text("Preload", "The class that the graph is for, if there are classes.")] = ""
    slider_mm: Annotated[
        float | None, schema.number("Plate or distance", "mm", 1, 1e4, "Of a long or a double slider.", "none")
    ] = None
    radial_N: Annotated[
        float | None, schema.number("Radial load", "N", 1, 1e7, "A load on the graph, near the one in use.", "none")
    ] = None
    radial_um: Annotated[
        float | None,
        schema.number("Radial deformation", "µm", 1, 1e4, "Under that load. 0.1 mm is 100 µm.", "none"),
    ] = None
    axial_N: Annotated[
        float | None, schema.number("Axial load", "N", 1, 1e7, "A load on the graph, near the one in use.", "none")
    ] = None
    axial_um: Annotated[
        float | None, schema.number("Axial deformation", "µm", 1, 1e4, "Under that load. 0.1 mm is 100 µm.", "none")
    ] = None

    @property
    def key(self) -> tuple[str, str, float | None]:
        """What it is for."""
        return (spellings(self.slider)[1], self.preload, self.slider_mm)

    def point(self, direction: str) -> tuple[float, float] | None:
        """The load in N and the deformation in µm, for radial or axial."""
        load_N = getattr(self, f"{direction}_N")
        deformation_um = getattr(self, f"{direction}_um")
        return (load_N, deformation_um) if load_N and deformation_um else None


class Graph(NamedTuple):
    """A catalogue's graphs of deformation over load."""

    source: Text
    preload: str
    """The class that they are drawn for."""
    deformation: dict[str, float]
    """For each preload class, as a share of what the graphs show."""


def graph_of(slider: str) -> Graph | None:
    """None where the slider's catalogue prints none."""
    row = catalogue().sliders.find(slider)
    if row is None:
        return None
    if row.maker:
        source = Text("the graphs under “Total deformation” in the Compact Rail catalogue of {maker}", maker=row.maker)
    elif row.size == 63:
        source = Text("fig. 53 and 54 of Rollon's Compact Rail catalogue, under “Rigidity”, from p. CR-35")
    else:
        source = Text("fig. 51 and 52 of Rollon's Compact Rail catalogue, under “Rigidity”, from p. CR-35")
    return Graph(source, "K1", {"K1": 1.0, "K2": 0.75})


def share_a_graph(slider: str, other: str) -> bool:
    """A catalogue's graphs go by the size. K sliders have other rollers and raceways than T and U, and stay apart."""
    first, second = (catalogue().sliders.find(each) for each in (slider, other))
    if first is None or second is None:
        return False
    return (first.maker, first.size, "K" in first.fits) == (second.maker, second.size, "K" in second.fits)


class _Stored(DesignTable, frozen=True, kw_only=True):
    reading: Annotated[tuple[Reading, ...], schema.tables("Reading", Reading, MOST_READINGS)] = ()


def readings_path() -> Path:
    return user_folder() / "stiffness.toml"


def read_readings() -> tuple[Reading, ...]:
    """Raises DesignError if the file is there but cannot be used."""
    return read_stored(readings_path(), _Stored).reading


def open_readings() -> tuple[tuple[Reading, ...], Words]:
    """With what to tell the user, if the file cannot be used."""

    def complaint(cause: Words, file: str) -> Text:
        return Text(
            "The stiffnesses in your library could not be read.\n\n{cause}\n\nThe file is kept as {file}.",
            cause=cause,
            file=file,
        )

    return opened(readings_path(), read_readings, (), complaint)


def keep_reading(reading: Reading) -> tuple[Reading, ...]:
    """Starts from the file as it is now, so that what another window has stored stays. It replaces an older one."""
    readings = {each.key: each for each in (*read_readings(), reading)}
    return _store(list(readings.values()))


def forget_reading(reading: Reading) -> tuple[Reading, ...]:
    """Starts from the file as it is now, too."""
    return _store([each for each in read_readings() if each.key != reading.key])


def _store(readings: list[Reading]) -> tuple[Reading, ...]:
    stored = schema.build(_Stored, {"reading": readings})
    store(readings_path(), stored)
    return stored.reading
