"""Searches among slow gateways, strange hosts and forgotten modules."""
import os
import threading
import time

from bent import Bent, Registers, crc
from maps import module
from support import Case, Wire, need_pseudo_terminals, termios


class Gateway(Bent):
    """It asks one unit at a time, and gives up on an absent one only after a while."""

    def __init__(self, seconds, units):
        self.seconds, self.units = seconds, units
        super().__init__()

    def answer_unit(self, unit, pdu):
        return self.answer(pdu) if unit in self.units else time.sleep(self.seconds) or bytes([pdu[0] | 0x80, 0x0B])


class Networks(Case):
    def found(self, *arguments):
        return [(each["address"], each["model"]) for each in self.json("scan", *arguments)["devices"]]

    def test_a_slow_gateway_and_its_units_are_found(self):
        for seconds in (1.05, 1.5):
            gateway = self.keep(Gateway(seconds, {5}))
            self.assertTrue(self.json("scan", "127.0.0.1", "--port", gateway.port)["devices"][0]["gateway"])
            self.assertEqual(self.found(gateway.address, "--units", "3-5"), [(gateway.address + "?unit=5", "WTD666C")])
        gateway = self.keep(Gateway(0.3, {1, 7}))
        self.assertEqual([each[0] for each in self.found(gateway.address, "--units", "1-8", "--timeout", 200)], [gateway.address, gateway.address + "?unit=7"])
        self.assertEqual(gateway.connections, 1)

    def test_the_simulator_has_a_slow_gateway(self):
        port = self.keep(Bent()).port
        served = self.simulate(self.site(*({"name": f"U{unit}", "model": "WTD666C", "address": f"127.0.4.1:{port}?unit={unit}", "simulation": {"faults": ["absent-ms=1300"]}} for unit in (2, 3))))
        self.ctl("raw", served["U2"].replace("unit=2", "unit=9"), "holding", 210, status=1, says="later than the timeout")

    def test_a_device_with_habits_is_found_and_remarked_on(self):
        for peer, query, says in ((Bent(header=lambda number, protocol, length, unit: (number, protocol, length + 1, unit), hangs_up_after=0.001), "", "length"),
                                  (Bent(greeting=b"hello"), "", "no reply"), (Bent(header=lambda *fields: (*fields[:3], 0)), "?unit=255", "")):
            result = self.json("scan", "127.0.0.1", "--port", self.keep(peer).port)
            self.assertEqual([(each["address"], each["model"]) for each in result["devices"]], [(peer.address + query, "WTD666C")])
            self.assertIn(says, " ".join(result["remarks"]))

    def test_a_slow_device_keeps_a_timeout_that_suits_it(self):
        peer = self.keep(Bent())
        peer.answer = lambda pdu, answer=peer.answer: time.sleep(1.1 * (pdu[1:5] == bytes([0, 210, 0, 1]))) or answer(pdu)
        self.assertIn("?timeout=", self.found("127.0.0.1", "--port", peer.port)[0][0])

    def test_a_host_that_connects_and_does_not_answer_is_listed(self):
        for peer, says in ((Bent(wrap=lambda frame: b""), "pause="), (Bent(wrap=lambda frame: b"HTTP/1.0 400 Bad Request\r\n"), "not Modbus"),
                           (Bent(wrap=lambda frame: b"", hangs_up_after=0), "cut off")):
            self.keep(peer)
            for target in (["127.0.0.1", "--port", peer.port], [peer.address, "--units", "1-2"]):
                result = self.json("scan", *target, "--timeout", 200)
                self.assertEqual((result["devices"], [each["address"] for each in result["silent"]]), ([], [peer.address]))
                self.assertIn(says, result["silent"][0]["advice"])
            self.assertIn(peer.address, self.ctl("scan", *target, "--timeout", 100).stdout)

    def test_a_deaf_device_is_found_under_its_own_id_with_a_pause(self):
        peer = self.keep(Bent(deaf_for=1))
        for target in (["127.0.0.1", "--port", peer.port], [peer.address], ["127.0.0.1-2?pause=2000", "--port", peer.port]):
            [(address, model)] = self.found(*target)
            self.assertRegex(address, rf":{peer.port}\?pause=\d+$")
        self.ctl("read", address)
        self.ctl("scan", "127.0.0.1-2?baud=1", status=2, says="does not apply")

    def test_a_serial_server_is_tried_with_rtu(self):
        server = self.keep(module("WTD666C", link="rtu+tcp"))
        server.hear = lambda data, hear=server.hear: hear(data) if len(data) == 8 and data[0] == 1 else b""
        for target in (["127.0.0.1", "--port", server.port], [f"tcp://127.0.0.1:{server.port}", "--units", "1-2"]):
            self.assertEqual(self.found(*target, "--timeout", 400), [(server.address, "WTD666C")])

    def test_first_ends_the_search_at_one_device(self):
        gateway = self.keep(Gateway(0, {2, 3}))
        self.assertEqual(self.found(gateway.address, "--first"), [(gateway.address + "?unit=2", "WTD666C")])
        self.assertEqual(len(self.found("127.0.0.1", "--port", gateway.port, "--port", self.keep(Bent()).port, "--first")), 1)


class Forgotten(Wire):
    """One RTU module, which hears only its own speed. It can lose its first reply in a collision."""

    def __init__(self, unit, baud, seconds, echoes=False, collides=False):
        need_pseudo_terminals()
        self.unit, self.speed, self.seconds, self.echoes, self.collides = unit, getattr(termios, f"B{baud}"), seconds, echoes, collides
        self.registers = Registers()
        super().__init__("rtu")

    def send(self, reply):
        if not self.stopped:
            os.write(self.watched[0].fileno(), reply if termios.tcgetattr(self.slave)[5] == self.speed else b"\xfe")

    def hear(self, data):
        for frame in (data[at:at + 8] for at in range(0, len(data), 8)):
            if crc(frame[:-2]) == frame[-2:] and frame[0] == self.unit and termios.tcgetattr(self.slave)[5] == self.speed:
                reply = frame[:1] + self.registers.answer(frame[1:-2])
                threading.Timer(self.seconds, self.send, [b"\x91\xfe" if self.collides else reply + crc(reply)]).start()
                self.collides = False
        return data if self.echoes else b""


class Lines(Case):
    def search(self, line, *arguments):
        return self.json("scan", self.keep(line).address, "--protocols", "rtu", *arguments)

    def test_a_forgotten_module_is_found_in_the_quick_pass(self):
        """Waiting out each silence would take longer than a command may run here."""
        for line in (Forgotten(200, 19200, 0.005), Forgotten(255, 19200, 0.03, echoes=True), Forgotten(250, 19200, 0.1), Forgotten(200, 19200, 0.02, collides=True)):
            found = self.search(line, "--bauds", "115200,19200", "--units", "190-255", "--timeout", 2000, "--first")["devices"]
            self.assertEqual([(each["address"], each["model"]) for each in found], [(f"{line.address}?unit={line.unit}&baud=19200", "WTD666C")])

    def test_the_usual_search_goes_up_to_255(self):
        self.assertIn("unit=253", self.search(Forgotten(253, 115200, 0), "--bauds", 115200, "--first")["devices"][0]["address"])

    def test_a_module_that_answers_after_the_wait_is_found_and_named(self):
        for units in ("5", "4-30"):
            result = self.search(Forgotten(5, 9600, 0.4), "--bauds", 9600, "--units", units, "--first")
            self.assertEqual(result["devices"][0]["model"], "WTD666C")
            self.assertEqual(["later than the search waits" in each for each in result["remarks"]], [True])
        self.assertIn("later than the search waits", self.search(Forgotten(5, 9600, 0.4), "--bauds", "9600,19200", "--units", 5)["remarks"][0])
