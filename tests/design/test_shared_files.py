"""Saving a team's file, and saving on shares that refuse some of the steps."""

import errno
import os
import stat
import struct
import subprocess
import sys

import pytest

from configurator.design.files import WriteError, write_bytes
from tests.design.test_safe_files import disk_full, with_source

as_root = pytest.mark.skipif(os.name == "nt" or os.getuid() != 0, reason="only root can stand in for other users")
OWNER, COLLEAGUE, TEAM = 61001, 61002, 61003


@pytest.fixture
def path(tmp_path):
    (tmp_path / "a.rail").write_bytes(b"the old design")
    return tmp_path / "a.rail"


def refuse(monkeypatch, name, code):
    def refusing(*_, **__):
        raise OSError(code, os.strerror(code))

    monkeypatch.setattr(name, refusing)


def access(path):
    status = path.stat()
    return status.st_uid, status.st_gid, stat.S_IMODE(status.st_mode)


def save_as_colleague(path):
    """In a process of a user who is in the team, but has another main group. Gives what it complains of."""
    script = (
        "import os, pathlib; from configurator.design.files import write_bytes\n"
        "os.path.realpath = str\n"  # the folders above are closed to another user
        f"os.setgroups([{TEAM}]); os.setgid({COLLEAGUE}); os.setuid({COLLEAGUE})\n"
        f"write_bytes(pathlib.Path({path.name!r}), b'new')"
    )
    env = with_source() | {"RAILCONF_HOME": "home"}
    return subprocess.run(
        [sys.executable, "-c", script], cwd=path.parent, capture_output=True, text=True, env=env
    ).stderr


@as_root
@pytest.mark.parametrize("owner", [OWNER, COLLEAGUE])
def test_a_teams_file_keeps_its_owner_group_and_mode(path, owner):
    os.chown(path, owner, TEAM)
    path.chmod(0o660)
    path.parent.chmod(0o777)
    assert save_as_colleague(path) == ""
    assert path.read_bytes() == b"new" and access(path) == (owner, TEAM, 0o660)
    assert list(path.parent.iterdir()) == [path]


@as_root
def test_a_folder_that_takes_no_new_file_is_saved_to_if_a_copy_can_be_kept(path):
    path.chmod(0o666)
    path.parent.chmod(0o555)
    assert "no copy of the older file can be kept" in save_as_colleague(path)
    assert path.read_bytes() == b"the old design"
    (home := path.parent / "home").mkdir()
    home.chmod(0o777)
    assert save_as_colleague(path) == ""
    assert path.read_bytes() == b"new" and not list((home / "copies").iterdir())


@pytest.mark.skipif(sys.platform != "linux", reason="the access lists of Linux")
def test_an_access_list_is_kept(path):
    anyone = 0xFFFFFFFF
    entries = [(1, 6, anyone), (2, 6, COLLEAGUE), (4, 4, anyone), (16, 6, anyone), (32, 0, anyone)]
    listed = struct.pack("<I", 2) + b"".join(struct.pack("<HHI", *entry) for entry in entries)
    try:
        os.setxattr(path, "system.posix_acl_access", listed)
    except OSError:
        pytest.skip("this disk has no access lists")
    write_bytes(path, b"new")
    assert os.getxattr(path, "system.posix_acl_access") == listed


@pytest.mark.parametrize("link", [os.link, os.symlink])
def test_both_names_of_a_linked_file_get_the_new_content(path, link):
    try:
        link(path, other := path.with_name("b.rail"))
        other.stat()  # Wine reports a symbolic link as made, and makes none
    except OSError:
        pytest.skip("no links can be made here")
    write_bytes(other, b"new")
    assert path.read_bytes() == b"new" and path.samefile(other) and len(list(path.parent.iterdir())) == 2


@pytest.mark.parametrize("name", ["a.rail", "fresh.rail"])
@pytest.mark.parametrize("code", [errno.EINVAL, errno.ENOTSUP, errno.EACCES])
@pytest.mark.parametrize("step", ["os.fsync", "pathlib.Path.replace", "pathlib.Path.chmod"])
def test_a_share_that_refuses_a_step_is_saved_to(path, monkeypatch, step, code, name):
    before = access(path)
    refuse(monkeypatch, step, code)
    write_bytes(target := path.with_name(name), b"new")
    assert target.read_bytes() == b"new" and set(path.parent.iterdir()) == {path, target} and access(target) == before


def test_a_disk_that_fails_to_sync_is_no_success(path, monkeypatch):
    refuse(monkeypatch, "os.fsync", errno.EIO)
    with pytest.raises(WriteError):
        write_bytes(path, b"new")
    assert path.read_bytes() == b"the old design" and list(path.parent.iterdir()) == [path]


def test_a_full_disk_while_overwriting_puts_the_old_content_back(path):
    os.link(path, path.with_name("b.rail"))
    with pytest.raises(WriteError, match="disk is full"), disk_full():
        write_bytes(path, b"new" * 1000)
    assert path.read_bytes() == b"the old design" and len(list(path.parent.iterdir())) == 2


def test_a_share_that_garbles_the_file_leaves_a_copy_and_names_it(path, monkeypatch):
    def garble(descriptor):
        if os.path.samestat(os.fstat(descriptor), path.stat()):
            os.ftruncate(descriptor, 1)

    refuse(monkeypatch, "pathlib.Path.replace", errno.ENOTSUP)
    monkeypatch.setattr("os.fsync", garble)
    with pytest.raises(WriteError, match="only partly written") as caught:
        write_bytes(path, b"new")
    (copy,) = path.parent.glob("a.before-*.rail")
    assert copy.read_bytes() == b"the old design" and copy.name in str(caught.value)
