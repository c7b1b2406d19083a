"""What the manuals of the RemoDAQ-8360 and the WTD modules say beyond their register maps."""
import random

from maps import module
from support import Case, Script


class Manuals(Case):
    def points(self, model):
        return {point["name"]: point for point in self.json("profiles", model)["profiles"][0]["points"]}

    def test_only_the_remodaqs_counter_has_a_documented_word_order(self):
        points = self.points("RemoDAQ-8360")
        self.assertEqual([points[name]["source"] for name in ("di0.count", "do0.pulse_low", "do0.pulse_high", "do0.pulse_count", "do0.pulse_extra")], ["documented"] + ["inferred"] * 4)
        peer = self.keep(module("RemoDAQ-8360", holding={0: 2, 1: 1, 36: 0, 37: 5}))
        self.assertEqual(self.values(peer.address, "--option", "word_order=ABCD", "di0.count", "do0.pulse_count"), {"di0.count": 65538, "do0.pulse_count": 5})
        self.ctl("write", peer.address, "do0.pulse_low=5", status=2, says="inferred")

    def test_the_remodaqs_restart_is_unpublished(self):
        peer = self.keep(module("RemoDAQ-8360"))
        self.ctl("write", peer.address, "system.restart=on", "--yes", status=2, says="does not publish")
        self.assertEqual(peer.writes(), [])

    def test_raw_can_release_a_coil(self):
        peer = self.keep(Script("tcp", {}))
        peer.hear = lambda frame: peer.heard.append(frame[7:].hex()) or frame
        for word in ("release", "FFFF", "0xffff"):
            self.assertEqual(self.json("raw", peer.address, "coil", 16, "--write", word)["status"], "acknowledged")
        self.ctl("raw", peer.address, "coil", 16, "--write", "release", "--write", "on", status=2, says="one coil")
        self.ctl("raw", peer.address, "coil", 16, "--write", "release", "--function", 15, status=2, says="one coil")
        self.assertEqual(peer.heard, ["050010ffff"] * 3)

    def test_a_named_remodaq_is_at_port_8000(self):
        host = f"127.8.{random.randrange(250)}.{random.randrange(1, 250)}"
        self.ctl("read", host, "--model", "RemoDAQ-8360", status=1, says=f"{host}:8000")
        self.keep(module("RemoDAQ-8360", host=host, port=8000))
        self.assertEqual(self.json("read", host, "--model", "remodaq-8360")["address"], f"tcp://{host}:8000")
        self.ctl("read", host + ":502", "--model", "RemoDAQ-8360", status=1, says="refused")
        (self.folder / "list.csv").write_text(f"Model,Address,Channel,Tag\nRemoDAQ-8360,{host},DI0,A\nRemoDAQ-8360,127.0.0.1:502,DI0,B\n")
        self.assertEqual([each["address"] for each in self.json("import", "list.csv", "-o", "site.json")["devices"]], [f"tcp://{host}:8000", "tcp://127.0.0.1"])

    def test_an_empty_search_names_the_factory_address(self):
        peer = self.keep(module("WTD666C"))
        self.ctl("scan", "127.8.251.1", "--port", peer.port, says="192.168.0.1:8000")
        self.assertEqual(self.json("scan", "127.0.0.1", "--port", peer.port)["remarks"], [])

    def test_functions_without_a_published_address_can_be_located(self):
        for model, names in (("WTD624X", ["ao3.enabled", "di3.mode", "di3.count", "di3.frequency"]), ("WTD614P", ["do1.mode", "do1.pulse_low", "do1.pulse_high"]),
                             ("WTD634G", ["serial.baud", "send.period", "send.alarm_push"])):
            points = self.points(model)
            self.assertEqual({(points[name]["source"], points[name]["address"]) for name in names}, {("unpublished", None)})
        peer = self.keep(module("WTD624X", {400: 1}, {300: 1, 310: 9, 311: 0, 320: 200}))
        for point, *where in (("di0.mode", "holding:300", "--codes", "di=0,counter=1,frequency=4"), ("di0.count", "holding:310", "--order", "CDAB"), ("ao0.enabled", "coil:400"), ("serial.unit", "holding:320")):
            self.ctl("locate", peer.address, point, "--at", *where, "--save", "x.toml")
        self.assertEqual(self.values(peer.address, "--extension", "x.toml", "di0.mode", "di0.count", "ao0.enabled"), {"di0.mode": "counter", "di0.count": 9, "ao0.enabled": True})
        self.ctl("readdress", peer.address, "--extension", "x.toml", "--unit", 255, "--yes")
        self.assertEqual((peer.holding[320], self.points("WTD618X")["serial.protocol"]["choices"]), (255, ["rtu", "ascii", "tcp"]))

    def test_a_gateways_located_settings_are_exported(self):
        peer = self.keep(module("WTD666C", holding={700: 50}))
        named = [peer.address, "--model", "WTD634G"]
        self.ctl("locate", *named, "send.period", "--at", "holding:700", "--save", "x.toml")
        self.assertEqual(self.json("export", *named, "--extension", "x.toml", "-o", "site.json")["devices"][0]["settings"], {"send.period": 50})

    def test_starting_pulses_and_clearing_a_latch_are_inferred_and_no_more(self):
        peer = self.keep(module("WTD678C", {35: 1}, {89: 1}))
        self.assertEqual(self.json("read", peer.address, "di0.latch")["points"]["di0.latch"]["source"], "documented")
        for asks in ("di0.latch=off", "do1.value=on"):
            self.ctl("write", peer.address, asks, status=2, says="inferred")
        self.assertEqual(peer.writes(), [])
        self.ctl("write", peer.address, "do0.value=on", "do1.value=off")
        self.ctl("write", peer.address, "di0.latch=off", "do1.value=on", "--yes")
        self.assertEqual([write[1] for write in peer.writes()], [16, 17, 35, 17])

    def test_a_name_is_text_where_it_spells_one(self):
        for words, name in (((0x3636, 0x3643), "666C"), ((0x3636, 0x4336), "666C"), ((0x666C, 0), "666C"), ((0x5745, 0x4C4C), "WELL"), ((0x0102, 0x4142), "01024142"), ((0, 0), "00000000")):
            peer = self.keep(module("WTD666C", holding=dict(zip((210, 211), words))))
            self.assertEqual(self.values(peer.address, "--model", "WTD666C", "info.name"), {"info.name": name})

    def test_an_extensions_own_point_keeps_its_meaning(self):
        peer = self.keep(module("WTD624X", holding={300: 7, 301: 9, 302: 9}))
        (self.folder / "x.toml").write_text('format = "iodesk-extension"\nversion = 1\nmodel = "WTD624X"\n[points.di0]\nmode = { holding = 300, role = "setting" }\ncount = { holding = 301, role = "live" }\n')
        self.assertEqual(self.values(peer.address, "--extension", "x.toml", "di0.mode", "di0.count"), {"di0.mode": 7, "di0.count": 9})
