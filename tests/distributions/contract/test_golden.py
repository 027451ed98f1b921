"""The numbers that a seed gives are part of the interface, so they are recorded.

These values are our own: they guard against change, and other tests show that they are right.
`python -m tests.distributions.contract.test_golden` records the samplers that have none yet, and
leaves the rest alone.
"""

import json
from pathlib import Path

import pytest

from rnglab import distributions as d
from rnglab.generators import PCG64
from tests.distributions.contract.cases import EXAMPLES, STRATEGIES, flat

RECORD = Path(__file__).with_name("golden.json")
WEIGHTS = range(1, 11)

SAMPLERS = {
    **{name: lambda rng, make=make: make().sample(rng, 6) for name, make in EXAMPLES.items()},
    "Mixture, past a block": lambda rng: EXAMPLES["Mixture"]().sample(rng, 20_000)[-3:],
    "Compound, past a block": lambda rng: EXAMPLES["Compound"]().sample(rng, 20_000)[-9:],
    "shuffled": lambda rng: d.shuffled(range(10), rng),
    "reservoir": lambda rng: d.reservoir(range(100), rng, 4),
    "choose": lambda rng: d.choose(range(10), rng, 4),
    "choose, replace": lambda rng: d.choose(range(10), rng, 4, replace=True),
    "choose, weights": lambda rng: d.choose(range(10), rng, 4, weights=WEIGHTS),
    "choose, both": lambda rng: d.choose(range(10), rng, 4, replace=True, weights=WEIGHTS),
}


def observed(name):
    """The values, then the next uniform, which shows how many were used."""
    rng = PCG64(seed=2024)
    return [*flat(SAMPLERS[name](rng)).tolist(), rng.uniform()]


def test_every_public_distribution_has_an_example_and_a_strategy():
    public = [getattr(d, name) for name in d.__all__]
    classes = {c for c in public if isinstance(c, type) and d.Distribution in c.__mro__[1:]}
    assert len(classes) > 30
    assert classes <= STRATEGIES.keys()
    assert {cls.__name__ for cls in classes} <= EXAMPLES.keys()


@pytest.mark.parametrize("name", SAMPLERS)
def test_a_seed_gives_the_recorded_values(name):
    recorded = json.loads(RECORD.read_text())
    assert name in recorded, "record it with the command in this file's docstring"
    # NumPy's log and exp may differ in the last bit from one processor to another.
    numerical = name in ("Density", "RatioOfUniforms")
    assert observed(name) == pytest.approx(recorded[name], rel=1e-8 if numerical else 1e-12, abs=0)


if __name__ == "__main__":
    old = json.loads(RECORD.read_text()) if RECORD.exists() else {}
    rows = (f'  "{name}": {json.dumps(old.get(name) or observed(name))}' for name in SAMPLERS)
    RECORD.write_text("{\n" + ",\n".join(rows) + "\n}\n")
