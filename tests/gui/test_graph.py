"""Exploring and booking in the graph, under a real pointer and keyboard."""

from graph import GraphTest, schedule
from widgets import move_to


class Graph(GraphTest):
    def test_pointing_and_booking(self):
        app = self.open()
        move_to(self.edge("x1 y1"))
        self.says("^Edge x1 y1$", "^x2 y1, x3 y1$", "^x1 y3$",
                  "^x4 y2, x5 y2\nProcedure 2 must wait 1 hour after Procedure 1")
        app.screenshot("graph-consequences")

        with app.dragging(self.vertex("y1"), self.vertex("x2")):
            self.says("green slot")
            app.screenshot("graph-drag")
        self.placed(1)
        self.says("^Edge x2 y1$", "It is in the matching")
        self.assertEqual(schedule(app.save()), {"y1": "11:00"})

        with app.dragging(self.vertex("y2"), self.vertex("x6")):
            self.says("30 minutes too soon")
            app.screenshot("graph-refused")
        self.page.wait_gone("Drop it on a green slot to book it. Escape cancels.")
        self.assertEqual(schedule(app.save()), {"y1": "11:00"})

        app.key("ctrl+z")
        self.placed(0)
        self.assertEqual(schedule(app.save()), {})

        self.says("^A matching with")
        self.select(self.vertex("y3"), "^y3: Patient 2")
        self.says(r"Competing for its slots \(1\)", "^x1 y3, x2 y3, x3 y3$")
        app.key("Right", "Down", "Down")
        self.says("^Edge x3 y3$")
        app.key("Return")
        self.placed(1)
        self.assertEqual(schedule(app.save()), {"y3": "12:30"})
