"""Whether OpenGL is used here.

An emulated one is not. Qt would show the whole window through it, so that each typed key cost most of a frame.
"""

import os
import sys
from functools import cache

from PySide6.QtGui import QGuiApplication, QOffscreenSurface, QOpenGLContext

from configurator.crashlog import log_error

_EMULATORS = ("llvmpipe", "softpipe", "swiftshader", "basic render", "svga3d")
_GL_RENDERER = 0x1F01
_failures: list[Exception] = []


def renderer() -> str:
    """The name of a working OpenGL 2.1 renderer, or nothing.

    Set RAILCONF_NO_OPENGL to do without, or RAILCONF_EMULATED_OPENGL to take an emulated one too.
    """
    return "" if _failures else _probed_renderer()


def is_emulated(name: str) -> bool:
    """Whether the processor does the work of this OpenGL renderer."""
    return any(emulator in name.lower() for emulator in _EMULATORS)


def give_up(error: Exception) -> None:
    """After an error in drawing, OpenGL is not used again until the next start."""
    if not _failures:
        log_error(error)
    _failures.append(error)


@cache
def _probed_renderer() -> str:
    platform = QGuiApplication.platformName()
    if os.environ.get("RAILCONF_NO_OPENGL") or platform in ("offscreen", "minimal", "vnc", "linuxfb"):
        return ""
    context, surface = QOpenGLContext(), QOffscreenSurface()
    surface.create()
    if not (context.create() and context.makeCurrent(surface)):
        return ""
    try:
        if (context.format().majorVersion(), context.format().minorVersion()) < (2, 1):
            return ""
        # Qt is asked, since PyOpenGL is slow to import.
        name = context.functions().glGetString(_GL_RENDERER)
        if is_emulated(name) and not os.environ.get("RAILCONF_EMULATED_OPENGL"):
            return ""
        if sys.platform.startswith("linux"):
            egl = platform != "xcb" or os.environ.get("QT_XCB_GL_INTEGRATION") == "xcb_egl"
            os.environ["PYOPENGL_PLATFORM"] = "egl" if egl else "glx"
        import OpenGL

        OpenGL.ERROR_CHECKING = False  # it asks the driver after every call
        OpenGL.ARRAY_SIZE_CHECKING = False  # on import, it wraps hundreds of functions that are never called
        from OpenGL import GL

        # On Windows, PyOpenGL cannot see Qt's software OpenGL and gets no answer.
        return bytes(GL.glGetString(GL.GL_RENDERER) or b"").decode(errors="replace")
    except Exception:  # a broken driver can raise anything
        return ""
    finally:
        context.doneCurrent()
