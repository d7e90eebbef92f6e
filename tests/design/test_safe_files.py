"""Saving never costs the old file, and what was saved opens in every later version."""

import contextlib
import os
import random
import subprocess
import sys
import time

import pytest

from configurator.cli import main
from configurator.design.files import WriteError, write_bytes
from configurator.model.machine import evaluate_machine
from configurator.output.opening import open_design, open_text
from configurator.output.saving import design_text
from tests.helpers import ALL_EXAMPLES, ROOT, codes, example, message


@contextlib.contextmanager
def disk_full(room=64):
    """The system refuses to let any file grow beyond `room`, in the middle of a write."""
    resource = pytest.importorskip("resource")
    before = resource.getrlimit(resource.RLIMIT_FSIZE)
    resource.setrlimit(resource.RLIMIT_FSIZE, (room, before[1]))
    try:
        yield
    finally:
        resource.setrlimit(resource.RLIMIT_FSIZE, before)


def test_a_full_disk_leaves_the_old_file_and_nothing_else(tmp_path):
    (path := tmp_path / "a.rail").write_bytes(b"old")
    with pytest.raises(WriteError, match="disk is full"), disk_full():
        write_bytes(path, b"new" * 1000)
    assert path.read_bytes() == b"old" and list(tmp_path.iterdir()) == [path]


def with_source():
    return os.environ | {"PYTHONPATH": str(ROOT)}


def test_a_kill_at_any_moment_of_a_save_leaves_a_whole_file(tmp_path):
    script = (
        "import itertools, pathlib, sys; from configurator.design.files import write_bytes\n"
        "for n in itertools.count():\n"
        "    write_bytes(pathlib.Path(sys.argv[1]), bytes([n % 2]) * 2_000_000); n or print(flush=True)"
    )
    rng, path = random.Random(1), tmp_path / "a.rail"
    for _ in range(30):
        with subprocess.Popen([sys.executable, "-c", script, path], stdout=subprocess.PIPE, env=with_source()) as child:
            child.stdout.readline()
            time.sleep(rng.uniform(0, 0.02))
            child.kill()
        assert path.read_bytes() in (b"\0" * 2_000_000, b"\1" * 2_000_000)
    assert len(list(tmp_path.iterdir())) > 1  # some kills did fall within a write


@pytest.mark.parametrize("path", ALL_EXAMPLES, ids=lambda path: path.stem)
def test_a_second_save_changes_nothing(path):
    first = open_design(path)
    text = design_text(first.machine, first.text)
    again = open_text(text, path)
    assert text.startswith(first.text) and design_text(again.machine, text) == text
    assert again.machine.design == first.machine.design and not again.changes


def test_a_changed_rating_is_said_on_opening():
    text = design_text(evaluate_machine(example("guard-door").design))
    assert "NTE43 in TLC43" in text and "5500" in text
    older = open_text(
        text.replace("12280, 5500, 1570", "12280, 6000, 1570").replace('version = "', 'version = "old'), ""
    )
    assert "catalogue old" in (words := message(older.machine, "catalogue-changed")) and len(older.changes) == 1
    assert "C0rad from 6,000 N to 5,500 N" in words
    assert "catalogue-changed" not in codes(open_text(text.replace('version = "', 'version = "old'), "").machine)


def test_an_unexpected_error_in_a_command_is_logged_and_not_dumped(monkeypatch, capsys, own_home):
    monkeypatch.setattr("configurator.output.opening.open_design", lambda path: 1 / 0)
    assert main(["check", "a.rail"]) == 3
    (log,) = (own_home / "logs").iterdir()
    said = capsys.readouterr().err
    assert str(log) in said and "Traceback" not in said and "Traceback" in log.read_text()
