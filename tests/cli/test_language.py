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
