"""Takes the manual's and the README's pictures from the real program, into help/C/figures.

usage: /usr/bin/python3 tests/gui/take_pictures.py
"""

import os
import re
import subprocess
import tempfile

from desktop import private_desktop, wait_for
from harness import SOURCE, App
from widgets import move_to

FIGURES = SOURCE / "help/C/figures"
BEFORE_THE_SAMPLE = "2027-02-26T09:00"
# Invented patients, with one misspelling for the dialog to ask about.
TABLE = """Patient,Bedroom,Arrival,Departure,Procedure,Sessions
Guest 1,214,2027-03-08,2027-03-21,{0},6
Guest 1,214,2027-03-08,2027-03-21,{1},4
Guest 2,215,2027-03-08,2027-03-21,{0},6
Guest 3,302,2027-03-09,2027-03-22,{1}e,5
"""


def take(app, name):
    """Of the active window alone."""
    _, left, top = app.windows()[0].surface()
    width, height = app.windows()[0].box()[2:]
    app.screenshot(name)
    # Without the time of taking, so that an unchanged picture is an unchanged file.
    subprocess.run(["mogrify", "-crop", f"{width}x{height}+{left}+{top}", "+repage", "-strip",
                    "-define", "png:compression-level=9", FIGURES / f"{name}.png"], check=True)


def take_at_rest(app, name):
    move_to((0, 0))
    take(app, name)


def schedule(app):
    app.plan()
    app.wait_solved()
    app.click("Hide")
    app.key(*["alt+Right"] * 3)  # the first days are half given to arrivals
    app.click("Day")  # takes the focus ring away
    app.wait_gone(re.compile("more placed|Looking for what would help"))
    take_at_rest(app, "schedule")


def moving(app):
    app.key("ctrl+f", "Escape", "Down", "Down", "Right")
    take_at_rest(app, "selected")
    app.key("m", "Right")
    take_at_rest(app, "moving")
    app.key("Escape")


def editors(app):
    for title in "Rooms", "Patients", "Graph":
        app.page(title)
        app.find("Graph of sessions and slots" if title == "Graph" else "Name")
        take_at_rest(app, title.lower())
    app.page("Schedule")


def dialog(app, name):
    take_at_rest(app, name)
    app.key("Escape")
    wait_for(lambda: len(app.children()) == 1, "the dialog to close")


def printing(app):
    app.key("ctrl+p")
    app.find(re.compile(r"\(1 of \d+\)"))
    dialog(app, "print")


def importing(app):
    table = app.home / "Arrivals.csv"
    table.write_text(TABLE.format(*(item["name"] for item in app.save()["procedures"])))
    app.key("ctrl+t")
    app.click("Choose a File…", "push button")
    app.choose_file(table)
    app.find("What the sheet lists")
    dialog(app, "import")


def replanning(app):
    app.windows()[0].node.activate("win.close-room")
    app.click("Replan")
    app.find("Changes by patient")
    dialog(app, "changes")


def main():
    os.environ["KP_SCREENSHOTS"] = str(FIGURES)
    with private_desktop(), tempfile.TemporaryDirectory() as home:
        app = App(home, "--sample", env={"KURPLAN_NOW": BEFORE_THE_SAMPLE})
        for step in schedule, moving, editors, printing, importing, replanning:
            step(app)
        app.close()


if __name__ == "__main__":
    main()
