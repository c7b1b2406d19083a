"""Devices that behave as their manuals say, beyond what a register map can tell."""
import datetime
import struct
import time

from bent import crc
from support import Wire, cells, termios


class Controller(Wire):
    """A WD controller. It drops a write that comes while it is busy with the one before."""

    def __init__(self, busy_for=0, fails_at=None, needs_pairs=False):
        self.busy_for, self.fails_at, self.needs_pairs = busy_for, fails_at, needs_pairs
        self.holding = {1: 725, 3: 100, 5: 650, 7: 1, 71: 0, 519: 3, 541: 1234, 1623: 0, 1625: 0, 1627: 0, **cells((843, 856))}
        self.clock = datetime.datetime(2026, 1, 31, 9, 30)
        self.busy_until, self.status = 0, 0
        self.writes, self.reads = [], []
        super().__init__("rtu")

    def set_clock(self, address, high, low):
        fields = {1623: {"month": high, "day": low}, 1625: {"hour": high, "year": 2000 + low}, 1627: {"minute": low}}
        try:
            self.clock = self.clock.replace(**fields[address])
        except ValueError:
            self.status = 2

    def answer(self, pdu):
        is_busy = time.monotonic() < self.busy_until
        if pdu[0] == 7:
            return bytes([7, 1 if is_busy else self.status])
        if pdu[0] not in (3, 6):
            return bytes([pdu[0] | 0x80, 1])
        address, word = struct.unpack(">HH", pdu[1:5])
        now = self.clock
        readable = {**self.holding, 43: now.month << 8 | now.day, 45: now.hour << 8 | now.year - 2000, 47: now.minute}
        if address not in readable or (pdu[0] == 3 and word != 1 + self.needs_pairs):
            return bytes([pdu[0] | 0x80, 2])
        if pdu[0] == 3:
            self.reads.append(address)
            return bytes([3, 2 * word]) + struct.pack(">H", readable[address]) + bytes(2 * self.needs_pairs)
        self.writes.append((address, word))
        if not is_busy:
            self.busy_until, self.status = time.monotonic() + self.busy_for, 2 * (address == self.fails_at)
            if address >= 1623:
                self.set_clock(address, *divmod(word, 256))
            elif address != self.fails_at:
                self.holding[address] = word
        return bytes([6, 1])

    def hear(self, data):
        reply = data[:1] + self.answer(data[1:-2])
        return reply + crc(reply)


class Wj68(Wire):
    """In INIT it is character address 00 and Modbus unit 1, at 9600 baud. `reports` replaces its answer to $002."""

    def __init__(self, unit=7, code=7, in_init=False, moves_at_once=False, reports=None):
        self.stored, self.in_init, self.moves_at_once, self.reports = {200: unit, 201: code}, in_init, moves_at_once, reports
        self.live = dict(self.stored)
        self.writes = []
        super().__init__("rtu")

    def restart(self, in_init):
        self.live, self.in_init = dict(self.stored), in_init

    def hear_characters(self, line, own):
        if line[1:3] != b"%02X" % own:
            return b""
        if line[:1] == b"%":
            self.writes.append(line)
            self.stored = {200: int(line[3:5], 16), 201: int(line[7:9], 16)}
            return b"!" + line[3:5] + b"\r"
        settings = self.in_init and self.reports or b"!%02X00%02X00" % (own, self.stored[201])
        return {b"2": settings, b"M": b"!%02XWJ68" % own, b"6": b"!000000"}.get(line[3:], b"?%02X" % own) + b"\r"

    def hear(self, data):
        speeds = {6: termios.B9600, 7: termios.B19200, 8: termios.B38400}
        if termios.tcgetattr(self.slave)[5] != speeds[6 if self.in_init else self.live[201]]:
            return b""
        if data.endswith(b"\r") and data[:1] in b"$%":
            return self.hear_characters(data[:-1], 0 if self.in_init else self.live[200])
        if data[0] != (1 if self.in_init else self.live[200]):
            return b""
        function, address, word = struct.unpack(">BHH", data[1:6])
        holding = {**self.stored, 210: 0x0060}
        if function == 6:
            self.writes.append((address, word))
            self.stored[address] = word
            self.live = dict(self.stored) if self.moves_at_once else self.live
            return data
        wanted = range(address, address + word)
        is_mapped = function == 3 and all(each in holding for each in wanted)
        reply = data[:1] + (bytes([3, 2 * word]) + b"".join(struct.pack(">H", holding[each]) for each in wanted) if is_mapped else bytes([function | 0x80, 2]))
        return reply + crc(reply)
