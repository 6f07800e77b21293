"""Tables, calendars and pictures, read back with other people's programs, and what is refused."""

import csv
import resource
import signal
from datetime import datetime, timedelta

import icalendar
import openpyxl
from house import DAYS, MINUTES, NAMES, NOTE, SESSIONS_A_DAY, ExportTest, bookings, by_id, output_of

GUARDED = {"=1+1", "+Gym", "007", "1-2"}


def guarded(text):
    return f"'{text}" if text in GUARDED else text or ""


class Tables(ExportTest):
    def rows(self, *options, separator=",", **more):
        with open(self.export("out.csv", *options, **more), encoding="utf-8", newline="") as file:
            self.assertEqual(file.read(1), "\ufeff")
            return list(csv.DictReader(file, delimiter=separator, strict=True))

    def test_a_name_in_a_warning_cannot_drive_the_terminal(self):
        for patient in self.plan["patients"]:
            patient["name"] = "A\x1b[2J"
        self.plan["appointments"][0]["start"] = "2027-03-01T03:00"
        self.export("out.csv")
        self.assertIn("A [2J", self.done.stderr)

    def test_csv_has_each_appointment_once_in_the_locales_form(self):
        self.plan["patients"][0]["name"] += "\nsecond line"
        for separator, env in (",", None), (";", self.locale("de_DE")):
            self.assertCountEqual(
                [(row["Appointment"], row["Patient"], row["Bedroom"], row["Procedure"], row["Room"],
                  row["Therapist"], datetime.fromisoformat(f"{row['Date']}T{row['Start']}"))
                 for row in self.rows(separator=separator, env=env)],
                [(*map(guarded, booking[:-1]), booking.start) for booking in bookings(self.plan)])

    def test_whom_and_days_narrow_a_table(self):
        rows = self.rows("--by", "room", "--only", "hall", "--from", "2027-03-03")
        self.assertEqual([row["Appointment"] for row in rows],
                         [f"g{i}-2" for i in range(len(NAMES))])
        self.assertEqual(len(self.rows("--by", "staff")), DAYS * len(NAMES))
        self.assertEqual(self.rows("--to", "2027-02-01"), [])

    def test_the_workbook_has_real_dates_and_text_even_with_a_decimal_comma(self):
        book = openpyxl.load_workbook(self.export("out.xlsx", env=self.locale("de_DE")))
        sheet = book["Appointments"]
        heading, *rows = sheet.values
        self.assertCountEqual(
            [(row["Appointment"], row["Patient"], row["Bedroom"], row["Procedure"], row["Room"],
              row["Therapist"], datetime.combine(row["Date"], row["Start"]))
             for row in (dict(zip(heading, row)) for row in rows)],
            map(tuple, bookings(self.plan)))
        for sheet in book:
            self.assertEqual(sheet.freeze_panes, "A2")
            self.assertEqual(sheet.auto_filter.ref, sheet.dimensions)
            self.assertNotIn("f", {cell.data_type for row in sheet for cell in row})

    def test_the_workbook_sums_up_prescriptions_and_load(self):
        book = openpyxl.load_workbook(self.export("out.xlsx", "--only", "p4", "--to", "2027-03-02"))
        self.assertEqual([(row[0], *row[4:]) for row in book["Prescribed and placed"].values][1:],
                         [("=1+1", 36, 36, 0), ("=1+1", 3, 3, 0), ("=1+1", 2, 0, 2)])
        load = {row[0]: row[1:] for row in book["Load"].values}
        self.assertEqual(load["Inês Costa"], ("Therapist", 14, 30, 120, 0.25))
        sessions = 2 * SESSIONS_A_DAY * len(NAMES)
        self.assertEqual(load["Bath hall"][:4],
                         ("Room", sessions, sessions * MINUTES, 2 * (1440 - 30) * len(NAMES)))

    def test_the_workbook_counts_the_sessions_given(self):
        self.assertNotIn("Sessions given", openpyxl.load_workbook(self.export("out.xlsx")))
        for appointment in self.plan["appointments"]:
            if appointment["id"] in ("g0-0", "g1-0", "g1-1"):
                appointment["attended_minutes"] = 11
        (procedure,) = {booking.procedure for booking in bookings(self.plan) if booking.staff}
        self.assertEqual(
            list(openpyxl.load_workbook(self.export("out.xlsx"))["Sessions given"].values)[1:],
            [(procedure, "Inês Costa", 3, 33)])


class Calendars(ExportTest):
    def events(self, *options, **more):
        text = self.export("out.ics", *options, **more).read_bytes()
        events = icalendar.Calendar.from_ical(text).walk("VEVENT")
        by_uid = {str(event["UID"]): event for event in events}
        self.assertEqual(len(by_uid), len(events))
        return by_uid

    def test_each_appointment_is_one_event_in_wall_clock_time(self):
        # Python's icalendar reads an escaped backslash before an n as a line break.
        self.plan["patients"][5]["name"] = NAMES[5].replace("\\n", "\\")
        self.assertCountEqual(
            [(str(event["SUMMARY"]), event["DTSTART"].dt, event["DTEND"].dt)
             for event in self.events().values()],
            [(f"{b.procedure} – {b.patient}", b.start, b.start + timedelta(minutes=MINUTES))
             for b in bookings(self.plan)])
        event = list(self.events("--only", "p0").values())[1]
        self.assertEqual((event["LOCATION"], event["DESCRIPTION"]),
                         ("Bath hall, Lower floor, behind the fountain", NOTE))

    def test_a_later_export_updates_the_same_events(self):
        before = self.events()
        by_id(self.plan["appointments"], "j0-0-0")["start"] = "2027-03-01T23:45"
        self.plan["appointments"].reverse()
        self.plan["title"] = self.plan["patients"][0]["name"] = "Renamed"
        after = self.events(env={"KURPLAN_NOW": "2027-02-26T16:42"})
        self.assertEqual(after.keys(), before.keys())
        moved, = (uid for uid in after if after[uid]["DTSTART"].dt != before[uid]["DTSTART"].dt)
        self.assertEqual(after[moved]["DTEND"].dt, datetime(2027, 3, 2))
        self.assertGreater(after[moved]["SEQUENCE"], before[moved]["SEQUENCE"])

    def test_appointments_without_ids_get_distinct_lasting_ones(self):
        for appointment in self.plan["appointments"]:
            del appointment["id"]
        uids = self.events().keys()
        self.assertEqual(len(uids), len(self.plan["appointments"]))
        self.assertEqual(self.events().keys(), uids)


class Pictures(ExportTest):
    def measure(self, path):
        width, height, colours = output_of("identify", "-format", "%w %h %k", path).split()
        self.assertGreater(int(colours), 10)
        return int(width), int(height)

    def test_svg_and_png_are_the_same_picture_of_the_chosen_days(self):
        png = self.export("out.png", "--to", "2027-03-01")
        width, height = self.measure(png)
        drawn = self.folder / "drawn.png"
        output_of("rsvg-convert", "-w", str(width), "-h", str(height), "-o", drawn,
                  self.export("out.svg", "--to", "2027-03-01"))
        difference = output_of("convert", png, drawn, "-scale", "10%", "-compose", "difference",
                               "-composite", "-alpha", "off", "-format", "%[fx:mean]", "info:")
        self.assertLess(float(difference), 0.01)
        self.assertGreater(self.measure(self.export("two.png", "--to", "2027-03-02"))[1],
                           1.5 * height)

    def test_too_large_a_picture_is_refused(self):
        self.plan["patients"][0]["departure"] = "2028-02-01"
        self.refused("export", self.write(self.plan), "-o", "out.png", saying=["fewer days"])
        self.plan["appointments"][0]["start"] = "2207-03-01T08:00"
        self.refused("export", self.write(self.plan), "-o", "out.svg", saying=["fewer days"])


class Refusals(ExportTest):
    def test_what_makes_no_sense_is_refused_with_what_does(self):
        for arguments, saying in [
            ("o.docx", ["o.docx", ".pdf, .csv, .xlsx, .ics, .svg, .png"]),
            ("o.csv --by chart", [".pdf, .svg, .png", "patient, room, staff"]),
            ("o.png --by patient", [".pdf, .csv, .xlsx, .ics", "--by chart"]),
            ("o.pdf --by door", ["door", "room"]),
            ("o.csv --by room --initials", ["--initials", ".pdf"]),
            ("o.ics --mark-handed", ["--mark-handed", ".pdf"]),
            ("o.pdf --paper a3", ["a3", "letter"]),
            ("o.pdf --only nobody", ["nobody"]),
            ("o.pdf --only hall", ["hall", "--by room"]),
            ("o.svg --only hall --only baths", ["--only"]),
            ("o.pdf --from 2027-02-30", ["--from", "2027-02-30"]),
            ("o.pdf --from 2027-03-02 --to 2027-03-01", ["before"]),
            ("missing/o.pdf", ["missing"]),
        ]:
            self.refused("export", self.write(self.plan), "-o", *arguments.split(), saying=saying)

    def test_a_failed_write_leaves_the_old_file(self):
        def limit_files():
            signal.signal(signal.SIGXFSZ, signal.SIG_IGN)
            resource.setrlimit(resource.RLIMIT_FSIZE, (2000, 2000))

        for ending in "pdf", "csv", "xlsx", "ics", "svg", "png":
            (self.folder / f"old.{ending}").write_text("old")
            self.refused("export", self.write(self.plan), "-o", f"old.{ending}",
                         saying=[f"old.{ending}"], preexec_fn=limit_files)
