"""Nothing is lost: not by a kill, a failed write, or a change from outside."""

import re
import resource
import signal

from desktop import wait_for
from harness import SAMPLES, WindowTest, read_plan

EXAMPLE = SAMPLES / "paper-example.kurplan"


class SafetyTest(WindowTest):
    def setUp(self):
        super().setUp()
        self.path = self.write_plan(EXAMPLE)
        self.original = self.path.read_bytes()
        self.state = self.home / ".local/state/kurplan"

    def drafts(self):
        return [about.with_name("draft.kurplan") for about in self.state.glob("drafts/*/about")]

    def edited(self, **options):
        """A window with unsaved changes, and the draft of them."""
        app = self.start(self.path, **options)
        app.plan()
        return app, read_plan(wait_for(self.drafts, "a draft")[0])

    def limit_writes(self, app, size):
        resource.prlimit(app.pid, resource.RLIMIT_CORE, (0, 0))
        resource.prlimit(app.pid, resource.RLIMIT_FSIZE, (size, resource.RLIM_INFINITY))

    def assert_recovers(self, draft, *words):
        self.assertTrue(draft["appointments"])
        self.assertEqual(self.path.read_bytes(), self.original)
        app = self.start(*words)
        app.find("Recover")
        app.screenshot("recover")
        app.click("Recover")
        wait_for(lambda: app.title() == "• plan", "the recovered plan")
        app.path = self.path
        self.assertEqual(app.save(), draft)
        wait_for(lambda: not self.drafts(), "the draft to go")
        self.assertEqual(len(app.windows()), 1)


def survive_write_limit():
    signal.signal(signal.SIGXFSZ, signal.SIG_IGN)


class Crashes(SafetyTest):
    def test_killed_while_editing(self):
        app, draft = self.edited()
        app.kill()
        self.assert_recovers(draft)

    def test_killed_while_saving(self):
        app, draft = self.edited()
        # The earlier version still fits. The system ends the program in the middle of the new file.
        self.assertLess(len(self.original), self.drafts()[0].stat().st_size)
        self.limit_writes(app, len(self.original))
        app.key("ctrl+s")
        app.wait_ended(-signal.SIGXFSZ)
        self.assertEqual(len(list(self.state.glob("versions/*/*.kurplan"))), 1)
        self.assert_recovers(draft, self.path)

    def test_a_logout_keeps_the_draft_until_it_is_discarded(self):
        app = self.start(self.path)
        app.plan()
        app.close()
        app = self.start()
        app.click("Not Now")
        app.wait_gone("Not Now")
        app.close()
        self.assertEqual(len(self.drafts()), 1)
        self.start().click("Discard")
        wait_for(lambda: not self.drafts(), "the draft to go")


class FailedWrites(SafetyTest):
    def test_the_old_file_stays_and_save_as_is_offered(self):
        app = self.start(self.path, prepare=survive_write_limit)
        self.limit_writes(app, 100)
        app.plan()
        app.find(re.compile("no draft can be kept"))
        app.key("ctrl+s")
        app.find("The Plan Was Not Saved")
        app.screenshot("not-saved")
        self.assertEqual(self.path.read_bytes(), self.original)

        self.limit_writes(app, resource.RLIM_INFINITY)
        app.click("Save As…")
        app.choose_file(self.home / "elsewhere")
        wait_for(lambda: app.title() == "elsewhere", "the new name")
        self.assertTrue(read_plan(self.home / "elsewhere.kurplan")["appointments"])
        self.assertEqual(self.path.read_bytes(), self.original)
        app.wait_gone(re.compile("no draft can be kept"))


class Sharing(SafetyTest):
    def test_a_change_from_outside_is_asked_about_and_can_be_restored(self):
        app = self.start(self.path)
        app.plan()
        self.write_plan(read_plan(EXAMPLE) | {"title": "Theirs"})
        app.key("ctrl+s")
        app.find("The File Has Changed")
        app.screenshot("changed")
        self.assertEqual(read_plan(self.path)["title"], "Theirs")

        app.click("Replace")
        wait_for(lambda: app.title() == "plan", "the save")
        self.assertTrue(read_plan(self.path)["appointments"])

        app.menu("Earlier Versions…")
        app.find("Restore")
        app.screenshot("versions")
        app.click("Restore")
        wait_for(lambda: app.title() == "• plan", "the earlier version")
        self.assertEqual(app.save()["title"], "Theirs")

    def test_a_plan_that_is_open_elsewhere_warns(self):
        first = self.start(self.path)
        first.find("Plan", "push button")
        marker, = self.home.glob(".kurplan-open-*")
        text = marker.read_text()
        first.close()
        self.assertFalse(marker.exists())

        marker.write_text(re.sub("Computer=.*", "Computer=reception", text))
        second = self.start(self.path)
        second.find(re.compile(r"is being used by .* \(reception\)"))
        second.screenshot("elsewhere")
        second.click("Open a Copy")
        wait_for(lambda: second.title() == read_plan(EXAMPLE)["title"], "an untitled copy")
