"""Of very many load cases, the few that a result lists: one for each phase, and the others that decide a check."""

from itertools import permutations

import numpy as np

from configurator.model.arrays import AXIAL, RADIAL, Array, Flags, Rows
from configurator.model.assessment import Assessment
from configurator.model.loading.cases import LoadCase


def listed_cases(assessment: Assessment) -> tuple[LoadCase, ...]:
    """The first stand for the phases, in their order."""
    applied = assessment.setup.applied
    cycle = assessment.setup.cycle
    phases = cycle.phases
    extras = applied.schedule.extras
    rows = _governing_rows(assessment) if extras else range(len(phases))
    own = [LoadCase(applied, cycle, row, each.name, each.distance_mm) for row, each in zip(rows, phases, strict=False)]
    return (*own, *(LoadCase(applied, cycle, row, f"{extras}-{n}") for n, row in enumerate(rows[len(phases) :], 1)))


def _greatest_of_phase(values: Array, among: Flags, phase: Rows) -> Flags:
    """Those of `among` whose value is the greatest of their phase, whatever the rounding."""
    greatest = np.full(phase.max() + 1, -np.inf)
    np.maximum.at(greatest, phase[among], values[among])
    return np.asarray(among & (values >= greatest[phase] * (1 - 1e-10) - 1e-12))


def _governing_rows(assessment: Assessment) -> list[int]:
    schedule = assessment.setup.applied.schedule
    rated = assessment.batch.rated
    count = len(schedule.phase)
    usage = assessment.usage if schedule.extras == "place" else rated.usage[:, assessment.index].reshape(-1, count)
    pull = np.abs(assessment.setup.applied.along_N)

    # For each phase the case that loads a slider most; in a gantry, of those that pull hardest.
    among = _greatest_of_phase(pull, schedule.usual, schedule.phase) if schedule.extras == "pose" else schedule.usual
    best = np.flatnonzero(_greatest_of_phase(usage.max(axis=0), among, schedule.phase))
    kept: list[int] = best[np.unique(schedule.phase[best], return_index=True)[1]].tolist()

    others = np.vstack((usage, _other_extremes(assessment)))
    if schedule.extras == "path":
        along_path: list[int] = []
        _add_greatest(along_path, others, ~schedule.usual)
        return kept + sorted(along_path)
    _add_greatest(kept, pull[None], schedule.standing)  # what clamps and brakes must hold
    if schedule.extras == "pose" and not assessment.setup.cycle.stepped:  # what life takes in each phase
        load_ratio = rated.load_ratio[:, assessment.index].reshape(-1, count)
        for phase in np.unique(schedule.phase[schedule.running]):
            _add_greatest(kept, load_ratio, (schedule.phase == phase) & schedule.running)
    _add_greatest(kept, others, np.ones(count, bool))
    return kept


def _other_extremes(assessment: Assessment) -> Array:
    """[measure, case]: all but usage whose greatest value must not be missed."""
    applied = assessment.setup.applied
    radial = assessment.local[RADIAL]
    sided = [guide.sided for guide in assessment.owners]
    measures = [
        np.abs(applied.along_N),
        np.abs(assessment.unsupported).max(axis=0),
        np.hypot(radial, assessment.local[AXIAL]).max(axis=0),
    ]
    belts = [guide.position_mm for guide in assessment.setup.guides if guide.driven and not guide.sided]
    measures += [np.abs(applied.along_share(first, second)) for first, second in permutations(belts, 2)]
    return np.vstack((*measures, radial[sided], -radial[sided]))


def _add_greatest(kept: list[int], values: Array, among: Flags) -> None:
    """For each measure a case with its greatest value, unless one that is kept has it already."""
    rows = np.flatnonzero(among)
    candidates = values if len(rows) == len(among) else values.take(rows, axis=1)
    greatest = candidates.max(axis=1, keepdims=True)
    enough = greatest - 1e-12 * np.abs(greatest)
    lacking = ~(values[:, [row for row in kept if among[row]]] >= enough).any(axis=1)
    best = candidates[lacking] >= enough[lacking]
    while len(best):
        n = int(best.sum(axis=0).argmax())
        kept.append(int(rows[n]))
        best = best[~best[:, n]]
