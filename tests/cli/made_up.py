"""WTD modules with made-up places for the settings that their manuals leave out. They share no code with the product."""
import socket
import struct

from support import WRITES, Case, Module, cells


def ip_words(text, order="ABCD"):
    """The order BYTES gives one byte a register."""
    parts = socket.inet_aton(text)
    return list(parts) if order == "BYTES" else list(struct.unpack(">2H", bytes(parts["ABCD".index(each)] for each in order)))


def at(address, words):
    return dict(enumerate(words, address))


class Wtd(Module):
    """Keeps a log of each write as (function, address, words). With `unlock`, only the write after that one is taken."""

    def __init__(self, holding, model="WTD666C", coils=(), unlock=None, refuses=(), **where):
        own_coils, own = {"WTD666C": (cells((0, 5)), cells((210, 215))), "WTD618X": (cells((200, 207)), cells((0, 7), (10, 17), (210, 213)))}[model]
        self.log, self.unlock, self.refuses, self.is_tcp = [], unlock, refuses, "link" not in where
        super().__init__({**own_coils, **dict(coils)}, {**own, **holding}, **where)

    def hear(self, data):
        pdu = data[7:] if self.is_tcp else data[1:-2]
        if pdu[0] in WRITES:
            body = pdu[3:] if pdu[0] < 15 else pdu[6:]
            write = pdu[0], int.from_bytes(pdu[1:3], "big"), [int.from_bytes(body[i:i + 2], "big") for i in range(0, len(body), 2)]
            is_locked = self.unlock and self.unlock not in [write] + self.log[-1:] and write[1] < 900
            self.log.append(write)
            if is_locked or write[1] in self.refuses:
                return data[:4] + bytes([0, 3, data[6], pdu[0] | 0x80, 2])
        return super().hear(data)


class WtdCase(Case):
    def extension(self, text, model="WTD666C"):
        (self.folder / "wtd.toml").write_text(f'format = "iodesk-extension"\nversion = 1\nmodel = "{model}"\n{text}')

    def use(self, command, address, *arguments, model="WTD666C", **expectations):
        return self.ctl(command, address, *arguments, "--model", model, "--extension", "wtd.toml", **expectations)
