"""Stepping through the paper's algorithm, comparing methods, and finding one's way in the graph."""

import re

from desktop import wait_for
from graph import GraphTest, example, schedule
from harness import SAMPLES, read_plan
from widgets import click_at, move_to


class Methods(GraphTest):
    def test_stepping_ends_in_the_papers_answer(self):
        app = self.open()
        app.click("Step Through")
        self.says("^Start$")
        for title in ("Try an edge", "Its consequences vanish", "Look ahead", "Accept it"):
            app.key("Right")
            self.says(f"^{title}$")
            app.screenshot("graph-" + title.split()[0].lower())
        app.click("Step Back")
        self.says("^Look ahead$")
        app.click("Last Step")
        self.says("^The answer$", "Patient 1, Procedure 1\nRoom 1\n.*09:30–",
                  "Patient 1, Procedure 2\nRoom 2\n.*12:30–",
                  "Patient 2, Procedure 1\nRoom 1\n.*11:00–")
        app.screenshot("graph-answer")
        app.click("Step Back")
        self.says("^The pass ends$")
        app.click("Step Back")
        self.says("^Accept it$")
        app.click("Play")
        self.says("^The answer$")
        self.assertEqual(schedule(app.save()), {})

    def test_comparing_and_using_a_result(self):
        app = self.open()
        app.click("Compare Methods")
        app.click("Run All Four")
        wait_for(lambda: len(self.page.find_all("Proven best")) == 4, "four results")
        self.assertEqual(schedule(app.save()), {})
        app.click("Use the Result of The Paper’s Algorithm")
        self.placed(3)
        self.assertEqual(schedule(app.save()), {"y1": "09:30", "y2": "12:30", "y3": "11:00"})
        app.key("ctrl+z")
        self.placed(0)

    def test_the_selection_is_shared_with_the_chart(self):
        app = self.open(example() | {"appointments": [
            {"prescription": "y1", "room": "room-1", "start": "2027-03-01T09:30"},
            {"prescription": "y3", "room": "room-1", "start": "2027-03-01T11:00"}]})
        self.select(self.vertex("y1"), "^y1: Patient 1")
        chart = app.page("Schedule").find("Chart area").find(re.compile("Patient 1"))
        left, top, width, _ = chart.box()
        click_at((left + width - 5, top + 400))  # empty ground, to give it the keyboard
        app.key("Right", "Right")
        wait_for(lambda: "Patient 2" in chart.name, "the next appointment")
        app.page("Graph")
        self.says("^Edge x2 y3$")

    def test_the_bottleneck_of_an_unplaced_session(self):
        plan = example()
        plan["patients"][1]["prescriptions"][0] |= {"sessions": 3, "per_day": 3}
        app = self.open(plan)
        click_at(self.vertex("y3"))
        app.click("Bottleneck", "push button")
        self.says("4 sessions can go only to these slots. They have room for at most 3")

    def test_zooming_panning_and_fitting(self):
        app = self.open()
        x, y = self.middle
        # At 1.25 squared, y3 is this far from the middle, where at first there is nothing.
        zoomed = (x - 490, y + 122)
        app.key("ctrl+plus", "ctrl+plus")
        self.select(zoomed, "^y3: ")
        app.drag((x, y - 270), (x + 200, y - 180))
        self.select((zoomed[0] + 200, zoomed[1] - 24), "^y2: ")
        app.click("Fit to Window")
        self.select(self.vertex("x6"), "^x6: ")

    def test_unfolding(self):
        plan = example()
        plan["patients"] = [
            plan["patients"][1] | {"id": f"p{n}", "prescriptions": [{"id": f"y{n}",
                                                                     "procedure": "first"}]}
            for n in range(30)]
        self.open(plan)
        self.says("30 vertices are folded into 1")
        click_at((self.middle[0] - 350, self.middle[1] + 9), times=2)
        self.page.wait_gone(re.compile("folded into"))

    def test_a_large_plan_opens_on_a_part(self):
        app = self.open(read_plan(SAMPLES / "sanatorium.kurplan"))
        self.says(r"\d other sessions are hidden")
        app.click("Step Through")
        self.says("^Start$")
        app.click("The Paper’s Example")
        self.says("^Step 1 of 15$")
        move_to((0, 0))
        app.click("Compare Methods")
        app.click("Run All Four")  # and the program ends while they run
