"""Profiles that users write, share and carry."""
import re

from support import Case, Module, profile


class Mistakes(Case):
    def test_all_are_told_at_once_and_none_twice(self):
        profile(self, "Bad", """colour = 1
channels = { t = 4 }
[device]
max_registers = 900
order = "BACD"
[points.t.value]
holding = 0
type = "int61"
sacle = 0.1
[points.t.limit]
input = 10
role = "setting"
[points.a]
fine = { holding = 20 }
lost = { holding = 21, choices = "nothing" }
far = { holding = 70000 }
leans = { holding = 22, divisor_from = "far" }
""")
        told = self.ctl("profiles").stderr
        self.assertEqual([int(line) for line in re.findall(r"Bad.toml:(\d+)", told)], [4, 7, 8, 11, 12, 13, 18, 19], told)


class Parts(Case):
    def part(self, name, text):
        (self.folder / "profiles/parts").mkdir(parents=True, exist_ok=True)
        (self.folder / f"profiles/parts/{name}.toml").write_text(text)

    def test_a_family_shares_a_part(self):
        self.part("phases", 'format = "iodesk-part"\nversion = 1\n[points.l.volts]\nholding = 0\nscale = 0.1\n')
        profile(self, "Three", 'include = ["phases"]\nchannels.l = 3\n')
        meter = self.keep(Module({}, {0: 2301, 1: 2302, 2: 2303}))
        self.assertEqual(self.values(meter.address, "--model", "Three"), {"l0.volts": 230.1, "l1.volts": 230.2, "l2.volts": 230.3})

    def test_a_part_never_changes_a_built_in_model(self):
        before = self.json("profiles", "WTD618X")
        self.part("wtd", "[points.a.b]\nholding = 0\n")
        self.assertEqual(self.json("profiles", "WTD618X"), before)

    def test_a_faulty_part_is_named(self):
        self.part("odd", "pionts = 1\n")
        self.ctl("profiles", says="odd.toml:1: pionts")
