"""Arithmetic on ranges of integers, so that one test can settle infinitely many values.

A result always contains every true value. A number too large to write down becomes a range with
no upper end.
"""

from collections.abc import Callable, Iterable
from math import comb, factorial, gcd, inf, isqrt, log

from regproof import limits

BITS = 40_000  # in a number that is computed exactly
LARGEST_PRIME = 10**13  # that is tested
Bound = int | float  # a float is an infinity
Interval = tuple[Bound, Bound]
NATURALS: Interval = (0, inf)
_HUGE = 1 << BITS
_LOWEST = -_HUGE


def point(value: Interval) -> int | None:
    return value[0] if value[0] == value[1] and isinstance(value[0], int) else None


def _plus(a: Bound, b: Bound) -> Bound:
    return a if isinstance(a, float) else b if isinstance(b, float) else a + b


def _times(a: Bound, b: Bound) -> Bound:
    if a and b and (isinstance(a, float) or isinstance(b, float)):
        return inf if (a > 0) == (b > 0) else -inf
    return a * b if a and b else 0


def add(a: Interval, b: Interval) -> Interval:
    if type(x := a[0]) is type(y := b[0]) is int and x == a[1] and y == b[1]:
        return x + y, x + y
    return _plus(a[0], b[0]), _plus(a[1], b[1])


def _multiply(a: Interval, b: Interval) -> Interval:
    if a[0] == a[1] and b[0] == b[1]:
        low = high = _times(a[0], b[0])
    else:
        corners = [_times(x, y) for x in a for y in b]
        low, high = min(corners), max(corners)
    return -inf if low < _LOWEST else min(low, _HUGE), inf if high > _HUGE else max(high, _LOWEST)


def _absolute(a: Interval) -> Interval:
    return max(a[0], -a[1], 0), max(-a[0], a[1])


def _remainder(a: Interval, b: Interval) -> Interval:
    """x mod 0 is x, so that 0 divides only 0."""
    low, high = _absolute(b)
    if high == 0 or 0 <= a[0] <= a[1] < low:
        return a
    if low == high and -inf < a[0] <= a[1] < inf and a[0] // low == a[1] // low:
        return a[0] % low, a[1] % low
    if low == 0:
        return min(a[0], 0), max(a[1], high)
    return 0, _plus(high, -1)


def _raise(base: Bound, exponent: Bound) -> Bound:
    """For a base of at least 0. Infinite if it is too large to compute."""
    if exponent <= 0 or base <= 1:
        return 1 if exponent <= 0 else base
    if isinstance(base, float) or isinstance(exponent, float):
        return inf
    return int(base**exponent) if (base.bit_length() - 1) * exponent <= BITS else inf


def _power(a: Interval, b: Interval) -> Interval:
    size, exponent = _absolute(a), point(b)
    corners = [_raise(x, y) for x in size for y in b]
    low, high = min(*corners, _HUGE), max(corners)
    if a[0] >= 0 or (exponent is not None and (exponent <= 0 or exponent % 2 == 0)):
        return low, high
    return (-high, -low) if a[1] <= 0 and exponent is not None else (-high, high)


def _factorial(a: Interval) -> Interval:
    low, high = (factorial(int(max(n, 0))) if n <= 4_000 else inf for n in a)
    return min(low, _HUGE), high


def _gcd(a: Interval, b: Interval) -> Interval:
    x, y = point(a), point(b)
    return NATURALS if x is None or y is None else (gcd(x, y),) * 2


def _quotient(a: Interval, b: Interval) -> Interval:
    low, high = (n if isinstance(n, float) else n // b[0] for n in a)  # b is a positive number
    return low, high


def is_prime(value: Interval) -> bool | None:
    n = point(value)
    if value[1] < 2:
        return False
    if n is None or n > LARGEST_PRIME:
        return None
    limits.check_time()
    return all(n % divisor for divisor in range(2, isqrt(n) + 1))


def _next_prime(a: Interval) -> Interval:
    n = point(a)
    while n is not None and (found := is_prime((n := max(n, 2), n))) is not None:
        if found:
            return n, n
        n += 1
    return max(a[0], 2), inf


def numeral(digits: Iterable[int], base: int) -> Interval:
    value = 0
    for digit in digits:
        if (value := value * base + digit) > _HUGE:
            return _HUGE, inf
    return value, value


def _rising(function: Callable[[int, int], Bound]) -> Callable[..., Interval]:
    """For a function that never falls as its first argument grows from 0."""

    def bounds(a: Interval, b: Interval = (0, 0)) -> Interval:
        if (second := point(b)) is None:
            return NATURALS
        low, high = (n if n == inf else function(int(max(n, 0)), max(second, 0)) for n in a)
        return min(low, _HUGE), high

    return bounds


def _root(n: int, degree: int) -> int:
    found = 0
    for bit in reversed(range(n.bit_length() // degree + 1)) if degree != 2 else ():
        limits.check_time()
        found |= (1 << bit) * ((found | 1 << bit) ** degree <= n)
    return isqrt(n) if degree == 2 else found


def _logarithm(n: int, base: int) -> int:
    found = max(int(log(max(n, 1), base)) - 1, 0)
    while base ** (found + 1) <= n:
        found += 1
    return found


def _fibonacci(n: int, _: int) -> Bound:
    if n > 2 * BITS:
        return inf
    a, b = 0, 1
    for bit in f"{n:b}":  # from F(k) and F(k+1) to F(2k) and F(2k+1)
        a, b = a * (2 * b - a), a * a + b * b
        a, b = (b, a + b) if bit == "1" else (a, b)
    return a


def _binomial(a: Interval, b: Interval) -> Interval:
    (low, high), k = a, point(b)
    if k is None or (k > 1 and max(low, 0 if high == inf else high) > 1 << BITS // k):
        return 0, inf
    return _rising(comb)(a, b) if k <= 4_000 or high <= 8_000 else NATURALS


# div, root (of a given degree) and log (to a given base) round down. prime is the least prime from
# its argument on, and fib(n) is the Fibonacci number with fib(0) = 0 and fib(1) = 1.
OPERATIONS: dict[str, Callable[..., Interval]] = {
    "+": add,
    "-": lambda a, b: add(a, (-b[1], -b[0])),
    "*": _multiply,
    "^": _power,
    "!": _factorial,
    "mod": _remainder,
    "div": _quotient,
    "abs": _absolute,
    "min": lambda a, b: (min(a[0], b[0]), min(a[1], b[1])),
    "max": lambda a, b: (max(a[0], b[0]), max(a[1], b[1])),
    "gcd": _gcd,
    "prime": _next_prime,
    "root": _rising(_root),
    "log": _rising(_logarithm),
    "fib": _rising(_fibonacci),
    "choose": _binomial,
}


def compare(a: Interval, relation: str, b: Interval) -> bool | None:
    """True or False if that is so for all values in the ranges, otherwise None."""
    if relation in "=≠":
        if a[1] < b[0] or b[1] < a[0]:
            return relation == "≠"
        return relation == "=" if a[0] == a[1] == b[0] == b[1] else None
    if relation in ">≥":
        a, b = b, a
    if relation in "<>":
        return True if a[1] < b[0] else False if a[0] >= b[1] else None
    return True if a[1] <= b[0] else False if a[0] > b[1] else None
