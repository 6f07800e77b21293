"""The cells of a file, and the files that are refused."""

import datetime

from harness import ROOT
from tables import HEADINGS, STAY, ImportTest, raw_ods, raw_xlsx, xlsx, zipped


class Text(ImportTest):
    def test_quotes(self):
        self.assertEqual(self.cells(b'a,"b,""c""\r\nd", "e" \r\n\r\n5" disk,x"y"\x1a'),
                         {"A1": "a", "B1": 'b,"c"\r\nd', "C1": "e", "A3": '5" disk', "B3": 'x"y"'})

    def test_an_open_quote_does_not_swallow_rows(self):
        for damaged in b'a,b\n1,"open\n2,c\n', b'a,b\n1,"open\n2,"c"\n':
            self.asked(damaged, "Row 2, column B", "quotation mark")

    def test_separators(self):
        self.assertEqual(self.cells(b"a;b\n1,5;2,5\n"),
                         {"A1": "a", "B1": "b", "A2": "1,5", "B2": "2,5"})
        self.assertEqual(self.cells(b"sep=|\r\na,b|c\r\n"), {"A1": "a,b", "B1": "c"})
        self.assertEqual(self.cells(b"\ta\t\tb\r1"), {"B1": "a", "D1": "b", "A2": "1"})

    def test_damaged_text(self):
        self.asked("a,ä\nb,ö\n".encode() + b"c,\xe4\n", "Line 3", "UTF-8")
        self.asked("a,b\nc,d".encode("utf-16")[:-1], "Line 2", "UTF-16")
        self.asked(b"", "empty")
        self.asked(b" \r\n,,\r\n", "empty")
        self.asked([HEADINGS], "no encoding called “klingon”", options=["--encoding", "klingon"])


class Workbooks(ImportTest):
    def test_strings(self):
        strings = ("<si><r><t>Ri</t></r><r><t>ch </t></r><rPh><t>sound</t></rPh></si><si><t/></si>"
                   "<si><t>a_x000D_b_x005F_x0041_</t></si>")
        rows = ('<row r="3"><c r="B3" t="s"><v>0</v></c><c t="s"><v>1</v></c><c t="s"><v>2</v></c>'
                '</row><row><c t="inlineStr"><is><t>in</t></is></c><c t="str"><f>A</f><v>f</v></c>'
                '<c t="b"><v>0</v></c><c s="9"/></row><row r="1"><c><v>0.30000000000000004</v></c>'
                '<c><v>1.23456789012E+11</v></c></row>')
        self.assertEqual(self.cells(raw_xlsx(rows, strings)), {
            "A1": "0.3", "B1": "123456789012", "B3": "Rich ", "D3": "a\rb_x0041_", "A4": "in",
            "B4": "f", "C4": "FALSE"})

    def test_number_formats(self):
        for code, value, shown in [
                ("[Red]0.0", 46447, "46447"), ("0&quot; days&quot;", 5, "5"), (r"0\d", 5, "5"),
                ("General", 5, "5"), ("000", 12, "012"), ("[$-F800]dddd", 46447, "2027-03-01"),
                ("d.m.yy h:mm", 46447.39583333, "2027-03-01T09:30:00"), ("[mm]", .0625, "01:30:00"),
                ("mmm", 59, "1900-02-28"), ("mmm", 61, "1900-03-01"), ("d", -1, "-1"),
                ("d", 46447.9999999, "2027-03-02"), ("d", 1e300, "1e+300")]:
            styles = (f'<numFmt numFmtId="164" formatCode="{code}"/><cellStyleXfs><xf/>'
                      '</cellStyleXfs><cellXfs><xf numFmtId="164"/></cellXfs>')
            self.assertEqual(self.cells(raw_xlsx(f"<row><c><v>{value}</v></c></row>", "", styles)),
                             {"A1": shown}, code)

    def test_open_document(self):
        table = """<t:table t:name="A"><t:table-row t:number-rows-repeated="2"><t:table-cell/>
          </t:table-row><t:table-row><t:table-cell t:number-rows-spanned="2"><o:annotation><x:p>no
          </x:p></o:annotation><x:p>a<x:s x:c="2"/><x:span>b</x:span></x:p><x:p>c</x:p>
          </t:table-cell><t:table-cell o:value-type="float" o:value="12"
          t:number-columns-repeated="2"><x:p>012</x:p></t:table-cell><t:table-cell
          t:number-columns-repeated="16000"/></t:table-row><t:table-row><t:covered-table-cell/>
          <t:table-cell o:value-type="time" o:time-value="PT09H30M00S"/><t:table-cell
          o:value-type="float" o:value="6.5"><x:p>6,50 €</x:p></t:table-cell></t:table-row>
          <t:table-row t:number-rows-repeated="1048570"><t:table-cell/></t:table-row></t:table>"""
        self.assertEqual(self.cells(raw_ods(table)), {
            "A3": "a  b\nc", "B3": "012", "C3": "012", "A4": "a  b\nc", "B4": "09:30:00",
            "C4": "6.5"})

    def test_a_part_stamped_with_no_real_time(self):
        book = bytearray(xlsx({"List": [["a"]]}))
        time_at = book.rindex(b"PK\1\2", 0, book.rindex(b"xl/workbook.xml")) + 12
        book[time_at:time_at + 4] = b"\xff" * 4
        self.assertEqual(self.cells(bytes(book)), {"A1": "a"})

    def test_what_a_spreadsheet_has_spoilt(self):
        self.asked(xlsx({"List": [HEADINGS + ["Bedroom", "Record number"],
                                  ["A", *STAY, "Mud wrap", "=2+3", datetime.date(2027, 2, 1)],
                                  ["#N/A", *STAY, "Mud wrap", 1, "", "1.23457E+11"]]}),
                   "Row 2, column E of sheet “List”", "without its result",
                   "turned this into a date",
                   "shows an error", "rounded this number")


class LibreOffice(ImportTest):
    """One workbook with invented guests, as LibreOffice 7.4 saved it in each format. It has merged
    and repeated cells, and dates and times that are calculated."""

    def test_both_formats(self):
        self.plan = self.plan | {"procedures": [], "programmes": []}
        for ending in "ods", "xlsx":
            book = (ROOT / f"tests/data/libreoffice.{ending}").read_bytes()
            self.asked(book, "Row 8, column F", "2027-03-01T14:00:00", "Problems: 1.")
            plan = self.imported(book, "--skip-bad-rows")
            self.assertEqual(
                [(who["bedroom"], who["arrival"], who["departure"],
                  [each.get("sessions", 1) for each in who["prescriptions"]])
                 for who in plan["patients"]],
                [("012", "2027-03-01T14:00", "2027-03-14T10:30", [2, 5]),
                 ("214", "2027-03-01T15:20", "2027-03-21T10:20", [3]),
                 ("215", "2027-03-01T09:30", "2027-03-14", [1])])
            self.assertEqual(plan["procedures"], [
                {"id": "procedure-1", "name": "Sauna", "minutes": 30, "rest": 60, "group": True},
                {"id": "procedure-2", "name": "Moorpackung", "minutes": 20, "rest": 20,
                 "needs_staff": True}])
            self.assertEqual(plan["rooms"][0]["hours"], [
                {"days": ["mon", "tue", "wed", "thu", "fri"], "from": "08:00", "to": "24:00"}])
            self.assertEqual([(span["days"], span["from"]) for span in plan["staff"][0]["hours"]],
                             [(["mon", "tue", "wed"], "08:00"), (["thu"], "09:00"),
                              (["fri"], "09:00")])


class Refusals(ImportTest):
    def test_other_formats_say_how_to_save_them(self):
        compound = b"\xd0\xcf\x11\xe0\xa1\xb1\x1a\xe1" + bytes(600)
        self.asked(compound, "old .xls", "save it as .xlsx")
        self.asked(compound + "EncryptedPackage\0".encode("utf-16-le"), "without a password")
        self.asked(zipped({"content.xml": "?",
                           "META-INF/manifest.xml": "<m><encryption-data/></m>"}),
                   "without a password")
        for other in b" <html><table>", b"%PDF-1.4", zipped({"a": "b"}):
            self.asked(other, "save it as .xlsx")

    def test_damaged_workbooks(self):
        whole = xlsx({"List": [HEADINGS]})
        entities = '<!DOCTYPE d [<!ENTITY a "aaaa">]><d>&a;</d>'
        for damaged in (whole[:len(whole) // 2], raw_xlsx("<row>"),
                        raw_ods("<a>" * 300 + "</a>" * 300),
                        zipped({"content.xml": entities})):
            self.asked(damaged, "damaged")
        self.asked(whole.replace(b"PK\3\4", b"PK\3\0").replace(b"PK\3\0", b"PK\3\4", 1), "save it")

    def test_limits(self):
        def repeated(rows, columns, content="a"):
            return raw_ods(f'<t:table><t:table-row t:number-rows-repeated="{rows}"><t:table-cell '
                           f't:number-columns-repeated="{columns}"><x:p>{content}</x:p>'
                           "</t:table-cell></t:table-row></t:table>")
        self.asked(repeated(1000000, 16000), "more cells than the limit")
        self.asked(repeated(1, 20000), "16384 columns")
        self.asked(repeated(1, 1, '<x:s x:c="4000000000"/>'), "longer than the limit")
        self.asked(raw_xlsx('<row><c r="A99999999999"><v>1</v></c></row>'), "1048576 rows")

        swollen = bytearray(zipped({"content.xml": "<d/>"}))
        size_at = swollen.index(b"PK\1\2") + 24
        swollen[size_at:size_at + 4] = (300 << 20).to_bytes(4, "little")
        self.asked(bytes(swollen), "limit of 256 MB")

        arguments = self.arguments(b"")
        with open(self.folder / "table", "wb") as table:
            table.truncate(129 << 20)
        self.assertIn("limit of 128 MB", self.cli(*arguments, status=2).stderr)
