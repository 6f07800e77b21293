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
