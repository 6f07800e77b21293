"""The documents on paper, read back with Poppler and qpdf."""

import base64
import re

from house import (DAYS, LONG, NAMES, NOTE, ExportTest, Pdf, bookings, by_id, output_of, squeezed,
                   starts_in, starts_of)

LAYOUTS = [(), ("--large-print",), ("--paper", "a5"), ("--grid",),
           ("--grid", "--paper", "a5", "--large-print")]
DATES = ["Monday 1 March 2027", "Tuesday 2 March 2027", "Wednesday 3 March 2027"]


class Cards(ExportTest):
    def test_every_layout_has_each_appointment_once_and_headings_on_each_page(self):
        for options in LAYOUTS:
            parts = self.pdf(*options).parts()
            self.assertEqual(list(parts), [(name,) for name in NAMES], options)
            for (name,), pages in parts.items():
                own = [booking for booking in bookings(self.plan) if booking.patient == name]
                self.assertEqual(starts_in("\n".join(pages)), starts_of(own), options)
                for number, page in enumerate(pages, 1):
                    self.assertIn(f"Page {number} of {len(pages)}", page)
                    self.assertIn(squeezed(self.plan["title"]), squeezed(page))
                    self.assertRegex(page, "Printed .*2027.*16:41")
                    self.assertIn(own[0].bedroom, page)
                    if starts := starts_in(page).total():
                        self.assertRegex(page, "Mon|Tue|Wed")
                        # No row is split: each time has its procedure on the same page.
                        self.assertGreaterEqual(len(re.findall("extract|Back", page)), starts)
        self.assertFalse(self.done.stderr)

    def test_names_in_any_script_can_be_searched(self):
        pdf = self.pdf()
        # In its raw order Poppler does not turn right-to-left text round.
        text = squeezed(output_of("pdftotext", "-layout", pdf.path, "-"))
        for name in NAMES:
            self.assertIn(squeezed(name), text)

    def test_a_card_says_all_that_a_patient_needs_and_nothing_private(self):
        text = squeezed(self.pdf("--only", "p0").text)
        for words in ["Dr Amsel", "1 Mar 2027 – 3 Mar 2027", "Supper 21:01–21:31", LONG, NOTE,
                      "Lower floor, behind the fountain", "Inês Costa",
                      "Could not be scheduled Acupuncture 2 of 2 sessions"]:
            self.assertIn(squeezed(words), text)
        for words in ["Confidential", "Weak knee", NAMES[1]]:
            self.assertNotIn(squeezed(words), text)

    def test_it_is_vector_with_embedded_fonts_and_a_title(self):
        pdf = self.pdf()
        self.assertEqual(pdf.info()["Title"], f"Patient cards – {self.plan['title']}")
        self.assertEqual(output_of("pdfimages", "-list", pdf.path).splitlines()[2:], [])
        fonts = output_of("pdffonts", pdf.path).splitlines()[2:]
        self.assertEqual({font.split()[-5] for font in fonts}, {"yes"})
        output_of("qpdf", "--check", pdf.path)

    def test_the_logo_is_on_each_page_and_stored_once(self):
        output_of("convert", "-size", "60x20", "gradient:", f"png24:{self.folder}/logo.png")
        self.plan["logo"] = base64.b64encode((self.folder / "logo.png").read_bytes()).decode()
        pdf = self.pdf("--only", "p0", "--only", "p1")
        images = output_of("pdfimages", "-list", pdf.path).splitlines()[2:]
        self.assertEqual(len(images), len(pdf.pages))
        self.assertEqual(len({image.split()[10] for image in images}), 1)
        self.assertFalse(self.done.stderr)

    def test_a_card_without_therapists_has_no_column_for_them(self):
        self.assertIn("Therapist", self.pdf("--only", "p0").text)
        self.plan.pop("staff")
        for record in self.plan["procedures"] + self.plan["appointments"]:
            record.pop("needs_staff", None), record.pop("staff", None)
        self.assertNotIn("Therapist", self.pdf("--only", "p0").text)

    def test_a_logo_that_is_no_picture_is_warned_of(self):
        self.plan["logo"] = "logo.png"
        self.pdf("--only", "p0")
        self.assertIn("the logo is left out", self.done.stderr)

    def test_text_too_long_for_a_page_is_kept_whole(self):
        self.plan["procedures"][0]["note"] = " ".join(f"note{i}x" for i in range(1500))
        self.plan["rooms"][1]["location"] = " ".join(f"way{i}x" for i in range(300))
        self.plan["patients"][0]["name"] = " ".join(f"name{i}x" for i in range(100))
        pdf = self.pdf("--only", "p0", "--paper", "a5", "--large-print", "--to", "2027-03-01")
        for word, count in ("note", 1500), ("way", 300), ("name", 100):
            self.assertEqual(len(set(re.findall(rf"{word}\d+x", squeezed(pdf.text)))), count)

    def test_paper_and_weekdays_follow_the_locale(self):
        self.assertIn("(A4)", self.pdf("--only", "p0").info()["Page size"])
        american = self.pdf("--only", "p0", env=self.locale("en_US"))
        self.assertIn("letter", american.info()["Page size"])
        self.assertIn("Mär", self.pdf("--only", "p0", env=self.locale("de_DE")).text)

    def test_days_can_be_chosen(self):
        pdf = self.pdf("--only", "p2", "--from", "2027-03-02", "--to", "2027-03-02")
        self.assertEqual(starts_in(pdf.text), starts_of(
            b for b in bookings(self.plan) if b.patient == NAMES[2] and b.start.day == 2))
        self.assertIn("There is nothing on these days", self.pdf("--from", "2028-01-01").text)

    def test_a_broken_rule_is_warned_of_and_marked(self):
        by_id(self.plan["appointments"], "j0-0-0")["start"] = "2027-03-01T21:10"
        for by in "patient", "room":
            self.assertEqual(squeezed(self.pdf("--by", by).text).count("Pleaseconfirm"), 1)
            self.assertRegex(self.done.stderr, f"break 1 rule:\n  {NAMES[0]}")
        self.assertNotIn("confirm", self.pdf("--only", "p1").text)
        self.assertFalse(self.done.stderr)


class ChangedCards(ExportTest):
    def reprint(self, *options):
        self.cli("export", "in.kurplan", "-o", "out.pdf", "--changed", *options)
        return Pdf(self.folder / "out.pdf")

    def test_only_an_explicit_option_changes_the_plan(self):
        before = (self.folder / self.write(self.plan)).read_bytes()
        self.assertEqual(len(self.reprint().parts()), len(NAMES))
        self.assertEqual((self.folder / "in.kurplan").read_bytes(), before)
        self.reprint("--mark-handed", "--only", "p0")
        self.assertEqual(list(self.reprint().parts()), [(name,) for name in NAMES[1:]])

    def test_changes_are_marked_until_they_are_handed_out(self):
        self.export("out.pdf", "--mark-handed")
        self.plan = self.read("in.kurplan")
        appointments = self.plan["appointments"]
        by_id(appointments, "j0-1-0")["start"] = "2027-03-02T22:00"
        appointments.remove(by_id(appointments, "g4-2"))
        self.write(self.plan)

        parts = self.reprint("--mark-handed").parts()
        self.assertEqual(list(parts), [(NAMES[0],), (NAMES[4],)])
        self.assertEqual(re.findall("Changed.*|New|Cancelled", "".join(parts[NAMES[0],])),
                         ["Changed, was 09:02"])
        self.assertEqual(re.findall("Changed.*|New|Cancelled", "".join(parts[NAMES[4],])),
                         ["Cancelled"])
        self.assertIn("No card has changed", self.reprint().text)


class Sheets(ExportTest):
    def test_a_door_sheet_lists_everyone_once_and_a_group_together(self):
        parts = self.pdf("--by", "room").parts()
        self.assertEqual(list(parts),
                         [(day, room) for day in DATES for room in ("Bath hall", "+Gym")])
        for (date, room), pages in parts.items():
            own = [booking for booking in bookings(self.plan)
                   if booking.room == room and DATES[booking.start.day - 1] == date]
            text = "\n".join(pages)
            self.assertEqual(starts_in(text), starts_of(own[:1] if room == "+Gym" else own))
            for bedroom in {booking.bedroom for booking in own}:
                self.assertEqual(text.split().count(bedroom), len(own) // len(NAMES))
            for page in pages:
                self.assertIn(f"{room}\n{date}", page)
                self.assertIn("Time Treatment Patient", page)
            self.assertNotIn("Weak knee", text)

    def test_initials_leave_no_name_in_the_file(self):
        pdf = self.pdf("--by", "room", "--initials", "--only", "hall")
        self.assertEqual(pdf.text.count("О. Ґ.-Ї."), DAYS)
        self.assertNotRegex(pdf.text + str(pdf.outline), "Олександра|Maximiliane|Neil|小明")

    def test_a_therapist_gets_each_day_with_the_notes(self):
        parts = self.pdf("--by", "staff").parts()
        self.assertEqual(list(parts), [(day, "Inês Costa") for day in DATES])
        for page, in parts.values():
            self.assertIn(f"Group of {len(NAMES)}", page)
            self.assertEqual(page.count("Weak knee"), len(NAMES))
            self.assertEqual(page.count(NAMES[0]), 1)

    def test_each_page_of_the_chart_has_the_ruler_and_row_names(self):
        pdf = self.pdf("--by", "chart", "--paper", "a5", "--grey")
        self.assertEqual(list(pdf.parts()), [(day,) for day in DATES])
        self.assertGreater(len(pdf.pages), DAYS)
        for page in pdf.pages:
            self.assertRegex(page, r"\d\d:00")
            self.assertRegex(page, r"Bath hall|\+Gym")

    def test_the_chart_says_in_words_what_grey_cannot(self):
        self.plan["rooms"][0].update(name=LONG.upper(), procedures=["jet", "rare"])
        self.plan["procedures"][0].update(name="Jet", changeover=15)
        text = self.pdf("--by", "chart", "--grey", "--to", "2027-03-01").text
        self.assertIn(squeezed(LONG.upper()), squeezed(text))
        self.assertGreaterEqual(text.count("Jet"), len(bookings(self.plan)) // DAYS - len(NAMES))
        self.assertIn(f"{len(NAMES)}/10", text)
