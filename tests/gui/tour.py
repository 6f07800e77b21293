"""A tour of every page and dialog, in any language and style. Run by itself, it takes a picture of
each place, for looking at:

usage: /usr/bin/python3 tests/gui/tour.py FOLDER [--language de|uk] [--text-scale 1.25]
                                          [--high-contrast] [--dark] [--scale 2]
"""

import argparse
import gettext
import os
import re
import tempfile
from pathlib import Path

from desktop import private_desktop, wait_for
from harness import BUILD, SAMPLES, App, cli, read_plan
from widgets import attempt

LOCALES = {"en": "C.UTF-8", "de": "de_DE.UTF-8", "uk": "uk_UA.UTF-8"}
PAGES = ("Schedule", "Patients", "Rooms", "Staff", "Procedures", "Programmes", "House", "Graph")
NOW = "2027-03-01T07:00"
USUAL_DPI = 96
# Invented patients: one row that is right, one with a doubt and one with a problem.
TABLE = """Patient,Arrival,Departure,Procedure,Sessions
Guest 1,2027-03-01,2027-03-14,{0},5
Guest 2,2027-03-01,2027-03-14,{0}x,5
Guest 3,2027-03-01,never,{0},5
"""


class Tour:
    """Each leg is a generator that yields the name of a place once that place is shown."""

    POPOVERS = ("chart-menu", "calendar", "suggestions")

    def __init__(self, home, plan, language="en", text_scale=1, high_contrast=False, dark=False):
        self.home, self.plan = Path(home), plan
        resources = self.home / "x-resources"
        resources.write_text(f"Xft.dpi: {round(USUAL_DPI * text_scale)}\n")
        self.words = {}
        if language != "en":
            catalog = gettext.translation("kurplan", BUILD / "po", [language])._catalog
            for english, text in catalog.items():
                if isinstance(english, str):
                    self.words.setdefault(english.split("\x04")[-1].replace("_", ""), set()).add(
                        text.replace("_", ""))
        self.app = App(home, *filter(None, [plan]), dark=dark, env={
            "KURPLAN_NOW": NOW, "LC_ALL": LOCALES[language], "TEXTDOMAINDIR": str(BUILD / "po"),
            "XENVIRONMENT": str(resources),
            "ADW_DEBUG_HIGH_CONTRAST": str(int(high_contrast))})

    def named(self, english):
        """A pattern for the name, whichever translation and mnemonic it has."""
        texts = "|".join(map(re.escape, self.words.get(english, set()) | {english}))
        return re.compile(f"(^|_.* )({texts.replace('%s', '.*')})$")

    def find(self, english, role=None):
        return self.app.find(self.named(english), role)

    def press(self, english):
        button = self.find(english, "push button")
        wait_for(lambda: button.has_state("sensitive"), f"{english} to be enabled")
        button.activate()

    def act(self, action):
        wait_for(lambda: attempt(lambda: self.app.windows()[0].node.activate(action) or True),
                 action)

    def page(self, title):
        self.app.key(f"alt+{PAGES.index(title) + 1}")
        return self.app.find(re.compile("|".join(
            "^" + re.escape(frame % name) + "$"
            for frame in self.words.get("%s page", ["%s page"])
            for name in self.words.get(title, [title]))))

    def dialog(self, place, opening, sign=None):
        """Calls `opening`, waits for a new window and the `sign` in it, and closes it after."""
        before = len(self.app.children())
        opening()
        wait_for(lambda: len(self.app.children()) > before, place)
        wait_for(lambda: attempt(lambda: self.app.windows()[0].is_shown()), place)
        if sign:
            self.find(sign)
        yield place
        self.app.key("Escape")
        wait_for(lambda: len(self.app.children()) == before, f"{place} to close")

    def start(self):
        self.find("New Plan")
        yield "start"
        yield from self.dialog("preferences", lambda: self.act("win.preferences"), "Appearance")
        yield from self.dialog("about", self._open_about)
        self.press("New Plan")
        self.find("Start With the Procedures")
        yield "empty"

    def _open_about(self):
        self.app.key("F10")
        self.find("About Kurplan", "menu item").activate()

    def schedule(self):
        self.page("Schedule")
        self.find("Find a Time")
        self.app.wait_gone(self.named("Looking for what would help…"))
        self.app.key("ctrl+f", "Escape", "Down", "End")
        self.find("Unschedule")
        yield "schedule"

    def popover(self, place, sign, *keys):
        self.app.key(*keys)
        self.find(sign)
        yield place
        self.app.key("Escape")
        self.app.wait_gone(self.named(sign))

    def chart_extras(self):
        yield from self.popover("chart-menu", "Select All in Row", "ctrl+f", "Escape", "Menu")
        yield from self.dialog("free-times", lambda: self.press("Find Another Time…"))

    def editors(self):
        for title in PAGES[1:-1]:
            page = self.page(title)
            page.find(role="text")
            if details := page.peek(self.named("Details"), "push button"):
                details.activate()
                wait_for(lambda: details.has_state("pressed"), "the details")
            yield title.lower()
        self.page("Procedures")
        self.press("Matrix of Rules")
        self.find("Waiting time")
        yield "matrix"
        self.press("Back to Procedures")
        self.page("Patients")
        self.find("Search patients")
        yield from self.popover("calendar", "Calendar", "ctrl+f", "Return", "Return", "Down")
        yield from self.popover("suggestions", "Suggestions", "ctrl+r", "Down")
        yield from self.dialog("deleting", lambda: self.press("Delete"))
        self.app.key("ctrl+f", "Down", "Down", "ctrl+a")
        self.find("Delete Selected")
        yield "several"

    def graph(self):
        self.page("Graph")
        self.find("Graph of sessions and slots")
        yield "graph"
        self.press("Step Through")
        wait_for(lambda: self.find("Step Forward").has_state("sensitive"), "the steps")
        yield "steps"
        self.press("Compare Methods")
        self.find("Run All Four")
        yield "comparison"

    def dialogs(self):
        self.page("House")
        yield from self.dialog("print", lambda: self.act("win.print"), "Next Page")
        for place in self.dialog("import", lambda: self.act("win.import"), "Paste Cells"):
            yield place
            table = self.home / "guests.csv"
            table.write_text(TABLE.format(read_plan(self.plan)["procedures"][0]["name"]))
            self.press("Choose a File…")
            self.app.choose_file(table)
            self.find("What the sheet lists")
            yield "import-preview"
        yield from self.dialog("absence", lambda: self.act("win.staff-away"), "Replan")
        yield from self.dialog("shortcuts", lambda: self.act("win.show-help-overlay"))
        yield from self.dialog("changes", self._replan, "Changes by patient")
        self.app.save()
        yield from self.dialog("versions", lambda: self.act("win.versions"))

    def _replan(self):
        self.act("win.staff-away")
        self.press("Replan")

    def places(self):
        self.find("Chart area")
        for leg in self.schedule, self.chart_extras, self.editors, self.graph, self.dialogs:
            yield from leg()


def main():
    parser = argparse.ArgumentParser()
    parser.add_argument("folder")
    parser.add_argument("--language", choices=LOCALES, default="en")
    parser.add_argument("--text-scale", type=float, default=1)
    parser.add_argument("--high-contrast", action="store_true")
    parser.add_argument("--dark", action="store_true")
    parser.add_argument("--scale", type=int, default=1)
    style = vars(parser.parse_args())
    os.environ["KP_SCREENSHOTS"] = style.pop("folder")

    with private_desktop(style.pop("scale")), tempfile.TemporaryDirectory() as home:
        plan = Path(home) / "Sanatorium.kurplan"
        cli("solve", SAMPLES / "sanatorium.kurplan", "--output", plan, "--time-limit", 2)
        for shown, leg in (None, Tour.start), (plan, Tour.places):
            tour = Tour(home, shown, **style)
            try:
                for place in leg(tour):
                    tour.app.screenshot(place)
            finally:
                tour.app.screenshot("last")
                tour.app.close()


if __name__ == "__main__":
    main()
