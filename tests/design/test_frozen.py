"""What users stored with a release opens whole. The files in format_1 stand for theirs, and are never edited."""

import json
import shutil
import tomllib
from pathlib import Path

import pytest
from pytest import approx

import configurator
from configurator.design import schema
from configurator.design.types import Design
from configurator.gui.settings import DEFAULTS, Settings
from configurator.parts.drive_parts import change_drive_library
from configurator.parts.library import change_library
from configurator.parts.prices import change_prices
from configurator.parts.stiffness import keep_reading, read_readings

FIRST = Path(__file__).parent / "format_1"
WITH_JOBS = FIRST / "with_jobs"
DESIGNS = sorted(FIRST.rglob("*.rail"))


def named(path):
    return path.relative_to(FIRST).as_posix()


def tables(path):
    return tomllib.loads(path.read_text("utf-8"))


def paths_in(value, path=""):
    """Of every key, such as rail.type."""
    if isinstance(value, dict):
        for key, each in value.items():
            yield f"{path}{key}"
            yield from paths_in(each, f"{path}{key}.")
    elif isinstance(value, list):
        for each in value:
            yield from paths_in(each, path)


@pytest.mark.parametrize("path", DESIGNS, ids=named)
def test_a_design_opens_with_its_verdict_and_saves_all_that_it_holds(path, tmp_path):
    then = json.loads(path.with_suffix(".json").read_text())
    design = configurator.load(path)
    now = configurator.evaluate(design)
    assert set(then["keys"]) <= set(now) and now["verdict"] == then["verdict"]
    assert now["static_safety"] == approx(then["static_safety"], rel=1e-4)
    configurator.save(design, again := tmp_path / "again.rail")
    assert configurator.load(again) == design
    assert tables(again) | {"catalogue": None} == tables(path) | {"catalogue": None}


@pytest.mark.parametrize("path", sorted(FIRST.rglob("*.pdf")), ids=named)
def test_a_report_gives_its_design_back(path):
    assert configurator.load(path) == configurator.load(path.with_suffix(".rail"))


def test_every_key_of_a_design_is_in_a_frozen_file():
    def keys(kind, path=""):
        for key, spec in schema.specs(kind).items():
            yield from keys(spec.table, f"{path}{key}.") if spec.table else [f"{path}{key}"]

    frozen = {key.removeprefix("stage.") for path in DESIGNS for key in paths_in(tables(path))}
    assert {key.removeprefix("stage.") for key in keys(Design)} - frozen == set()
    assert "pin.letter" in frozen


def test_scripts_find_every_json_key_that_they_found():
    results = [configurator.evaluate(configurator.load(path)) for path in WITH_JOBS.glob("*.rail")]
    assert set((WITH_JOBS / "json-keys.txt").read_text().splitlines()) - set(paths_in(results)) == set()


def test_the_users_libraries_are_read_and_written_again_whole(own_home):
    shutil.copytree(WITH_JOBS / "home", own_home, dirs_exist_ok=True)
    change_library()
    change_drive_library()
    change_prices()
    keep_reading(read_readings()[0])
    stored = {path.name: tables(path) for path in (WITH_JOBS / "home").glob("*.toml")}
    assert len(stored) == 4 and {name: tables(own_home / name) for name in stored} == stored


def test_every_setting_is_frozen_and_comes_back(own_home):
    stored = json.loads(Path(shutil.copy(WITH_JOBS / "home" / "settings.json", own_home)).read_text())
    settings = Settings()
    assert not settings.complaint and {key: settings[key] for key in DEFAULTS} == stored
