"""Following a sampler step by step.

There is no second copy of any algorithm here. The sampler runs as it always does, on a generator
that records what it hands out. What is left is to say which draws belong to which step.

>>> from rnglab.distributions import Exponential
>>> from rnglab.generators import LCG
>>> trace(Exponential(rate=1), LCG(a=5, c=3, m=16, seed=7), 3)
step  output  uniform      value
   1       6    0.375   0.470004
   2       1   0.0625  0.0645385
   3       8      0.5   0.693147
"""

from collections.abc import Iterator, Sequence
from typing import Any

import numpy as np
from numpy.typing import NDArray

from rnglab import _checks as check
from rnglab.distributions import _parameters as parameter
from rnglab.distributions._arrays import plain
from rnglab.distributions._trials import ByTrials
from rnglab.distributions.composition.transformed import Simulation
from rnglab.distributions.protocol import checked_generator
from rnglab.distributions.rejection.envelope import Rejection
from rnglab.distributions.rejection.trials import ByRejection, Trials
from rnglab.distributions.tracing.recording import Draw, Playback, Recorder
from rnglab.distributions.tracing.steps import Step, Trace
from rnglab.errors import RnglabError
from rnglab.generators import Generator

MOST_VALUES = 10_000


def trace(dist: Any, rng: Generator, n: int = 1) -> Trace:
    """The steps of `dist.sample(rng, n)`, which gives the same values and the same final state.

    A method that draws in stages, as `Mixture` does, shows its draws first and then its values.
    """
    dist, recorder = parameter.distribution(dist, "dist"), Recorder(checked_generator(rng))
    n = check.integer(n, "n", 0, MOST_VALUES)
    if isinstance(dist, ByRejection) and type(dist).draw is ByRejection.draw:
        return _follow_rejection(dist, recorder, n)
    if isinstance(dist, Simulation):
        return _follow_simulation(dist, recorder, n)
    values = dist.sample(recorder, n)
    for size in (1, 2):  # values from one step: some methods make them in pairs
        if steps := _regrouped(dist, Playback(recorder.modulus, recorder.tape), values, size):
            return Trace(steps, values, dist._test if isinstance(dist, ByTrials) else "test")
    stages = [_step([draw]) for draw in recorder.tape] + [Step(value=plain(x)) for x in values]
    return Trace(tuple(stages), values)


def _follow_rejection(dist: ByRejection, recorder: Recorder, n: int) -> Trace:
    steps, values, start = list[Step](), [], 0
    for trials in dist._rounds(recorder, n):
        steps += _trial_steps(dist, trials, Playback(recorder.modulus, recorder.tape[start:]))
        values.append(trials.values)
        start = len(recorder.tape)
    return Trace(tuple(steps), np.concatenate(values), dist._test)


def _trial_steps(dist: ByRejection, trials: Trials, tape: Playback) -> Iterator[Step]:
    n, draws = len(trials), tape.tape
    width = len(draws) // max(n, 1)
    rows = [draws[i * width : (i + 1) * width] for i in range(n)]
    in_turn = n * width == len(draws) and all(
        u in _step(row).uniforms for u, row in zip(trials.uniforms, rows, strict=True)
    )
    if not in_turn and isinstance(dist, Rejection):  # all the candidates came first, then the tests
        tests = draws[-n:] if _step(draws[-n:]).uniforms == tuple(trials.uniforms) else []
        proposing = Playback(tape.modulus, draws[: len(draws) - len(tests)])
        made = _regrouped(dist.proposal, proposing, trials.candidates, size=1)
        for step in made or [_step(proposing.tape)]:
            yield Step(step.outputs, step.uniforms, candidate=step.value)
        rows = [tests[i : i + 1] for i in range(n)]
    columns = (trials.candidates, trials.heights, trials.densities, trials.accepted)
    for row, y, height, f, accepted in zip(rows, *(c.tolist() for c in columns), strict=True):
        value = y if accepted else None
        yield _step(row, candidate=y, height=height, density=f, accepted=accepted, value=value)


def _follow_simulation(dist: Simulation, recorder: Recorder, n: int) -> Trace:
    """The user's function may keep a count or print, so it runs just once for each value."""
    steps = []

    def noting(rng: Generator) -> Any:
        start, outcome = len(recorder.tape), dist.fn(rng)
        steps.append(_step(recorder.tape[start:], value=plain(outcome)))
        return outcome

    values = Simulation(noting).sample(recorder, n)
    return Trace(tuple(steps), values)


def _regrouped(dist: Any, tape: Playback, values: NDArray[Any], size: int) -> tuple[Step, ...]:
    """Play the tape again, a step at a time. No steps if that does not make the same values."""
    steps, done = [], 0
    while done < len(values):
        start, trial = tape.used, {}
        try:
            if isinstance(dist, ByTrials) and type(dist).draw is ByTrials.draw:
                with np.errstate(all="ignore"):
                    made = dist._accepted(tape, 1)[: len(values) - done]
                    trial = dist._workings(Playback(tape.modulus, tape.tape[start : tape.used]))
                trial["accepted"] = len(made) > 0
            else:
                made = dist.sample(tape, min(size, len(values) - done))
        except (RnglabError, AttributeError):
            return ()
        real, done = values[done : done + len(made)], done + len(made)
        if not _same(made, real):
            return ()
        value = tuple(map(plain, real)) if len(real) > 1 else plain(real[0]) if len(real) else None
        steps.append(_step(tape.tape[start : tape.used], value=value, **trial))
    return tuple(steps) if tape.used == len(tape.tape) else ()


def _same(made: NDArray[Any], real: NDArray[Any]) -> bool:
    if made.dtype.kind == real.dtype.kind == "f" and made.shape == real.shape:
        return bool(np.allclose(made, real, rtol=1e-12, atol=0))
    return all(map(np.array_equal, made, real))


def _step(draws: Sequence[Draw], **results: Any) -> Step:
    outputs = tuple(int(output) for draw in draws for output in draw.outputs)
    uniforms = tuple(float(draw.result) for draw in draws if draw.kind == "uniform")
    return Step(outputs, uniforms, **results)
