"""One list, saved in every form, gives the same plan or a question that names the cause."""

import datetime
import unicodedata

from tables import HEADINGS, STAY, ImportTest, ods, text, xlsx

ALL_HEADINGS = {
    "en": "Patient,Sex,Bedroom,Arrival,Departure,Procedure,Sessions,Every",
    "de": "Gast,Geschlecht,Zimmer-Nr.,Anreise,Abreise,Anwendung,Anzahl,Häufigkeit",
    "uk": "П.І.Б.,Стать,№ палати,Дата заїзду,Від’їзд,Процедура,К-сть,Періодичність",
}
CLEAN = [ALL_HEADINGS["en"].split(","),
         ["Guest A", "female", "012", "2027-03-01", "2027-03-14", "Mud wrap", "5", "2"],
         ["Guest A", "female", "012", "2027-03-01", "2027-03-14", "Salt cave, deep", "6", "1"],
         ["Guest B", "male", "214", "2027-03-03", "2027-03-23", "Pearl bath", "8", "3"]]
WANTED = [
    {"id": "patient-1", "name": "Guest A", "sex": "female", "bedroom": "012",
     "arrival": "2027-03-01", "departure": "2027-03-14", "prescriptions": [
         {"id": "rx-1", "procedure": "mud", "sessions": 5, "every": 2},
         {"id": "rx-2", "procedure": "salt", "sessions": 6}]},
    {"id": "patient-2", "name": "Guest B", "sex": "male", "bedroom": "214",
     "arrival": "2027-03-03", "departure": "2027-03-23", "prescriptions": [
         {"id": "rx-3", "procedure": "bath", "sessions": 8, "every": 3}]}]


def changed(columns, change):
    return CLEAN[:1] + [[change(cell) if i in columns else cell for i, cell in enumerate(row)]
                        for row in CLEAN[1:]]


def dated(write):
    return changed((3, 4), lambda cell: write(datetime.date.fromisoformat(cell)))


def serial(day):
    return (day - datetime.date(1899, 12, 30)).days


def stays(*pairs):
    return [HEADINGS[:3]] + [[f"Guest {i}", *pair] for i, pair in enumerate(pairs)]


class Forms(ImportTest):
    def same(self, table, *options):
        self.assertEqual(self.patients(table, *options), WANTED, table)

    def test_encodings_separators_and_line_ends(self):
        for language, encoding, separator, line_end in [
                ("uk", "utf-8-sig", ";", "\r\n"), ("uk", "utf-16", "\t", "\r\n"),
                ("uk", "utf-16-be", ",", "\n"), ("de", "utf-16-le", ";", "\r"),
                ("uk", "cp1251", ",", "\r"), ("uk", "mac-cyrillic", ";", "\r"),
                ("de", "cp1252", ";", "\n"), ("de", "cp850", "\t", "\n"),
                ("de", "mac-roman", "|", "\r"), ("de", "utf-32", ",", "\n")]:
            self.same(text([ALL_HEADINGS[language].split(","), *CLEAN[1:]], separator, line_end,
                           encoding))

    def test_a_procedure_confirms_the_code_page_of_a_short_file(self):
        for name, procedure, encoding in [
                ("Gość Ż.", "Kąpiel perełkowa", "cp1250"),
                ("Gość Ś.", "Kąpiel perełkowa", "latin2"),
                ("Ґ", "Грязьова аплікація", "cp1251"), ("Ї", "Грязьова аплікація", "koi8-u"),
                ("Gast Ü.", "Fußmassage", "cp1252"), ("Gast-Müde", "Mud wrap", "cp1252")]:
            table = text([HEADINGS, [name, *STAY, procedure, 1]], encoding=encoding)
            self.assertEqual(self.patients(table)[0]["name"], name)

    def test_a_code_page_that_nothing_confirms_is_asked(self):
        for name, procedure, encoding in [("Ольга", "Mud wrap", "windows-1251"),
                                          ("Tvořivý", "Fußmassage", "windows-1250")]:
            table = text([HEADINGS, [name, *STAY, procedure, 1]], encoding=encoding)
            self.asked(table, f"--encoding {encoding}  ({name})")
            self.assertEqual(self.patients(table, "--encoding", encoding)[0]["name"], name)

    def test_a_slip_of_the_finger_does_not_rule_out_the_right_code_page(self):
        for name, encoding in [("Oльга", "windows-1251"), ("оЛЬГА", "windows-1251"),
                               ("DVořák ŘEhoř", "windows-1250"), ("MÜller", "windows-1252")]:
            self.asked(text([HEADINGS, [name, *STAY]], encoding=encoding), f"({name})")

    def test_several_odd_words_settle_a_code_page(self):
        names = ["Müller", "Größe", "Käthe", "Jürgen Weiß", "Öhler"]
        for encoding in "cp1252", "cp850":
            table = text([HEADINGS, *([name, *STAY] for name in names)], encoding=encoding)
            self.assertEqual([who["name"] for who in self.patients(table)], names)

    def test_layouts(self):
        self.same([["Patient list, March; 2027"], [], *CLEAN[:2], [""] * 8, *CLEAN[2:], []])
        self.same([["", *row[:3], "", *row[3:], ""] for row in CLEAN])
        self.same([row[::-1] for row in CLEAN])
        self.same([*CLEAN[:2], [""] * 5 + CLEAN[2][5:], CLEAN[3]])
        self.same([*CLEAN[:2], ["Guest A", "", "-", "", ""] + CLEAN[2][5:], CLEAN[3]])
        self.same([*CLEAN[:2], CLEAN[0], *CLEAN[2:]])
        self.same([*CLEAN, ["Total:", *[""] * 5, 19]])
        self.same([[extra, *row] for extra, row in zip(["No.", 1, 2, 3], CLEAN)])
        self.same([["Patient", "Sex", "Bedroom", "Stay", "", "Procedure", "Sessions", "Every"],
                   ["", "", "", "From", "To"], *CLEAN[1:]])
        self.same(CLEAN[1:], *[f"--column={letter}={meaning}" for letter, meaning in zip(
            "ABCDEFGH", "name sex bedroom arrival departure procedure sessions every".split())])

    def test_a_column_for_each_procedure(self):
        headings = CLEAN[0][:5] + ["mud  WRAP", "Salt cave, deep", "Pearl bath"]
        rows = [CLEAN[1][:5] + ["5 every other day", "6x", "0"],
                CLEAN[3][:5] + ["", "–", "8, alle 3 Tage"]]
        self.same([headings, *rows])
        self.same([headings[:5] + ["Treatments"], [""] * 5 + headings[5:], *rows])
        merged = xlsx({"A": [headings, CLEAN[1][:5] + [4]]}, lambda b: b["A"].merge_cells("F2:G2"))
        self.assertEqual([(each["procedure"], each["sessions"])
                          for each in self.patients(merged)[0]["prescriptions"]],
                         [("mud", 4), ("salt", 4)])
        self.asked([headings, *rows, [""] * 5 + [5, 6, 8]], "Row 4", "name is missing")
        self.asked([headings[:-1] + ["Perl bath"], *rows], "--column 'Perl bath=Pearl bath'")
        self.same([headings[:-1] + ["Perl bath"], *rows], "--column", "Perl bath=Pearl bath")

    def test_names_in_any_case_spacing_and_unicode_form(self):
        self.same([[f" {cell.upper()}\u00a0" for cell in CLEAN[0]],
                   *changed([5], lambda cell: cell.upper().replace(" ", "\u00a0 "))[1:]])
        apart = [unicodedata.normalize("NFD", cell)
                 for cell in "Прізвище,Ім'я,Заїзд,Виїзд,Процедура,Ґість,Ї".split(",")]
        [who] = self.patients([apart[:5], [*apart[5:], *STAY, "FUSSMASSAGE"]])
        self.assertEqual((who["name"], who["prescriptions"][0]["procedure"]), ("Ї Ґість", "de"))

    def test_numbers_and_words(self):
        self.same(changed((6, 7), lambda cell: cell + ",0"))
        self.same(changed((6, 7), lambda cell: cell + ".00"))
        self.same(changed([2], lambda cell: f'="{cell}"'))
        for words in ("daily|every other day|every 3rd day", "täglich|jeden 2. Tag|alle 3 Tage",
                      "Щодня|через день|кожні 3 дні"):
            self.same(changed([7], lambda cell: words.split("|")[int(cell) - 1]))
        for female, male in ("F", "M"), ("weiblich", "männlich"), ("жін.", "чол."):
            self.same(changed([1], {"female": female, "male": male}.get))
        for count in "5.5", "1.000", "-1", "0", "1001", "2x daily", "5-7", "99999999999999999999":
            self.asked([HEADINGS, ["A", *STAY, "Mud wrap", count]], "Row 2, column E", count)
        for often in "2/day", "2× täglich", "2 / Tag", "2/день":
            [who] = self.patients([HEADINGS + ["Every"], ["A", *STAY, "Mud wrap", 4, often]])
            self.assertEqual(who["prescriptions"], [
                {"id": "rx-1", "procedure": "mud", "sessions": 4, "per_day": 2}], often)
        for count in "5-7×", "2 × daily":
            self.asked([HEADINGS, ["A", *STAY, "Mud wrap", count]], "Row 2, column E", count)
        for often in "3 times a week", "через 2 дні", "1.5 days":
            self.asked([HEADINGS + ["Every"], ["A", *STAY, "Mud wrap", 1, often]], often)

    def test_dates(self):
        for form in ("%d.%m.%Y", "%-d.%-m.%y", "%m/%d/%Y", "%-m/%-d/%y", "%d/%m/%y", "%y-%m-%d",
                     "%Y/%m/%d", "%Y%m%d", "%d-%b-%y", "%A, %B %-d, %Y", "%-d. März %Y",
                     "%-d березня %Y р.", "%Y-%m-%dT00:00:00.000Z", "%m/%d/%Y 12:00:00 AM"):
            self.same(dated(lambda day: day.strftime(form)))
        self.same(dated(serial))

    def test_times(self):
        for pair in [("1.3.2027 14:00", "14.3.2027, 10:30 Uhr"), ("46447.58333", "46460,4375"),
                     ("3/1/27 2:00 PM", "3/14/27 10:30 AM"),
                     ("2027-03-01T14:00:00+02:00", "2027-03-14 10:30:00")]:
            [who] = self.patients(stays(pair))
            self.assertEqual((who["arrival"], who["departure"]),
                             ("2027-03-01T14:00", "2027-03-14T10:30"))

    def test_the_order_comes_from_all_the_dates(self):
        unclear = "03/04/2027", "05/06/2027"
        self.asked(stays(unclear), "--date-order dmy", "--date-order mdy", "4 Mar 2027")
        for other, options, arrival in [
                (("01/04/2027", "13/04/2027"), [], "2027-04-03"),
                (("04/01/2027", "04/13/2027"), [], "2027-03-04"),
                (unclear, ["--date-order", "mdy"], "2027-03-04")]:
            self.assertEqual(self.patients(stays(unclear, other), *options)[0]["arrival"], arrival)
        self.assertEqual(len(self.patients(stays(("03/03/2027", "04/04/2027")))), 1)
        self.asked(stays(("13/03/2027", "03/20/2027")), "not in the same order", "--date-order")
        self.asked(stays(("05/03/2027", "10/02/2027")), "--date-order")
        for wrong in "30.02.2027", "1 March", "2027", "1.3.207", "2027-02-28T22:00:00Z":
            self.asked(stays((wrong, "14.03.2027")), "Row 2, column B", wrong)

    def test_a_birth_year_of_two_digits_is_in_the_past(self):
        [who] = self.patients([["Name", "Born", "From", "To"], ["A", "13.05.56", *STAY]])
        self.assertEqual(who["born"], "1956-05-13")

    def test_epochs(self):
        from_1904 = dated(lambda day: serial(day) - 1462)
        self.asked(from_1904, "--epoch 1904  (1 Mar 2027)")
        self.same(from_1904, "--epoch", "1904")
        self.same(xlsx({"List": from_1904}, epoch=1904))
        for epoch in 1900, 1904:
            self.same(xlsx({"List": dated(lambda day: day)}, epoch=epoch))

    def test_dates_that_a_spreadsheet_swapped_are_asked(self):
        table = xlsx({"List": stays((datetime.date(2027, 1, 3), "14/03/2027"))})
        self.asked(table, "--stored-dates swap  (1 Mar 2027)")
        self.assertEqual(self.patients(table, "--stored-dates=swap")[0]["arrival"], "2027-03-01")
        sound = xlsx({"List": stays((datetime.date(2027, 3, 1), "14/03/2027"))})
        self.assertEqual(self.patients(sound)[0]["arrival"], "2027-03-01")

    def test_workbooks(self):
        def merge(book):
            for column in "ABCDE":
                book["One"].merge_cells(f"{column}3:{column}4")
            book["One"].merge_cells("A1:H1")
            book["One"]["C3"] = 12
            book["One"]["C3"].number_format = "000"
            book["Old"].sheet_state = "hidden"
        sheets = {"Read me": [["Filled in by", "the desk"]], "One": [["March"], *CLEAN[:3]],
                  "Empty": [], "Two": [CLEAN[0], CLEAN[3]], "Old": stays(STAY)}
        self.same(xlsx(sheets, merge))
        self.assertEqual([each["sheet"] for each in self.report["skipped"]], ["Read me", "Old"])
        self.assertEqual(self.patients(xlsx(sheets, merge), "--sheet", "two=skip"), WANTED[:1])
        self.asked(xlsx(sheets), "“Three”", options=["--sheet", "Three=skip"])
        self.same(ods(dated(lambda day: day)))

    def test_columns_that_may_matter_are_asked_and_others_are_reported(self):
        row = ["A", *STAY, "Mud wrap", 5]
        self.asked([HEADINGS[:4] + ["Dose"], row], "--column 'Dose=sessions'")
        self.asked([HEADINGS + ["Takt"], row + ["every other day"]], "--column 'Takt=every'")
        self.asked([HEADINGS + ["Anzahl"], row + [6]], "means the same as another column")
        self.asked([HEADINGS, row + [0]], "Row 2, column F", "past the last heading")
        self.asked([HEADINGS, row], "“Dose”", options=["--column", "Dose=sessions"])
        self.imported([HEADINGS + ["Diagnosis"], row + ["M54"]])
        self.assertIn("Diagnosis", self.report["skipped"][0]["message"])
