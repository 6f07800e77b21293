"""kurplan-cli graph, and export --by graph."""

import json
import subprocess
from xml.etree import ElementTree

from harness import SAMPLES, CliTest, appointment, paper_example

SAMPLE = str(SAMPLES / "sanatorium.kurplan")

# The table of Danylchenko (2012).
CONSEQUENCES = {
    "x1 y1": {"x1 y3", "x2 y1", "x3 y1", "x4 y2", "x5 y2"},
    "x2 y1": {"x2 y3", "x1 y1", "x3 y1", "x5 y2", "x6 y2"},
    "x3 y1": {"x3 y3", "x1 y1", "x2 y1", "x6 y2"},
    "x4 y2": {"x5 y2", "x6 y2", "x1 y1"},
    "x5 y2": {"x4 y2", "x6 y2", "x1 y1", "x2 y1"},
    "x6 y2": {"x4 y2", "x5 y2", "x2 y1", "x3 y1"},
    "x1 y3": {"x2 y3", "x3 y3", "x1 y1"},
    "x2 y3": {"x1 y3", "x3 y3", "x2 y1"},
    "x3 y3": {"x1 y3", "x2 y3", "x3 y1"},
}


def name(edge):
    return f"{edge['x']} {edge['y']}"


def counts(graph):
    return [graph[key] for key in ("slots", "sessions", "edges", "matched")]


class Graph(CliTest):
    def graph(self, plan, *options):
        path = self.write(plan) if isinstance(plan, dict) else plan
        return json.loads(self.cli("graph", path, "--json", *options).stdout)

    def test_the_papers_nine_sets(self):
        graph = self.graph(paper_example())
        self.assertEqual(counts(graph), [6, 3, 9, 0])
        self.assertEqual({name(edge): set(map(name, edge["consequences"])) for edge in graph["e"]},
                         CONSEQUENCES)
        self.assertEqual([lost["rule"] for lost in graph["e"][0]["consequences"]],
                         ["sessions", "sessions", "spacing", "spacing", "places"])
        self.assertEqual(graph["x"][4], {"name": "x5", "room": "room-2", "places": 1, "used": 0,
                                         "start": "2027-03-01T11:00"})
        self.assertEqual(graph["y"][2], {"name": "y3", "prescription": "y3", "patient": "p2",
                                         "procedure": "first", "sessions": 1, "placed": 0})

    def test_the_schedule_is_the_matching(self):
        graph = self.graph(paper_example(appointment("y1", "room-1", "09:30", pinned=True)))
        self.assertEqual(counts(graph), [6, 3, 9, 1])
        self.assertEqual(graph["e"][0]["state"], "matched")
        self.assertEqual({name(edge) for edge in graph["e"] if edge["state"] == "vanished"},
                         CONSEQUENCES["x1 y1"])

    def test_text(self):
        plan = paper_example()
        plan["patients"][0]["name"] = "Red\x1b[31m"
        text = self.cli("graph", self.write(plan)).stdout
        self.assertIn("|X| = 6   |Y| = 3   |E| = 9   |M| = 0", text)
        self.assertRegex(text, r"x3 y1 +\[possible\]\n +sessions +x1 y1, x2 y1\n +spacing +x6 y2\n")
        self.assertNotIn("\x1b", text)

    def test_parts(self):
        for options, expected in {
            ("--room", "room-2"): [3, 1, 3, 0],
            ("--procedure", "first"): [3, 2, 6, 0],
            ("--patient", "p1"): [6, 2, 6, 0],
            ("--around", "y3"): [3, 2, 6, 0],
            ("--day", "2027-03-01"): [6, 3, 9, 0],
            ("--day", "2027-03-02"): [0, 0, 0, 0],
        }.items():
            with self.subTest(options=options):
                graph = self.graph(paper_example(), *options)
                self.assertEqual((counts(graph), counts(graph["part"])), ([6, 3, 9, 0], expected))

    def test_bottleneck(self):
        plan = paper_example()
        plan["rooms"][0]["hours"][0]["to"] = "10:30"
        graph = self.graph(plan, "--bottleneck", "y3")
        self.assertEqual(graph["bottleneck"], {"sessions": 2, "places": 1})
        self.assertEqual([course["prescription"] for course in graph["y"]], ["y1", "y3"])
        self.assertNotIn("bottleneck", self.graph(plan, "--bottleneck", "y2"))

    def test_a_large_plan_is_counted_and_can_be_narrowed(self):
        graph = self.graph(SAMPLE)
        self.assertFalse(graph["listed"])
        self.assertNotIn("e", graph)
        self.assertGreater(graph["edges"], graph["sessions"])
        self.assertRegex(graph["advice"], "1000 edges.*--day.*--patient")
        patient = json.loads((SAMPLES / "sanatorium.kurplan").read_bytes())["patients"][0]
        part = self.graph(SAMPLE, "--patient", patient["id"], "--day", patient["arrival"][:10])
        self.assertTrue(part["listed"] and part["e"])

    def test_an_empty_plan(self):
        plan = paper_example() | {"patients": [], "rooms": []}
        self.assertEqual(counts(self.graph(plan)), [0, 0, 0, 0])
        self.cli("export", "in.kurplan", "--by", "graph", "-o", "empty.png")

    def test_mistakes(self):
        plan = self.write(paper_example())
        self.refused("graph", "missing.kurplan", saying=["missing.kurplan"])
        self.refused("graph", plan, "--room", "p1", saying=["--room", "p1"])
        self.refused("graph", plan, "--day", "Monday", saying=["--day", "Monday"])
        self.refused("graph", plan, "--room", "room-1", "--patient", "p1",
                     saying=["--room", "--patient"])
        self.refused("graph", plan, "--bottleneck", "y1", "--day", "2027-03-01",
                     saying=["--bottleneck", "--day"])

    def test_pictures(self):
        plan = self.write(paper_example(appointment("y1", "room-1", "09:30")))
        for ending in ("pdf", "svg", "png"):
            self.cli("export", plan, "--by", "graph", "-o", f"graph.{ending}")
        self.assertTrue((self.folder / "graph.png").read_bytes().startswith(b"\x89PNG"))
        dashed = [path for path in ElementTree.parse(self.folder / "graph.svg").iter()
                  if "dasharray" in str(path.attrib)]
        self.assertEqual(len(dashed), len(CONSEQUENCES["x1 y1"]) + 1)  # one is in the legend
        self.assertRegex(self.words("graph.pdf"), r"\|E\|=9\|M\|=1.*Patient1.*Room2.*Vanished")

        self.cli("export", plan, "--by", "graph", "--only", "second", "-o", "part.pdf")
        self.assertIn("|E|=3", self.words("part.pdf"))
        self.assertNotIn("Room1", self.words("part.pdf"))

    def words(self, pdf):
        text = subprocess.check_output(["pdftotext", "-layout", self.folder / pdf, "-"], text=True)
        return "".join(text.split())
