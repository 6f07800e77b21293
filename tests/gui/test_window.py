"""The window's main job, and what it does with files."""

import re

from desktop import wait_for
from harness import SAMPLES, WindowTest, cli, read_plan

PLACED = re.compile(r"^[1-9]\d* of \d+ sessions placed$")


def modified(app):
    return app.title().startswith("•")


class Files(WindowTest):
    def test_undo_redo_and_closing_with_changes(self):
        path = self.write_plan(SAMPLES / "paper-example.kurplan")
        app = self.start(path)
        self.assertFalse(app.find("Undo").has_state("sensitive"))
        app.plan()
        placed = app.find(PLACED).name
        self.assertEqual(app.title(), "• plan")

        app.key("ctrl+z")
        wait_for(lambda: not modified(app))
        self.assertFalse(app.find("Undo").has_state("sensitive"))
        app.key("ctrl+shift+z")
        app.find(placed)

        app.key("ctrl+w")
        app.click("Cancel")
        app.wait_gone("Save Changes?")
        app.key("ctrl+w")
        app.find("Save Changes?")
        app.click("Save")
        app.wait_ended()
        self.assertEqual(len(read_plan(path)["appointments"]), int(placed.split()[0]))
        self.assertEqual(cli("check", path).returncode, 0)
        self.assertEqual([file.name for file in self.home.glob("*kurplan*")], [path.name])

        app = self.start()
        app.click("plan", "label")
        app.find(placed)

    def test_a_damaged_file_is_refused_with_its_place(self):
        (self.home / "bad.kurplan").write_text('{"format": "kurplan",\n<b>')
        app = self.start()
        app.key("ctrl+o")
        app.choose_file(self.home / "bad.kurplan")
        app.find(re.compile(r"bad\.kurplan.*2"))
        app.click("Close")
        app.find("Welcome to Kurplan")

    def test_a_new_plan_from_this_one_keeps_those_who_stay(self):
        plan = read_plan(SAMPLES / "paper-example.kurplan")
        plan["patients"][0]["departure"] = "2027-03-05"
        app = self.start(self.write_plan(plan), env={"KURPLAN_NOW": "2027-03-03T09:00"})
        app.plan()
        app.menu("New Plan From This One")
        app.find("2 of 2 sessions placed")

        new = app.save(self.home / "next.kurplan")
        stays = plan["patients"][0]
        self.assertEqual([patient["name"] for patient in new["patients"]], [stays["name"]])
        self.assertCountEqual([appointment["prescription"] for appointment in new["appointments"]],
                              [prescription["id"] for prescription in stays["prescriptions"]])
        self.assertEqual(len(new["rooms"]), len(plan["rooms"]))

    def test_mistakes_are_pointed_out_once(self):
        plan = read_plan(SAMPLES / "paper-example.kurplan")
        plan["rooms"][1]["hours"] = []
        app = self.start(self.write_plan(plan))
        app.plan()
        app.click("Hide")
        app.wait_gone("Show Mistakes")
        app.key("ctrl+z")
        app.find(re.compile("^0 of"))
        app.plan()
        self.assertIsNone(app.peek("Show Mistakes"))
