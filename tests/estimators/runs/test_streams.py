import math
import multiprocessing
import subprocess
import sys
from concurrent.futures import ProcessPoolExecutor, ThreadPoolExecutor

import numpy as np
import pytest
from scipy import stats

from rnglab import estimators as e
from rnglab.distributions import Normal, Poisson, Uniform
from rnglab.errors import InputError
from rnglab.estimators.runs import streams
from rnglab.estimators.sampling import BLOCK_DRAWS
from rnglab.generators import LCG, PCG64


def estimates(**where):
    """One of each kind. The functions are NumPy's, which any worker can import."""
    rng, how = PCG64(1), {"streams": 3, **where}
    using = [e.Antithetic(), e.Control(np.square, known=1 / 3)]
    return [
        e.estimate_mean(Normal(), rng, 90_001),
        e.estimate_mean(Normal(), rng, 90_001, **how),
        e.estimate_mean(Normal(), rng, e.Precision(absolute=0.02), **how),
        e.estimate_probability(Normal(), rng, 1000, of=np.signbit, **how),
        e.estimate_quantile(Normal(), rng, 1000, p=0.99, using=e.Importance(Normal(mu=2)), **how),
        dict(e.estimate_pmf(Poisson(2), rng, 1000, **how)),
        e.estimate_integral(np.exp, (0, 1), rng, 1000, using=using, **how),
        e.estimate_integral(np.hypot, [(0, 1)] * 2, rng, 4096, using=e.ScrambledHalton(), **how),
        e.estimate_difference(Poisson(3), Poisson(2), rng, 1000, **how),
        rng.uniform(),
    ]


def check_errors_reach_the_caller(executor):
    how = {"streams": 2, "executor": executor}
    with pytest.raises(InputError, match="gave nan at -"):
        e.estimate_mean(Normal(), PCG64(1), 100, of=np.log, **how)
    with pytest.raises(TypeError, match="integer"):
        e.estimate_mean(Normal(), PCG64(1), 100, of=math.factorial, **how)


def test_streams_are_the_spawned_generators_however_the_jobs_are_cut(monkeypatch):
    monkeypatch.setattr(streams, "BLOCKS_IN_A_JOB", 1)
    first, second = PCG64(1).spawn(2)
    x = np.append(first.uniforms(BLOCK_DRAWS + 1), second.uniforms(BLOCK_DRAWS))
    steps = []
    estimate = e.estimate_mean(Uniform(), PCG64(1), len(x), streams=2, progress=steps.append)
    assert (estimate.value, estimate.std_error) == pytest.approx(
        (x.mean(), stats.sem(x)), rel=1e-12
    )
    assert steps == [BLOCK_DRAWS, BLOCK_DRAWS, 1]


def test_threads_give_the_same_bits():
    with ThreadPoolExecutor(3) as pool:
        assert estimates(executor=pool) == estimates()
        assert estimates(executor=pool, streams=1) == estimates(streams=1) != estimates()


def test_a_process_pool_gives_the_same_bits():
    with ProcessPoolExecutor(2, multiprocessing.get_context("spawn")) as pool:
        assert estimates(executor=pool) == estimates()
        check_errors_reach_the_caller(pool)
        with pytest.raises(InputError, match="define it with `def`"):
            e.estimate_mean(Normal(), PCG64(1), 100, of=lambda x: x, streams=2, executor=pool)


def test_a_dask_cluster_gives_the_same_bits():
    from distributed import Client, LocalCluster

    cluster = LocalCluster(
        n_workers=2,
        threads_per_worker=1,
        host="127.0.0.1",
        dashboard_address=None,
        scheduler_kwargs={"dashboard_address": "127.0.0.1:0"},  # its status port: any free one
    )
    with cluster, Client(cluster) as client:
        executor = client.get_executor()
        assert estimates(executor=executor) == estimates()
        check_errors_reach_the_caller(executor)
        how = {"of": lambda x: x * x, "streams": 2}
        there = e.estimate_mean(Normal(), PCG64(1), 100, executor=executor, **how)
        assert there == e.estimate_mean(Normal(), PCG64(1), 100, **how)


@pytest.mark.parametrize(
    ("rng", "how", "error", "message"),
    [
        (LCG(a=5, c=1, m=1024), {"streams": 2}, InputError, "cannot spawn"),
        (PCG64(1), {"streams": 0}, InputError, "at least 1"),
        (PCG64(1), {"executor": 4}, TypeError, "get_executor"),
        (PCG64(1), {"progress": True}, TypeError, "progress must be a function"),
    ],
)
def test_bad_settings_are_refused(rng, how, error, message):
    with pytest.raises(error, match=message):
        e.estimate_mean(Uniform(), rng, 100, **how)


@pytest.mark.parametrize(
    "run",
    [
        lambda n: e.estimate_mean(Uniform(), PCG64(1), n),
        lambda n: e.estimate_probability(Uniform(), PCG64(1), n, of=np.round),
        lambda n: e.estimate_integral(np.exp, (0, 1), PCG64(1), n, using=e.Antithetic()),
    ],
)
def test_memory_does_not_grow_with_n(run, peak_memory):
    n = 2 * 10**6
    run(n)  # so that whatever loads or compiles is not counted
    _, peak = peak_memory(lambda: run(n))
    assert peak < 8 * n / 2


@pytest.mark.long
@pytest.mark.skipif(sys.platform != "linux", reason="reads Linux's record of peak memory")
def test_a_hundred_million_draws_fit_in_300_megabytes():
    program = """
from rnglab.distributions import Normal
from rnglab.estimators import estimate_integral, estimate_mean, estimate_probability
from rnglab.generators import PCG64
estimate_mean(Normal(), PCG64(1), 10**8)
estimate_probability(Normal(), PCG64(1), 10**8, of=lambda z: z > 1)
estimate_integral(lambda x, y: x * y, [(0, 1)] * 2, PCG64(1), 10**8)
print(open("/proc/self/status").read().split("VmHWM:")[1].split()[0])
"""
    kilobytes = int(subprocess.check_output([sys.executable, "-c", program]))
    print(f"peak memory: {kilobytes / 1024:.0f} MB")
    assert kilobytes < 300 * 1024
