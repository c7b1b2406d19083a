"""A device that bends Modbus TCP or UDP as it is told to, written from the specification alone."""
import socket
import struct
import threading
import time


def crc(data):
    value = 0xFFFF
    for byte in data:
        value ^= byte
        for _ in range(8):
            value = value >> 1 ^ 0xA001 if value & 1 else value >> 1
    return struct.pack("<H", value)


class Registers:
    """A WTD666C: relays at coils 0 to 5, and holding registers 210 to 215."""

    def __init__(self):
        self.coils = dict.fromkeys(range(6), 0)
        self.holding = {**dict.fromkeys(range(210, 216), 0), 500: 75, 501: 76, 502: 77, 503: 78}
        self.writes = []

    def answer(self, pdu):
        function = pdu[0]
        if function not in (1, 3, 5, 6):
            return bytes([function | 0x80, 1])
        start, count = struct.unpack(">HH", pdu[1:5])
        table = self.coils if function in (1, 5) else self.holding
        addresses = range(start, start + (count if function < 5 else 1))
        if any(address not in table for address in addresses):
            return bytes([function | 0x80, 2])
        if function >= 5:
            table[start] = int(count != 0) if function == 5 else count
            self.writes.append((function, start))
            return pdu
        if function == 1:
            return bytes([1, 1, sum(table[address] << i for i, address in enumerate(addresses))])
        return bytes([3, 2 * count]) + b"".join(struct.pack(">H", table[address]) for address in addresses)


class Bent(Registers):
    """`header` turns (number, protocol, length, unit) into what is sent, and `wrap` the frame into all that is sent."""

    def __init__(self, header=lambda *fields: fields, wrap=lambda frame: frame, greeting=b"", hangs_up_after=None, deaf_for=0, link="tcp"):
        super().__init__()
        self.header, self.wrap, self.greeting, self.hangs_up_after, self.deaf_for = header, wrap, greeting, hangs_up_after, deaf_for
        self.connections = 0
        self.socket = socket.socket(type=socket.SOCK_DGRAM if link == "udp" else socket.SOCK_STREAM)
        self.socket.bind(("127.0.0.1", 0))
        self.port = self.socket.getsockname()[1]
        self.address = f"{link}://127.0.0.1:{self.port}"
        if link != "udp":
            self.socket.listen()
        self.start(self.serve_datagrams if link == "udp" else self.accept)

    @staticmethod
    def start(work, *arguments):
        def until_closed():
            try:
                work(*arguments)
            except OSError:
                pass

        threading.Thread(target=until_closed, daemon=True).start()

    def answer_unit(self, unit, pdu):
        return self.answer(pdu)

    def reply(self, request):
        number, protocol, _, unit = struct.unpack(">HHHB", request[:7])
        pdu = protocol == 0 and self.answer_unit(unit, request[7:])
        return self.wrap(struct.pack(">HHHB", *self.header(number, 0, len(pdu) + 1, unit)) + pdu) if pdu else b""

    def serve_datagrams(self):
        while True:
            request, sender = self.socket.recvfrom(300)
            self.socket.sendto(self.reply(request), sender)

    def accept(self):
        while True:
            self.start(self.serve, self.socket.accept()[0])

    def serve(self, connection):
        self.connections += 1
        hears_from = time.monotonic() + self.deaf_for
        with connection:
            connection.sendall(self.greeting)
            while len(head := connection.recv(6, socket.MSG_WAITALL)) == 6:
                request = head + connection.recv(head[5] if head[2:4] == b"\0\0" else 2, socket.MSG_WAITALL)
                if time.monotonic() >= hears_from:
                    connection.sendall(self.reply(request))
                if self.hangs_up_after is not None:
                    return time.sleep(self.hangs_up_after)

    def close(self):
        self.socket.close()
