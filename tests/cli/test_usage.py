"""Help, and mistakes in the arguments."""

import subprocess

from harness import CLI, CliTest, paper_example

BAD_VALUES = {
    "--algorithm": ["best", "Auto", ""],
    "--time-limit": ["0", "-1", "1,5", "5s", "nan", "inf", "0x10", "1e99", " 1", ""],
    "--threads": ["0", "-2", "1.5", "257", "two"],
    "--seed": ["-1", "18446744073709551616", "0x1"],
    "--from": ["today", "2027-02-30", "2027-03-01T25:00", "2027-03-01T09:30Z"],
}


class Usage(CliTest):
    def test_every_command_has_help(self):
        listing = self.cli("--help").stdout.split("Commands:\n")[1].split("\n\n")[0]
        commands = [line.split()[0] for line in listing.splitlines()]
        self.assertLessEqual({"solve", "check"}, set(commands))
        for command in commands:
            self.assertRegex(self.cli(command, "--help").stdout, f"kurplan-cli {command} .*PLAN")

    def test_version(self):
        self.assertRegex(self.cli("--version").stdout, r"^kurplan-cli \d+\.\d+\.\d+\n$")

    def test_mistakes(self):
        plan = self.write(paper_example())
        self.refused(saying=["Usage", "solve"])
        self.refused("slove", plan, saying=["slove", "solve"])
        self.refused("check", saying=["plan", "check --help"])
        self.refused("check", plan, "other", saying=["other"])
        self.refused("check", plan, "--jsn", saying=["--jsn"])
        self.refused("solve", plan, saying=["-o"])
        self.refused("solve", plan, "-o", saying=["-o"])
        self.refused("solve", plan, "-o", "out", "--keep", "--fresh", saying=["--keep", "--fresh"])

    def test_bad_values(self):
        plan = self.write(paper_example())
        for option, values in BAD_VALUES.items():
            for value in values:
                with self.subTest(option=option, value=value):
                    self.refused(
                        "solve", plan, "-o", "out", option, value, saying=[option, f"“{value}”"]
                    )

    def test_a_name_may_begin_with_a_dash(self):
        self.assertIn("No rule", self.cli("check", "--", self.write(paper_example(), "-a")).stdout)

    def test_does_not_link_gtk(self):
        libraries = subprocess.check_output(["ldd", CLI], text=True)
        self.assertIn("libglib", libraries)
        self.assertNotRegex(libraries, "libgtk|libadwaita")
