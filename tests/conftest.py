import warnings

import pytest
from hypothesis import HealthCheck, settings

import effdom
from effdom.structures.kernel import forced
from effdom.structures.small import forget

settings.register_profile(
    "seeded",
    derandomize=True,
    database=None,
    deadline=None,
    max_examples=60,
    suppress_health_check=[HealthCheck.function_scoped_fixture, HealthCheck.too_slow],
)
settings.load_profile("seeded")


@pytest.fixture(autouse=True)
def nothing_remembered():
    """A result of one test's planted bug must not reach the next test."""
    forget()


@pytest.fixture(params=["python", pytest.param("compiled", marks=pytest.mark.slow)])
def both_speeds(request):
    with forced(request.param):
        yield


@pytest.fixture
def load(tmp_path):
    """Saves a text and reads it, giving the instance and the warnings."""

    def read(text, name="a.txt", **options):
        (tmp_path / name).write_bytes(text if isinstance(text, bytes) else text.encode())
        with warnings.catch_warnings(record=True) as caught:
            warnings.simplefilter("always")
            instance = effdom.read(tmp_path / name, **options)
        return instance, [str(each.message) for each in caught]

    return read


@pytest.fixture(scope="session")
def enumeration_kernels():
    """Once loaded they stay compiled, which repays itself over many small lists."""
    from effdom.generators import members

    for mode, n in (("python", 2), ("compiled", 6)):  # The first turn reads the expressions.
        with forced(mode):
            members("planar & claw-free", n, hereditary=bool)
            members("2-regular & girth-4", n)
