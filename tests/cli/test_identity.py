"""One profile cannot disturb another."""
from maps import module
from support import Case, Module, cells, profile


class Deaf(Module):
    """Is silent at the addresses that it lacks."""

    def hear(self, data):
        reply = super().hear(data)
        return b"" if reply[7] & 0x80 else reply


METER = "[points.line]\nvolts = { holding = 0, scale = 0.1 }\nratio = { holding = 1, role = 'setting' }\n"


class Identity(Case):
    def test_anothers_secret_or_flag_does_not_hide_a_model(self):
        profile(self, "Safe", "[points.a]\npin = { holding = 7, secret = true, role = 'manual' }\n"
                              "flag = { coil = 200, clears_on_read = true, role = 'flag' }\n")
        for model in ("WTD618X", "WTD614P", "WTD678C"):
            server = self.keep(module(model))
            self.assertEqual(self.json("scan", server.address, "--units", 1)["devices"][0]["model"], model)
            self.assertFalse({(3, 7, 1), (1, 200, 1)} & set(server.requests))
            self.ctl("record", self.site({"model": model, "address": server.address}), "-o", f"{model}.iorec", "--duration", 0.5)

    def test_what_a_model_clears_is_asked_once_that_model_is_ruled_out(self):
        profile(self, "Safe", "[identity]\nanswers = ['holding 9000']\n[points.a]\nflag = { holding = 500, clears_on_read = true }\n")
        profile(self, "Meter", "[identity]\nanswers = ['holding 500 = 7']\n" + METER)
        self.assertEqual(self.json("read", self.keep(Module({}, {0: 1, 1: 1, 500: 7})).address)["model"], "Meter")
        safe = self.keep(Module({}, {9000: 1, 500: 7}))
        self.assertEqual(self.json("read", safe.address)["model"], "Safe")
        self.assertNotIn((3, 500, 1), safe.requests)

    def test_a_loose_identity_does_not_rival_an_exact_one(self):
        profile(self, "Meter", "[identity]\nanswers = ['holding 0']\n" + METER)
        self.assertEqual(self.json("read", self.keep(module("WTD618X")).address)["model"], "WTD618X")

    def test_a_word_at_210_does_not_make_a_wj68(self):
        profile(self, "Meter", METER)
        for coils in ({}, cells((0, 99))):
            meter = self.keep(Module(coils, {**cells((0, 300)), 0: 2301, 210: 96}))
            site = self.site({"model": "Meter", "address": meter.address, "settings": {"line.ratio": 0}})
            self.ctl("diff", site)
            self.assertNotIn((3, 210, 1), meter.requests)
            found = self.json("scan", meter.address, "--units", 1)["devices"][0]
            self.assertNotIn("WJ68", [found["model"], *found["candidates"]])

    def test_a_meter_that_is_silent_at_210_is_compared_recorded_and_identified(self):
        profile(self, "Meter", "[identity]\nanswers = ['holding 0', 'holding 1 = 5']\n" + METER)
        address = self.keep(Deaf({}, {0: 2301, 1: 5})).address + "?timeout=150"
        site = self.site({"model": "Meter", "address": address, "settings": {"line.ratio": 5}})
        self.ctl("diff", site)
        self.ctl("record", site, "-o", "r.iorec", "--duration", 2, "--interval", 100)
        self.assertIn("230.1", self.ctl("dump", "r.iorec").stdout)
        self.assertEqual(self.json("read", address)["model"], "Meter")

    def test_the_name_register_is_the_profiles_own(self):
        for model, keys, words in (("Text", "name_at = 'holding 900+3'\nname_encoding = 'text'\nnames = ['EM-24']", [0x454D, 0x2D32, 0x3400]),
                                   ("Hex", "name_at = 'holding 900'\nname_encoding = 'hex'\nnames = ['7017']", [0x7017]),
                                   ("Code", "name_at = 'holding 900'\nname_encoding = 'number'\nnames = ['1651']", [1651])):
            profile(self, model, f"[identity]\n{keys}\n" + METER)
            meter = self.keep(Module({}, {0: 1, 1: 0, **dict(enumerate(words, 900))}))
            self.assertEqual(self.json("read", meter.address)["model"], model)
            site = self.site({"model": model, "address": meter.address, "settings": {"line.ratio": 0}})
            self.ctl("diff", site)
            meter.holding[900] = 0x4142
            self.ctl("diff", site, status=1, says="names itself")

    def test_names_without_a_place_are_still_at_210(self):
        profile(self, "Old", "[identity]\nnames = ['4117']\n" + METER)
        self.assertEqual(self.json("read", self.keep(Module({}, {0: 1, 1: 0, 210: 0x4117})).address)["model"], "Old")
