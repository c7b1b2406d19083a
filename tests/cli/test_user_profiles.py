"""Profiles that users write, share and carry."""
import re
import subprocess

from support import PROGRAM, Case, Module, profile, wait_until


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


class Carried(Case):
    def setUp(self):
        super().setUp()
        Parts.part(self, "ratio", "[points.a.ratio]\nholding = 1\nrole = 'setting'\n")
        self.file = profile(self, "Meter", "# Mine\ninclude = ['ratio']\n[points.a.volts]\nholding = 0\nscale = 0.1\n")
        self.meter = self.keep(Module({}, {0: 2301, 1: 40, 2: 7}))
        self.ctl("export", self.meter.address, "--model", "Meter", "-o", "site.json")

    def change_laptops(self):
        self.environment["IODESK_PROFILES"] = str(self.folder / "theirs")
        (self.folder / "theirs").mkdir()

    def test_the_site_works_on_another_laptop_and_so_does_its_backup(self):
        self.change_laptops()
        self.meter.holding[1] = 5
        self.ctl("apply", "site.json", "--backup", "before.json")
        self.assertEqual(self.meter.holding[1], 40)
        self.ctl("diff", "before.json", status=3)
        self.ctl("report", "site.json", "-o", "r.csv", "--live")
        self.ctl("record", "site.json", "-o", "r.iorec", "--duration", 1.5, "--interval", 100)
        self.assertIn("230.1", self.ctl("dump", "r.iorec").stdout)

    def test_a_colleagues_model_of_the_same_name_does_not_take_over(self):
        self.change_laptops()
        (self.folder / "theirs/m.toml").write_text(self.file.read_text().replace("include = ['ratio']", "points.a.ratio = { holding = 2, role = 'setting' }").replace("[points.a.volts]", "[points.b.volts]"))
        self.ctl("diff", "site.json", says="carries its own profile")

    def test_the_file_that_it_was_copied_from_still_rules(self):
        self.file.write_text(self.file.read_text() + "[points.a.ratio]\nholding = 2\n")
        self.ctl("diff", "site.json", status=3)

    def test_a_damaged_copy_is_named(self):
        self.change_laptops()
        path = self.folder / "site.json"
        path.write_text(path.read_text().replace("scale = 0.1", "scale = 0"))
        self.ctl("diff", "site.json", status=2, says="scale cannot be 0")


class LongTables(Case):
    def test_rows_that_the_device_lacks_spoil_only_themselves(self):
        profile(self, "Family", "[points.a]\nfirst.holding = 0\nvolts.holding = 10\nlast.holding = 20\n")
        for lacking in (lambda reply: b"", lambda reply: reply[:-1] + b"\x0a"):
            class Member(Module):
                def hear(self, data):
                    reply = super().hear(data)
                    return lacking(reply) if reply[7] & 0x80 else reply

            site = self.site({"model": "Family", "address": self.keep(Member({}, {10: 2301})).address + "?timeout=60"})
            path = self.folder / "r.iorec"
            path.unlink(missing_ok=True)
            recorder = self.start("record", site, "-o", path, "--interval", 50)
            wait_until(lambda: path.exists() and ",,2301," in self.dump(path))
            recorder.terminate()
            recorder.wait()

    def dump(self, path):
        return subprocess.run([PROGRAM, "dump", path], capture_output=True, text=True).stdout
