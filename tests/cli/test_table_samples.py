"""The model-written tables in tests/samples/tables, each shaped like a real file that is easy to misread."""
from support import Module
from table_cases import H0, TABLES, ListCase, MapCase


def sample(name):
    return (TABLES / name).read_bytes()


class RegisterTables(MapCase):
    def test_rows_of_type_coil_are_coils(self):
        self.assertEqual(self.layout(sample("coil-type.csv"), *H0), ["holding 12 int16", "holding 13 int16 rw", "coil 12", "coil 13 rw", "coil 14 rw"])
        mixer = self.keep(Module({12: 0, 13: 0, 14: 0}, {12: 24, 13: 900}))
        self.ctl("write", mixer.address, "--model", "M", "values.mixer_run=on", "--yes")
        self.assertEqual((mixer.coils[13], mixer.holding[13]), (1, 900))

    def test_five_digit_addresses_do_not_overrule_a_flag(self):
        self.assertEqual(self.layout(sample("first-address.csv"), "--first-address", 0, "--literal"),
                         ["input 35000 ×0.1", "input 35001 int16 ×0.1", "input 35002 int16 ×0.1", "holding 45010", "discrete 15001"])
        self.doubts(None, "--first-address", 0, says="--literal")

    def test_a_later_header_brings_its_own_columns(self):
        self.assertEqual(self.layout(sample("later-header.md"), *H0),
                         ["holding 10 int16", "holding 11", "holding 12", "holding 50 int16 ×0.1", "holding 51 int16 ×0.1", "holding 52 ×0.01"])

    def test_types_under_an_unknown_heading(self):
        self.convert(sample("ignored-column.csv"), *H0, "--order", "ABCD")
        self.assertEqual(list(self.read({200: 0xC2C8, 201: 0, 202: 0x4448, 203: 0, 204: 0x4148, 205: 0, 206: 1, 207: 2, 208: 0xFFFD}).values()),
                         [65538, 12.5, -100, 800, -3])

    def test_a_negative_minimum_makes_a_value_signed(self):
        self.assertEqual(self.layout(sample("negative-min.csv")), ["input 0 int16 ×0.1", "input 1 int16 ×0.1", "input 2", "holding 16 int16 ×0.1", "holding 17"])

    def test_high_and_low_rows_are_one_value(self):
        self.assertEqual(self.layout(sample("split-words.csv"), "--table", "input"), ["input 0", "input 1 uint32 ABCD ×0.1", "input 3 ×0.01", "input 4 uint32 ABCD ×0.5"])

    def test_three_words_are_one_count(self):
        self.convert(sample("three-words.csv"), "--table", "holding", "--order", "ABCD")
        self.assertEqual(self.read(dict(enumerate([1, 2, 3, 0, 0, 9, 0xFFFF, 0xFFFF, 0xFFFF, 70, 0xFFFF]))),
                         {"values.heat_delivered": 0x000100020003, "values.cold_delivered": 9, "values.volume": 2**48 - 1,
                          "values.flow_temperature": 70, "values.return_temperature": -1})

    def test_a_sort_order_is_not_taken_for_the_address(self):
        told = self.convert(sample("index-column.csv"), *H0, status=2)
        for cell in ("1|100", "1|101", "1|102", "2|100", "2|101"):
            self.assertIn(f"“{cell}” is not an address", told)

    def test_powers_of_ten_leave_the_unit(self):
        self.assertEqual([(point["scale"], point["unit"]) for point in self.points(sample("powers-of-ten.csv"))], [(0.1, "V"), (0.01, "A"), (0.001, "kWh"), (1000, "m3")])

    def test_a_power_of_ten_in_another_register(self):
        self.convert(sample("scale-register.csv"), "--table", "holding")
        values = self.read({0: 0xFF85, 1: 45, 2: 2, 3: 5312, 4: 0xFFFE})
        self.assertEqual([values[f"values.{name}"] for name in ("charge_power", "peak_power", "bus_voltage")], [-12300, 4500, 53.12])

    def test_a_pdf_with_two_facts_in_a_cell_and_a_wrapped_line(self):
        self.assertEqual(self.layout(sample("pdf-cells.txt"), *H0),
                         ["holding 0 int16 ×0.1", "holding 1", "holding 2 int16 ×0.01", "holding 3 int16 ×0.1", "holding 4", "holding 5 int16 ×0.1 rw"])

    def test_a_pdf_with_the_name_first(self):
        self.assertEqual(self.layout(sample("pdf-name-first.txt"), *H0, "--order", "ABCD"),
                         ["holding 300 uint32", "holding 302 int16 ×0.1", "holding 303 int16 ×0.1", "holding 304", "holding 305 int16 ×0.1", "holding 306 rw"])

    def test_other_tools_type_names(self):
        self.assertEqual(self.layout(sample("type-names.tsv"), "--table", "holding"),
                         ["holding 0 int16 ×0.1", "holding 1 ×0.1", "holding 2 uint32 ABCD", "holding 4 float32 ABCD", "holding 6 uint32 CDAB"])

    def test_markdown(self):
        self.assertEqual(self.layout(sample("markdown.md"), "--table", "input"), ["input 0", "input 1 int16", "input 2", "input 3", "input 4"])


class Lists(ListCase):
    def test_a_table_beside_the_list_gives_no_tags(self):
        site = self.take(sample("helper-table.csv"), "--assign", "1_1=WTD640X@127.0.0.5", "--assign", "1_2=WTD640X@127.0.0.6")
        self.assertEqual([list(each["tags"].values()) for each in site.values()], [["LSH-11", "LSL-11", "FS-12"], ["ZS-21", "ZS-22", "ZS-23"]])

    def test_card_slots_are_modules(self):
        self.take(sample("list-heading.csv"), status=2, says="need a model and an address: Card A, Card B")

    def test_plc_addresses_are_channels(self):
        self.take(sample("plc-address.csv"), "--column", "channel=Address", status=2, says="--assign ")
        site = self.take(None, "--column", "channel=Address", "--assign", "1=ADAM-6050@127.0.0.5")
        self.assertEqual(site["1"]["tags"], {"di0": "SAW_GUARD", "di1": "LOG_PRESENT", "di7": "CARR_HOME", "di8": "CARR_END", "do0": "SAW_RUN", "do1": "CARR_FWD"})

    def test_points_beside_decimal_commas_are_asked_about(self):
        self.doubts(sample("thousands.csv"), says="I3 “1.600”")
        module = self.take(None, *self.flag_for("1.600 is 1600"))["A"]
        self.assertEqual(([each["max"] for each in module["scaling"].values()], module["alarms"]["ai2"]), ([2.5, 1600, 3000], {"high": 2800}))
