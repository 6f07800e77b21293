"""Tables to import, saved in many ways. The patients are invented."""

import csv
import datetime
import io
import json
import zipfile
from xml.sax.saxutils import escape

import openpyxl
from harness import CliTest

HOUSE = {
    "format": "kurplan", "version": 1, "rooms": [], "patients": [],
    "procedures": [{"id": key, "name": name, "minutes": 20} for key, name in [
        ("mud", "Mud wrap"), ("bath", "Pearl bath"), ("uk", "Грязьова аплікація"),
        ("de", "Fußmassage"), ("pl", "Kąpiel perełkowa"), ("salt", "Salt cave, deep")]],
    "programmes": [{"id": "back", "name": "Back week", "prescriptions": [
        {"procedure": "mud", "sessions": 3, "every": 2}, {"procedure": "bath", "sessions": 6}]}],
}
HEADINGS = ["Patient", "Arrival", "Departure", "Procedure", "Sessions"]
STAY = ["2027-03-01", "2027-03-14"]


def text(rows, separator=",", line_end="\n", encoding="utf-8"):
    out = io.StringIO()
    csv.writer(out, delimiter=separator, lineterminator=line_end).writerows(rows)
    return out.getvalue().encode(encoding)


def xlsx(sheets, prepare=None, epoch=1900):
    book = openpyxl.Workbook()
    book.remove(book.active)
    if epoch == 1904:
        book.epoch = datetime.datetime(1904, 1, 1)
    for name, rows in sheets.items():
        sheet = book.create_sheet(name)
        for row in rows:
            sheet.append(row)
    if prepare:
        prepare(book)
    out = io.BytesIO()
    book.save(out)
    return out.getvalue()


def zipped(parts):
    out = io.BytesIO()
    with zipfile.ZipFile(out, "w", zipfile.ZIP_DEFLATED) as archive:
        for name, content in parts.items():
            archive.writestr(name, content)
    return out.getvalue()


def raw_xlsx(rows, strings="", styles="", after=""):
    """A workbook of one sheet, from its XML, with prefixes and paths as Excel never has them."""
    def links(*triples):
        return "<Relationships>" + "".join(
            f'<Relationship Id="{key}" Type="x/{kind}" Target="{path}"/>'
            for key, kind, path in triples) + "</Relationships>"
    return zipped({
        "_rels/.rels": links(("a", "officeDocument", "/book/main.xml")),
        "book/_rels/main.xml.rels": links(("one", "worksheet", "../Sheet.xml"),
                                          ("b", "sharedStrings", "Strings.xml"),
                                          ("c", "styles", "/book/styles.xml")),
        "book/main.xml": '<x:workbook xmlns:x="x" xmlns:r="r">'
                         '<x:sheet name="A &amp; B" r:id="one"/></x:workbook>',
        "book/strings.xml": f"<sst>{strings}</sst>",
        "book/styles.xml": f"<styleSheet>{styles}</styleSheet>",
        "Sheet.xml": f"<worksheet><sheetData>{rows}</sheetData>{after}</worksheet>",
    })


def raw_ods(tables, styles=""):
    return zipped({"content.xml": (
        '<o:document-content xmlns:o="office" xmlns:t="table" xmlns:x="text" xmlns:c="calc">'
        f"{styles}<o:body><o:spreadsheet>{tables}</o:spreadsheet></o:body></o:document-content>")})


def ods(rows):
    def cell(value):
        if isinstance(value, datetime.date):
            return f'<t:table-cell o:value-type="date" o:date-value="{value.isoformat()}"/>'
        if isinstance(value, int):
            return f'<t:table-cell o:value-type="float" o:value="{value}"/>'
        return f"<t:table-cell><x:p>{escape(value)}</x:p></t:table-cell>"
    lines = "".join(f"<t:table-row>{''.join(map(cell, row))}</t:table-row>" for row in rows)
    return raw_ods(f'<t:table t:name="List">{lines}</t:table>')


class ImportTest(CliTest):
    """Today is 1 February 2027. Each import goes into `self.plan`."""

    def setUp(self):
        super().setUp()
        self.plan = HOUSE

    def arguments(self, table):
        (self.folder / "table").write_bytes(table if isinstance(table, bytes) else text(table))
        return "import", self.write(self.plan), "table", "-o", "out.kurplan"

    def cli(self, *arguments, env=None, **more):
        return super().cli(*arguments, env={"KURPLAN_NOW": "2027-02-01T08:00"} | (env or {}),
                           **more)

    def imported(self, table, *options, env=None):
        """Returns the plan, and leaves what was said in `self.report`."""
        done = self.cli(*self.arguments(table), "--json", *options, env=env)
        self.report = json.loads(done.stdout)
        return self.read()

    def patients(self, table, *options):
        return self.imported(table, *options)["patients"]

    def asked(self, table, *saying, options=()):
        self.refused(*self.arguments(table), *options, saying=saying)

    def cells(self, table):
        return json.loads(self.cli(*self.arguments(table), "--cells").stdout)["sheets"][0]["cells"]
