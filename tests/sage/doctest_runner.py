"""Runs Sage's own doctests with m5gb as the default. Usage: doctest_runner.py [MODULE...]

An example must print what Sage expects, up to the differences that differences.py knows.
"""

import sys
from collections import Counter
from importlib import import_module
from tempfile import TemporaryFile

import m5gb
from differences import allowed_differences

MODULES = ("sage.rings.polynomial.multi_polynomial_ideal",
           "sage.rings.polynomial.multi_polynomial_sequence",
           "sage.rings.quotient_ring",
           "sage.schemes.affine.affine_subscheme",
           "sage.schemes.projective.projective_subscheme")
USED_M5GB = "answered by m5gb"
SKIPPED = 77


def watch_examples(ledger):
    """Lets the allowed differences pass, and lists them and the uses of m5gb in `ledger`.

    That is a file, because Sage forks a process for each module.
    """
    from sage.doctest import forker

    class Checker(forker.SageOutputChecker):
        def check_output(self, want, got, flags):
            strict = super().check_output
            if strict(want, got, flags):
                return True
            kinds = allowed_differences(self.source, want, got, lambda a, b: strict(a, b, flags))
            for kind in kinds or ():
                print(self.path, kind, sep="\t", file=ledger, flush=True)
            return bool(kinds)

    class Runner(forker.SageDocTestRunner):
        def compile_and_execute(self, example, *args):
            self._checker.source, self._checker.path = example.sage_source, self.filename
            before = m5gb.statistics()
            try:
                super().compile_and_execute(example, *args)
            finally:
                if m5gb.statistics() != before:
                    print(self.filename, USED_M5GB, sep="\t", file=ledger, flush=True)

    forker.SageOutputChecker, forker.SageDocTestRunner = Checker, Runner


def main(modules):
    from sage.version import version
    if int(version.split(".")[0]) < 10:
        print(f"These doctests need Sage 10 or later, and this is {version}")
        return SKIPPED

    from sage.doctest.control import DocTestController, DocTestDefaults
    paths = [import_module(name).__file__ for name in modules]
    m5gb.set_default()
    with TemporaryFile("a+") as ledger:
        watch_examples(ledger)
        options = DocTestDefaults(random_seed=0, warn_long=0, timeout=1200)
        failed = DocTestController(options, paths).run()
        ledger.seek(0)
        entries = [tuple(line.split("\t")) for line in ledger.read().splitlines()]

    for kind, count in sorted(Counter(kind for _, kind in entries).items()):
        print(f"{kind}: {count} examples")
    unused = [path for path in paths if (path, USED_M5GB) not in entries]
    for path in unused:
        print(f"No example reached m5gb in {path}")
    return 1 if failed or unused else 0


if __name__ == "__main__":
    sys.exit(main(sys.argv[1:] or MODULES))
