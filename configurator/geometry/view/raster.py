"""A scene drawn without OpenGL, by a depth buffer in numpy: for remote desktops, the report and saved pictures."""

import numpy as np
from numpy.typing import NDArray

from configurator.geometry.view import fragments
from configurator.geometry.view.fragments import Whole
from configurator.geometry.view.picture import HIDING, LAYERS, LINE_LAYERS, ON_TOP, Bytes, Scene, transformed
from configurator.geometry.view.shadow import Shadow, shadow_of
from configurator.model.arrays import Array

AMBIENT = 0.6
LIGHTS = (((0.15, 0.75, 0.645), 0.4), ((0.3, 0.0, 0.954), 0.18))
"""Each one's direction, as right, up and towards the viewer, and its strength: one from above, one from the front."""
GLINT = ((0.1, 0.5, 0.86), 24.0, 0.16)
"""The normal of a face that shines most, how narrow the shine is, and how bright."""

_Words = NDArray[np.uint32]
"""A pixel's four bytes as one number, which numpy moves several times as fast."""
_EVERY_OTHER = np.uint32(0x00FF00FF)
_OPAQUE = np.array((0, 0, 0, 255), dtype=np.uint8).view(np.uint32)[0]
_EDGE_LIFT_PX = 1.5
_SHADOW_BLOCKS = 700
"""About so many across the picture."""


def render(
    scene: Scene,
    position_mm: float,
    screen: Array,
    width: int,
    height: int,
    background: tuple[int, int, int],
    smooth: bool = False,
    line_px: float = 1.0,
) -> Bytes:
    """[height, width, 4]: red, green, blue and a full alpha. `screen` is the camera's, for that size.

    A smooth picture is drawn twice as wide and high, and each four pixels are then averaged.
    """
    samples = 2 if smooth else 1
    fine = screen * [[samples], [samples], [samples], [1]]
    image = _ground(shadow_of(scene, position_mm), fine, samples * width, samples * height, background)
    _draw(scene, position_mm, fine, image, max(round(samples * line_px), 1))
    return (_halved(image) if smooth else image).view(np.uint8).reshape(height, width, 4)


def silhouette(scene: Scene, position_mm: float, screen: Array, width: int, height: int) -> NDArray[np.bool_]:
    """[height, width]: where anything but the shadow is drawn."""
    image = np.zeros((height, width), np.uint32)
    _draw(scene, position_mm, screen, image, 1)
    return image.astype(bool)


def _draw(scene: Scene, position_mm: float, screen: Array, image: _Words, thickness: int) -> None:
    height, width = image.shape
    words = image.ravel()
    nearest = np.full(height * width, -np.inf, dtype=np.float32)
    placed = [(group.batches, screen @ group.pose(position_mm)) for group in scene.groups]
    for layer in LAYERS:
        if layer == "through":
            nearest.fill(-np.inf)
        for batches, placing in placed:
            if layer not in batches:
                continue
            corners, colours = batches[layer]
            seen = transformed(placing, corners)
            if layer in LINE_LAYERS:
                pixel, nearness, counts = fragments.of_lines(seen, width, height, thickness)
                shown = slice(None) if layer in ON_TOP else nearness + thickness * _EDGE_LIFT_PX >= nearest[pixel]
                _blend(words, pixel[shown], _as_words(colours).repeat(counts)[shown])
                continue
            seen, lit = _facing_viewer(seen, colours)
            for part in fragments.portions(seen, width, height):
                pixel, nearness, counts = fragments.of_triangles(seen[part], width, height)
                if layer in (*HIDING, "through"):
                    np.maximum.at(nearest, pixel, nearness)
                shown = slice(None) if layer in ON_TOP else nearness >= nearest[pixel]
                if layer == "solid":
                    words[pixel[shown]] = (lit[part] | _OPAQUE).repeat(counts)[shown]
                else:
                    _blend(words, pixel[shown], lit[part].repeat(counts)[shown])


def _as_words(colours: Bytes) -> _Words:
    return np.ascontiguousarray(colours).view(np.uint32)[..., 0]


def _facing_viewer(seen: Array, colours: Bytes) -> tuple[Array, _Words]:
    """The triangles that are seen from outside, and their colours in the light."""
    front = fragments.doubled_areas(seen) < -1e-9
    seen = seen[front]
    # The screen's y runs down, which mirrors the normals.
    normal = np.cross(seen[:, 1] - seen[:, 0], seen[:, 2] - seen[:, 0]) * (-1, 1, -1)
    normal /= np.linalg.norm(normal, axis=1, keepdims=True)
    light = AMBIENT + sum(strength * np.maximum(normal @ way, 0) for way, strength in LIGHTS)
    way, narrowness, brightness = GLINT
    glint = 255 * brightness * np.maximum(normal @ way, 0) ** narrowness
    lit = colours[front].astype(float)
    lit[:, :3] = lit[:, :3] * np.reshape(light, (-1, 1)) + glint[:, None]
    return seen, _as_words(np.minimum(lit, 255).astype(np.uint8))


def _ground(shadow: Shadow | None, screen: Array, width: int, height: int, background: tuple[int, int, int]) -> _Words:
    """The background with the shadow on it. That is soft, so it is worked out for blocks of a few pixels."""
    shades = np.rint(np.outer(1 - np.arange(256) / 255, (*background, 0))).astype(np.uint8)
    by_opacity = _as_words(shades) | _OPAQUE
    if shadow is None or not shadow.is_seen(screen):
        return np.full((height, width), by_opacity[0])
    step = max(round(width / _SHADOW_BLOCKS), 2)
    xs, ys = ((np.arange(0, size, step, dtype=np.float64) + step / 2) for size in (width, height))
    blocks: _Words = by_opacity[shadow.at_pixels(screen, xs, ys)]
    return np.ascontiguousarray(blocks.repeat(step, axis=1)[:, :width].repeat(step, axis=0)[:height])


def _blend(words: _Words, pixel: Whole, colours: _Words) -> None:
    """Where one call covers a pixel several times, the last counts."""
    # Every other byte of a word has eight free bits above it, so two channels are mixed by one multiplication.
    alpha = colours.view(np.uint8)[3::4].astype(np.uint32)
    alpha += alpha >> 7
    rest = 256 - alpha
    under = words[pixel]
    even = (colours & _EVERY_OTHER) * alpha + (under & _EVERY_OTHER) * rest
    odd = (colours >> 8 & _EVERY_OTHER) * alpha + (under >> 8 & _EVERY_OTHER) * rest
    words[pixel] = even >> 8 & _EVERY_OTHER | odd & ~_EVERY_OTHER | _OPAQUE


def _halved(image: _Words) -> _Words:
    """Half as wide and high."""

    def mean(a: _Words, b: _Words) -> _Words:
        # a + b = 2 (a & b) + (a ^ b). The mask keeps each byte's lowest bit from falling into the next byte.
        half: _Words = a ^ b
        half &= np.uint32(0xFEFEFEFE)
        half >>= 1
        half += a & b
        return half

    rows = mean(image[::2], image[1::2])
    return mean(rows[:, ::2], rows[:, 1::2])
