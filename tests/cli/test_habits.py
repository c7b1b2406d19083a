"""Devices and gateways that bend the protocol."""
import csv
import io
import itertools
import socket
import struct
import threading
import time

from bent import Bent
from maps import module
from support import Case

GREETING = b"02:00:5E:10:20:30\r\n"


def every_third(before):
    turns = itertools.cycle((b"", before, b""))
    return lambda frame: next(turns) + frame


class Habits(Case):
    def works(self, peer, says="", query=""):
        """It is identified, read and written, each write goes out once, and the remark comes once."""
        address = self.keep(peer).address + query
        result = self.ctl("write", address, "do2.value=on", "do3.value=on", says=says)
        self.assertEqual(result.stderr.count("is irregular"), int(bool(says)), result.stderr)
        self.ctl("write", address, "--model", "WTD666C", "do2.value=off")
        self.ctl("raw", address, "holding", 503, "--write", 9)
        self.assertEqual(peer.writes, [(5, 2), (5, 3), (5, 2), (6, 503)])
        self.assertEqual([cell["value"] for cell in self.json("raw", address, "holding", 500, 4)["cells"]], [75, 76, 77, 9])

    def test_a_regular_device_gets_no_remark_and_one_connection(self):
        peer = Bent()
        self.works(peer)
        self.assertEqual(peer.connections, 4)

    def test_bytes_that_are_no_reply_are_skipped(self):
        self.works(Bent(greeting=GREETING), "30 32 3A 30 30")
        self.works(Bent(wrap=every_third(b"\xff")), "(FF)")
        self.works(Bent(wrap=every_third(b"\0\0")), "(00 00)", "?unit=255")
        self.works(Bent(wrap=lambda frame: frame + b"\r\n"), "(0D 0A)")
        self.works(Bent(wrap=lambda frame: frame + frame))

    def test_every_poll_passes_heartbeats_and_one_event_says_so(self):
        peer = self.keep(Bent(wrap=every_third(b"\xff"), greeting=GREETING))
        site = self.site({"name": "A", "model": "WTD666C", "address": peer.address + "?timeout=5000"})
        self.ctl("record", site, "-o", "a.iorec", "--interval", 20, "--duration", 2)
        self.assertEqual({row["quality"] for row in csv.DictReader(io.StringIO(self.ctl("dump", "a.iorec", "--long").stdout))}, {"good"})
        self.assertEqual(self.ctl("dump", "a.iorec", "--events").stdout.count("is irregular"), 1)

    def test_a_header_field_that_is_always_wrong_is_read_past(self):
        self.works(Bent(header=lambda number, protocol, length, unit: (number, protocol, length + 1, unit)), "length")
        self.works(Bent(header=lambda number, protocol, length, unit: (number, protocol, length - 1, unit)), "length")
        self.works(Bent(header=lambda number, protocol, length, unit: (number, protocol, 6, unit)), "length")
        self.works(Bent(header=lambda number, protocol, length, unit: (number, 1, length, unit)), "protocol")

    def test_replies_without_their_number_are_read(self):
        for wrong in (lambda number: 0, lambda number: number ^ 0x8100):
            self.works(Bent(header=lambda number, *rest: (wrong(number), *rest)), "transaction", "?timeout=400")

    def test_a_device_that_is_one_reply_behind_gives_no_value(self):
        held = [struct.pack(">HHHBBBH", 999, 0, 5, 1, 3, 2, 1234)]
        peer = self.keep(Bent(wrap=lambda frame: held.append(frame) or held.pop(0)))
        self.ctl("raw", peer.address + "?timeout=200", "holding", 500, status=1)

    def test_a_reply_must_still_fit_its_request(self):
        for bend in (lambda frame: frame[:7] + b"\x04" + frame[8:], lambda frame: frame[:8] + b"\x02" + frame[9:11], lambda frame: frame[:-1]):
            peer = self.keep(Bent(header=lambda number, protocol, length, unit: (number, protocol, length + 1, unit), wrap=lambda frame: b"\xff" + bend(frame)))
            self.ctl("raw", peer.address + "?timeout=200", "holding", 500, 2, status=1)

    def test_the_unit_does_not_matter_for_255_alone(self):
        peer = Bent(header=lambda number, protocol, length, unit: (number, protocol, length, 0))
        self.works(peer, query="?unit=255")
        self.ctl("raw", peer.address, "holding", 500, status=1, says="unit=255")

    def test_a_late_reply_is_dropped_whole_and_named(self):
        peer = self.keep(Bent(wrap=lambda frame: time.sleep(1.3) or frame))
        # Its data spell the reply to the request that follows it.
        peer.holding.update(enumerate(struct.unpack(">8H", struct.pack(">HHHBBB", 1, 0, 19, 1, 3, 16) + bytes(7)), 600))
        result = self.ctl("raw", peer.address, "holding", 600, 8, status=1, says="later than the timeout")
        self.assertNotRegex(result.stderr, "garbled|rtu.tcp|irregular")
        line = self.keep(module("WTD666C", link="rtu"))
        line.hear = lambda data, hear=line.hear: time.sleep(1.3) or hear(data)
        self.ctl("raw", line.address + "?timeout=1000", "holding", 210, status=1, says="later than the timeout")

    def test_a_busy_device_is_asked_again_and_is_never_absent(self):
        class Busy(Bent):
            busy_until, asked_while_busy, has_rested = 0, 0, False

            def answer(self, pdu):
                if pdu[1:3] == struct.pack(">H", 500) and not self.has_rested:
                    self.busy_until, self.has_rested = time.monotonic() + 0.05, True
                self.asked_while_busy += time.monotonic() < self.busy_until
                return bytes([pdu[0] | 0x80, 6]) if time.monotonic() < self.busy_until else super().answer(pdu)

        locate = ["protection.time", "--value", "7.5", "--from", 500, "--to", 503, "--model", "WTD666C"]
        peer = self.keep(Busy())
        self.assertEqual(self.json("locate", peer.address, *locate)["candidates"][0]["address"], 500)
        self.assertLess(peer.asked_while_busy, 4)
        peer.busy_until = time.monotonic() + 600
        self.assertNotIn("not found", self.ctl("locate", peer.address, *locate, status=1, says="busy").stderr)
        asked = peer.asked_while_busy
        peer.answer = lambda pdu: peer.writes.append(pdu) or b"\x86\x06" if pdu[0] == 6 else Bent.answer(peer, pdu)
        self.ctl("raw", peer.address, "holding", 500, "--write", 1, status=1, says="busy")
        self.assertEqual((len(peer.writes), asked < 40), (1, True))

    def test_a_device_that_hangs_up_after_each_reply_gets_its_writes(self):
        for seconds in (0, 0.001, 0.02):
            self.works(Bent(hangs_up_after=seconds), "closes the connection")

    def test_a_pause_lets_a_device_wake_after_the_connect(self):
        peer = self.keep(Bent(deaf_for=1.5))
        self.ctl("read", peer.address + "?timeout=200", status=1, says="pause=")
        self.assertEqual(self.json("write", peer.address + "?pause=2500", "do1.value=on")["address"], peer.address + "?pause=2500")
        self.assertEqual(peer.writes, [(5, 1)])
        self.works(Bent(deaf_for=0.02, hangs_up_after=0.001), "closes the connection", "?pause=200")

    def test_connecting_has_its_own_timeout(self):
        """With its backlog full, a listener lets the first attempt go unanswered. The next, a second later, is refused."""
        listener = socket.create_server(("127.0.0.1", 0), backlog=0)
        port = listener.getsockname()[1]
        self.keep(socket.create_connection(("127.0.0.1", port)))
        closing = threading.Timer(0.8, listener.close)
        closing.start()
        self.addCleanup(closing.join)
        self.ctl("raw", f"127.0.0.1:{port}?timeout=100", "holding", 0, status=1, says="refused")

    def test_udp(self):
        self.works(Bent(link="udp"))
        self.works(Bent(link="udp", header=lambda number, protocol, length, unit: (number, protocol, length + 1, unit)), "length")
        peer = self.keep(Bent(link="udp"))
        self.assertEqual(self.json("scan", peer.address)["devices"][0]["model"], "WTD666C")
        peer.wrap = lambda frame: b""
        self.ctl("raw", peer.address + "?timeout=100", "holding", 500, "--write", 1, status=1, says="may or may not")
        self.assertEqual(peer.writes, [(6, 500)])
        peer.wrap = lambda frame: frame[:-1]
        self.ctl("raw", peer.address + "?timeout=100", "holding", 500, status=1, says="broke off")
        with socket.socket(type=socket.SOCK_DGRAM) as unused:
            unused.bind(("127.0.0.1", 0))
            port = unused.getsockname()[1]
        self.ctl("raw", f"udp://127.0.0.1:{port}", "holding", 0, status=1, says="refused")
        served = self.simulate(self.site({"name": "A", "model": "WJ68", "address": f"udp://127.0.0.1:{port}"}))
        self.assertEqual(self.json("read", served["A"])["model"], "WJ68")

    def test_the_simulator_shows_each_habit(self):
        with socket.create_server(("127.0.0.1", 0)) as unused:
            port = unused.getsockname()[1]
        habits = {"greeting": ("", 0, "no reply"), "heartbeat": ("", 0, "(FF)"), "wrong-length": ("", 0, "wrong length"), "hang-up": ("", 0, "closes the connection"),
                  "wrong-transaction": ("?timeout=400", 0, "transaction"), "unit-zero": ("", 1, "unit=255"), "deaf-ms=30000": ("?timeout=100", 1, "pause="),
                  "busy=0.2,busy-ms=50": ("", 0, "busy"), "late,late-ms=1300": ("", 1, "later than the timeout")}
        served = self.simulate(self.site(*({"name": habit, "model": "WTD666C", "address": f"127.0.4.{host}:{port}", "simulation": {"faults": [habit]}} for host, habit in enumerate(habits, 1))))
        for habit, (query, status, says) in habits.items():
            with self.subTest(habit):
                self.ctl("read", served[habit] + query, "--trace", status=status, says=says)
