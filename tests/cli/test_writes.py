"""What a write reports is what the device then holds."""
from support import Case, Module, Wayward


def refusing(refused, code=2):
    def mishap(peer, address, before):
        if address == refused:
            peer.holding.update(before)
            return code
    return mishap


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

    def test_half_a_value_is_read_back_and_reported(self):
        for code in (1, 2, 3, 4, 6):
            with self.subTest(code):
                self.profile('device.write_functions = "single"\npoints.a.x = { holding = 0, role = "setting", type = "uint32" }\n')
                peer = self.keep(Wayward({}, {0: 0, 1: 100}, refusing(1, code)))
                point = self.write(peer, "a.x=200000", status=1, says="reads 196708")["a.x"]
                self.assertEqual((point["status"], point["before"], point["value"], len(peer.writes())), ("different", 100, 196708, 2))

    def test_a_raw_write_that_fails_still_gives_its_json(self):
        peer = self.keep(Wayward({}, {0: 7}, refusing(0, 3)))
        said = self.json("raw", peer.address, "holding", 0, "--write", 9, status=1)
        self.assertEqual((said["status"], [cell["raw"] for cell in said["cells"]]), ("rejected", [7]))
        clamping = self.keep(Wayward({}, {0: 7}, lambda module, *_: module.holding.update({0: 8})))
        said = self.json("raw", clamping.address, "holding", 0, "--write", 9, status=1)
        self.assertEqual((said["status"], said["cells"][0]["raw"], "holds 8" in said["error"]), ("different", 8, True))

    def test_half_a_value_that_cannot_be_read_is_not_called_unwritten(self):
        self.profile('device.write_functions = "single"\npoints.a.x = { holding = 0, role = "manual", type = "uint32", write_only = true }\n')
        peer = self.keep(Wayward({}, {0: 0, 1: 100}, refusing(1)))
        self.assertEqual(self.write(peer, "a.x=200000", status=1, says="Only part")["a.x"]["status"], "unknown")

    def test_the_read_back_decides_whatever_the_reply_said(self):
        self.profile('points.a.x = { holding = 0, role = "setting" }\n')
        for mishap, status, value in (
            (refusing(0), "rejected", 1), (refusing(0, 4), "rejected", 1), (lambda *_: 3, "confirmed", 500), (lambda *_: 5, "confirmed", 500),
            (lambda peer, *_: peer.holding.update({0: 255}), "different", 255),
        ):
            with self.subTest(status):
                peer = self.keep(Wayward({}, {0: 1}, mishap))
                point = self.write(peer, "a.x=500", status=int(status != "confirmed"))["a.x"]
                self.assertEqual((point["status"], point["value"], len(peer.writes())), (status, value, 1))

    def test_a_raw_write_is_settled_in_the_same_way(self):
        for code in (4, 5):
            peer = self.keep(Wayward({0: 0}, {}, lambda *_: code))
            self.assertEqual(self.json("raw", peer.address, "coil", 0, "--write", "on")["status"], "confirmed")
            self.assertEqual([request[0] for request in peer.requests], [5, 1])
        self.ctl("raw", self.keep(Wayward({}, {0: 17}, refusing(0, 3))).address, "holding", 0, "--write", 9, status=1, says="it holds 17")
        clamping = self.keep(Wayward({}, {0: 1}, lambda peer, *_: peer.holding.update({0: 255})))
        self.ctl("raw", clamping.address, "holding", 0, "--write", 500, status=1, says="it holds 255")
        vanishing = self.keep(Wayward({}, {0: 1}, lambda peer, *_: peer.holding.clear()))
        self.assertEqual(self.json("raw", vanishing.address, "holding", 0, "--write", 5, says="cannot be read back")["status"], "acknowledged")

    def test_half_a_new_address_is_reported(self):
        self.profile('device.write_functions = "single"\npoints.network.ip = { holding = 0, role = "link", type = "ipv4" }\n')
        peer = self.keep(Wayward({}, {0: 0x7F00, 1: 0x0001}, refusing(1)))
        self.ctl("readdress", peer.address, "--model", "X", "--ip", "127.1.0.9", "--wait", 1, "--yes", status=1, says="reads 127.1.0.1")

    def test_link_settings_in_one_word_do_not_undo_each_other(self):
        self.profile('[points.serial]\nunit = { holding = 0, role = "link", mask = 0x00FF }\n'
                     'baud = { holding = 0, role = "link", mask = 0xFF00, choices = { 9600 = 1, 19200 = 2 } }\n')
        peer = self.keep(Module({}, {0: 0x0101}))
        self.ctl("readdress", peer.address, "--model", "X", "--unit", 7, "--baud", 19200, "--wait", 1, "--yes")
        self.assertEqual(peer.holding[0], 0x0207)

    DIVIDED = """[points.a]
sp = { holding = 0, role = "setting", divisor_from = "DIV" }
DIV = { holding = 1, role = "setting" }
"""

    def test_a_divisor_is_written_before_what_it_scales(self):
        # An apply otherwise writes a mode last.
        for name in ("div", "mode"):
            self.profile(self.DIVIDED.replace("DIV", name))
            peer = self.keep(Module({}, {0: 50, 1: 10}))
            self.write(peer, "a.sp=7.4", f"a.{name}=100")
            self.assertEqual(([write[1] for write in peer.writes()], peer.holding[0]), ([1, 0], 740))
            for word in (50, 74, 740):
                with self.subTest(name=name, word=word):
                    peer = self.keep(Wayward({}, {0: word, 1: 10}, lambda peer, address, _: address == 1 and peer.holding.update({0: 0})))
                    site = self.site({"name": "A", "model": "X", "address": peer.address, "settings": {"a.sp": 7.4, f"a.{name}": 100}})
                    self.ctl("apply", site)
                    self.assertEqual(([write[1] for write in peer.writes()], peer.holding[0]), ([1, 0], 740))
                    self.ctl("diff", site)

    def test_a_rollback_puts_the_divisor_back_first(self):
        self.profile(self.DIVIDED.replace("DIV", "div") + 'z = { holding = 2, role = "setting" }\n')

        def mishap(peer, address, before):
            return peer.holding.update({0: 0}) if address == 1 else refusing(2)(peer, address, before)

        peer = self.keep(Wayward({}, {0: 50, 1: 10, 2: 0}, mishap))
        for setpoint in (7.4, 0.5):
            site = self.site({"name": "A", "model": "X", "address": peer.address, "settings": {"a.sp": setpoint, "a.div": 100, "a.z": 1}})
            self.ctl("apply", site, status=1, says="has its earlier settings")
            self.assertEqual((peer.holding[0], peer.holding[1]), (50, 10))

    def test_a_value_whose_scale_changes_under_it_is_not_confirmed(self):
        self.profile(self.DIVIDED.replace("DIV", "div"))
        peer = self.keep(Wayward({}, {0: 50, 1: 10}, lambda peer, *_: peer.holding.update({1: 100})))
        self.assertEqual(self.write(peer, "a.sp=7.4", status=1, says="reads 0.74")["a.sp"]["status"], "different")
