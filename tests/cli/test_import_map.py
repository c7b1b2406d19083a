"""Register tables shaped like vendors', checked against literal words in an independent server."""
import tomllib
import zipfile
from xml.sax.saxutils import escape

from support import Module
from table_cases import MapCase

INVERTER = [
    ["service", "description", "Address", "Type", "Scalefactor", "Range", "writable", "unit"],
    ["org.maker.system", "Serial", "800", "string[3]", "1", "6 characters", "no", ""],
    ["org.maker.system", "Relay state", "806", "uint16", "1", "0 to 1", "yes", "0=Open;1=Closed"],
    ["org.maker.system", "RESERVED", "807-809", "", "", "", "", ""],
    ["org.maker.battery", "电池电压", "840", "uint16", "100", "0 to 655.35", "no", "V DC"],
    ["org.maker.battery", "Consumed", "841", "uint16", "-10", "0 to -6553.6", "no", "Ah"],
    ["org.maker.battery", "Power", "842", "int16", "0.1", "-327680 to 327670", "no", "W"],
    ["org.maker.battery", "Energy", "843", "uint32", "100", "0 to 42949672.96", "no", "kWh"],
]
ANSWERS = ("--table", "holding", "--first-address", 0, "--order", "ABCD")


def delimited(rows, separator=","):
    return "".join(separator.join(f'"{cell}"' if separator in cell else cell for cell in row) + "\r\n" for row in rows)


class ImportMap(MapCase):
    def test_factors_that_divide_and_choices_among_the_units(self):
        told = self.convert(delimited(INVERTER), *ANSWERS)
        self.assertIn("Row 4 (RESERVED): It is reserved.", told)
        self.assertEqual(self.read({800: 0x4851, 801: 0x3132, 802: 0x3300, 806: 1, 840: 5312, 841: 125, 842: 0xFFFE, 843: 1, 844: 0x86A0}),
                         {"system.serial": "HQ123", "system.relay_state": "Closed", "battery.holding_840": 53.12,
                          "battery.consumed": -12.5, "battery.power": -20, "battery.energy": 1000})

    def test_what_can_be_written_is_not_exported_or_applied(self):
        self.convert(delimited(INVERTER), *ANSWERS)
        server = self.keep(Module({}, {806: 1}))
        self.assertEqual(self.json("export", server.address, "--model", "M", "-o", "s.json")["devices"][0]["settings"], {})
        self.ctl("write", server.address, "--model", "M", "system.relay_state=Open")
        self.assertEqual(server.holding[806], 0)

    def test_hex_spans_parts_of_a_register_and_steps_in_the_unit(self):
        self.convert("data type,register,documented name,writable,values,unit\nbyte,0x000A,Low,R,12~96,V\nbyte,0x000A.b8,High,R,,A\n"
                     "ASCII,0x000C~0x000D ,Model,R,,\n,0x0101,Volts,R,,0.1V\n8SMBIT,0x0103.b8,Heat,R,,C\nUINT,0x011A~011B,Total,R,,AH\n"
                     '7BIT,0x0120,Dim,R,,%\n1BIT,0x0120.b7,Load,R,"{""0"": ""Dark"", ""01"": ""Lit""}",\n,0xE001,Limit,W,,0.01A\n', "--table", "holding", "--order", "CDAB")
        self.assertEqual(list(self.read({10: 0x1E18, 12: 0x4D4C, 13: 0x3234, 0x101: 123, 0x103: 0x8519, 0x11A: 2, 0x11B: 1, 0x120: 0x00E4}).values()),
                         [100, -5, 30, None, "Lit", 24, "ML24", 65538, 12.3])
        self.assertNotIn(0xE001, [request[1] for request in self.server.requests])

    def test_register_numbers_name_their_table(self):
        self.assertEqual(self.points("地址,名称,数据类型,读写\n00001,a,BOOL,读写\n10003,b,,只读\n30003,c,s16,R\n400001,d,INT16,R/W\n40010.3,e,,R\n"),
                         [{"label": "a", "coil": 0, "role": "output"}, {"label": "b", "discrete": 2}, {"label": "c", "input": 2, "type": "int16"},
                          {"label": "d", "holding": 0, "type": "int16", "role": "output"}, {"label": "e", "holding": 9, "type": "bool", "bit": 3}])
        self.assertEqual(self.points("Address,Name\n40001,a\n", "--literal", *ANSWERS)[0]["holding"], 40001)
        self.convert("Address,Name,Function\n32016,a,3\n40120,b,3\n", status=2, says="--first-address")

    def test_each_doubt_names_its_flag_and_nothing_is_saved(self):
        table = "Address,Name,Type,Gain\n12,Volts,U32,10\n"
        flags = {"--table": "input", "--first-address": 1, "--order": "CDAB", "--column": "divisor=Gain"}
        for missing in flags:
            told = self.convert(table, *(part for flag in flags.items() if flag[0] != missing for part in flag), status=2)
            self.assertEqual([flag for flag in flags if flag in told], [missing])
            self.assertEqual(list((self.folder / "profiles").iterdir()), [])
        self.assertEqual(self.points(table, *(part for flag in flags.items() for part in flag)), [{"label": "Volts", "input": 11, "type": "uint32", "scale": 0.1}])

    def test_bad_rows_are_named_and_stop_it_unless_skipped(self):
        table = "Address,Name,Type,Unit\n0,Good,u16,\n1,Odd,quaternion,\n7x7,Lost,u16,\n,Nowhere,u16,\n65535,Far,u32,\n5,Vague,u16,V*10\n6-8,Short,float,\n"
        told = self.convert(table, *ANSWERS, status=2, says="--skip-bad")
        for row in range(3, 9):
            self.assertIn(f"Row {row} (", told)
        self.assertEqual(self.points(table, *ANSWERS, "--skip-bad"), [{"label": "Good", "holding": 0}])

    def test_two_tables_in_one_file(self):
        self.assertEqual(self.points("Input registers\nAddress,Name,Unit\n0,Volts,V\n\nHolding registers\nName,Type,Offset,Address\nLow,s16,-40,4\nHigh,s16,0,5\n"),
                         [{"label": "Volts", "input": 0, "unit": "V"}, {"label": "Low", "holding": 4, "type": "int16", "offset": -40}, {"label": "High", "holding": 5, "type": "int16"}])

    def test_an_offset_that_is_the_address_is_not_added(self):
        self.assertEqual(self.points("Register,Offset,Name\n40001,0,a\n40008,7,b\n")[1], {"label": "b", "holding": 7})

    def test_rows_from_a_pdf(self):
        wanted = [{"label": "Phase 1 line to neutral volts", "input": 0, "type": "float32", "unit": "V"},
                  {"label": "Power factor", "input": 30, "type": "float32"}, {"label": "Total energy, net", "input": 342, "type": "uint32", "scale": 0.01, "unit": "kWh"}]
        for table in ("No. Register Parameter Name Length Data Type Unit\n1 30001 Phase 1 line to neutral volts 2 Float V\n2 30031 Power factor 2 Float -\n3 30343 Total energy, net 2 U32 0.01kWh\n",
                      "30001 Phase 1 line to neutral volts V Float\n30031 Power factor Float\n30343 Total energy, net U32 0.01 kWh R\n",
                      "1\tPhase 1 line to neutral volts\t30001\tFloat\tV\n2\tPower factor\t30031\tFloat\t\n3\tTotal energy, net\t30343\tU32\t0.01kWh\n"):
            self.assertEqual(self.points(table, "--order", "ABCD"), wanted, table)

    def test_encodings_separators_and_titles_give_the_same_profile(self):
        self.convert(delimited(INVERTER), *ANSWERS)
        wanted = self.text()
        for encoding in ("utf-8-sig", "utf-16", "gb18030"):
            for separator in ",;\t|":
                for titles in ([], [["Register list, version 2"], [], ["NOTE: use unit 100", "", "Maker"]]):
                    self.convert(delimited(titles + INVERTER, separator).encode(encoding), *ANSWERS)
                    self.assertEqual(self.text(), wanted, (encoding, separator, titles))

    def test_a_workbooks_sheet_is_found_or_named(self):
        sheets = {"Cover": [["Version", "2"]], "Fields": INVERTER, "Other": [["Address", "Name"], ["5", "Only"]]}
        with zipfile.ZipFile(self.folder / "table", "w") as book:
            book.writestr("xl/workbook.xml", '<workbook xmlns:r="r"><sheets>' + "".join(f'<sheet name="{name}" r:id="{name}"/>' for name in sheets) + "</sheets></workbook>")
            book.writestr("xl/_rels/workbook.xml.rels", "<Relationships>" + "".join(f'<Relationship Id="{name}" Type="x/worksheet" Target="s/{name}.xml"/>' for name in sheets) + "</Relationships>")
            for name, rows in sheets.items():
                book.writestr(f"xl/s/{name}.xml", "<worksheet>" + "".join("<row>" + "".join(f'<c t="inlineStr"><is><t>{escape(cell)}</t></is></c>' for cell in row) + "</row>" for row in rows) + "</worksheet>")
        self.assertEqual(len(self.points(None, *ANSWERS)), 6)
        self.assertEqual(self.points(None, *ANSWERS, "--sheet", "other"), [{"label": "Only", "holding": 5}])
        self.convert(None, "--sheet", "Last", status=2, says="Cover, Fields, Other")

    def test_columns_can_be_named(self):
        table = "Wo;Was;Mal\n7;Druck;10\n"
        self.assertEqual(self.points(table, *ANSWERS, "--column", "address=Wo", "--column", "name=Was", "--column", "multiplier=Mal"), [{"label": "Druck", "holding": 7, "scale": 10}])
        self.convert(table, "--column", "adress=Wo", status=2, says="The fields are: address")

    def test_whole_numbers_with_a_point_and_pictographs_survive(self):
        self.convert("Register,Name\n40001.0,Pump 🔧\n40002.0,Fan\n")
        points = tomllib.loads((self.folder / "profiles/m.toml").read_text(encoding="utf-8"))["points"]["values"]
        self.assertEqual(points["pump"], {"label": "Pump 🔧", "holding": 0})

    def test_a_row_from_a_pdf_keeps_its_type_and_scale_under_any_unit(self):
        head = "Register list (function code 03)\nRegister Parameter Data type Unit Access\n0 Volts Uint16 V R\nPage 22 of 40\n"
        for unit in ("degC", "deg C", "% RH", "(°C)", "furlong"):
            self.convert(head + f"3 Inner heat Int16 0.1 {unit} R\n")
            point = tomllib.loads((self.folder / "profiles/m.toml").read_text(encoding="utf-8"))["points"]["values"]["inner_heat"]
            self.assertEqual((point["holding"], point["type"], point["scale"]), (3, "int16", 0.1))
        self.assertIn("told apart", self.convert(head + "3 Inner heat Int16 10 per mille of full scale R\n", status=2))
