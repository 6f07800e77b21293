"""The Print and Export dialog, from the choices to the file."""

import base64
import re
import subprocess
from datetime import date, timedelta

from desktop import wait_for
from harness import SAMPLES, WindowTest, cli, read_plan
from paper import print_to_file, printer_settings, text_of

APPOINTMENTS = [
    {"id": "a", "prescription": "y1", "room": "room-1", "start": "2027-03-01T09:30"},
    {"id": "b", "prescription": "y2", "room": "room-2", "start": "2027-03-01T12:30"},
    {"id": "c", "prescription": "y3", "room": "room-1", "start": "2027-03-01T11:00"},
]


def example():
    plan = read_plan(SAMPLES / "paper-example.kurplan")
    return plan | {"appointments": [dict(appointment) for appointment in APPOINTMENTS]}


def day(number):
    return str(date(2027, 3, 2) + timedelta(number))


def handed(app):
    """The starts on the second patient's last card."""
    card = app.save()["patients"][1].get("handed", {})
    return [entry["start"] for entry in card.get("entries", [])]


class Printing(WindowTest):
    def open_dialog(self, app):
        app.find("Plan", "push button")
        app.key("ctrl+p")
        app.find("Preview")

    def export_pdf(self, app, name):
        app.click("Export PDF…")
        app.choose_file(self.home / name)
        return text_of(self.home / name)

    def test_changed_cards_only(self):
        path = self.write_plan(example())
        cli("export", path, "-o", self.home / "a.pdf", "--mark-handed").check_returncode()
        plan = read_plan(path)
        plan["appointments"][2]["start"] = "2027-03-01T12:30"
        app = self.start(self.write_plan(plan))

        self.open_dialog(app)
        app.find("Patient 1 (1 of 2), page 1 of 1")
        app.click("Next Page")
        app.find("Patient 2 (2 of 2), page 1 of 1")
        app.key("alt+h")
        app.find("Patient 2 (1 of 1), page 1 of 1")
        app.screenshot("print-changed")
        text = self.export_pdf(app, "changed.pdf")
        self.assertIn("Changed, was 11:00", text)
        self.assertNotIn("Patient 1", text)

        wait_for(lambda: handed(app) == ["2027-03-01T12:30"], "the card to be recorded")

    def test_days_and_a_patient_are_chosen_by_keyboard(self):
        app = self.start(self.write_plan(example()))
        self.open_dialog(app)
        app.key("alt+f")
        app.find("Search")
        app.type("nt 2\r")
        app.find("Patient 2 (1 of 1), page 1 of 1")

        app.key("alt+y")
        app.find("Choose days")
        app.key("End", "Return")
        app.find("First Day")
        app.key("Tab", "space")
        app.find("Next Month")
        app.key("Next", "Right", "Return")
        app.wait_gone("Next Month")
        app.find(re.compile("2 Apr"), "label")

    def test_a_broken_rule_is_questioned_and_a_logo_is_kept(self):
        plan = example()
        plan["appointments"][1]["start"] = "2027-03-01T11:00"
        subprocess.run(["convert", "-size", "90x30", "gradient:", self.home / "logo.jpg"],
                       check=True)
        app = self.start(self.write_plan(plan))

        self.open_dialog(app)
        app.click("Choose Logo")
        app.choose_file(self.home / "logo.jpg")
        app.find("Remove Logo")
        app.click("Export PDF…")
        app.find(re.compile("30 minutes too soon"))
        app.screenshot("print-warning")
        app.click("Continue Anyway")
        app.choose_file(self.home / "cards.pdf")
        self.assertIn("Please confirm", text_of(self.home / "cards.pdf"))
        self.assertEqual(base64.b64decode(app.save()["logo"])[1:4], b"PNG")

    def test_a_long_export_can_be_cancelled(self):
        plan = example()
        plan["procedures"][0]["note"] = "Bring a towel.\n" * 2000
        for i in range(2000):
            plan["patients"].append(plan["patients"][1] | {
                "id": f"more{i}", "prescriptions": [
                    {"id": f"more{i}", "procedure": plan["procedures"][0]["id"]}],
                "arrival": day(i), "departure": day(i)})
            plan["appointments"].append(
                {"prescription": f"more{i}", "room": "room-1", "start": f"{day(i)}T09:30"})
        app = self.start(self.write_plan(plan))
        folder = self.home / "cards"
        folder.mkdir()

        self.open_dialog(app)
        app.click("Export PDF…")
        app.choose_file(folder / "all.pdf")
        app.find(re.compile("Preparing…"))
        app.click("Cancel", "push button")
        app.wait_gone(re.compile("Preparing…"))
        self.assertEqual(list(folder.iterdir()), [])
        self.assertFalse(any("handed" in patient for patient in app.save()["patients"]))

    def test_the_shortcut_prints_the_selected_patients_card(self):
        plan = example()
        plan["patients"][1]["prescriptions"][0]["sessions"] = 2
        app = self.start(self.write_plan(plan), env=printer_settings(self.home))

        app.find("Unplaced sessions").find("Patient 2").click()
        app.key("ctrl+shift+p")
        text = text_of(print_to_file(app))
        self.assertRegex(text, r"(?s)Patient 2.*11:00")
        wait_for(lambda: handed(app) == ["2027-03-01T11:00"], "the card to be recorded")
        self.assertNotIn("Patient 1", text)
