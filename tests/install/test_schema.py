"""The JSON Schema of the plan file agrees with the program's reader."""

import json
import tempfile
import unittest
from pathlib import Path

from jsonschema import Draft202012Validator

from programs import CLI, ROOT, run

SCHEMA = ROOT / "help/reference/plan.schema.json"
EVERY_KEY = ROOT / "tests/data/version-1.kurplan"
ABSENT = object()

WRONG = [
    ("format", "other"),
    ("version", 2),
    ("rooms", ABSENT),
    ("staff", None),
    ("procedures.0.minutes", 0),
    ("procedures.0.minutes", "30"),
    ("procedures.0.rest", 1441),
    ("procedures.0.color", "brown"),
    ("procedures.1.group", 1),
    ("rooms.0.places", 1.5),
    ("rooms.0.hours.0.days", ["monday"]),
    ("rooms.0.hours.0.from", "8:00"),
    ("rooms.0.hours.0.to", "24:01"),
    ("rules.0.minutes", ABSENT),
    ("rules.1.kind", "never"),
    ("patients.0.arrival", "01.03.2027"),
    ("patients.0.sex", "f"),
    ("patients.0.prescriptions.0.id", ABSENT),
    ("patients.0.prescriptions.0.priority", 101),
    ("patients.0.handed.entries.0.room", ABSENT),
    ("appointments.0.id", ""),
    ("appointments.0.start", "2027-03-01"),
    ("appointments.0.start", "2027-03-01T08:00:00"),
    ("history.0.outcome", "late"),
]
RIGHT = [
    ("rooms.0.unknown", {"any": ["thing"]}),
    ("rooms.0.step", None),
    ("procedures.0.minutes", 30.0),
    ("patients.0.handed", None),
    ("patients.0.departure", "2027-03-14T24:00"),
    ("appointments.0.id", ABSENT),
    ("appointments.0.start", "2027-03-01 08:00"),
]


def load(path, **more):
    return json.loads(path.read_text(encoding="utf-8"), **more)


def faults(plan, schema=None):
    validator = Draft202012Validator(schema or load(SCHEMA))
    return [error.message for error in validator.iter_errors(plan)]


def changed(path, value):
    plan = owner = load(EVERY_KEY)
    *steps, key = path.split(".")
    for step in steps:
        owner = owner[int(step) if step.isdigit() else step]
    if value is ABSENT:
        del owner[key]
    else:
        owner[key] = value
    return plan


def is_read(plan):
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder) / "plan.kurplan"
        path.write_text(json.dumps(plan), encoding="utf-8")
        return {0: True, 1: True, 2: False}[run(CLI, "check", path).returncode]


def closed(node):
    """Forbids unknown keys, if this is the schema of a record."""
    return node | {"additionalProperties": False} if node.get("type") == "object" else node


class Schema(unittest.TestCase):
    def test_it_is_a_schema(self):
        Draft202012Validator.check_schema(load(SCHEMA))

    def test_the_samples_pass_and_it_knows_all_their_keys(self):
        strict = load(SCHEMA, object_hook=closed)
        self.assertTrue(faults(changed("patients.0.handed.unknown", 1), strict))
        for path in EVERY_KEY, *(ROOT / "data/samples").glob("*.kurplan"):
            with self.subTest(path.name):
                self.assertEqual(faults(load(path)), [])
                self.assertEqual(faults(load(path), strict), [])

    def test_both_refuse(self):
        for path, value in WRONG:
            with self.subTest(path, value=value):
                self.assertTrue(faults(changed(path, value)))
                self.assertFalse(is_read(changed(path, value)))

    def test_both_accept(self):
        for path, value in RIGHT:
            with self.subTest(path, value=value):
                self.assertEqual(faults(changed(path, value)), [])
                self.assertTrue(is_read(changed(path, value)))
