"""Put each student's attempts in the order in which they were made."""

import re
from contextlib import suppress
from datetime import datetime

from regproof.formats.text import warn
from regproof.grading.model import Attempt

_DATES = ["%Y-%m-%d", "%Y/%m/%d", "%d %B %Y", "%d %b %Y", "%d.%m.%Y", "%d/%m/%Y", "%m/%d/%Y"]
_DATES += ["%d/%m/%y", "%m/%d/%y", "%B %d %Y", "%b %d %Y"]
_TIMES = (" %H:%M:%S", " %H:%M", " %I:%M:%S %p", " %I:%M %p", "")


def student_key(name: str) -> str:
    """E-mail addresses are the same in any case."""
    return name.casefold() if "@" in name else name


def by_student(attempts: list[Attempt]) -> dict[str, list[int]]:
    found: dict[str, list[int]] = {}
    for index, attempt in enumerate(attempts):
        found.setdefault(student_key(attempt.student), []).append(index)
    return found


def in_order(attempts: list[Attempt], stamps: list[str], heading: str) -> list[Attempt]:
    """By attempt number or time. Where that is unreadable or ambiguous, the rows' order stands."""
    ordered = list(attempts)
    for places in by_student(attempts).values():
        if len(places) == 1:
            continue
        orders = {
            tuple(place for _, place in sorted(zip(keys, places, strict=True)))
            for keys in _readings([stamps[place] for place in places])
        }
        if len(orders) == 1:
            for place, source in zip(places, orders.pop(), strict=True):
                ordered[place] = attempts[source]
        else:
            name = attempts[places[0]].student
            warn(f"“{heading}” does not settle the order of {name}'s attempts, so the rows' does")
    return ordered


def _readings(stamps: list[str]) -> list[list[float]]:
    if all(re.fullmatch(r"[0-9]{1,15}(\.[0-9]+)?", stamp) for stamp in stamps):
        return [list(map(float, stamps))]
    with suppress(ValueError):
        moments = [datetime.fromisoformat(stamp) for stamp in stamps]
        if all(moment.tzinfo for moment in moments):
            return [[moment.timestamp() for moment in moments]]
    stamps = [re.sub(r"^(Mon|Tue|Wed|Thu|Fri|Sat|Sun)[a-z]*,? ", "", stamp) for stamp in stamps]
    noise = r"(?<=:\d\d)\.\d+|(Z| ?(UTC|GMT)?[+-]\d\d?(:?\d\d)?| [A-Z]{3,4})$|,"
    plain = [" ".join(re.sub(noise, "", s).split()) if ":" in s else s for s in stamps]
    plain = [re.sub(r"(?<=\d)T(?=\d)", " ", stamp) for stamp in plain]
    readings = [[_moment(stamp, date) for stamp in plain] for date in _DATES]
    return [[m for m in row if m is not None] for row in readings if None not in row]


def _moment(stamp: str, date: str) -> float | None:
    for time in _TIMES:
        with suppress(ValueError):
            return (datetime.strptime(stamp, date + time) - datetime.min).total_seconds()
    return None
