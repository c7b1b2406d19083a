"""What IO Desk says of a reply, and what it advises, follows from the bytes that came."""
import struct
import time

from bent import Bent, Registers, crc
from support import Case, Wire, profile

ADVICE = ("check sum", "not Modbus TCP", "A and B", "share", "unit ID", "pause=", "too fast", "termination")


class Line(Wire):
    """An RTU module as unit 1. `wrap` turns its frame into what is sent."""

    def __init__(self, registers=None, wrap=lambda frame: frame, link="rtu"):
        self.registers, self.wrap = registers or Registers(), wrap
        super().__init__(link)

    def hear(self, data):
        if data[0] != 1 or crc(data[:-2]) != data[-2:] or not (pdu := self.registers.answer(data[1:-2])):
            return b""
        return self.wrap(b"\x01" + pdu + crc(b"\x01" + pdu))


class Answering(Bent):
    """`odd` may give another reply than the module's own, or nothing."""

    def __init__(self, odd, **bends):
        self.odd, self.asked = odd, []
        super().__init__(**bends)

    def answer(self, pdu):
        self.asked.append(pdu)
        return self.odd(pdu, Registers.answer(self, pdu))


def flow_computer(pdu, _=None):
    """Holding 7001 to 7004 are a float each, and 10 and 11 are plain."""
    start, count = struct.unpack(">HH", pdu[1:5].ljust(4))
    if pdu[0] == 3 and 7001 <= start and start + count <= 7005:
        return bytes([3, 4 * count]) + b"".join(struct.pack(">f", address - 6770.5) for address in range(start, start + count))
    if pdu[0] == 3 and 10 <= start and start + count <= 12:
        return bytes([3, 2 * count]) + b"\0\x07" * count
    return bytes([pdu[0] | 0x80, 2])


def naming_itself(function):
    def answer(pdu, _=None):
        if pdu[0] == function == 43:
            objects = [b"Acme", b"PM-100", b"V1.2"][pdu[3]:][:2]
            more = bytes([0xFF, 2] if pdu[3] == 0 else [0, 0])
            return b"\x2b\x0e\x01\x01" + more + bytes([len(objects)]) + b"".join(bytes([pdu[3] + i, len(text)]) + text for i, text in enumerate(objects))
        if pdu[0] == function == 17:
            return b"\x11\x12\x05\xffAcme PM-100 V1.2"
        return bytes([3, 2, 0, 9]) if pdu == b"\x03\x02\x58\0\x01" else bytes([pdu[0] | 0x80, 2 if pdu[0] < 5 else 1])
    return answer


class Stranger:
    def __init__(self, answer):
        self.answer = answer


class OddReplies(Case):
    def advice(self, address, *arguments, says):
        said = self.ctl("raw", address + "?timeout=400", "holding", *arguments, status=1, says=says).stderr
        return [each for each in ADVICE if each in said]

    def test_a_crc_with_its_bytes_exchanged_is_a_habit(self):
        for link in ("rtu", "rtu+tcp"):
            line = self.keep(Line(wrap=lambda frame: frame[:-2] + frame[:-3:-1], link=link))
            self.assertEqual(self.json("raw", line.address, "holding", 500, says="CRC exchanged")["cells"][0]["raw"], 75)
            self.ctl("write", line.address, "do1.value=on", "--model", "WTD666C")
            self.assertEqual(line.registers.writes, [(5, 1)])
            found = self.json("scan", line.address, "--units", 1, "--bauds", 9600, "--protocols", "rtu")
            self.assertEqual([each["model"] for each in found["devices"]], ["WTD666C"])
            self.assertNotIn("share", str(found["remarks"]))

    def test_wide_registers_are_shown_found_and_read(self):
        profile(self, "FC", '[identity]\nanswers = ["holding 7001"]\n[channels]\nrun = 4\n[points]\n'
                            'run.flow = { holding = 7001, type = "float32", register_bytes = 4 }\na.plain = { holding = 10 }\n')
        for device in (self.keep(Answering(flow_computer)), self.keep(Line(Stranger(flow_computer)))):
            self.assertEqual(self.advice(device.address, 7001, says="4 bytes came for 1 register (43 66 80 00)"), [])
            found = self.json("explore", device.address + "?timeout=400", "--from", 6999, "--to", 7006, "--yes", says="register_bytes = 4")
            self.assertEqual([(run["address"], run["register_bytes"], len(run["words"])) for run in found["runs"]], [(7001, 4, 8)])
            expected = {"run0.flow": 230.5, "run1.flow": 231.5, "run2.flow": 232.5, "run3.flow": 233.5, "a.plain": 7}
            self.assertEqual(self.values(device.address, "--model", "FC"), expected)
        (served,) = self.simulate(self.site({"name": "A", "model": "FC", "address": f"127.0.4.1:{self.keep(Bent()).port}", "simulation": {"values": {"run2.flow": 1.5}}})).values()
        self.assertEqual(self.values(served, "run2.flow"), {"run2.flow": 1.5})

    def test_a_short_reply_is_told_as_such(self):
        fewer = lambda pdu, reply: b"\x03\x02" + reply[2:4]
        self.assertEqual(self.advice(self.keep(Answering(fewer)).address, 500, 4, says="2 bytes came for 4 registers"), [])
        self.assertEqual(self.advice(self.keep(Line(Stranger(lambda pdu: b"\x03\x02\0\x01"))).address, 500, 4, says="2 bytes came for 4 registers"), [])
        self.assertEqual(self.advice(self.keep(Bent(wrap=lambda frame: frame[:-3])).address, 500, 4, says="broke off after 14 bytes"), [])
        self.assertEqual(self.advice(self.keep(Line(wrap=lambda frame: frame[:-3])).address, 500, 4, says="broke off after 10 bytes"), ["termination"])

    def test_each_advice_needs_its_evidence(self):
        of_unit_9 = lambda frame: b"\x09" + frame[1:-2] + crc(b"\x09" + frame[1:-2])
        cases = [(Line(wrap=lambda frame: frame[:-1] + bytes([frame[-1] ^ 1])), "garbled", ["check sum", "share", "termination"]),
                 (Line(wrap=lambda frame: b""), "no answer", ["A and B"]),
                 (Line(wrap=of_unit_9), "comes from unit 9", []),
                 (Line(Stranger(lambda pdu: b"\x04\x02\0\x01")), "for function 4", []),
                 (Bent(wrap=lambda frame: b"HTTP/1.1 400 Bad Request\r\n"), "48 54 54 50", ["not Modbus TCP"]),
                 (Bent(wrap=lambda frame: b""), "no answer", ["unit ID", "pause="]),
                 (Bent(header=lambda number, protocol, length, unit: (number, protocol, length, 9)), "comes from unit 9", []),
                 (Answering(lambda pdu, reply: b"\x04" + reply[1:]), "for function 4", []),
                 (Answering(lambda pdu, reply: b"\x83\x06"), "busy", ["too fast"]),
                 (Answering(lambda pdu, reply: b"\x83\x05"), "still working", [])]
        for device, says, advice in cases:
            with self.subTest(says):
                self.assertEqual(self.advice(self.keep(device).address, 500, says=says), advice)

    def test_a_module_that_has_just_answered_is_not_said_to_be_miswired(self):
        def only_once():
            replies = [b"\x03\x02\0\0"]
            return lambda *_: replies.pop() if replies else b""

        for device in (self.keep(Answering(only_once())), self.keep(Line(Stranger(only_once())))):
            said = self.ctl("read", device.address + "?timeout=400", status=1, says="has answered before").stderr
            self.assertEqual([each for each in ADVICE if each in said], [])

    def test_a_wrong_transaction_number_is_learnt_by_the_second_reply(self):
        for bend in (lambda number: 0x1234, lambda number: number + 1):
            times = []
            device = self.keep(Answering(lambda pdu, reply: times.append(time.monotonic()) or reply, header=lambda number, *rest: (bend(number), *rest)))
            cells = self.ctl("raw", device.address + "?timeout=3000", "holding", 500, "--trace", says="wrong transaction").stdout
            self.assertIn("75", cells)
            self.assertEqual(len(device.asked), 2)
            # The second request follows the first one's timeout, with no second timeout as a guard.
            self.assertLess(times[1] - times[0], 6)

    def test_a_device_that_names_itself(self):
        devices = [kind(naming_itself(function)) for function in (43, 17) for kind in (Answering, lambda answer: Line(Stranger(answer)))]
        for device in map(self.keep, devices):
            self.assertEqual(self.json("raw", device.address, "identity")["identity"], "Acme PM-100 V1.2")
            [found] = self.json("scan", device.address, "--units", 1, "--bauds", 9600, "--protocols", "rtu")["devices"]
            self.assertEqual((found["model"], found["identity"]), (None, "Acme PM-100 V1.2"))
            self.ctl("read", device.address, status=1, says="names itself “Acme PM-100 V1.2”")
        for model in ("PM-100", "PM-200"):
            profile(self, model, f'identity.says = ["acme {model}"]\npoints.a.x = {{ holding = 600 }}\n')
        for device in devices:
            self.assertEqual(self.json("read", device.address)["model"], "PM-100")
        self.ctl("diff", self.site({"model": "PM-200", "address": devices[0].address}), status=1, says="names itself “Acme PM-100 V1.2”")
        self.ctl("raw", self.keep(Bent()).address, "identity", status=1, says="does not name itself")


class Exploring(Case):
    def explore(self, odd, **expectations):
        device = self.keep(Answering(odd))
        found = self.json("explore", device.address + "?timeout=300", "--from", 496, "--to", 507, "--yes", **expectations)
        return [(run["address"], run["words"]) for run in found["runs"]], [(run["address"], run["count"]) for run in found["unknown"]]

    def test_what_fails_once_is_asked_again_and_what_fails_twice_is_named(self):
        for failure in (b"", b"\x83\x0b", b"\x83\x04"):
            left = [failure]
            once = lambda pdu, reply: left.pop() if left and pdu == b"\x03\x01\xf5\0\x01" else reply
            self.assertEqual(self.explore(once), ([(500, [75, 76, 77, 78])], []))
            always = lambda pdu, reply: failure if pdu == b"\x03\x01\xf5\0\x01" else reply
            self.assertEqual(self.explore(always, status=1, says="501 (40502) stays unknown"), ([(500, [75]), (502, [77, 78])], [(501, 1)]))

    def test_a_device_may_mark_its_gaps_in_any_way(self):
        for code, says in ((1, ""), (4, "taken to be lacking")):
            self.assertEqual(self.explore(lambda pdu, reply: reply[:1] + bytes([code]) if reply[0] & 0x80 else reply, says=says), ([(500, [75, 76, 77, 78])], []))
