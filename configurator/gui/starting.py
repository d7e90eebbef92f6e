"""The way to the first window. Qt is imported only inside it."""

import builtins
import gc
import signal
import sys
from importlib import import_module
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from PySide6.QtWidgets import QApplication

    from configurator.gui.window import Window


def first_window(translated: bool = False) -> "tuple[QApplication, Window]":
    """Nearly all that is made here lives to the end, so looking for garbage in it would only slow the start.

    It is English unless it is `translated`, into the user's language.
    """
    gc.disable()
    try:
        _import_qt()
        from configurator.gui.application import start
        from configurator.gui.language import speak, wanted_language
        from configurator.gui.settings import Settings
        from configurator.gui.window import Window

        application = start()
        settings = Settings()
        if translated:
            speak(application, wanted_language(settings))
        return application, Window(settings)
    finally:
        gc.freeze()
        gc.enable()


def _import_qt() -> None:
    """Without PySide's watch on later imports, which reads the source of every module and keeps it.

    That serves only `from __feature__ import …`, which neither this program nor its libraries use.
    """
    import_module("PySide6.QtCore")
    builtins.__import__ = getattr(builtins, "__orig_import__", builtins.__import__)


def run(file: str | None) -> int:
    signal.signal(signal.SIGINT, signal.SIG_DFL)
    application, window = first_window(translated=True)
    from configurator.gui.errors import Catcher

    sys.excepthook = Catcher()
    window.show()
    window.begin(file)
    return application.exec()
