"""Uses an unpacked or installed bundle as a user would, with nothing on the PATH."""

import os
import re
import shutil
import statistics
import subprocess
import sys
import tempfile
import time
import zipfile
from collections.abc import Callable
from pathlib import Path

import contents
import screen

EXE = ".exe" if os.name == "nt" else ""
RUNS = 5
# What a file of each format must hold.
MARKS = {
    "step": b"MANIFOLD_SOLID_BREP",
    "stl": b"Rail Configurator",
    "glb": b"glTF",
    "3mf": b"3D/3dmodel.model",
    "dxf": b"CIRCLE",
    "csv": b"TLC",
    "xlsx": b"xl/workbook.xml",
}
_PART = ("Trial 15", "Nobody", "ball_guideway", "L1016.15", 50, 9000, 15000, 15000, 120, 90, 90, 90, 60, "", 0.2)


def expect(good: object, what: str, detail: object = "") -> None:
    print(f"{'ok    ' if good else 'FAILED'} {what}", flush=True)
    if not good:
        sys.exit(str(detail) or 1)


def fill_in(template: Path, filled: Path) -> None:
    cells = "".join(
        f'<c t="inlineStr"><is><t>{value}</t></is></c>' if isinstance(value, str) else f"<c><v>{value}</v></c>"
        for value in _PART
    )
    with zipfile.ZipFile(template) as source, zipfile.ZipFile(filled, "w") as target:
        for name in source.namelist():
            data = source.read(name)
            if name.endswith("/sheet1.xml"):
                data = data.replace(b"</sheetData>", f'<row r="2">{cells}</row></sheetData>'.encode())
            target.writestr(name, data)


class Bundle:
    def __init__(self, folder: Path, scratch: Path) -> None:
        self.folder, self.scratch = folder, scratch
        self.design = scratch / "Tür 扉.rail"
        shutil.copy(folder / "_internal/configurator/data/resources/examples/guard-door.rail", self.design)
        foreign = ("PYTHON", "QT_", "LD_", "VIRTUAL_ENV", "WAYLAND")
        self.environment = {key: value for key, value in os.environ.items() if not key.startswith(foreign)}
        self.environment |= {"PATH": str(scratch / "nothing"), "RAILCONF_HOME": str(scratch / "settings")}

    def run(self, *arguments: str, **variables: str) -> tuple[int, str]:
        # A file, since under Wine the desktop that a window starts would hold a pipe open.
        with tempfile.TemporaryFile() as output:
            status = subprocess.call(
                [self.folder / f"railconf{EXE}", *arguments],
                cwd=self.scratch,
                env=self.environment | variables,
                stdin=subprocess.DEVNULL,
                stdout=output,
                stderr=output,
                timeout=300,
            )
            output.seek(0)
            return status, output.read().decode(errors="replace")

    def succeeds(self, *arguments: str, saying: str = "", **variables: str) -> str:
        status, text = self.run(*arguments, **variables)
        words = (*(f"{key}={value}" for key, value in variables.items()), "railconf", *arguments)
        expect(status == 0 and saying in text, ascii(" ".join(words))[1:-1], f"exit status {status}\n{text!a}")
        return text

    def seconds_to_window(self) -> float:
        """Until the window is on the screen with the design's name in its title."""
        start = time.perf_counter()
        with subprocess.Popen([self.folder / f"railconf-gui{EXE}", self.design], env=self.environment) as program:
            shown = screen.wait_for(self.design.stem)
            seconds = time.perf_counter() - start
            program.kill()
        shutil.rmtree(self.scratch / "settings", ignore_errors=True)
        screen.wait_for(self.design.stem, shown=False)
        if not shown:
            expect(False, "railconf-gui opens the design")
        return seconds

    def check(self) -> None:
        design = self.design.name
        said = self.succeeds("selftest", saying="3D view draws", RAILCONF_EMULATED_OPENGL="1")
        drawing = re.search(r"3D view draws.*\)", said)
        print(f"       {drawing and drawing[0]}")
        self.succeeds("selftest", saying="without OpenGL", RAILCONF_NO_OPENGL="1")
        verdict = self.succeeds("check", design).splitlines()[1:]
        self.succeeds("select", design)
        self.succeeds("report", design, "-o", "report.pdf", "--sections", "all")
        expect(self.succeeds("check", "report.pdf").splitlines()[1:] == verdict, "the report gives the same result")
        for language in contents.LANGUAGES:
            self.succeeds("report", design, "-o", "foreign.pdf", "--sections", "none", "--language", language)
        for kind, mark in MARKS.items():
            self.succeeds("export", design, "-o", f"out.{kind}")
            expect(mark in (self.scratch / f"out.{kind}").read_bytes(), f"out.{kind} holds {mark.decode()}")
        self.succeeds("parts", "--template", "x.xlsx")
        fill_in(self.scratch / "x.xlsx", self.scratch / "filled.xlsx")
        self.succeeds("parts", "filled.xlsx", saying="Trial 15")
        self.succeeds("parts", saying="Trial 15")
        status, text = self.run("check", "absent.rail")
        expect(status == 2 and "Traceback" not in text, "a missing file is refused", text)
        texts = ("README.txt", "python/LICENSE.txt", "common/LGPL-3.txt", "open-cascade/occt.txt", "typst/LICENSE")
        expect(all((self.folder / "licences" / name).exists() for name in texts), "the licence texts are there")
        unused = [path.name for path in self.folder.rglob("*Qt*") if re.search("Qml|Quick|Network|Pdf", path.name)]
        expect(not unused, "unused Qt parts are left out", unused)

    def measure(self) -> None:
        def seconds_to_check() -> float:
            start = time.perf_counter()
            self.run("check", self.design.name)
            return time.perf_counter() - start

        def show(what: str, timer: Callable[[], float]) -> None:
            times = [timer() for _ in range(RUNS)]
            print(f"{what}: {statistics.median(times):.2f} s (median of {RUNS}; {min(times):.2f} to {max(times):.2f})")

        sizes = [path.stat().st_size for path in self.folder.rglob("*") if path.is_file()]
        print(f"Unpacked: {sum(sizes) / 1e6:.0f} MB in {len(sizes)} files")
        show("railconf check FILE", seconds_to_check)
        show("railconf-gui FILE, until its window shows the file's name", self.seconds_to_window)
