"""Other people's traffic, made without the product: frames, capture files and a tap on a line."""
import json
import os
import select
import signal
import socket
import struct
import subprocess

from pymodbus.utilities import computeCRC

from support import PROGRAM, Case, need_pseudo_terminals, pty, termios, tty, wait_until

START = 1_790_000_000


def rtu(unit, pdu):
    return bytes([unit]) + pdu + computeCRC(bytes([unit]) + pdu).to_bytes(2, "big")


def ascii_frame(unit, pdu):
    content = bytes([unit]) + pdu
    return b":" + (content + bytes([-sum(content) & 255])).hex().upper().encode() + b"\r\n"


def mbap(number, unit, pdu):
    return struct.pack(">HHHB", number, 0, len(pdu) + 1, unit) + pdu


def ask(function, address, count):
    """A read, or with function 5 or 6 a write of one value."""
    return struct.pack(">BHH", function, address, count)


def words(function, *values):
    return struct.pack(f">BB{len(values)}H", function, 2 * len(values), *values)


def write_words(address, *values):
    return ask(16, address, len(values)) + words(0, *values)[1:]


class Flow:
    """One TCP connection, whose packets go to a list as (seconds, IP packet)."""

    def __init__(self, packets, device=("10.0.0.5", 502), master=("10.0.0.1", 40000)):
        self.packets, self.ends, self.next, self.number = packets, (master, device), [1000, 0xFFFFFFF0], 0

    def send(self, side, payload, flags=0x18, after=0.01, udp=False):
        (source, from_port), (target, to_port) = self.ends[side], self.ends[1 - side]
        header = (struct.pack(">HHHH", from_port, to_port, 8 + len(payload), 0) if udp else
                  struct.pack(">HHIIBBHHH", from_port, to_port, self.next[side], self.next[1 - side], 0x50, flags, 8192, 0, 0))
        self.next[side] = (self.next[side] + len(payload) + bool(flags & 3)) & 0xFFFFFFFF
        ip = struct.pack(">BBHHHBBH4s4s", 0x45, 0, 20 + len(header) + len(payload), 0, 0, 64, 17 if udp else 6, 0,
                         socket.inet_aton(source), socket.inet_aton(target))
        self.packets.append(((self.packets[-1][0] if self.packets else 0) + after, ip + header + payload))

    def exchange(self, request, reply, unit=1, after=0.1):
        self.number += 1
        self.send(0, mbap(self.number, unit, request), after=after)
        if reply is not None:
            self.send(1, mbap(self.number, unit, reply))


LINK_HEADERS = {0: struct.pack("<I", 2), 1: bytes(12) + b"\x08\x00", 101: b"", 113: bytes(14) + b"\x08\x00",
                147: b"", 276: b"\x08\x00" + bytes(18)}


def on_link(packet, link):
    return (LINK_HEADERS[link] + packet).ljust(60 if link == 1 else 0, b"\0")


def pcap(packets, link=1, order="<", nanoseconds=False):
    parts = [struct.pack(order + "IHHIIII", 0xA1B23C4D if nanoseconds else 0xA1B2C3D4, 2, 4, 0, 0, 65535, link)]
    for seconds, packet in packets:
        whole, fraction = divmod(round(seconds * 1e6), 10**6)
        frame = on_link(packet, link)
        parts.append(struct.pack(order + "IIII", START + whole, fraction * (1000 if nanoseconds else 1), len(frame), len(frame)) + frame)
    return b"".join(parts)


def pcapng(packets, order="<"):
    def block(kind, body):
        body = body.ljust(len(body) + -len(body) % 4, b"\0")
        return struct.pack(order + "II", kind, len(body) + 12) + body + struct.pack(order + "I", len(body) + 12)

    parts = [block(0x0A0D0D0A, struct.pack(order + "IHHq", 0x1A2B3C4D, 1, 0, -1)), block(1, struct.pack(order + "HHI", 1, 0, 0))]
    for seconds, packet in packets:
        frame = on_link(packet, 1)
        parts.append(block(6, struct.pack(order + "IIIII", 0, *divmod(round((START + seconds) * 1e6), 2**32), len(frame), len(frame)) + frame))
    return b"".join(parts)


class Tap:
    """A pseudo-terminal on which IO Desk listens."""

    def __init__(self):
        need_pseudo_terminals()
        self.master, self.slave = pty.openpty()
        tty.setraw(self.slave)
        self.name = os.ttyname(self.slave)

    def write(self, data):
        while data:
            data = data[os.write(self.master, data):]

    def drain(self):
        # Asking whether it is readable also moves bytes that the system still has under way.
        wait_until(lambda: not select.select([self.slave], [], [], 0)[0])

    def received(self):
        return os.read(self.master, 4096) if select.select([self.master], [], [], 0)[0] else b""

    def baud(self):
        return termios.tcgetattr(self.slave)[4]

    def close(self):
        os.close(self.master)
        os.close(self.slave)


class ListenCase(Case):
    def hear(self, contents, *arguments, **expectations):
        (self.folder / "traffic").write_bytes(contents.encode() if isinstance(contents, str) else contents)
        return self.json("listen", "traffic", *arguments, **expectations)

    def hear_line(self, *frames, every=0.02):
        return self.hear(pcap([(every * at, frame) for at, frame in enumerate(frames)], link=147))

    def begin(self, *arguments, **options):
        """Returns once it has said that it listens."""
        process = subprocess.Popen([PROGRAM, "listen", *map(str, arguments), "--json"], cwd=self.folder, encoding="utf-8",
                                   **{"env": self.environment, "stdin": subprocess.DEVNULL, **options},
                                   stdout=subprocess.PIPE, stderr=subprocess.PIPE)
        self.addCleanup(lambda: process.returncode is None and (process.kill(), process.communicate()))
        self.assertRegex(process.stderr.readline(), "Listening on|Passing connections")
        return process

    def end(self, process, status=0):
        process.send_signal(signal.SIGINT)
        result, self.messages = process.communicate(timeout=120)
        self.assertEqual(process.returncode, status, self.messages)
        return json.loads(result)


def polled(heard):
    return {(each["unit"], each["table"], each["address"]): each["words"] for each in heard["polls"]}


def counts(heard):
    return heard["exchanges"], heard["unanswered"], heard["damaged"]
