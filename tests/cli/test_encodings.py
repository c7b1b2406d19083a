"""Other vendors' numbers, against literal words in an independent server."""
import json
from decimal import Decimal

from support import Case, Module, profile

# The keys of a point, its words, and its value.
CASES = [
    ("type = 'uint64'", [0xFFFF, 0xFFFF, 0xFFFF, 0xFFFE], 18446744073709551614),
    ("type = 'uint64', order = 'CDAB'", [0x0001, 0, 0, 0x0020], 9007199254740993),
    ("type = 'uint64', scale = 0.001", [0x0020, 0, 0, 0x0001], Decimal("9007199254740.993")),
    ("type = 'int64'", [0x8000, 0, 0, 0], -9223372036854775808),
    ("type = 'int64', scale = 0.01", [0xFFFF, 0xFFFF, 0xFFFF, 0xFFFB], Decimal("-0.05")),
    ("type = 'int64', scale = 0.5", [0, 0, 0, 5], Decimal("2.5")),
    ("type = 'float64'", [0x4009, 0x21FB, 0x5444, 0x2D18], Decimal("3.141592653589793")),
    ("type = 'float64', order = 'DCBA'", [0, 0, 0, 0xF83F], Decimal("1.5")),
    ("type = 'float32'", [0x3F78, 0x51EC], Decimal("0.97")),
    ("type = 'float32', scale = 0.1", [0x3F78, 0x51EC], Decimal("0.097")),
    ("type = 'bcd16'", [0x1234], 1234),
    ("type = 'bcd32', scale = 0.01, order = 'CDAB'", [0x5678, 0x1234], Decimal("123456.78")),
    ("type = 'bcd16', mask = 0xFF00", [0x5900], 59),
    ("type = 'uint8'", [0x00FE], 254),
    ("type = 'int8'", [0x00FE], -2),
    ("type = 'int8', mask = 0xFF00", [0x8000], -128),
    ("type = 'signmag8', mask = 0xFF00", [0x8500], -5),
    ("type = 'signmag16', scale = 0.1", [0x8070], Decimal("-11.2")),
    ("type = 'signmag32'", [0x8001, 0], -65536),
    ("scale = 0.1, offset = -40", [655], Decimal("25.5")),
    ("offset = -273.15", [300], Decimal("26.85")),
    ("type = 'int16', scale = -0.1", [0xFFF6], 1),
]


class Encodings(Case):
    def device(self, cases, more=""):
        profile(self, "M", "[points.v]\n" + "".join(f"p{n} = {{ holding = {4 * n}, {case[0]}{more} }}\n" for n, case in enumerate(cases)))
        return self.keep(Module({}, {4 * n + i: word for n, case in enumerate(cases) for i, word in enumerate(case[1])}))

    def exact(self, *arguments):
        return json.loads(self.ctl(*arguments, "--json").stdout, parse_float=Decimal)

    def test_every_digit_is_read_and_recorded(self):
        address = self.device(CASES).address
        wanted = {f"v.p{n}": case[2] for n, case in enumerate(CASES)}
        points = self.exact("read", address, "--model", "M")["points"]
        self.assertEqual({name: point["value"] for name, point in points.items()}, wanted)
        self.assertEqual(points["v.p0"]["raw"], 18446744073709551614)
        self.ctl("record", self.site({"model": "M", "address": address}), "-o", "r.iorec", "--duration", 2, "--interval", 200)
        self.assertEqual({each["point"]: each["value"] for each in self.exact("dump", "r.iorec")["samples"]}, wanted)
        self.assertIn(",18446744073709551614,9007199254740993,9007199254740.993,", self.ctl("dump", "r.iorec").stdout)

    def test_each_is_written_exported_and_applied_as_the_same_words(self):
        server = self.device(CASES, ", role = 'setting'")
        words = dict(server.holding)
        self.ctl("export", server.address, "--model", "M", "-o", "site.json")
        for command in (["apply", "site.json"], ["write", server.address, "--model", "M", *(f"v.p{n}={case[2]}" for n, case in enumerate(CASES))]):
            server.holding.update(dict.fromkeys(words, 0))
            self.ctl(*command)
            self.assertEqual(server.holding, words)
            self.ctl("diff", "site.json")

    def test_what_does_not_fit_is_not_written(self):
        server = self.device(CASES, ", role = 'setting'")
        for n, value in ((0, 2**64), (0, -1), (0, "1.5"), (0, "1e19"), (2, "0.0001"), (3, 2**63), (10, 10000), (12, 100), (14, 128), (16, -128), (19, -40.1), (19, 0.05)):
            self.ctl("write", server.address, "--model", "M", f"v.p{n}={value}", status=2, says="Allowed")
        self.assertEqual(server.writes(), [])

    def test_a_byte_leaves_its_neighbour_alone(self):
        server = self.device([("type = 'int8', mask = 0xFF00", [0x1234])], ", role = 'setting'")
        self.ctl("write", server.address, "--model", "M", "v.p0=-1")
        self.assertEqual(server.holding[0], 0xFF34)

    def test_words_that_are_no_value_give_none(self):
        cases = [("type = 'int16', scale = 0.1, no_value = 0x8000", [0x8000]), ("type = 'int16', no_value = [-32768, 0x7FFF]", [0x8000]),
                 ("type = 'uint32', order = 'CDAB', no_value = 0x80000000", [0, 0x8000]), ("type = 'uint64', no_value = '0xFFFFFFFFFFFFFFFF'", [0xFFFF] * 4),
                 ("type = 'float32', no_value = -9999.9", [0xC61C, 0x3F9A]), ("type = 'bcd16'", [0x12A4]), ("type = 'int16', no_value = 0x8000", [0x8001])]
        points = self.json("read", self.device(cases).address, "--model", "M")["points"].values()
        self.assertEqual([(each["value"], each["quality"]) for each in points], [(None, "fault")] * 5 + [(None, "unknown-code"), (-32767, "good")])
