"""The man pages and the bash completion agree with the programs' own --help."""

import re
import tempfile
import unittest
from pathlib import Path

from programs import CLI, ROOT, WINDOW, run

OPTION = r"--[a-z][a-z-]*"

# Calls the function that the file registers as bash would, for the last of the words.
COMPLETE = """
source "$1"
read -ra spec < <(complete -p)
COMP_WORDS=("${@:2}") COMP_CWORD=$(($# - 2))
"${spec[-2]}" "$2" "${COMP_WORDS[-1]}" "${COMP_WORDS[-2]}"
printf '%s\\n' "${COMPREPLY[@]}"
"""


def help_lines(*command):
    """Each option's line of --help."""
    lines = re.finditer(rf"^  (?:-., )?({OPTION}).*", run(*command, "--help").stdout, re.M)
    return {line[1]: line[0] for line in lines}


def commands():
    return set(re.findall(r"^  ([a-z]+) ", run(CLI, "--help").stdout, re.M))


def man_source(name):
    return (ROOT / f"data/man/{name}.1").read_text(encoding="utf-8").replace("\\-", "-")


def described_options(source):
    return set(re.findall(OPTION, " ".join(re.findall(r"^\.TP\n(.*)", source, re.M))))


def complete(program, *words, cwd=None):
    script = ROOT / "data/completion" / ("kurplan-cli" if program == CLI else "kurplan")
    done = run("bash", "-c", COMPLETE, "bash", script, program, *words, cwd=cwd, check=True)
    return set(filter(None, done.stdout.splitlines()))


class ManPages(unittest.TestCase):
    def test_they_format_without_a_warning(self):
        for name in "kurplan", "kurplan-cli":
            done = run("groff", "-man", "-ww", "-z", "-Tutf8", ROOT / f"data/man/{name}.1")
            self.assertEqual((done.returncode, done.stderr), (0, ""))

    def test_the_window_s_options(self):
        self.assertEqual(described_options(man_source("kurplan")), set(help_lines(WINDOW)))

    def test_each_command_s_options(self):
        sections = re.findall(r"^\.SS (\w+)(.*?)(?=^\.S[SH])", man_source("kurplan-cli"),
                              re.M | re.S)
        self.assertEqual(
            {command: described_options(text) | {"--help"} for command, text in sections},
            {command: set(help_lines(CLI, command)) for command in commands()},
        )


class Completion(unittest.TestCase):
    def test_commands(self):
        self.assertEqual(complete(CLI, ""), commands() | {"--help", "--version"})
        self.assertEqual(complete(CLI, "ex"), {"explain", "export"})

    def test_options(self):
        self.assertEqual(complete(WINDOW, "--"), set(help_lines(WINDOW)))
        for command in commands():
            self.assertEqual(complete(CLI, command, "--"), set(help_lines(CLI, command)))

    def test_values_are_those_that_help_names(self):
        for command, option in [
            ("solve", "--algorithm"), ("export", "--by"), ("export", "--paper"),
            ("import", "--date-order"), ("import", "--epoch"), ("import", "--stored-dates"),
            ("import", "--person"), ("import", "--sheet"), ("import", "--template"),
        ]:
            with self.subTest(option):
                line = help_lines(CLI, command)[option].replace(" (the default)", "")
                listed = re.search(r"\w+(\|\w+)+|\w+(, \w+)* or \w+", line)[0]
                values = set(re.split(r"\||, | or ", listed))
                self.assertEqual(complete(CLI, command, option, ""), values)

    def test_values_after_an_equals_sign(self):
        self.assertEqual(complete(CLI, "export", "--paper", "=", "a"), {"a4", "a5"})

    def test_files(self):
        folder = Path(self.enterContext(tempfile.TemporaryDirectory()))
        (folder / "old").mkdir()
        (folder / "my house.kurplan").touch()
        (folder / "list.csv").touch()
        plans = {"old", "my house.kurplan"}
        for words, offered in [
            ((WINDOW,), plans),
            ((CLI, "solve", "--keep"), plans),
            ((CLI, "solve", "--seed"), set()),
            ((CLI, "export", "-o"), plans | {"list.csv"}),
            ((CLI, "import", "plan"), plans | {"list.csv"}),
        ]:
            self.assertEqual(complete(*words, "", cwd=folder), offered, words)
