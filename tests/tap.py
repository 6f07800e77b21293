"""Runs the unittest cases of one file and reports them in TAP, for meson.

usage: tap.py FILE [PATTERN]
"""

import importlib
import sys
import unittest
from pathlib import Path


def cases(suite):
    for item in suite:
        yield from cases(item) if isinstance(item, unittest.TestSuite) else [item]


def main(path, pattern=""):
    sys.path.insert(0, str(Path(path).parent))
    suite = unittest.defaultTestLoader.loadTestsFromModule(importlib.import_module(Path(path).stem))
    chosen = [case for case in cases(suite) if pattern in case.id()]
    result = TapResult()
    unittest.TestSuite(chosen).run(result)
    print(f"1..{result.lines}")
    return not (chosen and result.wasSuccessful())


class TapResult(unittest.TestResult):
    lines = 0

    def report(self, verdict, test, directive="", trace=""):
        self.lines += 1
        # TAP reads a # in a name as the start of a directive.
        print(f"{verdict} {self.lines} {test.id().replace('#', '')}{directive}", flush=True)
        print(trace, end="", file=sys.stderr, flush=True)

    def addSuccess(self, test):
        self.report("ok", test)

    def addSkip(self, test, reason):
        self.report("ok", test, directive=f" # SKIP {reason}")

    def addError(self, test, err):
        super().addError(test, err)
        self.report("not ok", test, trace=f"{test.id()}\n{self.errors[-1][1]}")

    addFailure = addError

    def addSubTest(self, test, subtest, err):
        if err:
            self.addError(subtest, err)


if __name__ == "__main__":
    sys.exit(main(*sys.argv[1:]))
