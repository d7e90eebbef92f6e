"""The window's speed and memory. Run by benchmarks/run.py, each part in a process of its own.

The window starts as it does for a user. With --opengl it takes an emulated OpenGL too, as if that were a graphics card.
"""

import json
import os
import statistics
import sys
import time
from functools import partial
from pathlib import Path

clock = time.process_time if "--cpu" in sys.argv else time.perf_counter


def empty():
    """The floor: an empty window with a GLViewWidget, up to its first frame."""
    from pyqtgraph.opengl import GLViewWidget
    from PySide6.QtWidgets import QApplication, QMainWindow

    application, window = QApplication([]), QMainWindow()
    window.setCentralWidget(view := GLViewWidget())
    window.resize(1366, 740)
    first_frame(application, window, view)


def frames_of(view):
    """A list that grows with each frame. One in software is on the screen when `processEvents` returns."""
    frames = []
    if hasattr(view, "frameSwapped"):
        view.frameSwapped.connect(lambda: frames.append(1))
    else:
        paint = view.paintEvent
        view.paintEvent = lambda event: (paint(event), frames.append(1))
    return frames


def first_frame(application, window, view):
    frames = frames_of(view)
    window.show()
    while not frames:
        application.processEvents()
    print(json.dumps({"first frame": time.time()}), flush=True)
    return frames


def start():
    from configurator import cli
    from configurator.gui import display, starting

    cli.tune_process([])
    assert not display.obstacle()
    running, window = starting.first_window()
    assert "--opengl" not in sys.argv or hasattr(window.view.canvas, "frameSwapped"), "there is no OpenGL"
    window.resize(1366, 740)
    return running, window, first_frame(running, window, window.view.canvas)


def memory_mb():
    with Path("/proc/self/status").open() as status:
        return next(int(line.split()[1]) / 1024 for line in status if line.startswith("VmRSS"))


def type_into(window, name, value):
    from PySide6.QtWidgets import QLineEdit

    field = window.findChild(QLineEdit, name)
    field.setText(str(value))
    field.textEdited.emit(str(value))
    field.returnPressed.emit()


def numbers():
    """From a key until the verdict's new numbers are painted and sent to the screen."""
    _running, window, _frames = start()
    from PySide6.QtTest import QTest

    QTest.qWaitForWindowExposed(window)
    ended = []
    banner = window.verdict.banner
    repaint = banner.repaint
    banner.repaint = lambda: (repaint(), ended.append(clock()))
    took = []
    for n in range(60):
        QTest.qWait(20)
        before = window.verdict.bars.rows
        began = clock()
        type_into(window, "mass.0.mass_kg", 60 + n)
        assert window.verdict.bars.rows != before
        took += [1000 * (end - began) for end in ended[:1]]
        ended.clear()
    assert len(took) > 50, "the numbers did not come first"
    print(json.dumps({"numbers": statistics.median(took[10:])}), flush=True)


def edits():
    from PySide6.QtCore import QEvent

    running, window, frames = start()

    def timed(action):
        began, seen = clock(), len(frames)
        action()
        while len(frames) == seen:
            running.processEvents()
        running.processEvents()
        spent = 1000 * (clock() - began)
        running.sendPostedEvents(None, QEvent.Type.DeferredDelete)
        return spent

    typed = partial(type_into, window)

    redraws, changes = [], []
    for n in range(120):
        redraws.append(timed(window.view.redraw))
        changes.append(timed(lambda n=n: typed("mass.0.mass_kg", 60 + n)))
    fields = (
        ("mass.0.mass_kg", 50, 1),
        ("motion.stroke_mm", 1000, 3),
        ("mass.0.at_mm.2", 100, 1),
        ("rail.slider spacing", 400, 1),
    )
    memory = []
    for n in range(int(sys.argv[2])):
        name, first, step = fields[n % len(fields)]
        timed(lambda name=name, value=first + step * (n % 499): typed(name, value))
        memory.append(memory_mb())
    figures = {"redraw": statistics.median(redraws[20:]), "edit": statistics.median(changes[20:])}
    print(json.dumps(figures | {"memory early": memory[len(memory) // 2], "memory late": memory[-1]}), flush=True)


if __name__ == "__main__":
    if "--opengl" in sys.argv:
        os.environ["RAILCONF_EMULATED_OPENGL"] = "1"
    {"empty": empty, "start": start, "numbers": numbers, "edits": edits}[sys.argv[1]]()
    os._exit(0)
