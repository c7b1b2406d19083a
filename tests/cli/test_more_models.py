"""The models beside ours, against pymodbus loaded with literal numbers."""
from maps import MAPS, module
from more_maps import MORE_MAPS, Tables, device, same
from support import Case, Script, cells, profile

# The model, the words that it holds, and what they mean.
READS = [
    ("ADAM-4117", {}, {"ai0.value": 2.305, "ai1.value": 3.065, "ai2.value": 2.905, "ai3.value": 2.575, "ai4.value": None, "ai7.value": None, "ai0.range": "150mV", "info.version": "A104"}),
    ("ADAM-4118", {}, dict(zip((f"ai{n}.value" for n in range(8)), (7.492, 7.889, 0.490, None, None, 0.558, 3.810, 3.347)))),
    ("ADAM-4051", {"coil": {15: 1}}, {"di15.value": True, "di14.value": False}),
    ("ADAM-4150", {"coil": {6: 1, 23: 1}, "holding": {12: 5, 84: 0x81, 79: 4, 2: 505, 215: 1}},
     {"di6.value": True, "do7.value": True, "di6.count": 5, "di6.mode": "counter", "di6.invert": True, "di1.frequency": 50.5, "di1.count": None, "protection.tripped": True}),
    ("ADAM-6017", {"holding": {7: 0xFFFF, 207: 0x0180, 1: 0, 202: 0x07}, "coil": {123: 1, 17: 1}}, {"ai7.value": 20, "ai1.value": -10, "ai2.value": None, "ai3.value": None, "do1.value": True}),
    ("ADAM-6018+", {"holding": {7: 0xFFFF, 1: 0, 201: 0x0440}, "coil": {122: 1}}, {"ai7.value": 1370, "ai1.value": -100, "ai2.value": None}),
    ("ADAM-6024", {"holding": {5: 0xFFFF, 21: 1, 11: 4095, 209: 2, 208: 1}, "coil": {1: 1}}, {"ai5.value": 10, "ai1.value": None, "ao0.value": 4, "ao1.value": 10, "di1.value": True}),
    ("ADAM-6050", {"coil": {**same(0, 11, 1), 1: 0}, "holding": {22: 1, 23: 2, 46: 50}}, {"di0.value": True, "di1.value": False, "di11.value": True, "di11.count": 131073, "do5.pulse_high": 5}),
    ("ADAM-6060", {"coil": {5: 1, 21: 1}, "holding": {22: 10, 46: 7}}, {"di5.value": True, "do5.value": True, "do5.pulse_low": 1, "do5.pulse_count": 7}),
    ("ioLogik-E1212", {"discrete": {7: 1, 15: 1}, "input": {30: 1, 31: 2, 5027: 0x7F00, 5028: 9}, "holding": {59: 20}}, {"di7.value": True, "di15.value": True, "di7.count": 65538, "do7.pulse_high": 20, "info.ip": "127.0.0.9"}),
    ("ioLogik-E1214", {"coil": {5: 1, 4144: 1}}, {"do5.value": True, "protection.tripped": True}),
    ("ioLogik-E1240", {"input": {2: 13107, 7: 0xFFFF, 61: 1}, "holding": {31: 1, 26: 4}}, {"ai7.value": 20, "ai1.value": None, "ai2.value": 4}),
    ("ioLogik-E1241", {"holding": {1027: 4095}}, {"ao3.value": 10}),
    ("ioLogik-E1260", {"input": {1541: 0xFF90}}, {"ai5.value": -11.2}),
    ("ioLogik-E1262", {"input": {2062: 0xFFFF, 2063: 0xFF90, 2049: 12345}}, {"ai7.value": -11.2, "ai0.value": 1234.5}),
    ("ET-7015", {"input": {0: 0xD556, 6: 0x7FFF}}, {"ai0.value": -200, "ai6.value": 600}),
    ("ET-7017", {"input": {0: 0, 1: 0xFFFF, 2: 0x8000, 7: 0x7FFF}, "holding": {427: 7, 428: 7}}, {"ai0.value": 4, "ai1.value": 20, "ai2.value": -10, "ai7.value": 10}),
    ("ET-7017", {"input": {0: 10000}, "coil": {631: 1}}, {"ai0.value": None, "analog.format": "engineering"}),
    ("ET-7018Z", {"input": dict(enumerate((0xDCA2, 0x7FFF, 0xE6D0, 0x7FFF, 0x8000, 0x4000))), "holding": {429: 0x0F, 430: 0x0F, 431: 0x18, 432: 0x18}},
     dict(zip((f"ai{n}.value" for n in range(6)), (-210, 760, -270, 1372, -200, 100)))),
    ("ET-7026", {"holding": {0: 0x7FFF, 1: 0xFFFF}, "input": {34: 2, 35: 1}}, {"ao0.value": 10, "ao1.value": 20, "di1.count": 65538}),
    ("ET-7060", {"discrete": {5: 1}, "input": {26: 9}, "coil": {272: 1}}, {"di5.value": True, "di5.count": 9, "do5.safe": True}),
    ("Waveshare-Relay", {"coil": {0: 1, 6: 1}, "holding": {0x2000: 0x0105}}, {"do0.value": True, "do6.value": True, "do7.value": False, "info.version": 1, "serial.baud": 115200, "serial.format": "8E1"}),
    ("Waveshare-IO", {"discrete": {7: 1}, "holding": {0x1007: 1}}, {"di7.value": True, "do7.mode": "follow"}),
    ("Waveshare-AI", {"input": {0: 12000, 7: 2500}, "holding": {0x1000: 3}}, {"ai0.value": 12, "ai0.range": "4-20mA", "ai7.value": 2.5}),
    ("Waveshare-AO", {"holding": {7: 20000}}, {"ao7.value": 20}),
    ("R4DCB08", {"holding": {0: 0x00DB, 1: 0xFF90, 8: 0x0064, 9: 0xFFF1}}, {"ai0.value": 21.9, "ai1.value": -11.2, "ai2.value": None, "ai0.correction": 10, "ai1.correction": -1.5, "serial.baud": 9600}),
    ("R413D08", {"holding": {1: 1}}, {"do0.value": True, "do1.value": False, "serial.unit": 1}),
    ("XY-MD02", {"input": {1: 0xFF33, 2: 0x0222}, "holding": {258: 19200}}, {"ai0.value": -20.5, "ai1.value": 54.6, "serial.baud": 19200}),
    ("SDM120", {"input": {6: 0x4100, 7: 0x28F6, 70: 0x4247, 71: 0xCCCD, 72: 0x3DC6, 73: 0xA7F0}}, {"l1.current": 8.01, "total.frequency": 49.95, "energy.import": 0.097, "serial.baud": 9600}),
    ("SDM630", {"input": {10: 0x4100, 11: 0x28F6, 62: 0x3F80}}, {"l3.current": 8.01, "total.power_factor": 1, "setup.wiring": "4-wire"}),
]
# The model, what is written, and the requests with the words that they leave.
WRITES = [
    ("ADAM-4117", "ai7.range=4-20mA", [(6, 207, 7)]), ("ADAM-4117", "ai7.enabled=on", [(6, 220, 0x8F)]), ("ADAM-4150", "do0.value=on", [(5, 16, 1)]),
    ("ADAM-6024", "ao1.value=10", [(6, 11, 2048)]), ("ADAM-6060", "do5.value=on", [(5, 21, 1)]), ("ioLogik-E1241", "ao3.value=10", [(6, 1027, 4095)]),
    ("ioLogik-E1212", "di7.clear=on", [(5, 279, 1)]), ("ET-7026", "ao0.value=10", [(6, 0, 0x7FFF)]), ("ET-7026", "ao1.value=20", [(6, 1, 0xFFFF)]),
    ("ET-7060", "do5.safe=on", [(5, 272, 1), (5, 232, 1)]), ("ET-7017", "do3.power_on=on", [(5, 438, 1), (5, 431, 1)]),
    ("Waveshare-AO", "ao1.value=5", [(6, 1, 0x1388)]), ("Waveshare-AI", "ai0.range=4-20mA", [(6, 0x1000, 3)]), ("SDM630", "setup.wiring=3-wire", [(16, 10, 0x4000)]),
]


class Commanded(Tables):
    """Takes one word as a command, and then reads another."""

    def __init__(self, model, results, **where):
        super().__init__(**MORE_MAPS[model], **where)
        self.results, self.commands = results, []

    def hear(self, data):
        reply = super().hear(data)
        if data[7] in (5, 6):
            table, address = self.coils if data[7] == 5 else self.holding, int.from_bytes(data[8:10], "big")
            self.commands.append((address, int.from_bytes(data[10:12], "big")))
            table[address] = self.results.get(self.commands[-1][1], table[address])
        return reply


class Values(Case):
    def test_each_model_gives_the_values_of_its_facts(self):
        self.assertEqual({each[0] for each in READS}, set(MORE_MAPS))
        for model, words, expected in READS:
            with self.subTest(model):
                peer = self.keep(device(model, **words))
                points = self.json("read", peer.address, "--model", model)["points"]
                self.assertEqual({name: points[name]["value"] for name in expected}, expected)
                self.assertEqual(([name for name in points if points[name]["quality"] == "error"], peer.writes()), ([], []))

    def test_each_write_goes_where_the_facts_say(self):
        for model, assignment, expected in WRITES:
            with self.subTest(model=model, assignment=assignment):
                peer = self.keep(device(model))
                self.ctl("write", peer.address, "--model", model, assignment, "--yes")
                self.assertEqual([(code, at, (peer.coils if code == 5 else peer.holding)[at]) for code, at, _ in peer.writes()], expected)

    def test_what_one_source_gives_is_asked_about(self):
        for model, assignment in (("ADAM-4117", "ai0.range=0-5V"), ("ADAM-6024", "ao0.value=5"), ("ET-7060", "protection.time=10")):
            peer = self.keep(device(model))
            self.ctl("write", peer.address, "--model", model, assignment, status=2, says="one public source")
            self.assertEqual(peer.writes(), [])

    def test_the_b_versions_are_an_option(self):
        peer = self.keep(device("Waveshare-AO", holding={0: 0x03E8}))
        point = self.json("read", peer.address, "--option", "version=B")["points"]["ao0.value"]
        self.assertEqual((point["value"], point["unit"]), (1, "V"))
        self.assertEqual(self.values(self.keep(device("Waveshare-AI")).address, "--option", "version=B")["ai0.range"], "0-10V")

    def test_commands_differ_from_what_is_read(self):
        board = self.keep(Commanded("R413D08", {0x0100: 1, 0x0200: 0}))
        self.ctl("write", board.address, "do0.value=on", "do7.value=off")
        self.assertEqual(board.commands, [(1, 0x0100), (8, 0x0200)])
        moxa = self.keep(Commanded("ioLogik-E1214", {0xFF00: 0}))
        moxa.coils[4144] = 1
        self.ctl("write", moxa.address, "protection.tripped=off")
        self.assertEqual(moxa.commands, [(4144, 0xFF00)])


class Identification(Case):
    def identity(self, peer):
        found = self.json("scan", peer.address.removeprefix("tcp://"))["devices"][0]
        return found["model"], found["candidates"]

    def test_each_model_is_itself_within_twelve_requests(self):
        peers = {**{model: module(model) for model in MAPS}, **{model: device(model) for model in MORE_MAPS}}
        peers["WD"] = Tables(holding={3: 100, 7: 1, 519: 0})
        listed = {each["model"] for each in self.json("profiles")["profiles"]}
        self.assertEqual(listed - set(peers), {"WTD634G"})
        for model, peer in peers.items():
            with self.subTest(model):
                self.assertEqual(self.identity(self.keep(peer))[0], model)
                self.assertLessEqual(len(peer.requests), 12, peer.requests)

    def test_a_stranger_has_no_candidates_and_a_gateway_is_one(self):
        self.assertEqual(self.identity(self.keep(Tables(holding={0: 5, 1: 6}, input={100: 1}))), (None, []))
        gateway = Tables()
        gateway.hear = lambda data: data[:4] + b"\x00\x03" + data[6:7] + bytes([data[7] | 0x80, 0x0B])
        self.assertEqual(self.identity(self.keep(gateway)), (None, ["WTD634G"]))

    def test_a_device_that_answers_everywhere_is_never_taken_for_another(self):
        for model, tables in MORE_MAPS.items():
            with self.subTest(model):
                peer = self.keep(Tables(**{table: {**cells((0, 65534)), **tables.get(table, {})} for table in ("coil", "discrete", "input", "holding")}))
                found, candidates = self.identity(peer)
                self.assertIn(model, [found] if found else candidates)
                self.assertFalse(peer.coils_read() & {34, 35, 38, 39})

    def test_a_board_that_is_silent_elsewhere_is_found(self):
        for link in ("tcp", "rtu"):
            peer = self.keep(device("R413D08", link, silent=True))
            found = self.json("scan", peer.address, "--units", 1, "--timeout", 100, *["--bauds", 9600, "--protocols", "rtu"] * (link == "rtu"))
            self.assertEqual([each["model"] for each in found["devices"]], ["R413D08"])

    def test_a_users_own_profile_keeps_its_device(self):
        profile(self, "Mine", "[identity]\nanswers = ['input 0+2']\n[points.a]\nb.input = 0\n")
        self.assertEqual(self.identity(self.keep(device("SDM120")))[0], "Mine")
        for model in ("ET-7017", "ADAM-4117"):
            self.assertEqual(self.identity(self.keep(device(model)))[0], model)


class Readdressing(Case):
    def test_id_5_never_resets_the_other_board(self):
        for extra in ({}, cells((16, 252))):
            peer = self.keep(device("R4DCB08", holding={**extra, **cells((0, 8))}))
            self.ctl("readdress", peer.address, "--model", "R413D08", "--unit", 5, "--yes", status=1, says="could be a R4DCB08")
            self.assertEqual(peer.writes(), [])

    def test_ids_go_where_the_facts_say(self):
        for model, address, word in (("R413D08", 255, 5), ("R4DCB08", 254, 5), ("XY-MD02", 257, 5), ("Waveshare-IO", 0x4000, 5), ("SDM630", 20, 0x40A0), ("ET-7060", 271, 5)):
            with self.subTest(model):
                peer = self.keep(device(model))
                self.ctl("readdress", peer.address, "--unit", 5, "--yes")
                self.assertEqual(([each[1] for each in peer.writes()], peer.holding[address]), ([address], word))

    def test_the_baud_rate_keeps_the_style_that_is_found(self):
        for held, written in ((0, 2), (9600, 19200)):
            peer = self.keep(device("XY-MD02", holding={258: held}))
            self.ctl("readdress", peer.address, "--baud", 19200, "--yes")
            self.assertEqual(peer.holding[258], written)

    def test_an_adam_from_the_factory_is_found_and_told_how_to_switch(self):
        for name, model in (({b"$01M\r": b"!014150\r"}, "ADAM-4150"), ({}, None)):
            line = self.keep(Script("rtu", {b"$012\r": b"!01400600\r", **name}))
            found = self.json("scan", line.address, "--units", 1, "--bauds", 9600, says="--protocol rtu")["devices"][0]
            self.assertEqual((found["address"][:5], found["model"]), ("dcon:", model))
            self.assertIn("ADAM-4150", found["candidates"])

    def test_its_type_code_and_flags_survive_a_new_id(self):
        line = self.keep(Script("dcon", {b"$232\r": b"!23400680\r", b"%2324400680\r": b"!24\r", b"$242\r": [b"", b"!24400680\r"]}))
        self.ctl("readdress", line.address + "?unit=35&timeout=100", "--model", "ADAM-4051", "--unit", 36, "--yes")
        self.assertIn(b"%2324400680\r", line.heard)

    def test_in_init_it_is_switched_to_modbus(self):
        line = self.keep(Script("dcon", {b"$002\r": b"!01400600\r", b"%0001400604\r": b"!01\r"}))
        hear = line.hear
        line.hear = lambda data: bytes.fromhex("018302C0F1") if data[:2] == b"\x01\x03" and b"%0001400604\r" in line.heard else hear(data)
        result = self.json("readdress", line.address + "?unit=0&timeout=100", "--model", "ADAM-4150", "--unit", 1, "--protocol", "rtu", "--yes")
        self.assertTrue(result["address"].startswith("rtu:"))
