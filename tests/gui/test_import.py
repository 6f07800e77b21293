"""Importing tables in the window. The patients are invented."""

import re
import select
import subprocess
import sys
from pathlib import Path

import openpyxl
from desktop import spawn, wait_for, xdotool
from harness import WindowTest

HOUSE = {
    "format": "kurplan", "version": 1, "rooms": [], "patients": [],
    "procedures": [{"id": "mud", "name": "Mud wrap", "minutes": 20},
                   {"id": "bath", "name": "Перлинна ванна", "minutes": 15}],
}
CLEAN = ("Пацієнт;Палата;Заїзд;Виїзд;Процедура;Кількість;Періодичність\n"
         "Пацієнт Ґ.;012;01.03.2027;14.03.2027;перлинна ванна;5;через день\n"
         ";;;;Mud wrap;8;щодня\n")


def courses(plan):
    return [(who["name"], who["arrival"], rx["procedure"], rx["sessions"])
            for who in plan["patients"] for rx in who.get("prescriptions", [])]


class Importing(WindowTest):
    def table(self, text, encoding="utf-8", name="list.csv"):
        (self.home / name).write_bytes(text.encode(encoding))
        return self.home / name

    def read(self, app, path):
        app.key("ctrl+t")
        app.click("Choose a File…", "push button")
        app.choose_file(path)

    def pick(self, app, choice, *, offering, steps):
        app.click(choice, "combo box")
        app.find(offering)
        app.key(*["Down"] * steps, "Return")

    def confirm(self, app, summary):
        app.find(summary)
        wait_for(lambda: app.find("Import", "push button").has_state("sensitive"))
        app.click("Import", "push button")
        app.find("Main Menu")

    def test_a_file_is_previewed_and_imported_as_one_step(self):
        app = self.start(self.write_plan(HOUSE))
        path = self.table(CLEAN, "cp1251")
        self.read(app, path)
        app.find("012")
        app.screenshot("import-preview")
        self.confirm(app, "Will add 1 patient, 2 prescriptions, 13 sessions")
        self.assertEqual(courses(app.save()), [("Пацієнт Ґ.", "2027-03-01", "bath", 5),
                                               ("Пацієнт Ґ.", "2027-03-01", "mud", 8)])

        self.read(app, path)
        app.find("The table has nothing new")
        self.assertFalse(app.find("Import", "push button").has_state("sensitive"))
        app.click("Cancel")
        app.find("Main Menu")
        app.key("ctrl+z")
        self.assertEqual(app.save()["patients"], [])

    def test_doubts_are_asked_and_problems_can_be_skipped(self):
        app = self.start(self.write_plan(HOUSE))
        self.read(app, self.table("Patient,Arrival,Departure,Procedure,Sessions\n"
                                  "Guest <A>,03/04/2027,05/06/2027,Mud wrp,5\n"
                                  "Guest B,03/04/2027,05/06/2027,Mud wrap,many\n"))
        app.find("2 questions to answer")
        app.find(re.compile("^Row 3, column E: Sessions “many”"))
        app.screenshot("import-questions")
        self.assertFalse(app.find("Import", "push button").has_state("sensitive"))
        self.pick(app, re.compile("^The date “03/04/2027”"), offering="Month first: 4 Mar 2027",
                  steps=2)
        app.find("1 question to answer")
        self.pick(app, re.compile("^The plan has no procedure"), offering="Перлинна ванна", steps=1)
        app.find("1 problem in the table")
        app.click("Skip what has problems")
        self.confirm(app, "Will add 2 patients, 1 prescription, 5 sessions")
        self.assertEqual(courses(app.save()), [("Guest <A>", "2027-03-04", "mud", 5)])

    def test_a_column_is_given_a_meaning_which_is_remembered(self):
        app = self.start(self.write_plan(HOUSE))
        headings = "Who,Arrival,Departure,Mud wrap\n"
        self.read(app, self.table(headings + "Guest A,2027-03-01,2027-03-14,5\n"))
        app.find("1 problem in the table")
        self.pick(app, "Meaning of column A", offering="Surname", steps=1)
        self.confirm(app, "Will add 1 patient, 1 prescription, 5 sessions")

        self.read(app, self.table(headings + "Guest A,2027-03-01,2027-03-14,7\n"))
        self.confirm(app, "Will change 1 prescription")
        self.assertEqual(courses(app.save()), [("Guest A", "2027-03-01", "mud", 7)])

    def test_cells_are_pasted_and_a_file_is_dropped_from_another_program(self):
        app = self.start(self.write_plan(HOUSE))
        app.gtk_leaks = True  # GTK 4.8 loses an object of its own with each transfer over X11
        window = xdotool("getactivewindow")
        cells = "Patient\tArrival\tDeparture\tMud wrap\nGuest A\t1.3.2027\t14.3.2027\t4\n"
        other = spawn([sys.executable, Path(__file__).with_name("spreadsheet.py"), cells,
                       self.table(CLEAN)], stdout=subprocess.PIPE, text=True)
        self.addCleanup(other.communicate)
        self.addCleanup(other.kill)
        wait_for(lambda: xdotool("getactivewindow", "getwindowpid") == str(other.pid))
        place = dict(line.split("=") for line in
                     xdotool("getactivewindow", "getwindowgeometry", "--shell").splitlines())
        start = int(place["X"]) + 80, int(place["Y"]) + 80

        with app.dragging(start, (start[0] + 300, start[1] + 200)):
            wait_for(lambda: xdotool("mousemove_relative", 1, 0, "mousemove_relative", "--", -1, 0)
                     or select.select([other.stdout], [], [], 0.1)[0], "the drop to be welcome")
        self.confirm(app, "Will add 1 patient, 2 prescriptions, 13 sessions")

        xdotool("windowactivate", window)
        app.page("Schedule")
        app.key("ctrl+v")
        self.confirm(app, "Will add 1 patient, 1 prescription, 4 sessions")
        self.assertEqual(courses(app.save())[2], ("Guest A", "2027-03-01", "mud", 4))

    def test_an_unreadable_file_says_how_to_save_it_and_a_template_is_offered(self):
        app = self.start(self.write_plan(HOUSE))
        app.key("ctrl+t")
        app.find("Paste Cells")
        app.screenshot("import-start")
        app.click("Save a Template")
        app.click("Staff…", "menu item")
        app.choose_file(self.home / "staff.xlsx")
        wait_for((self.home / "staff.xlsx").exists, "the template")
        self.assertEqual(list(openpyxl.load_workbook(self.home / "staff.xlsx").active.values),
                         [("Therapist", "Procedures", "Hours")])

        app.key("ctrl+o")
        app.choose_file(self.table("\xd0\xcf\x11\xe0" + "\0" * 600, "latin-1", "old.xls"))
        app.find(re.compile("old .xls format.*save it as .xlsx"))
