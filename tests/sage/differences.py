"""The three ways in which a doctest of Sage may print something else under m5gb."""

import re

TOY_WARNING = re.compile(
    r"^verbose 0 \(.*\) Warning: falling back to very slow toy implementation\.\n", re.MULTILINE)
SINGULARS_PROTOCOL = re.compile(
    r"\Astd in .*?^product criterion:\d+ chain criterion:\d+\n", re.MULTILINE | re.DOTALL)
OUR_PROTOCOL = re.compile(r"\A(degree +\d+: [a-z/-]+, +\d+ reduced, .* s\n)+")
VARIETY_CALL = re.compile(r"\w+\.variety\([^()]*\)\s*(#.*)?\s*")
ROOT = r"\{[^{}]*\}"
ROOT_LIST = re.compile(rf"\[{ROOT}(, {ROOT})*\]")


def allowed_differences(source, want, got, matches):
    """The kinds of difference that lie between `want` and `got`, or None if there is any other.

    `matches(want, got)` is the doctest's own comparison. It judges all that is left.
    """
    kinds = []
    if TOY_WARNING.search(want) and not TOY_WARNING.search(got):
        kinds.append("toy warning")
        want = TOY_WARNING.sub("", want)
    if SINGULARS_PROTOCOL.match(want) and OUR_PROTOCOL.match(got):
        kinds.append("protocol")
        want, got = SINGULARS_PROTOCOL.sub("", want), OUR_PROTOCOL.sub("", got)
    if matches(want, got):
        return kinds
    roots = sorted_roots(want)
    if VARIETY_CALL.fullmatch(source) and roots and roots == sorted_roots(got):
        return [*kinds, "order of roots"]
    return None


def sorted_roots(text):
    """None unless the whole text is a list of roots."""
    line = " ".join(text.split())
    return sorted(re.findall(ROOT, line)) if ROOT_LIST.fullmatch(line) else None
