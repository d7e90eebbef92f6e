"""Runs the commands on the lowest version of each library that pyproject.toml allows, in build/lowest.

python packaging/lowest.py [install | use]

It needs the oldest Python that the project allows, since old libraries have no wheels for newer ones.
"""

import os
import re
import shutil
import subprocess
import sys
import tempfile
import tomllib
from pathlib import Path

from exercise import MARKS, expect, fill_in
from run import CONSTRAINTS, ROOT

VENV = ROOT / "build" / "lowest"
PYTHON = VENV / ("Scripts/python.exe" if os.name == "nt" else "bin/python")
PROJECT = tomllib.loads((ROOT / "pyproject.toml").read_text(encoding="utf-8"))["project"]
EXAMPLES = ROOT / "resources" / "examples"


def plain_name(requirement: str) -> str:
    """The library's name, spelt as in the constraints."""
    return re.split(r"[^\w.-]", requirement)[0].lower().replace("_", "-")


def lowest_versions(requirements: list[str]) -> dict[str, str]:
    versions = {}
    for requirement in requirements:
        bound = re.search(r">=\s*([\w.]+)", requirement.partition(";")[0])
        if bound is None:
            sys.exit(f"pyproject.toml gives no lowest version for {requirement}")
        versions[plain_name(requirement)] = bound[1]
    return versions


def pins() -> list[str]:
    return [line for line in CONSTRAINTS.read_text(encoding="utf-8").splitlines() if not line.startswith("#")]


def install() -> None:
    """The libraries that ours bring along stay at their pinned versions."""
    lowest = lowest_versions([*PROJECT["dependencies"], *PROJECT["optional-dependencies"]["step"]])
    freed = {*lowest, "shiboken6", "cadquery-ocp-proxy"}  # these two follow the version of their library
    lines = [pin for pin in pins() if plain_name(pin) not in freed]
    lines += (f"{name}=={version}" for name, version in lowest.items())
    subprocess.run([sys.executable, "-m", "venv", "--clear", VENV], check=True)
    constraints = VENV / "constraints.txt"
    constraints.write_text("\n".join(lines))
    options = ("--quiet", "--disable-pip-version-check", "--no-compile", "--only-binary", ":all:")
    status = subprocess.call([PYTHON, "-m", "pip", "install", *options, "-c", constraints, f"{ROOT}[step]"])
    expect(status == 0, "installed " + ", ".join(f"{name} {version}" for name, version in lowest.items()))


def use(scratch: Path) -> None:
    def railconf(*arguments: str | Path, saying: str = "", within: tuple[str, ...] = ()) -> None:
        done = subprocess.run(
            [*within, PYTHON, "-m", "configurator", *arguments],
            cwd=scratch,
            env=os.environ | {"RAILCONF_HOME": str(scratch / "settings"), "RAILCONF_EMULATED_OPENGL": "1"},
            capture_output=True,
            text=True,
            errors="replace",
        )
        words = " ".join(Path(argument).name for argument in arguments)
        expect(done.returncode == 0 and saying in done.stdout, f"railconf {words}", done.stdout + done.stderr)

    door = EXAMPLES / "guard-door.rail"
    railconf("check", "--json", EXAMPLES / "*.rail", saying="static_safety")
    railconf("select", door, "--family", "all", "-o", "best.rail")
    railconf("check", "best.rail", saying="PASSES")
    for design in (door, EXAMPLES / "gantry-x-z.rail"):
        railconf("report", design, "-o", "report.pdf", "--sections", "all", "--logo", ROOT / "docs" / "window.png")
        railconf("check", "report.pdf", saying="PASSES")
    for kind, mark in MARKS.items():
        railconf("export", door, "-o", f"out.{kind}")
        expect(mark in (scratch / f"out.{kind}").read_bytes(), f"out.{kind} holds {mark.decode()}")
    railconf("parts", "--template", "empty.xlsx")
    fill_in(scratch / "empty.xlsx", scratch / "filled.xlsx")
    railconf("parts", "filled.xlsx")
    railconf("parts", saying="Trial 15")
    railconf("selftest", within=("xvfb-run", "--auto-servernum") if shutil.which("xvfb-run") else ())


def main() -> None:
    oldest = PROJECT["requires-python"].removeprefix(">=")
    if not sys.version.startswith(f"{oldest}."):
        print(f"The lowest versions are not tried: that needs Python {oldest}.")
        return
    if sys.argv[1:] != ["use"]:
        install()
    if sys.argv[1:] != ["install"]:
        with tempfile.TemporaryDirectory() as scratch:
            use(Path(scratch))


if __name__ == "__main__":
    main()
