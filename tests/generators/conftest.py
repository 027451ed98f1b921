import pytest

from rnglab.generators import GENERATORS, anticipate


@pytest.fixture(scope="module", params=["numpy", "numba"])
def path(request):
    """Run a test once with numba switched off, and once with every generator compiled."""
    with pytest.MonkeyPatch.context() as patch:
        patch.setenv("RNGLAB_NO_NUMBA", "1" if request.param == "numpy" else "0")
        if request.param == "numba":
            pytest.importorskip("numba")
            for entry in GENERATORS.values():
                anticipate(entry.make(1), 10**9)
        yield request.param
