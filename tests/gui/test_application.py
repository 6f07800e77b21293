"""Kurplan on the desktop: its windows, what they remember, its preferences and its manual."""

import configparser
import re
import subprocess

from desktop import wait_for, xdotool
from harness import KURPLAN, SAMPLES, WindowTest, read_plan

HELP_VIEWER = """[Desktop Entry]
Type=Application
Name=Viewer
Exec=sh -c 'echo "$0" >>{asked}' %u
"""


def brightness():
    """Of the active window, from 0 to 1."""
    return float(subprocess.check_output(
        ["import", "-window", xdotool("getactivewindow"), "-format", "%[fx:mean]", "info:"]))


class Application(WindowTest):
    def example(self, name="plan.kurplan"):
        return self.write_plan(SAMPLES / "paper-example.kurplan", name)

    def setting(self, key):
        stored = configparser.ConfigParser(interpolation=None)
        stored.read(self.home / ".config/glib-2.0/settings/keyfile")
        return stored.get("org/kurplan/Kurplan", key, fallback=None)

    def test_each_plan_has_one_window(self):
        first, second = self.example("first.kurplan"), self.example("second plan.kurplan")
        app = self.start(first)
        app.find("Chart area")
        for path in second, first:
            # As a double click does: a second process hands the file over, and ends.
            subprocess.run([KURPLAN, path], check=True)
            wait_for(lambda: xdotool("getactivewindow", "getwindowname") == path.stem, path.stem)
        self.assertEqual([window.name for window in app.children()], ["first", "second plan"])

    def test_the_size_and_the_view_are_remembered(self):
        path = self.example()
        app = self.start(path)
        app.click("Week")
        app.click("By Patient")
        app.page("Rooms")
        before = app.children()[0].box()[2:]
        xdotool("getactivewindow", "windowsize", 1200, 640)
        size = wait_for(lambda: (now := app.children()[0].box()[2:]) != before and now, "the size")
        app.key("ctrl+w")
        app.wait_ended()

        app = self.start(path)
        app.find("Rooms page")
        self.assertEqual(app.children()[0].box()[2:], size)
        app.page("Schedule")
        for name in "Week", "By Patient":
            self.assertTrue(app.find(name).has_state("pressed"), name)

    def test_the_keyboard_follows_to_another_page(self):
        app = self.start(self.example())
        app.click("Week")
        app.page("Rooms")
        wait_for(lambda: app.find("Search rooms").has_state("focused"), "the focus on Rooms")
        app.key("alt+2")
        wait_for(lambda: app.find("Search patients").has_state("focused"), "the focus on Patients")

    def choose(self, app, row, choice):
        app.click(row, "label")
        app.click(choice, "label")

    def test_preferences_take_effect_and_are_kept(self):
        app = self.start(self.example(), env={"ADW_DEBUG_COLOR_SCHEME": "default"})
        app.find("Chart area")
        wait_for(lambda: brightness() > 0.5, "the light style")
        app.key("ctrl+comma")
        app.find("Time to Search")
        app.screenshot("preferences")
        self.choose(app, "Appearance", "Dark")
        wait_for(lambda: self.setting("style") == "'dark'", "the style to be kept")
        self.choose(app, "Time to Search", "1 Minute")
        wait_for(lambda: self.setting("search-seconds") == "60", "the time to be kept")
        app.click("Forget Plans", "push button")
        wait_for(lambda: not app.find("Forget Plans", "push button").has_state("sensitive"))
        app.key("Escape")
        app.wait_gone("Time to Search")
        app.close()

        app = self.start(env={"ADW_DEBUG_COLOR_SCHEME": "default"})
        app.find("Welcome to Kurplan")
        self.assertIsNone(app.peek("plan", "label"))
        app.screenshot("dark")
        self.assertLess(brightness(), 0.5)

    def test_a_long_search_ends_once_all_is_placed(self):
        keyfile = self.home / ".config/glib-2.0/settings/keyfile"
        keyfile.parent.mkdir(parents=True)
        keyfile.write_text("[org/kurplan/Kurplan]\nsearch-seconds=86400\n")
        app = self.start(self.example())
        app.plan()
        app.wait_solved()
        self.assertEqual(len(app.save()["appointments"]), sum(
            len(patient["prescriptions"]) for patient in read_plan(app.path)["patients"]))

    def test_f1_asks_for_the_page_of_the_view(self):
        asked, viewer = self.home / "asked", self.home / ".local/share/applications/viewer.desktop"
        viewer.parent.mkdir(parents=True)
        viewer.write_text(HELP_VIEWER.format(asked=asked))
        (self.home / ".config").mkdir()
        (self.home / ".config/mimeapps.list").write_text(
            "[Default Applications]\nx-scheme-handler/help=viewer.desktop\n")
        asked.touch()
        app = self.start(self.example())
        for title, page in ("Schedule", "chart"), ("Programmes", "patients#programmes"):
            app.page(title)
            app.key("F1")
            wait_for(lambda: asked.read_text().endswith(f"help:kurplan/{page}\n"), page)

    def test_about_has_the_version(self):
        version = subprocess.check_output([KURPLAN, "--version"], text=True).split()[-1]
        app = self.start()
        app.menu("About Kurplan")
        app.find(re.compile(re.escape(version)))
        app.screenshot("about")
