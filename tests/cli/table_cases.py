"""Imports register tables and I/O lists as a user would, and reads back what was saved."""
import re
import shlex
import tomllib
import zipfile
from xml.sax.saxutils import escape

from support import SOURCE, Case, Module

TABLES = SOURCE / "tests/samples/tables"
H0 = ("--table", "holding", "--first-address", 0)


def workbook(path, rows, hidden=(), struck=()):
    """One sheet. `hidden` and `struck` hold row numbers, counted from 1."""
    def row_xml(number, row):
        cells = "".join(f'<c t="inlineStr" s="{int(number in struck)}"><is><t>{escape(cell)}</t></is></c>' for cell in row)
        return f'<row r="{number}" hidden="{int(number in hidden)}">{cells}</row>'

    with zipfile.ZipFile(path, "w") as book:
        book.writestr("xl/workbook.xml", '<workbook xmlns:r="r"><sheets><sheet name="A" r:id="a"/></sheets></workbook>')
        book.writestr("xl/_rels/workbook.xml.rels", '<Relationships><Relationship Id="a" Type="x/worksheet" Target="a.xml"/>'
                      '<Relationship Id="s" Type="x/styles" Target="styles.xml"/></Relationships>')
        book.writestr("xl/styles.xml", '<styleSheet><fonts><font/><font><strike/></font></fonts><cellXfs><xf fontId="0"/><xf fontId="1"/></cellXfs></styleSheet>')
        book.writestr("xl/a.xml", "<worksheet><sheetData>" + "".join(row_xml(*each) for each in enumerate(rows, 1)) + "</sheetData></worksheet>")


class TableCase(Case):
    def put(self, name, content):
        if content is not None:
            (self.folder / name).write_bytes(content if isinstance(content, bytes) else content.encode())

    def flag_for(self, meaning):
        """The flag that the last message offered for this answer."""
        offered = re.findall(r"^  (--.*?): (.*)$", self.said, re.M)
        fitting = [flag for flag, text in offered if meaning in text]
        self.assertTrue(fitting, self.said)
        return shlex.split(fitting[0])


class MapCase(TableCase):
    def convert(self, table, *flags, **expectations):
        (self.folder / "profiles").mkdir(exist_ok=True)
        self.put("table", table)
        self.said = self.ctl("import-map", "table", "--model", "M", "-o", "profiles/m.toml", *flags, **expectations).stderr
        return self.said

    def doubts(self, table, *flags, says=""):
        """The import must stop with a doubt, and save nothing."""
        (self.folder / "profiles/m.toml").unlink(missing_ok=True)
        self.assertIn("Doubt: ", self.convert(table, *flags, status=2, says=says))
        self.assertEqual(list((self.folder / "profiles").iterdir()), [])

    def text(self):
        return (self.folder / "profiles/m.toml").read_text(encoding="utf-8")

    def saved_points(self):
        return [point for group in tomllib.loads(self.text())["points"].values() for point in group.values()]

    def points(self, table, *flags):
        self.convert(table, *flags)
        return [{key: value for key, value in point.items() if key != "note"} for point in self.saved_points()]

    def layout(self, table, *flags):
        """Each point as "input 3 int16 ×0.1", without what is the default."""
        def line(point):
            table = next(key for key in ("coil", "discrete", "input", "holding") if key in point)
            parts = (table, point[table], point.get("type"), point.get("order"), "scale" in point and f"×{point['scale']:g}", "role" in point and "rw")
            return " ".join(str(part) for part in parts if part is not None and part is not False)

        return [line(point) for point in self.points(table, *flags)]

    def read(self, holding):
        self.server = self.keep(Module({}, holding))
        return self.values(self.server.address, "--model", "M")


class ListCase(TableCase):
    def take(self, text, *flags, **expectations):
        self.put("list", text)
        self.said = self.ctl("import", "list", "-o", "site.json", *flags, **expectations).stderr
        return {each["name"]: each for each in self.load("site.json")["devices"]} if not expectations.get("status") else None

    def doubts(self, text, *flags, says=""):
        (self.folder / "site.json").unlink(missing_ok=True)
        self.take(text, *flags, status=2, says=says)
        self.assertIn("Doubt: ", self.said)
        self.assertFalse((self.folder / "site.json").exists())
