"""Listening on a tapped line and through the relay. IODESK_EXCHANGES makes the runs with real peers longer."""
import csv
import os
import random
import socket
import subprocess
import sys
import threading
import unittest

from support import Wire, profile, termios, wait_until
from test_serial_lines import DRIVER
from traffic import ListenCase, Tap, ask, counts, polled, rtu, words

if sys.platform != "linux":
    raise unittest.SkipTest("it needs Linux")
from peers import LibmodbusMaster, LibmodbusServer, PymodbusMaster, PymodbusServer

EXCHANGES = int(os.environ.get("IODESK_EXCHANGES", 2000))
ADDRESSES = (0, 2, 4, 6)
EXCHANGE = rtu(1, ask(3, 0, 1)) + rtu(1, words(3, 77))


def free_port():
    with socket.create_server(("127.0.0.1", 0)) as probe:
        return probe.getsockname()[1]


class Bridge(Wire):
    """Lets the server answer the master, and shows both frames to `copy`."""

    def __init__(self, link, server, copy):
        self.server, self.copy = server, copy
        super().__init__(link)

    def hear(self, data):
        reply = self.server.answer(data)
        return self.copy(data, reply)


class Peers(ListenCase):
    def setUp(self):
        super().setUp()
        profile(self, "Four", "[points.values]\n" + "".join(f'at{each} = {{ holding = {each}, type = "uint32" }}\n' for each in ADDRESSES))
        self.chance = random.Random(1)

    def work(self, master, count):
        """All reads have one length, so a reply would fit any of them."""
        got, written = {f"values.at{each}": set() for each in ADDRESSES}, []
        for number in range(count):
            if number % 10 == 9:
                master.write(12, number & 0xFFFF)
                written.append([number & 0xFFFF])
            else:
                address = ADDRESSES[number % len(ADDRESSES)]
                high, low = master.read(address)
                got[f"values.at{address}"].add(high << 16 | low)
        master.close()
        return got, written

    def shown(self):
        rows = csv.DictReader(self.ctl("dump", "heard.iorec", "--long").stdout.splitlines())
        values = {f"values.at{each}": set() for each in ADDRESSES}
        for row in rows:
            if row["value"]:
                values[row["point"]].add(int(row["value"]))
        return values

    def recording(self, address):
        return "--site", self.site({"name": "Four", "model": "Four", "address": address}), "-o", "heard.iorec", "--overwrite"

    def spoil(self, frame):
        draw, at = self.chance.random(), self.chance.randrange(len(frame))
        if draw < 0.02:
            return frame[:at] + frame[at + self.chance.randint(1, 3):]
        if draw < 0.03:
            return frame[:at] + bytes([frame[at] ^ 1 << self.chance.randrange(8)]) + frame[at + 1:]
        return (b"\0" if draw < 0.06 else self.chance.randbytes(self.chance.randint(1, 6)) if draw < 0.08 else b"") + frame

    def test_every_value_on_a_tapped_line_is_what_the_master_got(self):
        # pymodbus's serial master waits some milliseconds for each reply.
        for master, server, count in ((LibmodbusMaster, PymodbusServer, EXCHANGES), (PymodbusMaster, LibmodbusServer, EXCHANGES // 20)):
            tap, lump = self.keep(Tap()), bytearray()

            def copy(request, reply):
                lump.extend(self.spoil(request) + self.spoil(reply))
                size = self.chance.randint(0, 40)
                tap.write(bytes(lump[:size]))
                del lump[:size]
                return reply

            line = self.keep(Bridge("rtu", self.keep(server("rtu", self.chance)), copy))
            listener = self.begin(f"rtu:{tap.name}?baud=115200", *self.recording(f"rtu:{tap.name}?unit=1"))
            got, written = self.work(master(line.address[len("rtu:"):]), count)
            tap.write(bytes(lump))
            tap.drain()
            heard = self.end(listener)
            for point, values in self.shown().items():
                self.assertEqual(values - got[point], set())
                self.assertGreater(len(values), 0.7 * len(got[point]))
            self.assertEqual({tuple(each["words"]) for each in heard["writes"]} - set(map(tuple, written)), set())
            self.assertEqual(tap.received(), b"")
            print(f"tap, {master.__name__}: {heard['exchanges']} of {count} exchanges, {heard['damaged']} damaged", file=sys.stderr)

    def test_every_value_through_the_relay_is_what_the_master_got(self):
        for master, server in ((LibmodbusMaster, PymodbusServer), (PymodbusMaster, LibmodbusServer)):

            def in_pieces(request, reply):
                connection, at = device.watched[-1], self.chance.randrange(len(reply))
                connection.setsockopt(socket.IPPROTO_TCP, socket.TCP_NODELAY, 1)
                connection.sendall(reply[:at])
                return reply[at:]

            device, port = self.keep(Bridge("tcp", self.keep(server("tcp", self.chance)), in_pieces)), free_port()
            listener = self.begin(device.address, "--relay", f"127.0.0.1:{port}", *self.recording(device.address))
            got, written = self.work(master(port), EXCHANGES // 2)
            heard = self.end(listener)
            self.assertEqual((counts(heard), self.shown()), ((EXCHANGES // 2, 0, 0), got))
            self.assertEqual([each["words"] for each in heard["writes"]], written)


class Line(ListenCase):
    def test_rts_is_dropped(self):
        subprocess.run(["gcc", "-D_GNU_SOURCE", "-shared", "-fPIC", "-x", "c", "-o", self.folder / "driver.so", "-"], input=DRIVER, text=True, check=True)
        tap = self.keep(Tap())
        self.begin(f"rtu:{tap.name}", env={**self.environment, "LD_PRELOAD": str(self.folder / "driver.so"), "ASAN_OPTIONS": "verify_asan_link_order=0"})
        self.assertIn("rts=0", (self.folder / "lines").read_text())
        self.ctl("listen", f"rtu:{tap.name}?rts=on", status=2, says="hold the line")

    def test_the_rate_is_found_by_listening(self):
        tap, is_over = self.keep(Tap()), threading.Event()
        listener = self.begin(f"rtu:{tap.name}?baud=auto")

        def poll():
            while not is_over.wait(0.02):
                tap.write(EXCHANGE if tap.baud() == termios.B38400 else b"\xf8\x80\x78\x00\x9e" * 3)

        master = threading.Thread(target=poll)
        master.start()
        said = listener.stderr.readline()
        is_over.set()
        master.join()
        self.assertIn("38400 8N1", said)
        self.assertEqual((polled(self.end(listener)), tap.received()), ({(1, "holding", 0): [77]}, b""))

    def test_a_second_reply_is_heard_though_nothing_follows(self):
        tap = self.keep(Tap())
        listener = self.begin(f"rtu:{tap.name}", "--trace")
        tap.write(rtu(1, ask(3, 0, 1)) + rtu(1, ask(3, 10, 1)) + rtu(1, words(3, 77)) + rtu(1, words(3, 88)))
        self.assertIn("00 58", [listener.stderr.readline() for _ in range(4)][-1])
        self.assertEqual(polled(self.end(listener))[1, "holding", 10], [])

    def test_what_was_heard_outlasts_the_adapter(self):
        tap = Tap()
        listener = self.begin(f"rtu:{tap.name}")
        tap.write(EXCHANGE)
        tap.drain()
        tap.close()
        result, message = listener.communicate(timeout=60)
        self.assertEqual(listener.returncode, 1)
        self.assertIn("no serial port", message)
        self.assertIn('"exchanges": 1', result)

    def test_the_demo_shows_its_plcs_mistakes(self):
        found = lambda: {each["kind"] for each in self.json("listen", "demo", "--duration", 1)["findings"]}
        wait_until(lambda: found() == {"half-value", "fault-unread", "setting-written"})


class Relay(ListenCase):
    def test_it_changes_and_adds_no_byte(self):
        there, back = random.Random(1).randbytes(300_000), random.Random(2).randbytes(300_000)
        port = free_port()
        with socket.create_server(("127.0.0.1", 0)) as device:
            listener = self.begin(f"tcp://127.0.0.1:{device.getsockname()[1]}", "--relay", f"127.0.0.1:{port}")
            self.assertRaises(ConnectionRefusedError, socket.create_connection, ("127.0.0.2", port))
            with socket.create_connection(("127.0.0.1", port), 60) as master, device.accept()[0] as served:
                sending = threading.Thread(target=master.sendall, args=[there])
                sending.start()
                self.assertEqual(served.makefile("rb").read(len(there)), there)
                sending = threading.Thread(target=lambda: (served.sendall(back), served.close()))
                sending.start()
                self.assertEqual(master.makefile("rb").read(), back)
                sending.join()
        self.assertEqual(self.end(listener)["polls"], [])

    def test_a_device_that_is_gone_closes_the_masters_connection(self):
        port = free_port()
        listener = self.begin(f"tcp://127.0.0.3:{port}", "--relay", f"127.0.0.1:{port}")
        with socket.create_connection(("127.0.0.1", port), 60) as master:
            self.assertEqual(master.recv(10), b"")
        self.assertIn("refused", listener.stderr.readline())

    def test_it_listens_only_where_it_is_told(self):
        for place, says in (("5020", "IP address of this computer"), ("127.0.0.1", "and a port"), ("127.0.0.1:5020", "to itself")):
            self.ctl("listen", "tcp://127.0.0.1:5020", "--relay", place, status=2, says=says)
        self.ctl("listen", "tcp://127.0.0.1:5020", status=2, says="--relay")
