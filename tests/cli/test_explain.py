"""kurplan-cli explain"""

import json
import random
import sys

from harness import ROOT, CliTest, appointment, paper_example

sys.path.append(str(ROOT / "tests/benchmark"))
from plans.sanatorium import crowded  # noqa: E402

RULES = {"prerequisite", "course", "daily-limit", "apart", "order", "gap", "prescribed-hours"}


def one_tub():
    def guest(name):
        return {"id": name, "name": f"{name}\x1b[2J", "arrival": "2027-03-01",
                "departure": "2027-03-01", "prescriptions": [{"id": name, "procedure": "mud"}]}

    return {
        "format": "kurplan", "version": 1,
        "procedures": [{"id": "mud", "name": "Mud wrap", "minutes": 60}],
        "rooms": [{"id": "tub", "name": "Tub", "procedures": ["mud"],
                   "hours": [{"from": "09:00", "to": "10:00"}]}],
        "patients": [guest("a"), guest("b")],
        "appointments": [appointment("a", "tub", "09:00")],
    }


class Explain(CliTest):
    def explain(self, plan, *more):
        return json.loads(self.cli("explain", plan, "--json", *more).stdout)

    def test_text_and_json_say_the_same(self):
        plan = self.write(one_tub())
        before = self.files()
        said, report = self.cli("explain", plan).stdout, self.explain(plan)
        self.assertEqual(self.files(), before)
        (cause,) = report.pop("causes")
        self.assertEqual(report, {"requested": 2, "placed": 1, "unplaced": 1})
        self.assertLessEqual(
            {"kind": "room-full", "sessions": 1, "proven": 1, "rooms": ["tub"]}.items(),
            cause.items())
        self.assertEqual(cause["fixes"][0], {
            "kind": "room-hours", "id": "tub", "was": "10:00", "becomes": "11:00", "gain": 1,
            "moved": 0, "message": "Open Tub until 11:00 instead of 10:00"})
        for part in (cause, *cause["fixes"], *cause["prescriptions"]):
            self.assertIn(part["message"], said)
        self.assertIn("2 sessions compete for places, and at most 1 can fit.", said)
        self.assertNotIn("\x1b", said)

    def test_options(self):
        plan = self.write(one_tub())
        self.assertEqual(self.explain(plan, "--no-fixes")["causes"][0]["fixes"], [])
        self.assertEqual(self.explain(plan, "--from", "2027-03-02")["causes"][0]["kind"], "past")
        self.refused("explain", plan, "--from", "noon", saying=["--from", "noon"])
        self.refused("explain", "absent.kurplan", saying=["absent.kurplan"])

    def test_before_and_after_solving(self):
        plan = self.write(paper_example())
        self.assertIn("Not planned yet: 3 sessions", self.cli("explain", plan).stdout)
        self.cli("solve", plan, "-o", plan)
        self.assertEqual(self.explain(plan)["causes"], [])

    def test_nine_in_ten_have_a_named_room_therapist_or_rule(self):
        for beds, days in (15, 7), (30, 7), (60, 14):
            plan = self.write(crowded(random.Random(1), beds, days)[0])
            self.cli("solve", plan, "-o", plan, "--time-limit", "1", "--no-polish")
            # However slow the machine, no free time is left after this.
            self.cli("solve", plan, "-o", plan, "--keep", "--no-polish")
            report = self.explain(plan, "--no-fixes")
            named = sum(cause["sessions"] for cause in report["causes"]
                        if cause["rooms"] or cause["staff"] or cause["kind"] in RULES)
            self.assertGreater(report["unplaced"], 0)
            self.assertGreaterEqual(named / report["unplaced"], 0.9)
