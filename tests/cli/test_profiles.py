"""Every profile against pymodbus or a byte script, loaded with literal numbers from the manuals."""
from maps import MAPS, module
from pymodbus.utilities import computeCRC
from support import Case, Module, Script, cells

# Code, key, unit, and words with what they stand for.
WTD618X = [
    (0x00, "10V", "V", {0x7FFF: 10, 0: 0, 0x8000: -10}), (0x01, "5V", "V", {0x7FFF: 5, 0x8000: -5}),
    (0x02, "2.5V", "V", {0x7FFF: 2.5, 0x8000: -2.5}), (0x03, "1V", "V", {0x7FFF: 1, 0x8000: -1}),
    (0x04, "500mV", "mV", {0x7FFF: 500, 0x8000: -500}), (0x05, "100mV", "mV", {0x7FFF: 100, 0x8000: -100}),
    (0x06, "20mV", "mV", {0x7FFF: 20, 0x8000: -20}), (0x07, "K", "°C", {0x7FFF: 1370, 0: 0, 0x4000: 685}),
    (0x08, "J", "°C", {0x7FFF: 760, 0: 0}), (0x09, "R", "°C", {0x7FFF: 1750, 0x2492: 500}),
    (0x0A, "S", "°C", {0x7FFF: 1750, 0x2492: 500}), (0x0B, "B", "°C", {0x7FFF: 1800, 0x2381: 499.3}),
    (0x0C, "E", "°C", {0x7FFF: 1000, 0: 0}), (0x0D, "T", "°C", {0x7FFF: 400, 0xE000: -100}),
    (0x0F, "20mA", "mA", {0x7FFF: 20, 0x8000: -20}), (0x10, "4-20mA", "mA", {0x7FFF: 20, 0x1999: 4}),
]
PT100 = [("-50..150", {0x7FFF: 150, 0xD556: -50}), ("0..100", {0x7FFF: 100, 0: 0}), ("0..200", {0x7FFF: 200, 0: 0}),
         ("0..400", {0x7FFF: 400, 0: 0}), ("-200..200", {0x7FFF: 200, 0x8000: -200})]
WTD614P = [(first + i, f"pt100-{alpha}:{span}", "°C", words) for first, alpha in ((0, 385), (5, 392)) for i, (span, words) in enumerate(PT100)]
WTD614P.append((0x0A, "pt1000-385:-40..160", "°C", {0x7FFF: 160, 0xE000: -40}))


def rtu(text):
    frame = bytes.fromhex(text)
    return frame + computeCRC(frame).to_bytes(2, "big")


class Profiles(Case):
    def test_each_model_is_identified_by_which_addresses_answer(self):
        for model in MAPS:
            for link in ["tcp"] if model == "RemoDAQ-8360" else ["tcp", "rtu", "rtu+tcp"] + ["ascii"] * (model != "WJ68"):
                with self.subTest(model=model, link=link):
                    peer = self.keep(module(model, link=link))
                    result = self.json("read", peer.address + ("" if "tcp" in link else "?baud=115200"))
                    self.assertEqual(result["model"], model)
                    failed = [name for name, point in result["points"].items() if point["quality"] == "error" and point["source"] == "documented"]
                    self.assertEqual((failed, peer.writes()), ([], []))

    def test_a_name_register_decides_in_any_spelling(self):
        for words in ((0x3637, 0x3843), (0x3736, 0x4338), (0x678C, 0)):
            peer = self.keep(Module(cells((0, 999)), {**cells((0, 999)), 210: words[0], 211: words[1]}))
            self.assertEqual(self.json("scan", "127.0.0.1", "--port", peer.port)["devices"][0]["model"], "WTD678C")

    def test_a_module_that_answers_everywhere_is_not_guessed(self):
        peer = self.keep(Module(cells((0, 999)), cells((0, 999))))
        found = self.json("scan", "127.0.0.0/29", "--port", peer.port)["devices"]
        self.assertIsNone(found[0]["model"])
        self.assertLessEqual({model for model in MAPS if model.startswith("WTD")}, set(found[0]["candidates"]))
        self.ctl("read", peer.address, status=2, says="--model")

    def test_all_27_ranges(self):
        self.assertEqual(len(WTD618X) + len(WTD614P), 27)
        for model, ranges, last in (("WTD618X", WTD618X, 7), ("WTD614P", WTD614P, 3)):
            peer = self.keep(module(model))
            for code, key, unit, words in ranges:
                with self.subTest(key):
                    for i, word in enumerate(words):
                        peer.holding.update({last - i: word, 10 + last - i: code})
                    points = self.json("read", peer.address)["points"]
                    for i, (word, expected) in enumerate(words.items()):
                        point = points[f"ai{last - i}.value"]
                        self.assertEqual((point["unit"], point["raw"], point["quality"]), (unit, word, "good"))
                        self.assertAlmostEqual(point["value"], expected, delta=0.0001)
                    self.ctl("write", peer.address, f"ai0.range={key}")
                    self.assertEqual(peer.holding[10], code)

    def test_no_value_without_a_reason_to_trust_it(self):
        peer = self.keep(module("WTD618X", {201: 1}, {0: 0x4000, 1: 0x7FFF, 10: 0x0E, 2: 0x8000, 12: 0x10}))
        points = self.json("read", peer.address, "--option", "analog_format=unsigned")["points"]
        shown = {name: (points[name]["value"], points[name]["quality"], points[name]["raw"]) for name in points}
        self.assertEqual(shown["ai0.value"], (None, "unknown-code", 0x4000))
        self.assertEqual(shown["ai0.range"], (None, "unknown-code", 0x0E))
        self.assertEqual(shown["ai1.value"], (None, "fault", 0x7FFF))
        self.assertEqual(shown["ai2.value"], (12, "good", 0x8000))
        self.assertEqual(shown["network.ip"], (None, "unpublished", None))

    def test_inputs_are_where_the_manuals_put_them(self):
        expectations = [
            ("WTD614P", {203: 1}, {}, {"ai3.fault": True, "ai2.wiring": "4-wire"}),
            ("WTD624X", {3: 1}, {3: 0xC000, 215: 1}, {"di3.value": True, "ao3.value": -5, "protection.tripped": True}),
            ("WTD640X", {15: 1, 92: 1, 94: 1}, {30: 2, 31: 1, 95: 0xA1, 126: 15, 158: 25, 94: 4, 28: 50},
             {"di15.value": True, "di15.count": 65538, "di15.run": True, "di15.overflow": True, "di15.latch": False, "di15.mode": "counter",
              "di15.invert": True, "di15.keep": True, "di15.filter": False, "di15.filter_low": 1.5, "di15.filter_high": 2.5,
              "di14.frequency": 50, "di14.count": None}),
            ("WTD678C", {7: 1, 63: 1}, {14: 9, 87: 2, 110: 1, 126: 2}, {"di7.value": True, "di7.count": 9, "di7.latch": True, "di7.mode": "latch-rising", "di7.filter_low": 0.1, "di7.filter_high": 0.2}),
            ("RemoDAQ-8360", {5: 1, 55: 1}, {10: 1, 11: 2, 261: 1, 260: 4, 8: 3000}, {"di5.value": True, "di5.count": 131073, "di5.latch": True, "di4.frequency": 3000, "info.version": "A100"}),
            ("WJ68", {39: 1}, {32: 0x80}, {"di7.value": True, "all.inputs": 128, "serial.baud": 9600}),
        ]
        for model, coils, holding, expected in expectations:
            with self.subTest(model):
                self.assertEqual(self.values(self.keep(module(model, coils, holding)).address, *expected), expected)

    def test_writes_go_where_the_manuals_say(self):
        expectations = [
            ("WTD614P", "ai3.wiring=3-wire", (6, 23), {23: 3}), ("WTD624X", "ao3.value=-5", (6, 3), {3: 0xC000}),
            ("WTD624X", "ao3.range=4-20mA", (6, 13), {13: 0x10}), ("WTD640X", "di15.clear=on", (5, 93), {}),
            ("WTD650C", "do15.value=on", (5, 31), {}), ("WTD650C", "do15.pulse_low=7000", (16, 30), {30: 0x1170, 31: 1}),
            ("WTD650C", "do15.pulse_high=2", (16, 62), {62: 20}), ("WTD650C", "do0.pulse_count=5", (16, 64), {64: 5}),
            ("WTD650C", "do15.mode=delay-falling", (6, 111), {111: 3}), ("WTD666C", "do5.value=1", (5, 5), {}),
            ("WTD666C", "protection.enabled=true", (6, 214), {214: 1}), ("WTD678C", "do7.value=on", (5, 23), {}),
            ("WTD678C", "do7.pulse_low=1", (16, 30), {30: 10}), ("WTD678C", "do7.pulse_high=1", (16, 46), {46: 10}),
            ("WTD678C", "do7.pulse_count=1", (16, 62), {62: 1}), ("WTD678C", "do7.mode=pulse", (6, 95), {95: 1}),
            ("RemoDAQ-8360", "do5.pulse_low=1", (16, 22), {22: 10}), ("RemoDAQ-8360", "do5.pulse_extra=3", (16, 58), {58: 3}),
            ("RemoDAQ-8360", "do5.mode=pulse", (6, 277), {277: 1}), ("WJ68", "all.outputs=5", (6, 0), {0: 5}),
        ]
        for model, assignment, request, holding in expectations:
            with self.subTest(model=model, assignment=assignment):
                peer = self.keep(module(model))
                self.ctl("write", peer.address, assignment, "--yes")
                self.assertEqual([write[:2] for write in peer.writes()], [request])
                self.assertEqual({address: peer.holding[address] for address in holding}, holding)

    def test_a_mode_keeps_the_other_bits_and_a_clear_has_its_own_value(self):
        wtd = self.keep(module("WTD678C", {33: 1}, {80: 0x11E0}))
        self.ctl("write", wtd.address, "di0.mode=frequency", status=2, says="--yes")
        self.ctl("write", wtd.address, "di0.mode=frequency", "di0.clear=on", "--yes")
        remodaq = self.keep(module("RemoDAQ-8360"))
        self.ctl("write", remodaq.address, "di0.clear=on")
        self.assertEqual((wtd.holding[80], wtd.coils[33], remodaq.coils[33]), (0x11E4, 0, 1))

    def test_what_reading_clears_is_left_unread(self):
        peer = self.keep(module("RemoDAQ-8360"))
        self.ctl("scan", "127.0.0.1", "--port", peer.port)
        self.ctl("read", peer.address)
        self.ctl("export", peer.address, "-o", "site.json")
        self.ctl("report", "site.json", "-o", "report.csv", "--live")
        self.ctl("locate", peer.address, "network.ip", "--to", 80, status=1, says="not found")
        self.assertEqual(peer.coils_read() & {34 + 4 * n + flag for n in range(6) for flag in (0, 1)}, set())

    def test_wj68_modbus_frames_byte_for_byte(self):
        hexed = bytes.fromhex
        read_one = rtu("010100000001")
        peer = self.keep(Script("rtu", {hexed("0101000000083DCC"): hexed("010101031189"), read_one: [rtu("01010100"), rtu("01010101"), rtu("01010101"), rtu("01010100")],
                                        hexed("01050000FF008C3A"): hexed("01050000FF008C3A"), hexed("010500000000CDCA"): hexed("010500000000CDCA")}))
        outputs = self.values(peer.address, "--model", "wj68", *[f"do{n}.value" for n in range(8)])
        self.assertEqual(list(outputs.values()), [True, True] + [False] * 6)
        self.ctl("write", peer.address, "--model", "wj68", "do0.value=on")
        self.ctl("write", peer.address, "--model", "wj68", "do0.value=off")
        self.assertEqual([frame.hex() for frame in peer.heard if frame[1] == 5], ["01050000ff008c3a", "010500000000cdca"])

    def test_wj68_character_frames_byte_for_byte(self):
        peer = self.keep(Script("dcon", {b"$016\r": [b"!221100\r", b"!221100\r", b"!261100\r", b"!261100\r", b"!221100\r"], b"#011201\r": b">\r", b"#010022\r": b">\r",
                                         b"$017FF\r": b"!01\r", b"$08M\r": b"!08WJ68\r", b"$302\r": b"!300F0600\r", b"$002B6\r": b"!00020600A9\r"}))
        self.assertEqual(self.values(peer.address, "--model", "WJ68", "do5.value", "di4.value", "di5.value"), {"do5.value": True, "di4.value": True, "di5.value": False})
        self.ctl("write", peer.address, "--model", "WJ68", "do2.value=on")
        self.ctl("write", peer.address, "--model", "WJ68", "all.outputs=0x22")
        self.assertEqual(self.json("write", peer.address, "--model", "WJ68", "all.power_on=255")["points"]["all.power_on"]["status"], "acknowledged")
        self.assertEqual([frame for frame in peer.heard if frame != b"$016\r"], [b"#011201\r", b"#010022\r", b"$017FF\r"])
        self.assertEqual(self.json("read", peer.address + "?unit=8", "info.name")["model"], "WJ68")
        for unit in ("?unit=48", "?unit=0&checksum=on"):
            self.assertEqual(self.values(peer.address + unit, "--model", "WJ68", "serial.baud"), {"serial.baud": 9600})

    def test_wd_as_its_manual_says(self):
        peer = self.keep(Module({**cells((0, 7), (32, 34)), 2: 1, 33: 1, 43: 1}, {1: 725, 3: 100, 5: 650, 7: 0, 55: 0xFFF6, 67: 740, 77: 1, 519: 3}, link="rtu"))
        expected = {"ch1.value": 7.25, "ch1.probe": -10, "ch1.setpoint1": 7.4, "ch1.mode": "proportional", "alarm.flow": True, "out2.value": True, "ch1.dosing_alarm_mode": "stop"}
        self.assertEqual(self.values(peer.address, "--model", "WD", *expected), expected)
        self.ctl("read", peer.address, "--model", "WD", "ch2.value", status=1, says="divisor reads 0")
        peer.holding[7] = 1
        self.ctl("write", peer.address, "ch1.setpoint1=7.1", status=2, says="doses chemicals")
        self.ctl("write", peer.address, "ch1.setpoint1=7.1", "--yes")
        self.assertEqual((peer.holding[67], len(peer.writes())), (710, 1))

    def test_wd_in_the_ld_dialect(self):
        peer = self.keep(Script("rtu", {rtu("010300010002"): rtu("01030402D50064"), rtu("010300010004"): rtu("01030802D50064028A0001"), rtu("010100000008"): rtu("01010120"),
                                        rtu("010100280008"): rtu("01010108"), rtu("0103034B000E"): rtu("01031C4F504C4F" + "0000" * 12)}))
        expected = {"ch1.value": 7.25, "ch2.value": 650, "alarm.flow": True, "alarm.probe_ph": False, "ch1.dosing_alarm_mode": "stop", "info.label": "POOL"}
        self.assertEqual(self.values(peer.address, "--model", "WD", *expected), expected)

    def test_wd_writes_are_settled_by_reading_back(self):
        write, read = rtu("010602070005"), rtu("010302070001")
        old, new = rtu("0103020003"), rtu("0103020005")
        for name, reply, reads, status, exit_status in (("echo", write, [old, new], 0, 0), ("status frame", rtu("010600"), [old, old, new], 1, 0),
                                                        ("silence", b"", [old, new], 0, 0), ("failure", rtu("010601"), [old], 2, 1)):
            with self.subTest(name):
                peer = self.keep(Script("rtu", {write: reply, read: reads, rtu("0107"): rtu(f"01070{status}")}))
                self.ctl("write", peer.address, "--model", "WD", "--option", "dialect=manual", "parameter.tau=5", "--yes", status=exit_status)
                self.assertEqual(peer.heard.count(write), 1)
