"""Tests of the real window. A test program derives from WindowTest:

    class Rooms(WindowTest):
        def test_renaming(self):
            app = self.start(self.write_plan(PLAN))
            app.page("Rooms")
            app.fill("Name", "Pool")
            self.assertEqual(app.save()["rooms"][0]["name"], "Pool")

Run one with `/usr/bin/python3 tests/tap.py tests/gui/test_rooms.py [PATTERN]`. It reads:

    KP_BUILD_DIR      the build folder, if it is not `build`
    KP_BIN_DIR        a folder of installed programs, to test in place of the build's
    KP_SCREENSHOTS    a folder for app.screenshot(), and for last.png as each program is closed
    KP_DARK           if set, every window starts in the dark style
    KP_TEST_PATIENCE  how many seconds to wait for anything
"""

import contextlib
import json
import os
import re
import shutil
import signal
import subprocess
import tempfile
import threading
import time
import unittest
from pathlib import Path

from accessible import applications
from desktop import PATIENCE, share_desktop, spawn, wait_for, xdotool
from widgets import Widget, attempt, glide, move_to

SOURCE = Path(__file__).resolve().parents[2]
BUILD = Path(os.environ.get("KP_BUILD_DIR", SOURCE / "build")).resolve()
KURPLAN = Path(os.environ.get("KP_BIN_DIR", BUILD / "src/ui")).resolve() / "kurplan"
KURPLAN_CLI = Path(os.environ.get("KP_BIN_DIR", BUILD / "src/cli")).resolve() / "kurplan-cli"
LEAKS_MODULE = BUILD / "tests/gui/libleaks.so"  # built only with AddressSanitizer
SAMPLES = SOURCE / "data/samples"

# Among its recent files, GTK 4.8's file chooser ignores a path that is typed.
GTK_SETTINGS = """[Settings]
gtk-font-name=Cantarell 11
gtk-decoration-layout=:close
gtk-enable-animations=false
gtk-cursor-blink=false
gtk-recent-files-enabled=false
gtk-xft-antialias=1
gtk-xft-hinting=1
gtk-xft-hintstyle=hintslight
gtk-xft-rgba=none
gtk-hint-font-metrics=true
"""
OUTCOME = re.compile(r"more placed|\d moved|no longer fit|placed already|No place was")
COMPLAINTS = ("-CRITICAL", "-WARNING", "-ERROR", "Sanitizer:", "runtime error:")
KNOWN_LEAKS = f"suppressions={SOURCE}/tests/leaks.supp:print_suppressions=0"
LEAK_REPORT = re.compile(r"==\d+==ERROR: LeakSanitizer: detected memory leaks.*?"
                         r"SUMMARY: \w+: (\d+) byte\(s\) leaked in (\d+) allocation", re.DOTALL)
QUARK_TABLE = ("16384", "1")  # GLib drops its first one on purpose when it outgrows it


def read_plan(path):
    return json.loads(Path(path).read_text(encoding="utf-8"))


def cli(*words):
    return subprocess.run([KURPLAN_CLI, *map(str, words)], capture_output=True, text=True,
                          env=os.environ | {"LSAN_OPTIONS": KNOWN_LEAKS})


def _environment(home, dark):
    settings = home / ".config/gtk-4.0/settings.ini"
    settings.parent.mkdir(parents=True, exist_ok=True)
    settings.write_text(GTK_SETTINGS)
    inherited = dict(os.environ)
    if "KP_BIN_DIR" in os.environ:
        inherited["XDG_DATA_DIRS"] = f"{KURPLAN.parents[1]}/share:/usr/local/share:/usr/share"
    elif LEAKS_MODULE.exists():
        inherited["LD_PRELOAD"] = str(LEAKS_MODULE)
        inherited["ASAN_OPTIONS"] = f"{os.environ.get('ASAN_OPTIONS', '')}:verify_asan_link_order=0"
    return dict(
        inherited, HOME=str(home), XDG_CONFIG_HOME=str(home / ".config"),
        XDG_DATA_HOME=str(home / ".local/share"), XDG_STATE_HOME=str(home / ".local/state"),
        GSETTINGS_BACKEND="keyfile", GIO_USE_VFS="local", GIO_USE_VOLUME_MONITOR="unix",
        GDK_BACKEND="x11", GDK_DEBUG="gl-disable", GSK_RENDERER="cairo", ADW_DISABLE_PORTAL="1",
        ADW_DEBUG_COLOR_SCHEME="prefer-dark" if dark else "prefer-light", LANGUAGE="",
        G_DEBUG="fatal-criticals", G_SLICE="always-malloc",
        LSAN_OPTIONS=f"{KNOWN_LEAKS}:exitcode=0")


class App(Widget):
    """A running Kurplan. Searches look in the newest window first, and only in a modal one."""

    def __init__(self, home, *words, dark=False, env=None, prepare=None):
        self.home = Path(home)
        self.path = next((word for word in words if isinstance(word, Path)), None)
        self.process = spawn(
            [KURPLAN, *words], prepare, cwd=home, stderr=subprocess.PIPE, text=True,
            errors="replace",
            env=_environment(self.home, dark or "KP_DARK" in os.environ) | (env or {}))
        self.log = []
        self.gtk_leaks = False
        self._reader = threading.Thread(target=self.log.extend, args=[self.process.stderr],
                                        daemon=True)
        self._reader.start()
        super().__init__(None, self.process.pid)
        self.node = wait_for(self._own_node, "the program to show a window")
        wait_for(lambda: xdotool("getactivewindow", "getwindowpid") == str(self.pid), "the focus")

    def _own_node(self):
        self._require_running()
        for node in applications():
            if attempt(lambda: node.process_id() == self.pid and node.children()):
                return node
        return None

    def _require_running(self):
        if self.process.poll() is not None:
            self._reader.join()
            raise AssertionError(f"ended with {self.process.returncode}:\n{''.join(self.log)}")

    def windows(self):
        """Those that take input, the newest first."""
        self._require_running()
        windows = self.children()[::-1]
        return [window for window in windows if window.has_state("modal")][:1] or windows

    def find_all(self, name=None, role=None):
        return [found for window in self.windows() for found in window.find_all(name, role)]

    def _settle(self):
        """Keys go astray while a dialog comes or goes."""
        def focused():
            active = xdotool("getactivewindow")
            own = [str(surface[0]) for window in self.windows() if (surface := window.surface())]
            if own and active not in own:
                # When two dialogs close at once, the window manager may leave the focus nowhere.
                xdotool("windowactivate", own[0])
            return active in own
        wait_for(lambda: attempt(focused), "the window to have the keyboard")

    def click(self, name, role=None, **how):
        # A widget may be replaced between finding it and asking where it is.
        wait_for(lambda: attempt(lambda: self.find(name, role).click(**how) or True), name)

    def key(self, *keys):
        """As xdotool names them: "ctrl+z", "Return", "Escape"."""
        self._settle()
        xdotool("key", *keys)

    def type(self, text):
        self._settle()
        xdotool("type", "--delay", 4, "--", text)

    def fill(self, name, text):
        """Replaces the text of an entry."""
        self.click(name, "text")
        self.key("ctrl+a", "BackSpace")
        self.type(text)

    @contextlib.contextmanager
    def dragging(self, start, end):
        """Holds the button down at `end` during the block. Points come from Widget.point()."""
        move_to(start)
        xdotool("mousedown", 1)
        try:
            glide(start, end)
            yield
        finally:
            xdotool("mouseup", 1)

    def drag(self, start, end):
        with self.dragging(start, end):
            pass

    def page(self, title):
        self.click(title, "page tab")
        return self.find(f"{title} page")

    def menu(self, item):
        self.click("Main Menu")
        self.click(item, "menu item")

    def title(self):
        return self.children()[0].name

    def choose_file(self, path):
        """Answers the file chooser that is opening."""
        chooser = wait_for(lambda: attempt(self._chooser), "a file chooser")
        self.key("ctrl+l", "ctrl+a")
        self.type(str(path))
        wait_for(lambda: attempt(lambda: any(
            entry.text == str(path) for entry in chooser.find_all(role="text"))), path)
        self.key("Return")
        wait_for(lambda: attempt(lambda: not self._chooser()), "the file chooser to close")

    def _chooser(self):
        window = self.windows()[0]
        return window.role != "frame" and window.peek("GtkFileChooserWidget")

    def save(self, path=None):
        """Saves, under a new name if `path` is given or it has none, and returns the plan."""
        def identity():
            status = self.path.exists() and self.path.stat()
            return status and (status.st_ino, status.st_mtime_ns)

        choose = path or not self.path
        self.path = Path(path or self.path or self.home / "saved.kurplan")
        before = identity()
        self.key("ctrl+shift+s" if choose else "ctrl+s")
        if choose:
            self.choose_file(self.path)
        wait_for(lambda: self._require_running() or identity() not in (before, False), "the save")
        return read_plan(self.path)

    def wait_solved(self):
        """Waits until no planning is under way. First wait for a sign that it has begun."""
        self.find("Plan", "push button")

    def plan(self):
        """Presses Plan, and waits for the result."""
        def counts():
            return [label.name for label in self.find_all(re.compile(r"sessions? placed$"))]

        def ended():
            # On a busy machine the toast can come and go between two looks.
            return self.peek(OUTCOME) or (counts() != before and self.peek("Plan", "push button"))

        self.find("Plan", "push button")
        before = wait_for(lambda: attempt(lambda: [counts()]))[0]
        self.click("Plan", "push button")
        move_to((0, 0))  # or a tooltip would cover what is below the button
        wait_for(lambda: attempt(ended), "planning to end")

    def screenshot(self, name):
        """Writes NAME.png into KP_SCREENSHOTS, if that is set."""
        if (folder := os.environ.get("KP_SCREENSHOTS")) and self.process.poll() is None:
            os.makedirs(folder, exist_ok=True)
            time.sleep(0.7)  # nothing tells when a frame has been painted
            subprocess.run(["import", "-window", "root", f"{folder}/{name}.png"], check=True)

    def keep(self, path):
        """Copies a file that the program wrote into KP_SCREENSHOTS, if that is set."""
        if folder := os.environ.get("KP_SCREENSHOTS"):
            shutil.copy(path, folder)

    def wait_ended(self, status=0):
        self.process.wait(PATIENCE)
        self.close(status)

    def kill(self):
        self.process.kill()
        self.close(-signal.SIGKILL)

    def close(self, status=0):
        """Ends the program as a logout does, and fails on any warning or sanitizer report."""
        if self.process.stderr.closed:
            return
        self.process.terminate()
        try:
            self.process.wait(PATIENCE)
        finally:
            self.process.kill()
            self._reader.join()
            self.process.stderr.close()
        log = LEAK_REPORT.sub(
            lambda report: "" if self.gtk_leaks or report.groups() == QUARK_TABLE else report[0],
            "".join(self.log))
        if self.process.returncode != status or any(word in log for word in COMPLAINTS):
            raise AssertionError(f"ended with {self.process.returncode}:\n{log}")


class WindowTest(unittest.TestCase):
    """Each test has a home folder of its own."""

    @classmethod
    def setUpClass(cls):
        share_desktop()

    def setUp(self):
        folder = tempfile.TemporaryDirectory(prefix="kurplan-home-")
        self.addCleanup(folder.cleanup)
        self.home = Path(folder.name)

    def write_plan(self, plan, name="plan.kurplan"):
        """Puts a dictionary, or a copy of a file, into the home folder."""
        text = json.dumps(plan) if isinstance(plan, dict) else Path(plan).read_text("utf-8")
        (self.home / name).write_text(text, "utf-8")
        return self.home / name

    def start(self, *words, **options):
        """Starts Kurplan on a Path, on "--sample", or on nothing. Options are App's."""
        app = App(self.home, *words, **options)
        self.addCleanup(app.close)
        self.addCleanup(app.screenshot, "last")
        return app
