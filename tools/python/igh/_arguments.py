"""Checks and converts what callers pass."""

from __future__ import annotations

import operator
from typing import Any


def whole(name: str, value: Any, bits: int = 32) -> int:
    try:
        number = operator.index(value)
    except TypeError:
        raise TypeError(f"{name} should be an int, not {value!r}") from None
    if not 0 <= number < 2**bits:
        raise ValueError(f"{name} should be from 0 to 2**{bits} - 1, not {number}")
    return number
