"""Prints `N passed, N failed` for the test cases in meson's testlog.json."""

import json
import re
import sys
from collections import Counter


def count(program):
    """Cases are TAP lines. A program that prints none is one case."""
    cases = Counter()
    for verdict, rest in re.findall(r"^(ok|not ok)\b(.*)", program.get("stdout", ""), re.MULTILINE):
        if re.search(r"# (SKIP|TODO)", rest, re.IGNORECASE):
            cases["skipped"] += 1
        else:
            cases["passed" if verdict == "ok" else "failed"] += 1
    if program["result"] not in ("OK", "SKIP", "EXPECTEDFAIL"):
        # A crash, a leak or a time-out leaves no line of its own.
        cases["failed"] = max(cases["failed"], 1)
    elif not cases:
        cases["skipped" if program["result"] == "SKIP" else "passed"] = 1
    return cases


def main(path):
    try:
        with open(path, encoding="utf-8") as log:
            total = sum((count(json.loads(line)) for line in log), Counter())
    except FileNotFoundError:
        total = Counter()
    skipped = f", {total['skipped']} skipped" if total["skipped"] else ""
    print(f"{total['passed']} passed, {total['failed']} failed{skipped}")
    return bool(total["failed"]) or not total["passed"]


if __name__ == "__main__":
    sys.exit(main(sys.argv[1]))
