"""Reading a link's details, which are JSON from anyone."""

from itertools import chain
from typing import Any

from twinwidth.errors import InputError
from twinwidth.model.witness import Witness


def listed(witness: Witness, key: str) -> list[Any]:
    value = witness.details.get(key)
    if type(value) is not list:
        raise InputError(f"the rule {witness.rule} needs a list of {key}")
    return value


def rows_within(rows: list[Any], allowed: range, name: str) -> list[list[int]]:
    """The rows, if each is a list of distinct numbers from that range."""
    if set(map(type, rows)) <= {list}:
        numbers = list(chain.from_iterable(rows))
        if (
            set(map(type, numbers)) <= {int}
            and (not numbers or (min(numbers) in allowed and max(numbers) in allowed))
            and sum(map(len, map(set, rows))) == len(numbers)
        ):
            return rows
    raise InputError(
        f"each of the {name} must list distinct numbers from {allowed.start} to {allowed.stop - 1}"
    )
