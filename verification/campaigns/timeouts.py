"""A limit on one instance. The claim runs in a child process, which can always be ended."""

import pickle
import threading
from collections.abc import Callable
from functools import partial
from typing import Any, TypeVar

from ...errors import EffdomError, OutOfTime, SolverError
from ...problems import EfficientDomination
from ...processes import Send, Server, requests
from ..claims.claim import Claim, Part, Violation
from ..claims.referee import Referee
from ..instances.families import Case
from .parcels import Parcel, parcel_of, unpacked
from .trials import counterexample, mishap

T = TypeVar("T")

_SECONDS_TO_START = 120


class TimedOut(Exception):  # noqa: N818
    def __init__(self, case: Case, seconds: float) -> None:
        self.on = counterexample(case, Violation(f"no answer in {seconds:g} s", "time-out"))


class _Host(threading.local):
    """Each thread keeps the child of the claim that it worked on last."""

    claim: Claim | None = None
    server: Server | None = None


_host = _Host()


def within(
    seconds: float | None, step: Callable[..., T], claim: Claim, part: int, case: Case, *rest: Any
) -> T:
    """`step(claim, claim.parts[part], case, referee, ...)`; raises `TimedOut` after `seconds`."""
    if seconds is None:
        return step(claim, claim.parts[part], case, *rest)
    from ..user_code.pickling import packed

    referee = rest[0]
    sent = packed(case) if isinstance(case, tuple) else pickle.dumps(case)
    _server(claim)  # A failure to start is no fault of this instance.
    try:
        value, consulted = in_child(
            seconds, _step, claim, part, step, sent, referee.oracles, rest[1:]
        )
    except OutOfTime:
        raise TimedOut(case, seconds) from None
    except SolverError as error:
        if not str(error).startswith(claim.id):  # It died.
            raise mishap(claim, case, error) from None
        raise
    referee.consulted.update(consulted)
    answer: T = value
    return answer


def in_child(seconds: float, job: Callable[..., Any], claim: Claim, part: int, *rest: Any) -> Any:
    """`job(claim, claim.parts[part], *rest)`; raises `OutOfTime` after `seconds`."""
    server = _server(claim)
    try:
        return server.ask((job, part, rest), seconds)
    except BaseException:
        stop_child()
        raise


def stop_child() -> None:
    server, _host.server, _host.claim = _host.server, None, None
    if server is not None:
        server.stop()


def _server(claim: Claim) -> Server:
    if _host.server is None or _host.claim is not claim:
        stop_child()
        _host.server = Server(partial(_serve, parcel_of(claim, "run it without a timeout")))
        try:
            _host.server.reply(_SECONDS_TO_START)
        except EffdomError:
            stop_child()
            raise
        _host.claim = claim
    return _host.server


def _serve(parcel: Parcel, reply: Send) -> None:
    import networkx as nx

    claim = unpacked(parcel)
    # Loading the libraries must not count against an instance's time.
    Referee(claim.oracles).solve(EfficientDomination(nx.cycle_graph(30)))
    reply("ready")
    for job, part, rest in requests():
        reply(job(claim, claim.parts[part], *rest))


def _step(
    claim: Claim,
    part: Part,
    step: Callable[..., T],
    sent: bytes,
    oracles: tuple[str, ...],
    rest: Any,
) -> tuple[T, Any]:
    referee = Referee(oracles)
    return step(claim, part, pickle.loads(sent), referee, *rest), referee.consulted
