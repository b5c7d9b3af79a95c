"""How far a campaign has come, kept in a file so that it can go on after a kill."""

import json
import logging
import os
import time
from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from ...errors import InputError
from ...formats.text.atomic_writes import write_atomically
from ...version import __version__
from ..claims.claim import Claim
from ..user_code.inspection import digest_of_file
from .checkpoint_stamps import is_papers, stamp, stamp_in_format_1
from .settings import Settings
from .tally import Tally

FORMAT = 2

_SECONDS_BETWEEN_SAVES = 1.0


@dataclass(frozen=True)
class Progress:
    """A claim held on its first `chunks` chunks, which hash to `digest`; one tally a part.

    `decisions` are those that its stages have made from outcomes, in order.
    """

    tallies: tuple[Tally, ...]
    chunks: int = 0
    digest: str = ""
    decisions: tuple[Any, ...] = ()


class Checkpoint:
    """`progress` has an entry for each claim. Without a `path` it lives in memory only."""

    def __init__(
        self, path: str | os.PathLike[str] | None, claims: Sequence[Claim], settings: Settings
    ) -> None:
        self.path = path
        self.progress = [Progress((Tally(),) * len(claim.parts)) for claim in claims]
        self._saved = time.monotonic()
        if path is not None:
            identity = list(map(_identity, claims)), settings.identity()
            self._claims, self._settings = json.loads(json.dumps(identity))
            self._stamps = [stamp(claim, settings) for claim in claims]
            if os.path.exists(path):
                self._load(Path(path), claims, settings)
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
                "campaign": {"claims": self._claims, **self._settings},
                "stamps": self._stamps,
            }
            progress = [
                [[list(vars(tally).values()) for tally in tallies], *rest]
                for tallies, *rest in (vars(each).values() for each in self.progress)
            ]
            write_atomically(self.path, json.dumps({**data, "progress": progress}) + "\n")
        self._saved = time.monotonic()

    def mismatch(self, what: str) -> InputError:
        return InputError(
            f"the checkpoint {self.path} is from a campaign that differs in its {what}; "
            "repeat the first command, or name another file"
        )

    def _load(self, path: Path, claims: Sequence[Claim], settings: Settings) -> None:
        """Each claim keeps its work, unless its instances differ from those it had."""
        try:
            data = json.loads(path.read_bytes())
            version, campaign = data["effdom_checkpoint"], dict(data["campaign"])
            entries = _entries(data) if version in (1, FORMAT) else []
        except OSError as error:
            raise InputError(f"{path}: {error.strerror}") from None
        except (ValueError, LookupError, TypeError):
            raise InputError(f"{path} is not a checkpoint, so it was left as it is") from None
        if version not in (1, FORMAT):
            raise InputError(
                f"{path} has checkpoint format {version}; this effdom reads 1 to {FORMAT}"
            )
        for key, value in self._settings.items():
            if campaign.get(key) != value:
                raise self.mismatch(key)
        changed, uncounted, new = [], [], []
        for place, claim in enumerate(claims):
            # The paper's claims are ours to reword and to extend; a user's must be as they were.
            mine, depth = self._claims[place], 1 if is_papers(claim) else None
            entry = next((each for each in entries if each[0][:depth] == mine[:depth]), None)
            if entry is None:
                new.append(claim.id)
                continue
            entries.remove(entry)
            _, then, saved = entry
            if (then or stamp_in_format_1(claim, settings)) != self._stamps[place]:
                changed += [claim.id] * bool(saved.chunks)
            elif len(saved.tallies) != len(claim.parts):
                raise self.mismatch("claims")
            else:
                self.progress[place] = saved
                if version == 1 and saved.chunks and any(part.telling for part in claim.parts):
                    uncounted.append(claim.id)
        if entries:  # Their work would be lost.
            raise self.mismatch("claims")
        for names, what in (
            (changed, "start again, as their instances have changed"),
            (new, "are new to it, and start from the beginning"),
            (uncounted, "keep their work, but count telling cases only from here on"),
        ):
            if names:
                message = "checkpoint %s: these claims %s: %s"
                logging.getLogger("effdom").warning(message, path, what, ", ".join(names))


def _entries(data: dict[str, Any]) -> list[tuple[list[Any], Any, Progress]]:
    """Each stored claim's identity, stamp (None in format 1) and progress."""
    progress = [
        Progress(
            tuple(Tally.of(*each) for each in tallies), int(chunks), str(digest), *map(tuple, rest)
        )
        for tallies, chunks, digest, *rest in data["progress"]
    ]
    stamps = [None] * len(progress) if data["effdom_checkpoint"] == 1 else data["stamps"]
    return list(zip(map(list, data["campaign"]["claims"]), stamps, progress, strict=True))


def _identity(claim: Claim) -> list[Any]:
    origin = claim.origin
    code = origin and (digest_of_file(origin.file) if origin.file else origin.digest)
    families = [[part.family.name, part.family.sizes] for part in claim.parts]
    return [claim.id, claim.statement, families, code]
