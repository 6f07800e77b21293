"""A template from one desk is understood at another, whatever the language of each."""

import csv
import io

import openpyxl
from harness import LOCALES
from tables import STAY, ImportTest, xlsx

ROWS = {
    "patients": ["A", "7", "1950-01-02", "f", "012", *STAY, "Back week", "Mud wrap", 5, 2, "Warm"],
    "procedures": ["Sauna", 30, 5, 10, "yes", "yes", "Towel"],
    "rooms": ["R", "Mud wrap", 2, "Mon 8-12", "Cellar"],
    "staff": ["T", "Mud wrap", "Mon 8-12"],
}


class Templates(ImportTest):
    def filled_in(self, lists, user, separator):
        """Returns the template's headings, and the template with a row, as CSV and as XLSX."""
        for name in "t.csv", "t.xlsx":
            self.cli("import", "--template", lists, "-o", name, env=user)
        sheet = openpyxl.load_workbook(self.folder / "t.xlsx").active
        [headings] = sheet.values
        self.assertAlmostEqual(sheet.column_dimensions["A"].width, 22, delta=1)
        text = (self.folder / "t.csv").read_text(encoding="utf-8-sig")
        self.assertEqual(list(csv.reader(io.StringIO(text), delimiter=separator)), [list(headings)])
        self.assertEqual(len(headings), len(ROWS[lists]))
        return headings, [(text + separator.join(map(str, ROWS[lists]))).encode(),
                          xlsx({sheet.title: [headings, ROWS[lists]]})]

    def test_each_is_understood_in_each_language(self):
        users = {code: self.language(code) for code in LOCALES}
        for lists in ROWS:
            made = [self.filled_in(lists, user, "," if code == "en" else ";")
                    for code, user in users.items()]
            self.assertEqual(len({headings for headings, _ in made}), len(LOCALES))
            wanted = self.imported(made[0][1][0])
            self.assertEqual(self.report["added"][lists], 1)
            for headings, tables in made:
                for table in tables:
                    for code, user in users.items():
                        self.assertEqual(self.imported(table, env=user), wanted, (code, headings))
                        self.assertEqual(self.report["skipped"], [], (code, headings))
