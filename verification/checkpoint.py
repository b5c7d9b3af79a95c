"""How far a campaign has come, kept in a file so that it can go on after a kill."""

import json
import os
import time
from collections.abc import Sequence
from dataclasses import astuple, dataclass
from pathlib import Path
from typing import Any

from ..errors import InputError
from ..formats.atomic import write_atomically
from ..version import __version__
from .claims import Claim
from .inspection import digest_of_file
from .trials import Tally

FORMAT = 1

_SECONDS_BETWEEN_SAVES = 1.0


@dataclass(frozen=True)
class Progress:
    """A claim held on its first `chunks` chunks, which hash to `digest`; one tally a part."""

    tallies: tuple[Tally, ...]
    chunks: int = 0
    digest: str = ""


class Checkpoint:
    """`progress` has an entry for each claim. Without a `path` it lives in memory only."""

    def __init__(
        self, path: str | os.PathLike[str] | None, claims: Sequence[Claim], settings: dict[str, Any]
    ) -> None:
        self.path = path
        self.progress = [Progress((Tally(),) * len(claim.parts)) for claim in claims]
        self._saved = time.monotonic()
        if path is not None:
            identity = {"claims": list(map(_identity, claims)), **settings}
            self._campaign = json.loads(json.dumps(identity))
            if os.path.exists(path):
                self._load(Path(path))
            self.save()  # A path that cannot be written should fail now, not after an hour.

    def record(self, claim: int, progress: Progress) -> None:
        self.progress[claim] = progress
        if time.monotonic() > self._saved + _SECONDS_BETWEEN_SAVES:
            self.save()

    def save(self) -> None:
        if self.path is not None:
            data = {
                "effdom_checkpoint": FORMAT,
                "written_by": __version__,
                "campaign": self._campaign,
            }
            progress = list(map(astuple, self.progress))
            write_atomically(self.path, json.dumps({**data, "progress": progress}) + "\n")
        self._saved = time.monotonic()

    def mismatch(self, what: str) -> InputError:
        return InputError(
            f"the checkpoint {self.path} is from a campaign that differs in its {what}; "
            "repeat the first command, or name another file"
        )

    def _load(self, path: Path) -> None:
        try:
            data = json.loads(path.read_bytes())
            version, campaign = data["effdom_checkpoint"], dict(data["campaign"])
            progress = [
                Progress(tuple(Tally.of(*each) for each in tallies), int(chunks), str(digest))
                for tallies, chunks, digest in (data["progress"] if version == FORMAT else ())
            ]
        except OSError as error:
            raise InputError(f"{path}: {error.strerror}") from None
        except (ValueError, LookupError, TypeError):
            raise InputError(f"{path} is not a checkpoint, so it was left as it is") from None
        if version != FORMAT:
            raise InputError(f"{path} has checkpoint format {version}; this effdom reads {FORMAT}")
        for key, value in self._campaign.items():
            if campaign.get(key) != value:
                raise self.mismatch(key)
        if [len(each.tallies) for each in progress] != [len(e.tallies) for e in self.progress]:
            raise self.mismatch("claims")
        self.progress = progress


def _identity(claim: Claim) -> list[Any]:
    origin = claim.origin
    code = origin and (digest_of_file(origin.file) if origin.file else origin.digest)
    families = [[part.family.name, part.family.sizes] for part in claim.parts]
    return [claim.id, claim.statement, families, code]
