"""A claim on its way to another process."""

import pickle
from functools import lru_cache

from ...errors import InputError
from ..claims.claim import Claim
from ..paper import CLAIMS
from .trials import explain

Parcel = str | bytes


def parcel_of(claim: Claim, remedy: str = "use one job") -> Parcel:
    from ..user_code.pickling import packed

    if CLAIMS.get(claim.id) is claim:
        return claim.id
    try:
        return packed(claim)
    except Exception as error:
        raise InputError(
            f"{claim.id} cannot be sent to another process ({explain(error, None)}); {remedy}"
        ) from None


@lru_cache(maxsize=256)
def unpacked(parcel: Parcel) -> Claim:
    try:
        claim: Claim = CLAIMS[parcel] if isinstance(parcel, str) else pickle.loads(parcel)
    except Exception as error:
        raise InputError(f"a worker cannot load the claim: {explain(error, None)}") from None
    return claim
