"""Devices that behave as their manuals say, beyond what a register map can tell."""
import datetime
import struct
import time

from bent import crc
from support import Wire, cells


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
