"""The benchmark's verdicts follow from its measurements."""

import unittest
from xml.etree import ElementTree

import compare
import plot
import report
from figures import NEVER


def record(ours, times, time_indexed=(), intervals=(), cbc=()):
    traces = {"time-indexed": time_indexed, "intervals": intervals, "cbc": cbc}
    return {
        "plan": "day 7 20 100 600",
        "times_to_goal": times,
        "peers_reused": False,
        "ours": {"trace": ours, "score": ours[-1][1], "bound": 597},
        "peers": {
            kind: {"variables": 9, "limit": 60, "proven": False, "trace": trace}
            for kind, trace in traces.items()
        },
    }


def rows(*records):
    return {
        what: (measured, verdict) for what, measured, _, verdict in compare.target_rows(records)
    }


MEAN = "Time to CP-SAT's score, geometric mean"
COMPLETE = [(0.01, 597)]


class Verdicts(unittest.TestCase):
    def test_cpsat_gets_its_better_model(self):
        higher = record(COMPLETE, [0.01], time_indexed=[(1, 500)], intervals=[(30, 501)])
        sooner = record(COMPLETE, [0.01], time_indexed=[(2, 597)], intervals=[(30, 597)])
        self.assertAlmostEqual(compare.speed_up(higher), 3000)
        self.assertAlmostEqual(compare.speed_up(sooner), 200)

    def test_geometric_mean_of_median_times(self):
        found = rows(
            record(COMPLETE, [0.1, 1, NEVER], [(10, 597)]), record(COMPLETE, [1], [(40, 9)])
        )
        self.assertEqual(found[MEAN], ("20× sooner, on 2 of the plans; least 10×", "missed"))

    def test_a_peer_that_finds_nothing_gives_no_ratio(self):
        nothing = record(COMPLETE, [0.01])
        found = rows(nothing, record(COMPLETE, [0.01], [(2, 597)]))
        self.assertEqual(found[MEAN], ("200× sooner, on 1 of the plans; least 200×", "met"))
        self.assertEqual(list(compare.table([nothing]))[1][3:], ["nothing in 60 s"] * 3 + ["-"] * 2)

    def test_a_score_never_reached_misses_the_target(self):
        found = rows(
            record([(0.01, 590)], [NEVER], [(50, 597)]), record(COMPLETE, [1e-5], [(9, 9)])
        )
        self.assertEqual(found[MEAN][1], "missed")

    def test_behind_at_any_moment_is_behind(self):
        ours = [(0.01, 400), (2, 597)]
        self.assertEqual(
            rows(record(ours, [1], cbc=[(1, 401)]))["Score at equal time"][1], "missed"
        )
        self.assertEqual(rows(record(ours, [1], cbc=[(3, 597)]))["Score at equal time"][1], "met")

    def test_an_interrupted_run_says_so(self):
        records = [record(COMPLETE, [0.01], [(2, 597)])]
        page = report.markdown({"peers": {"run": "", "records": records, "fault": "interrupted"}})
        self.assertIn("did not finish | interrupted | - | missed", page)
        self.assertIn("day 7 20 100 600", ElementTree.fromstring(plot.svg(records)).itertext())
