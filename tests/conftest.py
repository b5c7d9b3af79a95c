import pytest
from hypothesis import HealthCheck, settings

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


@pytest.fixture(params=["python", "compiled"])
def both_speeds(request):
    with forced(request.param):
        yield
