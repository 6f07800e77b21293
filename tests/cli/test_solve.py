"""kurplan-cli solve"""

import json
import os
import pty
import re
import resource
import select
import signal
import subprocess

from harness import CLI, PATIENCE, SAMPLES, CliTest, appointment, paper_example

SANATORIUM = SAMPLES / "sanatorium.kurplan"
ENDLESS = "--algorithm", "exhaustive"  # on the sanatorium

# Between them these leave y1 no slot, and moving either one makes room.
BLOCKING = appointment("y2", "room-2", "11:00"), appointment("y3", "room-1", "12:30")


def times(plan):
    return {found["prescription"]: found["start"][-5:] for found in plan["appointments"]}


class Solve(CliTest):
    def solve(self, plan, *options):
        done = self.cli("solve", self.write(plan), "-o", "out.kurplan", "--json", *options)
        self.assertEqual(done.stderr, "")
        self.cli("check", "out.kurplan")
        report = json.loads(done.stdout)
        self.assertEqual(report["placed"], len(self.read().get("appointments", [])))
        return report

    def test_every_algorithm_solves_the_papers_example(self):
        for algorithm in ("auto", "exact", "paper", "exhaustive"):
            with self.subTest(algorithm):
                report = self.solve(paper_example(), "--algorithm", algorithm, "--no-polish")
                self.assertGreaterEqual(report.pop("seconds"), 0)
                self.assertEqual(report.pop("comfort")["shortfall_squares"], 0)
                self.assertEqual(
                    report,
                    {
                        "requested": 3,
                        "placed": 3,
                        "score": 3,
                        "bound": 3,
                        "optimal": True,
                        "added": 3,
                        "moved": 0,
                        "interrupted": False,
                    },
                )

    def test_paper_gives_the_papers_answer(self):
        self.solve(paper_example(), "--algorithm", "paper")
        self.assertEqual(times(self.read()), {"y1": "09:30", "y2": "12:30", "y3": "11:00"})

    def test_figures_of_comfort(self):
        self.assertEqual(
            self.solve(paper_example(), "--algorithm", "paper")["comfort"],
            {
                "shortfall_squares": 0,
                "repeats": 0,
                "repeats_at_same_time": 0,
                "staffed_repeats": 0,
                "repeats_with_same_staff": 0,
                "waiting_minutes": 120,
            },
        )

    def test_summary(self):
        plan = self.write(paper_example(*BLOCKING))
        self.assertRegex(
            self.cli("solve", plan, "-o", "out.kurplan").stdout,
            r"^3 of 3 sessions placed in [\d.]+ s\.\n1 appointment was moved or removed\.\n"
            r"Saved as out\.kurplan\n$",
        )
        said = self.cli("solve", plan, "-o", "out.kurplan", "--keep").stdout
        self.assertRegex(said, r"^2 of 3 sessions placed .*\nNo more can fit around what must stay")

    def test_keep_moves_nothing_and_pins_nothing(self):
        report = self.solve(paper_example(*BLOCKING), "--keep")
        self.assertEqual((report["placed"], report["bound"], report["moved"]), (2, 2, 0))
        self.assertEqual(times(self.read()), {"y2": "11:00", "y3": "12:30"})
        self.assertFalse(any(found.get("pinned") for found in self.read()["appointments"]))

    def test_fresh_drops_all_but_the_pinned(self):
        between_slots = paper_example(
            appointment("y2", "room-2", "12:25"), appointment("y1", "room-1", "09:35", pinned=True)
        )
        self.solve(between_slots)
        self.assertEqual(times(self.read())["y2"], "12:25")
        self.solve(between_slots, "--fresh")
        self.assertEqual(times(self.read()), {"y1": "09:35", "y2": "12:30", "y3": "12:30"})

    def test_from_places_nothing_earlier(self):
        self.assertEqual(self.solve(paper_example(), "--from", "2027-03-01T12:30")["placed"], 2)
        self.assertEqual(set(times(self.read()).values()), {"12:30"})
        self.assertEqual(self.solve(paper_example(), "--from", "2027-03-01")["placed"], 3)
        self.assertEqual(self.solve(paper_example(), "--from", "2027-03-02")["placed"], 0)

    def test_broken_pin_is_kept_and_reported(self):
        plan = self.write(paper_example(appointment("y1", "room-1", "06:00", pinned=True)))
        self.assertIn("1 conflict remains", self.cli("solve", plan, "-o", "out.kurplan").stderr)
        self.assertEqual(times(self.read())["y1"], "06:00")

    def test_the_seed_decides_the_schedule(self):
        plan = json.loads(SANATORIUM.read_text(encoding="utf-8"))
        del plan["patients"][3:]
        schedules = []
        for seed in ("1", "1", "18446744073709551615"):
            self.solve(plan, "--threads", "1", "--seed", seed, "--no-polish")
            schedules.append(self.read()["appointments"])
        self.assertEqual(schedules[0], schedules[1])
        self.assertNotEqual(schedules[0], schedules[2])

    def test_time_limit_ends_a_search_that_would_not_end(self):
        done = self.cli("solve", SANATORIUM, "-o", "out", *ENDLESS, "--time-limit", "0.2", "--json")
        self.assertFalse(json.loads(done.stdout)["interrupted"])
        self.cli("check", "out")

    def test_in_place_keeping_unknown_keys(self):
        plan = self.write(paper_example() | {"ward": {"floor": 2}})
        self.cli("solve", plan, "-o", plan)
        self.assertEqual(len(self.read(plan)["appointments"]), 3)
        self.assertEqual(self.read(plan)["ward"], {"floor": 2})
        self.assertEqual(os.listdir(self.folder), [plan])


class Refusal(CliTest):
    def test_unwritable_output_is_refused_before_solving(self):
        self.write({}, "file")
        for output in ("absent/out", ".", "new/", "file/out", "x" * 300):
            with self.subTest(output[:20]):
                self.refused("solve", SANATORIUM, "-o", output, *ENDLESS, saying=[output])

    def test_damaged_plan_leaves_the_output_alone(self):
        plan = paper_example()
        plan["procedures"][0]["minutes"] = "an hour"
        self.refused(
            "solve",
            self.write(plan),
            "-o",
            self.write("earlier work", "out"),
            saying=["in.kurplan", "minutes", "an hour"],
        )

    def test_failed_write_leaves_the_output_whole(self):
        self.refused(
            "solve",
            self.write(paper_example()),
            "-o",
            self.write("earlier work", "kept"),
            saying=["kept"],
            preexec_fn=lambda: resource.setrlimit(resource.RLIMIT_FSIZE, (100, 100)),
        )


class Terminal(CliTest):
    def start(self, plan, output):
        """Starts an endless search, and returns once the terminal shows sessions placed."""
        self.screen, line = pty.openpty()
        self.addCleanup(os.close, self.screen)
        process = self.enterContext(
            subprocess.Popen(
                [CLI, "solve", plan, "-o", output, "--json", *ENDLESS],
                cwd=self.folder,
                env=os.environ | {"TERM": "xterm"},
                stdout=subprocess.PIPE,
                stderr=line,
            )
        )
        self.addCleanup(process.kill)
        self.addCleanup(os.close, line)
        self.wait_for(rb"\r\x1b\[K[1-9]\d* of \d+ sessions placed")
        return process

    def wait_for(self, pattern):
        shown = b""
        while not re.search(pattern, shown):
            self.assertTrue(select.select([self.screen], [], [], PATIENCE)[0], shown)
            shown += os.read(self.screen, 4096)

    def test_interrupt_saves_the_best_so_far(self):
        for number in (signal.SIGINT, signal.SIGTERM):
            with self.subTest(number.name):
                process = self.start(SANATORIUM, number.name)
                process.send_signal(number)
                report = json.loads(process.communicate(timeout=PATIENCE)[0])
                self.assertEqual((process.returncode, report["interrupted"]), (0, True))
                self.wait_for(rb"\r\x1b\[K$")
                self.assertGreater(report["placed"], 0)
                self.assertEqual(len(self.read(number.name)["appointments"]), report["placed"])
                self.cli("check", number.name)

    def test_solving_in_place_never_overwrites_a_newer_save(self):
        plan = self.write(json.loads(SANATORIUM.read_text(encoding="utf-8")))
        os.utime(self.folder / plan, (0, 0))
        process = self.start(plan, plan)
        self.write(paper_example())
        process.send_signal(signal.SIGINT)
        self.assertEqual(process.wait(PATIENCE), 2)
        self.assertEqual(self.read(plan), paper_example())
