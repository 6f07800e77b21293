"""From the sample, through Plan, to a PDF that another program reads back."""

import re
from datetime import date

from desktop import wait_for
from harness import SAMPLES, WindowTest, cli, read_plan
from paper import assert_cards

TODAY = "2031-05-14T10:00"
NEXT_MONDAY = "2031-05-19"


def arrivals(plan):
    return [date.fromisoformat(patient["arrival"][:10]) for patient in plan["patients"]]


class MainJob(WindowTest):
    def test_from_the_sample_to_the_cards(self):
        app = self.start(env={"KURPLAN_NOW": TODAY})
        app.click("Sample Sanatorium", "label")
        app.find(re.compile(r"^0 of \d+ sessions placed"))
        self.assertNotIn("•", app.title())
        app.plan()

        app.click("Print and Export")
        app.click("Export PDF…")
        pdf = self.home / "cards.pdf"
        app.choose_file(pdf)
        wait_for(pdf.exists, "the cards")
        app.wait_gone("Export PDF…")
        plan = app.save()

        sample = read_plan(SAMPLES / "sanatorium.kurplan")
        shift = date.fromisoformat(NEXT_MONDAY) - min(arrivals(sample))
        self.assertEqual(arrivals(plan), [day + shift for day in arrivals(sample)])
        self.assertEqual(cli("check", app.path).returncode, 0)

        sessions = sum(rx.get("sessions", 1) for p in plan["patients"] for rx in p["prescriptions"])
        app.find(f"{len(plan['appointments'])} of {sessions} sessions placed")
        self.assertGreater(len(plan["appointments"]), 0.99 * sessions)
        assert_cards(self, pdf, plan, [patient["name"] for patient in plan["patients"]])
