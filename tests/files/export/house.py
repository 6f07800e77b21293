"""An invented house with awkward names and full days, and ways to read its exports back."""

import json
import os
import re
import subprocess
from collections import Counter, namedtuple
from datetime import datetime, timedelta

from harness import CliTest

NAMES = [
    "Олександра Ґудзь-Їжакевич",
    "王小明",
    "שרה כהן",
    "فاطمة الزهراء",
    "=1+1",
    "O'Neil, \"Jo\"; <b>&amp; \\n %s",
    "Maximiliane Theodora Wilhelmina von Hohenberg-Schwarzenfels zu Unterpfaffenhofen",
]
BEDROOMS = ["101", "007", "1-2", "104", "105", "106", "107"]
LONG = "Underwater pressure-jet massage with mountain pine and rosemary extract"
NOTE = "Bring a towel; no coffee, please."
DAYS, SESSIONS_A_DAY, MINUTES = 3, 12, 15
NOW = "2027-02-26T16:41"

Booking = namedtuple("Booking", "id patient bedroom procedure room staff start")


def house():
    """It breaks no rule. Appointments start on even minutes, and no other time on a page does."""
    always = [{"from": "00:00", "to": "24:00"}]
    plan = {
        "format": "kurplan", "version": 1, "title": "Санаторій «Test» & <Spa>",
        "procedures": [
            {"id": "jet", "name": LONG, "minutes": MINUTES, "note": NOTE},
            {"id": "gym", "name": "Back school", "minutes": MINUTES, "group": True,
             "needs_staff": True},
            {"id": "rare", "name": "Acupuncture", "minutes": MINUTES},
        ],
        "rooms": [
            {"id": "baths", "name": "Bath hall", "location": "Lower floor, behind the fountain",
             "procedures": ["jet"], "places": len(NAMES), "hours": always},
            {"id": "hall", "name": "+Gym", "procedures": ["gym"], "places": 10, "hours": always},
        ],
        "staff": [{"id": "s", "name": "Inês Costa", "procedures": ["gym"],
                   "hours": [{"from": "08:00", "to": "09:00"}]}],
        "breaks": [{"name": "Supper", "from": "21:01", "to": "21:31"}],
        "patients": [], "appointments": [],
    }
    for i, name in enumerate(NAMES):
        plan["patients"].append({
            "id": f"p{i}", "name": name, "bedroom": BEDROOMS[i], "doctor": "Dr Amsel",
            "note": "Confidential", "arrival": "2027-03-01", "departure": f"2027-03-0{DAYS}",
            "prescriptions": [
                {"id": f"jet{i}", "procedure": "jet", "sessions": DAYS * SESSIONS_A_DAY,
                 "per_day": SESSIONS_A_DAY},
                {"id": f"gym{i}", "procedure": "gym", "sessions": DAYS, "note": "Weak knee"},
                {"id": f"rare{i}", "procedure": "rare", "sessions": 2},
            ]})
        for day in range(DAYS):
            morning = datetime(2027, 3, 1 + day, 8, 2 * day)
            plan["appointments"] += [
                {"id": f"g{i}-{day}", "prescription": f"gym{i}", "room": "hall", "staff": "s",
                 "start": morning.isoformat(timespec="minutes")},
                *({"id": f"j{i}-{day}-{n}", "prescription": f"jet{i}", "room": "baths",
                   "start": (morning + timedelta(hours=n + 1, minutes=6 * i))
                   .isoformat(timespec="minutes")} for n in range(SESSIONS_A_DAY))]
    return plan


def bookings(plan):
    def names(kind):
        return {record["id"]: record["name"] for record in plan[kind]}

    owners = {prescription["id"]: (patient["name"], patient["bedroom"],
                                   names("procedures")[prescription["procedure"]])
              for patient in plan["patients"] for prescription in patient["prescriptions"]}
    return [Booking(item.get("id"), *owners[item["prescription"]], names("rooms")[item["room"]],
                    names("staff").get(item.get("staff")), datetime.fromisoformat(item["start"]))
            for item in plan["appointments"]]


def by_id(records, wanted):
    return next(record for record in records if record["id"] == wanted)


def output_of(*command):
    return subprocess.run(command, check=True, capture_output=True, encoding="utf-8").stdout


def squeezed(text):
    """Without spaces and the marks of direction that a PDF reader adds."""
    return re.sub(r"[\s\u202a-\u202e]", "", text)


def starts_in(text):
    return Counter(re.findall(r"\b\d\d:\d[02468]\b", text))


def starts_of(chosen):
    return Counter(f"{booking.start:%H:%M}" for booking in chosen)


class Pdf:
    """As Poppler and qpdf read it."""

    def __init__(self, path):
        self.path = path
        self.pages = output_of("pdftotext", "-raw", path, "-").split("\f")[:-1]
        self.text = "\n".join(self.pages)
        self.outline = json.loads(output_of("qpdf", "--json", "--json-key=outlines", path))

    def info(self):
        return dict(re.findall(r"^([^:]+): +(.*)$", output_of("pdfinfo", self.path), re.M))

    def parts(self):
        """The pages under each bookmark that has no others below it, by the titles above them."""
        def leaves(items, above):
            for item in items:
                titles = (*above, item["title"])
                yield from (leaves(item["kids"], titles) if item["kids"]
                            else [(titles, item["destpageposfrom1"] - 1)])

        found = list(leaves(self.outline["outlines"], ()))
        ends = [first for _, first in found[1:]] + [len(self.pages)]
        return {titles: self.pages[first:end] for (titles, first), end in zip(found, ends)}


class ExportTest(CliTest):
    def setUp(self):
        super().setUp()
        self.plan = house()

    def export(self, name, *options, env=None):
        self.done = self.cli("export", self.write(self.plan), "-o", name, *options,
                             env={"KURPLAN_NOW": NOW} | (env or {}))
        return self.folder / name

    def pdf(self, *options, **more):
        return Pdf(self.export("out.pdf", *options, **more))

    def locale(self, name):
        """The environment for a locale, which need not be installed."""
        output_of("localedef", "-i", name, "-f", "UTF-8", self.folder / f"{name}.UTF-8")
        return {"LOCPATH": os.fspath(self.folder), "LC_ALL": f"{name}.UTF-8"}
