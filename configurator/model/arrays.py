"""The array types of the model, and the names of the five loads that a slider can carry."""

from functools import lru_cache
from typing import Any

import numpy as np
from numpy.typing import NDArray

from configurator.design import directions

Array = NDArray[np.float64]
Flags = NDArray[np.bool_]
Rows = NDArray[np.intp]
"""Indices of load cases."""

FY, FZ, MX, MY, MZ = range(5)
"""In the carriage frame. The force along x is the drive's."""
RADIAL, AXIAL, ROLL, PITCH, YAW = range(5)
"""In a slider's own frame, as the catalogues name them: its two forces, and its Mx, My and Mz."""


def cross(a: Any, b: Any) -> Array:
    """Of [3, instant]. numpy's own takes several times as long."""
    return np.array(directions.cross(a, b))


@lru_cache(maxsize=1024)
def for_each_slider(by_guide: tuple[tuple[float, ...], ...], counts: tuple[int, ...]) -> tuple[Array, ...]:
    """Each figure of the guides as an array of [slider, 1]. `counts` are the guides' numbers of sliders."""
    return tuple(np.array(by_guide).repeat(counts, axis=0).T[..., None])
