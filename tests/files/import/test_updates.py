"""What an import does to a plan."""

from tables import HEADINGS, STAY, ImportTest, xlsx

LONGER = ["2027-03-01", "2027-03-21"]
NOTHING = {"procedures": 0, "rooms": 0, "staff": 0, "patients": 0, "prescriptions": 0}


def courses(patient):
    return [(each["procedure"], each.get("sessions", 1)) for each in patient["prescriptions"]]


class Updates(ImportTest):
    def keep(self, table, *options):
        """Imports, and sees that importing again changes nothing."""
        self.plan = self.imported(table, *options)
        report = self.report
        self.assertEqual(self.imported(table), self.plan)
        self.assertEqual(self.report["changed"], NOTHING)
        self.report = report
        return self.plan["patients"]

    def test_tomorrows_list_updates_and_deletes_nothing(self):
        self.keep([HEADINGS + ["Bedroom", "Doctor"], ["A", *STAY, "Mud wrap", 5, "1", "Dr X"],
                   ["A", *STAY, "Pearl bath", 5], ["B", *STAY, "Mud wrap", 2]])
        booked = [{"id": "a1", "prescription": "rx-1", "room": "r", "start": "2027-03-01T09:00"}]
        self.plan |= {"appointments": booked,
                      "rooms": [{"id": "r", "name": "R", "procedures": ["mud"], "hours": []}]}
        a, b, c = self.keep([HEADINGS + ["Bedroom", "Doctor"], ["a", *STAY, "Mud wrap", 7, "2", ""],
                             ["C", *STAY, "Mud wrap", 1]])
        self.assertEqual((a["name"], a["bedroom"], a["doctor"]), ("A", "2", "Dr X"))
        self.assertEqual(courses(a), [("mud", 7), ("bath", 5)])
        self.assertEqual(self.plan["appointments"], booked)
        self.assertEqual(self.report["changed"], NOTHING | {"patients": 1, "prescriptions": 1})
        self.assertEqual([each["message"] for each in self.report["changes"]],
                         ["A: Bedroom 1 → 2", "A, Mud wrap: Sessions 5 → 7"])
        self.assertIn("keeps “Pearl bath”", self.report["notes"][0]["message"])

    def test_a_namesake_with_an_overlapping_stay_is_asked(self):
        self.keep([HEADINGS, ["A", *STAY, "Mud wrap", 5]])
        table = [HEADINGS, ["A", *LONGER, "Mud wrap", 5], ["A", *LONGER, "Pearl bath", 2]]
        self.asked(table, "--person '2=same'", "--person '2=different'", "Questions: 1")
        [same] = self.patients(table, "--person", "same")
        self.assertEqual((same["departure"], len(courses(same))), (LONGER[1], 2))
        self.assertEqual([len(courses(each)) for each in self.keep(table, "--person=2=different")],
                         [1, 2])

    def test_namesakes_within_one_table(self):
        self.asked([HEADINGS, ["A", *STAY], ["A", *LONGER]], "Row 3", "(Row 2)", "--person")
        twins = [HEADINGS + ["Bedroom"], ["A", *STAY, "Mud wrap", 1, 1],
                 ["A", *STAY, "Mud wrap", 2, 2]]
        self.asked(twins, "bedroom 2", "--person")
        self.assertEqual(len(self.keep(twins, "--person", "different")), 2)
        self.asked([["Patient", "Procedure", "Sessions"], ["A", "Mud wrap", 3]], "Several patients")
        self.assertEqual(len(self.keep([HEADINGS, ["A", "2027-06-01", "2027-06-14"]])), 3)

    def test_a_record_number_or_a_birthday_tells_who_is_who(self):
        house = self.plan
        for heading, one, other in ("Record no.", "007", "7"), ("DOB", "1950-01-02", "1960-01-02"):
            self.plan = house
            headings = [heading] + HEADINGS
            self.keep([headings, [one, "A", *STAY, "Mud wrap", 1],
                       [other, "A", *STAY, "Mud wrap", 2]])
            first, second = self.keep([headings, [other, "A", *LONGER, "Mud wrap", 3]])
            self.assertEqual((courses(first), courses(second), second["departure"]),
                             ([("mud", 1)], [("mud", 3)], LONGER[1]))

    def test_one_record_number_with_two_names_is_asked(self):
        self.keep([["ID"] + HEADINGS, [1, "A", *STAY]])
        self.asked([["ID"] + HEADINGS, [1, "B", *STAY]], "Is “B,", "--person")

    def test_two_courses_of_one_procedure_and_a_repeated_row(self):
        [who] = self.keep([HEADINGS, *[["A", *STAY, "Mud wrap", count] for count in (5, 2, 5)]])
        self.assertEqual(courses(who), [("mud", 5), ("mud", 2)])
        self.assertIn("repeats row 2", self.report["skipped"][0]["message"])

    def test_a_programme(self):
        headings = HEADINGS + ["Programme"]
        [who] = self.keep([headings, ["A", *STAY, "Pearl bath", 9, "back week"]])
        self.assertEqual(courses(who), [("bath", 9), ("mud", 3)])
        self.asked([headings, ["B", *STAY, "", "", "Back"]], "--programme 'Back=Back week'")

    def test_an_unknown_procedure_is_neither_made_nor_dropped(self):
        table = [HEADINGS, ["A", *STAY, "Perl bad", 5], ["B", *STAY, "perl bad", 6]]
        self.asked(table, "Which is meant?\n  --procedure 'Perl bad=Pearl bath'", "Questions: 1")
        self.asked(table, "Questions: 1",
                   options=["--procedure", "Perl bad=Sauna", "--skip-bad-rows"])
        self.assertEqual(courses(self.patients(table, "--procedure", "Perl bad=bath")[1]),
                         [("bath", 6)])
        self.imported(table, "--procedure", "Perl bad=skip")
        self.assertEqual([each["row"] for each in self.report["skipped"]], [2, 3])

    def test_every_problem_is_listed_at_once_and_can_be_skipped(self):
        table = [HEADINGS + ["Sex"], ["A", *STAY, "Mud wrap", "", "?"],
                 ["", "", "", "Pearl bath", 1],
                 ["B", *STAY[::-1]], ["C", STAY[0]], ["D", *STAY, "Mud wrap", 2],
                 ["", "", "", "", 3], ["", *LONGER, "Pearl bath", 1], ["", "", "", "Fußmassage", 1]]
        self.asked(table, "Row 2, column F", "Row 4, column C: The departure must be after",
                   "Row 5, column C", "Row 7, column D", "Row 8, column A", "--skip-bad-rows")
        [who] = self.patients(table, "--skip-bad-rows")
        self.assertEqual((who["name"], courses(who)), ("D", [("mud", 2)]))
        self.assertEqual([each["row"] for each in self.report["skipped"]], [2, 3, 4, 5, 7, 8, 9])

    def test_a_house_from_tables(self):
        self.keep(xlsx({
            "Gäste": [["Name", "Anreise", "Abreise", "Sauna"], ["A", *STAY, 4]],
            "Personal": [["Name", "Anwendungen", "Mo", "Di"], ["T", "Sauna", "8-12", "frei"]],
            "Tabelle 3": [["Кабінет", "Процедури", "Місць", "Години роботи"],
                          ["R", "Sauna, Mud wrap", 6, "пн–ср, пт 8:00-13:00, 14.00-17.00 жінки"],
                          ["", "Salt cave, deep", "", "Sat 9am to 1 pm"]],
            "Tabelle 4": [["Procedure", "Duration (min)", "Rest", "Group", "Needs staff"],
                          ["Sauna", "0:30:00", "15 хв", "ja", "✓"], ["mud wrap", "25,0"]]}))
        sauna, days = self.plan["procedures"][-1], ["mon", "tue", "wed", "fri"]
        self.assertEqual(sauna, {"id": sauna["id"], "name": "Sauna", "minutes": 30, "rest": 15,
                                 "group": True, "needs_staff": True})
        self.assertEqual(self.plan["procedures"][0],
                         {"id": "mud", "name": "Mud wrap", "minutes": 25})
        [room], [therapist] = self.plan["rooms"], self.plan["staff"]
        self.assertEqual((room["places"], room["procedures"]), (6, [sauna["id"], "mud", "salt"]))
        self.assertEqual(room["hours"], [
            {"days": days, "from": "08:00", "to": "13:00"},
            {"days": days, "from": "14:00", "to": "17:00", "sex": "female"},
            {"days": ["sat"], "from": "09:00", "to": "13:00"}])
        self.assertEqual(therapist["hours"], [{"days": ["mon"], "from": "08:00", "to": "12:00"}])
        self.assertEqual(courses(self.plan["patients"][0]), [(sauna["id"], 4)])

    def test_doubts_about_the_house(self):
        table = [["Name", "Procedures", "Days", "From", "To"], ["X", "Mud wrap", "Sat-Mon", 8, 12]]
        self.asked(table, "--sheet rooms", "--sheet staff")
        self.assertEqual(self.imported(table, "--sheet", "staff")["staff"][0]["hours"],
                         [{"days": ["mon", "sat", "sun"], "from": "08:00", "to": "12:00"}])
        for hours in "Mon 8", "Mon 13-8", "8-12 Mon", "mornings":
            self.asked([["Room", "Hours"], ["R", hours]], "Row 2, column B", hours)
        self.asked([["Procedure", "Minutes"], ["Sauna"]], "needs its minutes")

    def test_hours_as_people_write_them(self):
        for hours, wanted in [
                ("daily 8-12; Tue-Sun closed", [(["mon"], "08:00", "12:00")]),
                ("Mo 8-12, Sa 9-11, Sa geschlossen", [(["mon"], "08:00", "12:00")]),
                ("Sun closed, Mon 9-5 pm", [(["mon"], "09:00", "17:00")]),
                ("Mon 01:00-5:00", [(["mon"], "01:00", "05:00")]),
                ("Mon 1 am-5 pm", [(["mon"], "01:00", "17:00")])]:
            [room] = self.imported([["Room", "Hours"], ["R", hours], ["R", hours]])["rooms"]
            self.assertEqual([tuple(span.values()) for span in room["hours"]], wanted)
        [room] = self.imported([["Room", "Hours", "Sun"], ["R", "Sat-Sun 8-12", "closed"]])["rooms"]
        self.assertEqual(room["hours"], [{"days": ["sat"], "from": "08:00", "to": "12:00"}])
        for hours in "Mon 8-17, closed 12-13", "closed Wed 12-13", "Mon 1-5 pm", "Mon 8-12, 1-5":
            self.asked([["Room", "Hours"], ["R", hours]], "Row 2, column B", hours)

    def test_minutes_in_any_language(self):
        for minutes in "1,5 Std.", "1 Stunde 30 Minuten", "1 год. 30 хв", "90 хвилин", "1h30":
            plan = self.imported([["Procedure", "Minutes"], ["Sauna", minutes]])
            self.assertEqual(plan["procedures"][-1]["minutes"], 90, minutes)

    def test_a_line_of_signs_is_no_name(self):
        self.asked([["Room", "Hours"], ["R", "8-12"], ["====="]], "Row 3, column A", "a letter")

    def test_usage(self):
        arguments = self.arguments([HEADINGS, ["A", *STAY, "Mud wrap", 5]])
        self.refused(*arguments[:2], "-o", "out", saying=["table"])
        self.refused(*arguments[:4], "table", saying=["would be lost"])
        self.refused(*arguments, "--date-order", "dym", saying=["dym", "dmy"])
        before = self.files()
        self.assertEqual(self.cli(*arguments, "--dry-run").stdout,
                         "Added 1 patient, 1 prescription, 5 sessions.\n")
        self.assertEqual(self.files(), before)
