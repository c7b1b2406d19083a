"""What a profile can say about ranges, conditions and writes, against an independent server."""
from support import Case, Module, profile


class Language(Case):
    def device(self, text, coils, holding):
        profile(self, "M", text)
        self.server = self.keep(Module(coils, holding))
        return self.server.address, "--model", "M"

    def test_each_range_has_its_own_words(self):
        device = self.device("""
[choices.r]
a = { code = 0, min = 4, max = 20, unit = "mA", decimals = 2, span = [4000, 20000] }
b = { code = 1, min = -200, max = 100, unit = "C", full_scale = 200, no_value = 0x7FFF }
[points.x]
range = { holding = 0, choices = "r", role = "setting" }
value = { holding = 1, type = "int16", range_from = "range" }
out = { holding = 2, type = "int16", role = "output", span = [0, 4095], range = { max = 10, unit = "V", decimals = 2 } }
""", {}, {0: 0, 1: 12000, 2: 4095})
        self.assertEqual(self.values(*device), {"x.range": "a", "x.value": 12, "x.out": 10})
        for word, value in ((0x4000, 100), (0x8000, -200), (0x7FFF, None)):
            self.server.holding.update({0: 1, 1: word})
            self.assertEqual(self.values(*device)["x.value"], value)
        self.ctl("write", *device, "x.out=2.5")
        self.ctl("write", *device, "x.out=10.1", status=2, says="0 to 10 V")
        self.assertEqual(self.server.holding[2], 1024)

    def test_a_bad_span_or_range_is_named(self):
        for keys, cause in (("span = [5, 5]", "two ends"), ("span = 3", "two ends"), ("range = { max = 0 }", "positive max"), ("range = { max = 1 }", "int16")):
            self.ctl("read", *self.device(f"points.x.y = {{ holding = 0, {keys} }}", {}, {}), status=2, says=cause)

    def test_another_format_or_a_status_withholds_the_value(self):
        device = self.device("""[points.x]
format = { coil = 0, role = "setting", choices = { hex = 0, plain = 1 } }
status = { holding = 0, choices = { good = 0, over = 1 } }
value = { holding = 1, role = "output", fault_from = "status", valid_when = { point = "format", is = "hex" } }
""", {0: 0}, {0: 0, 1: 7})
        for coil, status, expected in ((0, 0, (7, "good")), (0, 1, (None, "fault")), (0, 9, (None, "fault")), (1, 0, (None, "unknown-code"))):
            self.server.coils[0], self.server.holding[0] = coil, status
            point = self.json("read", *device)["points"]["x.value"]
            self.assertEqual((point["value"], point["quality"]), expected)
        self.ctl("write", *device, "x.value=3", status=1, says="x.format")
        self.assertEqual(self.server.writes(), [])
        self.ctl("write", *device, "x.value=3", "x.format=hex")
        self.assertEqual([each[0] for each in self.server.writes()], [5, 6])

    def test_a_save_follows_a_write_and_its_failure_is_told(self):
        device = self.device("""[points.x]
time = { holding = 0, role = "setting", min = 5, zero_is_off = true, saved_by = "save" }
save = { coil = 9, role = "action", write_only = true }
""", {9: 0}, {0: 7})
        self.ctl("write", *device, "x.time=3", status=2, says="0, 5 to")
        self.ctl("write", *device, "x.time=0")
        self.assertEqual(([each[:2] for each in self.server.writes()], self.server.coils[9]), ([(6, 0), (5, 9)], 1))
        del self.server.coils[9]
        self.ctl("write", *device, "x.time=6", status=1, says="lost at a restart")

    def test_a_float_holds_a_code_and_a_whole_id(self):
        device = self.device("""[points.serial]
unit = { holding = 0, type = "float32", role = "link", min = 1, max = 247 }
baud = { holding = 2, type = "float32", role = "link", choices = { 2400 = 0, 9600 = 2 } }
""", {}, {0: 0x3F80, 1: 0, 2: 0x4000, 3: 0})
        self.assertEqual(self.values(*device), {"serial.unit": 1, "serial.baud": 9600})
        self.ctl("readdress", *device, "--unit", 2.5, "--yes", status=2)
        self.server.holding[2] = 0x4001
        self.assertIsNone(self.values(*device)["serial.baud"])

    def test_a_typed_address_takes_the_models_own_link_settings(self):
        profile(self, "M", "[device]\ndefault_unit = 9\ndefault_baud = 2400\n[points.x]\ny.holding = 0\n")
        line = self.keep(Module({}, {0: 1}, link="rtu")).address
        self.assertEqual(self.json("read", line, "--model", "M")["address"], line + "?unit=9&baud=2400")
        self.assertEqual(self.json("read", line + "?unit=1&baud=9600", "--model", "M")["address"], line + "?unit=1")
