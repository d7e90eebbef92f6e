"""How far the carriage can go: its stroke, and into the buffers beyond it."""

from configurator.design.types import Design, Stage


def reach_mm(stage: Design | Stage) -> float:
    """A buffer is just touched at each end of the stroke, and gives by its travel."""
    return stage.motion.stroke_mm + 2 * (stage.end_stop.travel_mm or 0.0)
