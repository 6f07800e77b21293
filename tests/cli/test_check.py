"""kurplan-cli check"""

import json

from harness import CliTest, appointment, paper_example

TOO_SOON = appointment("y1", "room-1", "09:30"), appointment("y2", "room-2", "11:00")


class Check(CliTest):
    def test_valid_schedule(self):
        plan = self.write(paper_example(TOO_SOON[0], appointment("y2", "room-2", "12:30")))
        self.assertEqual(
            self.cli("check", plan).stdout, "Checked 2 appointments.\nNo rule is broken.\n"
        )
        self.assertEqual(
            json.loads(self.cli("check", plan, "--json").stdout),
            {"requested": 3, "placed": 2, "broken": 0, "rules": [], "violations": []},
        )

    def test_says_who_when_and_by_how_much(self):
        said = self.cli("check", self.write(paper_example(*TOO_SOON)), status=1).stdout
        for words in ("Patient 1", "Procedure 2", "11:00", "30 minutes", "[spacing]", "1 conflict"):
            self.assertIn(words, said)

    def test_json_names_each_rule_once(self):
        plan = paper_example(
            *TOO_SOON, appointment("y3", "room-1", "09:30"), appointment("y3", "room-1", "15:00")
        )
        report = json.loads(self.cli("check", self.write(plan), "--json", status=1).stdout)
        self.assertEqual(report["rules"], ["hours", "sessions", "course", "spacing", "places"])
        self.assertEqual(report["broken"], len(report["violations"]))
        (spacing,) = (found for found in report["violations"] if found["rule"] == "spacing")
        self.assertLessEqual(TOO_SOON[1].items(), spacing.items())

    def test_names_print_without_a_locale_and_cannot_drive_the_terminal(self):
        plan = paper_example(*TOO_SOON)
        plan["patients"][0]["name"] = "Пацієнт\x1b[2J%s"
        said = self.cli("check", self.write(plan, "план.kurplan"), status=1, env={"LC_ALL": "C"})
        self.assertIn("Пацієнт [2J%s", said.stdout)

    def test_unreadable_plan(self):
        self.refused("check", "absent.kurplan", saying=["absent.kurplan"])
        self.refused("check", self.write([1, 2]), "--json", saying=["in.kurplan"])

    def test_full_standard_output_is_a_failure(self):
        with open("/dev/full", "w") as full:
            self.refused("check", self.write(paper_example()), stdout=full, saying=["output"])
