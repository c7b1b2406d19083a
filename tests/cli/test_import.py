"""I/O lists as people really save them."""
import zipfile

from support import Case

ROWS = [
    ["Device", "Model", "Address", "Channel", "Tag", "Description", "Range", "Wiring", "Mode", "Unit", "Min", "Max"],
    ["Boiler", "wtd618x", " 127.0.0.9 ", "ai 1", "TT-101", "Flue gas, °C", "Type K", "", "", "°C", "0", "400"],
    ["", "", "", "AI-02", "PT-102", 'The "big" drum', "4 - 20 MA", "", "", "bar", "0", "1,6"],
    [""] * 12,
    ["Bearings", "WTD614P", "127.0.0.10", "0", "TT-201", "", "PT100(385) 0~200 °C", "3 wire", "", "", "", ""],
    ["Pumps", "WTD678C", "rtu:COM3?unit=5", "DI7", "=1+1", "", "", "", "Counter", "", "", ""],
]
CHINESE = ["设备", "型号", "地址", "通道", "位号", "描述", "量程", "线制", "模式", "单位", "下限", "上限"]


def delimited(rows, separator):
    def quoted(cell):
        return '"' + cell.replace('"', '""') + '"' if separator in cell or '"' in cell else cell

    return "".join(separator.join(map(quoted, row)) + "\r\n" for row in rows)


class Import(Case):
    def imported(self, content, **expectations):
        (self.folder / "list").write_bytes(content)
        return self.ctl("import", "list", "-o", "site.json", **expectations)

    def check(self):
        boiler, bearings, pumps = self.load("site.json")["devices"]
        self.assertEqual((boiler["model"], boiler["address"], boiler["settings"]), ("WTD618X", "tcp://127.0.0.9", {"ai1.range": "K", "ai2.range": "4-20mA"}))
        self.assertEqual(boiler["descriptions"], {"ai1": "Flue gas, °C", "ai2": 'The "big" drum'})
        self.assertEqual(boiler["scaling"], {"ai2": {"min": 0, "max": 1.6, "unit": "bar", "signal": {"min": 4, "max": 20, "unit": "mA"}}})
        self.assertEqual(bearings["settings"], {"ai0.range": "pt100-385:0..200", "ai0.wiring": "3-wire"})
        self.assertEqual((pumps["tags"], pumps["settings"]), ({"di7": "=1+1"}, {"di7.mode": "counter"}))

    def test_encodings_separators_and_column_orders(self):
        for encoding in ("utf-8", "utf-8-sig", "utf-16", "utf-16-le", "gbk", "cp1252"):
            for separator in ",;\t":
                with self.subTest(encoding=encoding, separator=separator):
                    rows = [row[::-1] for row in ROWS] if separator == ";" else ROWS
                    self.imported(delimited([["Plant 4: I/O list"], []] + rows, separator).encode(encoding))
                    self.check()

    def test_other_headings_for_the_module(self):
        for heading in ("RIO Module", "Remote I/O Module", "I/O Card", "IO模块"):
            with self.subTest(heading=heading):
                self.imported(delimited([[heading] + ROWS[0][1:]] + ROWS[1:], ",").encode())
                self.assertEqual(self.load("site.json")["devices"][0]["name"], "Boiler")

    def test_chinese_headings_and_full_width_text(self):
        rows = [CHINESE] + [[cell.replace("4 - 20 MA", "４～２０ mA").replace("3 wire", "三线制").replace("Type K", "K型") for cell in row] for row in ROWS[1:]]
        self.imported(delimited(rows, ",").encode("gbk"), says="read as GB18030")
        self.check()
        self.imported(delimited(rows, ",").encode().replace(b"big", b"b\xe9g"), status=2, says="line 3")

    def test_a_workbook_with_merged_cells_and_a_cover_sheet(self):
        def cell(text, column, number):
            return f'<c r="{chr(65 + column)}{number}" t="inlineStr"><is><r><t>{text}</t></r></is></c>' if text else ""

        rows = "".join(f'<row r="{n}">' + "".join(cell(text, column, n) for column, text in enumerate(row)) + "</row>" for n, row in enumerate([["Title"]] + ROWS, 1))
        with zipfile.ZipFile(self.folder / "list.xlsx", "w") as book:
            book.writestr("xl/worksheets/sheet1.xml", f"<worksheet><sheetData><row>{cell('Cover', 0, 1)}</row></sheetData></worksheet>")
            book.writestr("xl/worksheets/sheet2.xml", f'<worksheet><sheetData>{rows}</sheetData><mergeCells><mergeCell ref="A1:L1"/><mergeCell ref="A3:A5"/></mergeCells></worksheet>')
        self.ctl("import", "list.xlsx", "-o", "site.json")
        self.check()

    def test_the_template_imports(self):
        for name in ("list.xlsx", "list.csv"):
            for language in ("en", "zh"):
                self.ctl("import", "--template", "-o", name, "--lang", language)
                self.assertEqual(self.json("import", name, "-o", "site.json")["devices"][0]["scaling"]["ai1"]["max"], 16)

    def test_all_problems_are_listed_with_row_and_column(self):
        rows = [list(row) for row in ROWS]
        rows[1][6], rows[2][11], rows[4][6], rows[5][3] = "Type Q", "1,600", "Pt100", "3"
        problems = self.imported(delimited(rows, ";").encode(), status=2).stderr
        for place in ("Row 2, column G", "Row 3, column L", "Row 5, column G", "Row 6, column D"):
            self.assertIn(place, problems)
        self.assertIn("di3 or do3", problems)
        self.assertFalse((self.folder / "site.json").exists())

    def test_an_earlier_site_is_not_lost(self):
        self.site({"name": "Old", "model": "WD", "address": "rtu:COM1"})
        self.imported(delimited(ROWS, ",").encode(), says="kept as")
        self.assertEqual(self.load(next(self.folder.glob("site.backup-*")))["devices"][0]["name"], "Old")
