"""What a write reports is what the device then holds."""
from support import Case, Module


class Writes(Case):
    def profile(self, text):
        (self.folder / "profiles").mkdir(exist_ok=True)
        (self.folder / "profiles/x.toml").write_text('format = "iodesk-profile"\nversion = 1\nmodel = "X"\n' + text)

    def write(self, peer, *assignments, **expectations):
        return self.json("write", peer.address, "--model", "X", "--yes", *assignments, **expectations)["points"]

    def test_a_mask_is_taken_after_the_bytes_are_put_in_order(self):
        for keys, word, value, expected in (
            ("mask = 0x00FF", 0x0155, 7, 0x0755), ("mask = 0x0FF0", 0x5A5A, 0x12, 0x2A51), ('type = "bool", bit = 0', 0x0055, "on", 0x0155),
            ('type = "bool", bit = 8', 0x0155, "off", 0x0154), ("mask = 0x0003, choices = { a = 0, b = 2 }", 0xF0F0, "b", 0xF2F0),
        ):
            with self.subTest(keys):
                self.profile(f'points.a.x = {{ holding = 0, role = "setting", order = "BADC", {keys} }}\n')
                peer = self.keep(Module({}, {0: word}))
                point = self.write(peer, f"a.x={value}")["a.x"]
                self.assertEqual((peer.holding[0], point["status"]), (expected, "confirmed"))
                self.assertEqual(point["value"], {"on": True, "off": False}.get(value, value))

    def test_a_value_with_bits_outside_its_mask_is_refused(self):
        self.profile('points.a.x = { holding = 0, role = "setting", mask = 0x0005 }\n')
        peer = self.keep(Module({}, {0: 0}))
        self.ctl("write", peer.address, "--model", "X", "a.x=2", status=2, says="cannot be")
        self.assertEqual(peer.writes(), [])

    def test_a_range_scales_the_word_in_its_order(self):
        self.profile('[points.a]\nrange = { holding = 1, role = "setting", choices.v = { code = 0, min = -10, max = 10, decimals = 2 } }\n'
                     'x = { holding = 0, role = "setting", type = "int16", order = "BADC", range_from = "range" }\n')
        peer = self.keep(Module({}, {0: 0, 1: 0}))
        self.assertEqual((self.write(peer, "a.x=5")["a.x"]["value"], peer.holding[0]), (5, 0x0040))
