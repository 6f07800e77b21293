"""Runs kurplan-cli from outside, in a folder that each test has to itself."""

import json
import os
import subprocess
import tempfile
import unittest
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]
CLI = os.path.abspath(os.environ.get("KURPLAN_CLI", ROOT / "build/src/cli/kurplan-cli"))
SAMPLES = ROOT / "data/samples"
LOCALES = {"en": "en_GB", "de": "de_DE", "uk": "uk_UA"}
PATIENCE = 100  # seconds, for what takes a moment on an idle machine


def paper_example(*appointments):
    plan = json.loads((SAMPLES / "paper-example.kurplan").read_text(encoding="utf-8"))
    return plan | {"appointments": list(appointments)}


def appointment(prescription, room, time, **more):
    """An appointment on the day of the paper's example."""
    return {"prescription": prescription, "room": room, "start": f"2027-03-01T{time}", **more}


class CliTest(unittest.TestCase):
    def setUp(self):
        self.folder = Path(self.enterContext(tempfile.TemporaryDirectory()))

    def write(self, plan, name="in.kurplan"):
        (self.folder / name).write_text(json.dumps(plan), encoding="utf-8")
        return name

    def read(self, name="out.kurplan"):
        return json.loads((self.folder / name).read_text(encoding="utf-8"))

    def language(self, code):
        """The environment of a user who has one of `LOCALES`, with Kurplan's translation."""
        folder = Path(self.enterContext(tempfile.TemporaryDirectory()))
        if code != "en":
            messages = folder / code / "LC_MESSAGES"
            messages.mkdir(parents=True)
            subprocess.run(["msgfmt", "-o", messages / "kurplan.mo", ROOT / f"po/{code}.po"],
                           check=True)
        return {"LC_ALL": f"{LOCALES[code]}.UTF-8", "LANGUAGE": "", "TEXTDOMAINDIR": str(folder)}

    def files(self):
        return {path: path.read_bytes() for path in self.folder.rglob("*") if path.is_file()}

    def cli(self, *arguments, status=0, env=None, **more):
        done = subprocess.run(
            [CLI, *arguments],
            cwd=self.folder,
            env=os.environ | (env or {}),
            timeout=PATIENCE,
            encoding="utf-8",
            **{"stdout": subprocess.PIPE, "stderr": subprocess.PIPE} | more,
        )
        self.assertEqual(done.returncode, status, done.stderr)
        # A sanitizer's exit status is 1, which `check` has too.
        self.assertNotRegex(done.stderr, "Sanitizer|runtime error")
        return done

    def refused(self, *arguments, saying, **more):
        """Expects status 2, a message with all the words in `saying`, and no file touched."""
        before = self.files()
        done = self.cli(*arguments, status=2, **more)
        for words in saying:
            self.assertIn(words, done.stderr)
        self.assertFalse(done.stdout)
        self.assertEqual(self.files(), before)
