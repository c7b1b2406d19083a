"""I/O lists in other people's notations, and what they leave in doubt."""
import unicodedata

from table_cases import ListCase, workbook

ANALOG = "A,WTD618X,127.0.0.5"
DIGITAL = "A,ADAM-6050,127.0.0.5"


class Notations(ListCase):
    def test_plc_channels(self):
        site = self.take(f"Module,Model,IP,Channel,Tag\n{DIGITAL},I0.7,a\n,,,%IX1.2,b\n,,,%QX0.3,c\n,,,X11,d\n,,,Y5,e\n")
        self.assertEqual(site["A"]["tags"], {"di7": "a", "di10": "b", "do3": "c", "di9": "d", "do5": "e"})
        self.take(f"Module,Model,IP,Channel,Tag\n{DIGITAL},X8,a\n", status=2, says="X8")

    def test_a_heading_on_two_rows(self):
        site = self.take(f"Module,Model,IP,Channel,Tag,Signal,Unit,Min,Max,Alarms,\n,,,,,,,,,Lo,Hi\n{ANALOG},AI0,PT-1,4-20mA,bar,0,10,2,8\n")
        self.assertEqual(site["A"]["alarms"], {"ai0": {"low": 2, "high": 8}})

    def test_thousands_marks_and_a_slash_in_the_signal(self):
        site = self.take(f'Module,Model,IP,Channel,Tag,Signal,Unit,Min,Max\n{ANALOG},AI0,a,4/20mA,rpm,0,1 600\n,,,AI1,b,4/20mA,rpm,0,"1,600.5"\n')
        self.assertEqual(([each["max"] for each in site["A"]["scaling"].values()], site["A"]["settings"]["ai1.range"]), ([1600, 1600.5], "4-20mA"))

    def test_an_ip_with_leading_zeros_is_decimal(self):
        self.assertEqual(self.take("Module,Model,IP,Channel,Tag\nA,WTD618X,127.000.000.010,AI0,a\n")["A"]["address"], "tcp://127.0.0.10")

    def test_names_that_differ_in_how_an_accent_is_composed(self):
        composed, apart = (unicodedata.normalize(form, "Chaudière") for form in ("NFC", "NFD"))
        site = self.take(f"Module,Model,IP,Channel,Tag\n{composed},WTD618X,127.0.0.5,AI0,a\n{apart},,,AI1,b\n")
        self.assertEqual({name: list(each["tags"]) for name, each in site.items()}, {composed: ["ai0", "ai1"]})

    def test_name_holds_the_tags_where_no_column_is_headed_tag(self):
        self.assertEqual(self.take(f"Module,Model,IP,Channel,Name\n{ANALOG},AI0,PT-1\n")["A"]["tags"], {"ai0": "PT-1"})

    def test_a_duplicate_tag_and_crossed_alarms_only_warn(self):
        site = self.take(f"Module,Model,IP,Channel,Tag,Low alarm,High alarm\n{ANALOG},AI0,PT-1,8,2\n,,,AI1,PT-1,,\n", says="“PT-1” is already in row 2")
        self.assertIn("The high alarm is below the low one", self.said)
        self.assertEqual(site["A"]["alarms"], {"ai0": {"low": 8, "high": 2}})

    def test_kept_columns_reach_the_report_and_follow_a_revision(self):
        head = f"Module,Model,IP,Channel,Tag,Cable,P&ID\n{ANALOG},AI0,PT-1,"
        self.take(head + "W12,4711\n", "--keep", "Wire", status=2, says="no column “Wire”")
        self.take(None, "--keep", "Cable", "--keep", "P&ID")
        self.put("list", head + "W13,4711\n")
        self.ctl("import", "list", "--into", "site.json", "--keep", "Cable", "--yes", says="W12 → W13")
        self.ctl("report", "site.json", "-o", "r.csv")
        self.assertIn("Cable: W13; P&ID: 4711", (self.folder / "r.csv").read_text(encoding="utf-8"))


class Doubts(ListCase):
    def test_an_unused_column_of_limits(self):
        self.doubts(f"Module,Model,IP,Channel,Tag,Signal,Unit,Min,Max,Trip alarm (upper)\n{ANALOG},AI0,PT-1,4-20mA,bar,0,10,8\n", says="J2 “8”")
        self.assertEqual(self.take(None, *self.flag_for("Read High alarm"))["A"]["alarms"], {"ai0": {"high": 8}})

    def test_hidden_rows(self):
        workbook(self.folder / "list", [["Module", "Model", "IP", "Channel", "Tag"], [*ANALOG.split(","), "AI0", "PT-1"], ["", "", "", "AI1", "PT-OLD"]], hidden=[3])
        self.doubts(None, says="hidden in the workbook: 3")
        self.assertEqual(self.take(None, *self.flag_for("Leave them out"))["A"]["tags"], {"ai0": "PT-1"})

    def test_a_plcs_tags_are_dealt_out_to_modules(self):
        self.doubts("Name,Address\nStart,%I1.7\nMotor,%Q1.7\n", "--assign", "1=WTD640X@127.0.0.5", says="dealt out to several")
        site = self.take(None, *self.flag_for("Each byte"), "--assign", "I1=WTD640X@127.0.0.5", "--assign", "Q1=WTD650C@127.0.0.6")
        self.assertEqual([each["tags"] for each in site.values()], [{"di7": "Start"}, {"do7": "Motor"}])

    def test_plc_addresses_that_go_on_from_the_module_before(self):
        self.doubts(f"Module,Model,IP,Channel,Tag\n{DIGITAL},I0.0,a\nB,ADAM-6050,127.0.0.6,I1.0,b\n", says="D3 “I1.0”")
        self.assertEqual(self.take(None, *self.flag_for("first byte"))["B"]["tags"], {"di0": "b"})
