"""Reading stored results: JSON values, one a line or spread over many."""

import json
import re
import sys
from collections.abc import Iterator
from pathlib import Path

from ..errors import InputError

_NEXT_VALUE = re.compile(r"\S")


def read_json_values(path: str) -> Iterator[object]:
    try:
        raw = sys.stdin.buffer.read() if path == "-" else Path(path).read_bytes()
        text, end = raw.decode(json.detect_encoding(raw)), 0
        while start := _NEXT_VALUE.search(text, end):
            value, end = json.JSONDecoder().raw_decode(text, start.start())
            yield value
    except OSError as error:
        raise InputError(f"{path}: {error.strerror}") from None
    except json.JSONDecodeError as error:
        raise InputError(f"{path}: line {error.lineno}: not valid JSON: {error.msg}") from None
    except (ValueError, RecursionError) as error:
        raise InputError(f"{path}: not valid JSON: {error}") from None
