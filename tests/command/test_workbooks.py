"""Workbooks, as openpyxl writes them and as ECMA-376 lets other programs write them."""

import csv
import datetime
import gzip
import io
import struct
import zipfile

import openpyxl
from openpyxl.utils.datetime import CALENDAR_MAC_1904
from openpyxl.worksheet.table import Table

from support import FIXTURES, CommandTest

USUAL = ("http://schemas.openxmlformats.org/spreadsheetml/2006/main",
         "http://schemas.openxmlformats.org/officeDocument/2006/relationships")
STRICT = ("http://purl.oclc.org/ooxml/spreadsheetml/main",
          "http://purl.oclc.org/ooxml/officeDocument/relationships")
PACKAGE = "http://schemas.openxmlformats.org/package/2006/relationships"
HEADER = ["source", "target", "weight"]
SHEET = "xl/sheets/one.xml"


def pack(parts):
    archive = io.BytesIO()
    with zipfile.ZipFile(archive, "w") as writer:
        for name, text in parts.items():
            writer.writestr(zipfile.ZipInfo(name), text)
    return archive.getvalue()


def parts_of(rows, strings="", spaces=USUAL, main_part="xl/workbook.xml"):
    """The least that a workbook needs, around the XML of its rows and of its shared strings."""
    main, kinds = spaces

    def relationships(**targets):
        items = "".join(f'<Relationship Id="{kind}" Type="{kinds}/{kind}" Target="{target}"/>'
                        for kind, target in targets.items())
        return f'<Relationships xmlns="{PACKAGE}">{items}</Relationships>'

    return {
        "_rels/.rels": relationships(officeDocument=main_part),
        "xl/_rels/workbook.xml.rels": relationships(
            worksheet="./sheets/one.xml", sharedStrings="../xl/text.xml", chartsheet="chart.xml"),
        "xl/workbook.xml": f'<x:workbook xmlns:x="{main}" xmlns:q="{kinds}"><x:sheets>'
        '<x:sheet name="Chart" sheetId="2" q:id="chartsheet"/>'
        '<x:sheet name="Ties" sheetId="1" q:id="worksheet"/></x:sheets>'
        '<x:calcPr fullCalcOnLoad="1"/></x:workbook>',
        "xl/text.xml": f'<sst xmlns="{main}">{strings}</sst>',
        SHEET: f'<worksheet xmlns="{main}"><sheetData>{rows}</sheetData></worksheet>',
    }


def row(*cells):
    """A cell is XML, or else the text of an inline string."""
    return "<row>" + "".join(
        cell if cell.startswith("<") else f'<c t="inlineStr"><is><t>{cell}</t></is></c>'
        for cell in cells) + "</row>"


def book_of(**sheets):
    book = openpyxl.Workbook()
    book.remove(book.active)
    for name, rows in sheets.items():
        sheet = book.create_sheet(name)
        for cells in rows:
            sheet.append(cells)
    return book


class WorkbookTest(CommandTest):
    def save(self, book, name="in.xlsx"):
        if isinstance(book, dict):
            self.write(name, pack(book))
        else:
            book.save(self.folder / name)
        return name

    def edges(self, *arguments, **options):
        """With --ties both and these models, reducing merges nothing."""
        text = self.text("reduce", "--adapter", "social", "--format", "csv", *arguments, **options)
        return {(a, b, label, float(degree))
                for a, b, label, degree in list(csv.reader(io.StringIO(text)))[1:]}

    def ties(self, book, *arguments):
        return {(a, b, degree) for a, b, _, degree in self.edges(self.save(book), *arguments)}

    def refusal(self, book, *arguments):
        return self.error("summary", "--adapter", "social", self.save(book), *arguments)

    def notes(self, book, *arguments):
        return self.fbisim("summary", "--adapter", "social", self.save(book), *arguments).stderr

    def test_a_sheet_reads_as_its_csv_in_every_adapter_and_at_any_place(self):
        tables = (
            [HEADER, ["Zoë", 'b, "c"', 0.5], ['b, "c"', 7, 1]],
            [["# a comment"], ["a", "r", "b", 0.5], ["b", "r", "c", 0.25]],
            [["Trust"], [], [None, "a", "b", "c"], ["a", None, 0.5], ["b"], ["c", True, False]],
            [["V1", "V2", "V3"], [0, 1, 0], [0, 0, 0.5], [0, 0, 0]],
        )
        for adapter, table in zip(("social", "falc", "automaton", "kripke"), tables):
            width = max(map(len, table))
            with open(self.folder / "in.csv", "w", encoding="utf-8", newline="") as file:
                csv.writer(file).writerows(cells + [None] * (width - len(cells)) for cells in table)
            expected = self.json("reduce", "--adapter", adapter, "in.csv")
            for margin in 0, 3:
                book = book_of(S=[[]] * margin + [[None] * margin + cells for cells in table])
                name = self.save(book)
                self.assertEqual(self.json("reduce", "--adapter", adapter, name), expected)

    def test_standard_input_gzip_and_a_table_under_the_wrong_name(self):
        content = (FIXTURES / "workbook/ties.xlsx").read_bytes()
        expected = {("Ann Lee", "Bo", "edge", 0.5), ("Bo", "7", "edge", 1)}
        self.assertEqual(self.edges("-", input=content), expected)
        self.assertEqual(self.edges("-", input=gzip.compress(content)), expected)
        self.assertEqual(self.edges(self.write("text.xlsx", "Ann Lee,Bo,0.5\nBo,7,1\n")), expected)
        self.assertIn("is a workbook", self.refusal(book_of(S=[HEADER]), "--input-format", "csv"))
        bare = book_of(S=[[0, 0.5], [1, 0]])
        self.assertEqual(self.ties(bare, "--input-format=matrix"), {("1", "2", 0.5), ("2", "1", 1)})

    def test_strings_and_numbers_however_they_are_stored(self):
        strings = ('<si><r><rPr><b/></rPr><t>An</t></r><r><t xml:space="preserve">n </t></r>'
                   "<rPh><t>sound</t></rPh></si><si><t/></si>"
                   "<si><t>two_x000D_\nlines_x005F_x0041_ _x001F_</t></si>")
        rows = (
            row(*HEADER)
            + row('<c t="s"><v>0</v></c>', '<c t="s"><v>2</v></c>',
                  "<c><f>4/5</f><v>0.80000000000000004</v></c>", '<c t="s"><v>1</v></c>')
            + row('<c t="str"><f>A2</f><v>Ann</v></c>', "<c><v>1.0E6</v></c>", "50%",
                  '<c t="str"><f>""</f><v></v></c>')
            + row('<c t="inlineStr"><is><r><t>#</t></r><r><t>tag</t></r></is></c>',
                  "<c><v>12345678901234567</v></c>", "<c><v>1E-2</v></c>")
        )
        expected = {("Ann", "two\nlines_x0041_ _x001F_", 0.8), ("Ann", "1000000", 0.5),
                    ("#tag", "12345678901234567", 0.01)}
        for spaces in USUAL, STRICT:
            self.assertEqual(self.ties(parts_of(rows, strings, spaces)), expected)

    def test_a_date_is_a_name_and_never_a_weight(self):
        moments = [datetime.date(2000, 2, 29), datetime.datetime(2400, 12, 31, 23, 59, 1),
                   datetime.time(12, 30), datetime.date(1904, 3, 1)]
        table = [HEADER] + [["a", moment, 1 / (i + 1)] for i, moment in enumerate(moments)]
        for epoch in None, CALENDAR_MAC_1904:
            book = book_of(S=table)
            book.epoch = epoch or book.epoch
            book["S"]["C2"].number_format = '[Red]0.0" days"\\h_s'
            self.assertEqual({b for _, b, _ in self.ties(book)}, set(map(str, moments)))
        for number_format in "d-mmm", "[h]":
            book["S"]["C3"].number_format = number_format
            self.assertIn('sheet "S", row 3: the degree "12:00:00"', self.refusal(book))

    def test_errors_and_formulas_without_a_value_count_only_where_they_are_used(self):
        for cell, cause in ("#DIV/0!", "the error #DIV/0!"), ("=1/2", "a formula with no stored"):
            for table, place in (
                ([HEADER, ["a", "b", cell]], "row 2: the cell C2"),
                ([HEADER, ["a", cell, 1]], "row 2: the cell B2"),
                ([["a", "b", cell], ["b", "c", 1]], "row 1: the cell C1"),
                ([[None, "a", "b"], ["a", 0, cell], ["b", cell, 0]], "row 2: the cell C2"),
            ):
                self.assertIn(f'sheet "S", {place} holds {cause}', self.refusal(book_of(S=table)))
            aside = book_of(S=[[*HEADER, "remark"], ["a", "b", 1, cell]])
            self.assertEqual(self.ties(aside), {("a", "b", 1)})
        missing = book_of(S=[[None, "a", "b"], ["a", "#N/A", 1], ["b", 0, 0]])
        self.assertEqual(self.ties(missing), {("a", "b", 1)})
        zeros = parts_of(row(*HEADER) + row("a", "b", "<c><f>1/2</f><v>0</v></c>"))
        self.assertIn("has the stored value 0", self.notes(zeros))

    def test_merged_cells_and_hidden_rows(self):
        book = book_of(S=[["from", "to", "role"], ["a", "b", "r"], [None, "c", "s"], ["c", "d"]])
        book["S"].merge_cells("A2:A3")
        book["S"].merge_cells("C3:C4")
        book["S"].row_dimensions[3].hidden = True
        expected = {("a", "b", "r", 1), ("a", "c", "s", 1), ("c", "d", "s", 1)}
        self.assertEqual(self.edges(self.save(book)), expected)
        self.assertIn("row 3: hidden rows", self.notes(book))

    def test_a_declared_row_of_totals_is_no_tie(self):
        rows = [("source", "target", "weight"), ("a", "b", 1), ("b", "c", 4), ("Total", 2, 5)]
        book = book_of(Ties=rows)
        self.assertIn(("a", "b", 0.2), self.ties(book))
        book.active.add_table(Table(displayName="Ties", ref="A1:C4", totalsRowCount=1))
        self.assertEqual(self.ties(book), {("a", "b", 0.25), ("b", "c", 1)})
        self.assertIn("row 4: skipped this row, which the table declares", self.notes(book))

    def test_captions_above_the_header(self):
        book = book_of(
            Edges=[(None, None, "Visual Properties", None, "Other Columns"),
                   ("Vertex 1", "Vertex 2", "Color", "Width", "Edge Weight"),
                   ("a", "b", None, None, 1), ("b", "c", None, None, 2)],
            Vertices=[(None, "Visual Properties"), ("Vertex", "Color"), ("a", "red"), ("b", "red")])
        for options in (), ("--columns", "source,target,-,-,degree", "--header", "yes"):
            self.assertEqual(self.ties(book, *options), {("a", "b", 0.5), ("b", "c", 1)})
        self.assertEqual(self.json("summary", "--adapter", "social", "in.xlsx", "--vertices",
                                   "in.xlsx", "--vertices-sheet", "Vertices")["vertices"], 3)

    def test_a_stray_cell_does_not_widen_every_row(self):
        """Padded to the sheet's width, these rows would pass the limit on its text."""
        rows = [row("source", "target", '<c r="EZZ1"><v>1</v></c>')] + [row("a", "b")] * 270000
        self.assertEqual(self.ties(parts_of("".join(rows))), {("a", "b", 1)})

    def test_choosing_a_sheet(self):
        book = book_of(Old=[["a", "b"]], New=[["c", "d"]], **{"1": [["e", "f"]]}, Empty=[])
        book["Old"].sheet_state = "hidden"
        book.active = 1
        self.assertEqual(self.ties(book), {("c", "d", 1)})
        self.assertIn('"New"; --sheet chooses among the 4: "Old" (hidden), "New"', self.notes(book))
        for sheet, source in ("old", "a"), ("2", "c"), ("1", "e"):
            self.assertEqual([a for a, _, _ in self.ties(book, "--sheet", sheet)], [source])
        self.assertIn('no sheet "Ties"; --sheet takes', self.refusal(book, "--sheet", "Ties"))
        self.assertIn('"Empty" is empty', self.refusal(book, "--sheet", "Empty"))
        call = ["--adapter", "flts", "--sheet", "Old", "--sheet", "New", "in.xlsx", "in.xlsx"]
        self.assertEqual(self.text("degree", *call, "a", "c"), "1\n")

    def test_a_sheet_of_vertices(self):
        people = [["id", "p", "q"], ["a", 0.5, "#N/A"], ["b", 0.75]]
        ties = [["a", "c"], ["b", "c"]]
        self.save(book_of(Ties=ties, People=people, Bad=[people[0], ["a", "=1"]]))
        self.write("in.csv", "a,c\nb,c\n")
        call = ["degree", "--adapter", "flts", "--vertices", "in.xlsx"]
        self.assertEqual(self.text(*call, "--vertices-sheet=People", "in.xlsx", "a", "b"), "0.5\n")
        self.assertEqual(self.text(*call, "--sheet=People", "in.csv", "a", "b"), "0.5\n")
        self.assertIn('sheet "Bad", row 2', self.error(*call, "--sheet=Bad", "in.csv", "a", "b"))

    def test_a_workbook_of_vertices_is_known_by_its_own_name(self):
        rows = row("id", "p") + row("a", "0.5") + row("b", "0.75")
        self.write("people.xlsx", pack({"first.xml": "<a/>", **parts_of(rows)}))
        self.write("in.csv", "a,c\nb,c\n")
        call = ["degree", "--adapter", "flts", "--vertices", "people.xlsx", "in.csv", "a", "b"]
        self.assertEqual(self.text(*call), "0.5\n")

    def test_a_sheet_larger_than_the_head(self):
        rows = row("from", "to") + "".join(row(f"v{i}", f"v{i + 1}") for i in range(12000))
        result = self.fbisim("summary", "--adapter", "social", self.save(parts_of(rows)))
        self.assertIn("12001 actors", result.stdout.replace(",", ""))
        self.assertIn("none of the first 10,000 is returned", result.stderr)
        self.assertNotIn("returned", self.notes(parts_of(rows + row("v1", "v0"))))
        self.assertIn("row 12002: this row has a cell", self.refusal(parts_of(rows + row(*"abc"))))

    def test_a_broken_workbook_is_refused_with_its_cause(self):
        good = parts_of(row("a", "b"))
        for parts, cause in (
            (parts_of("<row><c></row>"), f'part "{SHEET}", line 1: bad XML'),
            (parts_of(row('<c t="s"><v>3</v></c>')), "row 1: the cell A1 refers to a text"),
            (parts_of('<row r="2"/><row r="1"/>'), "out of order"),
            (parts_of(row('<c r="B1"/>', '<c r="A1"/>')), "out of order"),
            (parts_of(row('<c r="XFE1"/>')), "beyond the cell XFD1048576"),
            (parts_of(row("a" * 2**20 + "a")), "limit of 1 MiB"),
            (parts_of(row("a") + row("b")), "in two columns"),
            (parts_of("", main_part="xl/workbook.bin"), ".xlsb"),
            (parts_of("", main_part="word/document.xml"), "no workbook"),
            ({**good, "xl/workbook.xml": "<workbook/>"}, "no sheet with cells"),
            ({**good, "xl/workbook.xml": "<a>" + "<sheet/>" * 10001 + "</a>"}, "10000 sheets"),
            ({"edges.csv": "a,b\n"}, 'lacks the part "_rels/.rels"'),
        ):
            with self.subTest(cause):
                self.assertIn(cause, self.refusal(parts))
        content = pack(good)
        entry = content.rindex(b"PK\1\2")

        deflated = (FIXTURES / "workbook/deflated.xlsx").read_bytes()
        declared = struct.pack("<I", zipfile.ZipFile(io.BytesIO(deflated)).getinfo(SHEET).file_size)

        def changed(offset, new):
            return content[:entry + offset] + new + content[entry + offset + len(new):]

        for broken, cause in (
            (content[:-30], "damaged or cut off"),
            (content.replace(b"<t>a</t>", b"<t>z</t>"), "damaged or cut off"),
            (deflated.replace(declared, struct.pack("<I", 9)), "damaged or cut off"),
            (changed(8, b"\1"), "password"),
            (changed(24, struct.pack("<I", 2**30)), "unpacks to more than 1 GiB"),
            (pack({"edges.csv": "a,b\n"}), "a zip archive, and no workbook"),
            (pack({"mimetype": "application/vnd.oasis.opendocument.spreadsheet"}), ".ods"),
        ):
            self.assertIn(cause, self.error("summary", "--adapter", "flts", "-", input=broken))
