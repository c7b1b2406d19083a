"""The models beside ours, as literal wire addresses and words from public facts about them."""
from pymodbus.datastore import ModbusSparseDataBlock
from support import Module, cells


class Tables(Module):
    """A pymodbus server with all four tables."""

    def __init__(self, coil={}, discrete={}, input={}, holding={}, silent=False, **where):
        super().__init__(coil, holding, **where)
        self.silent = silent
        self.context.store["d"], self.context.store["i"] = (ModbusSparseDataBlock({65535: 0, **table}) for table in (discrete, input))
        self.discrete, self.input = self.context.store["d"].values, self.context.store["i"].values

    def hear(self, data):
        reply = super().hear(data)
        return b"" if self.silent and reply and reply[7 if self.address.startswith("tcp") else 1] & 0x80 else reply


def same(first, last, word):
    return dict.fromkeys(range(first, last + 1), word)


def adam(holding, coil={}):
    """Function 04 reads the same registers as 03."""
    return {"holding": holding, "input": holding, "coil": coil}


def dump(values, ranges, name, version, enabled):
    return adam({**dict(enumerate(values)), **dict(enumerate(ranges, 200)), 210: name, 211: 0, 212: version, 213: 0, 220: enabled})


def moxa(coil={}, input={}, watchdog=True, **tables):
    return {"coil": {**coil, **({4144: 0} if watchdog else {})}, "input": {**cells((5000, 5009), (5020, 5021), (5024, 5030), (5040, 5069)), **input}, **tables}


def moxa_digital(inputs, outputs):
    return moxa(cells((0, outputs - 1), (16, 15 + outputs), *((first, first + inputs - 1) for first in (256, 272, 288))), cells((16, 15 + 2 * inputs), (48, 48)),
                discrete=cells((0, inputs - 1), (1000, 999 + inputs)), holding=cells((32, 32), *((first, first + outputs - 1) for first in (36, 52, 68))))


def et(name, inputs, code, outputs=0, coil={}, input={}, holding={}, **tables):
    return {"input": {**cells((0, inputs - 1), (300, 300), (310, 310), (320, 320), (330, 330)), 351: 0x123, **input},
            "holding": {**same(427, 426 + inputs, code), 271: 1, 557: 0, 558: 0, 559: name, **holding},
            "coil": {**same(595, 594 + inputs, 1), **cells((0, outputs - 1), (435, 434 + outputs), (515, 514 + outputs), (431, 432), (233, 233)), 629: 0, 631: 0, **coil}, **tables}


def waveshare(holding={}, **tables):
    return {"holding": {0x2000: 1, 0x4000: 1, 0x8000: 0x0064, **holding}, **tables}


def eastron(*spans, holding={}):
    return {"input": cells(*spans, (70, 79), (342, 343)), "holding": {**cells((18, 21), (28, 29), (0xFC00, 0xFC01)), 20: 0x3F80, 28: 0x4000, **holding}}


ADAM_6000 = {**cells((0, 7), (210, 211)), 220: 0xFF}
MORE_MAPS = {
    # These two are dumps of real modules, from the test data of SolarNetwork's solarnetwork-node.
    "ADAM-4117": dump([0x81F7, 0x829D, 0x827A, 0x8232, 0, 0, 0, 0], [0x0C] * 8, 0x4117, 0xA104, 0x0F),
    "ADAM-4118": dump([0x3709, 0x373D, 0x842E, 0xFFFF, 0xFFFF, 0x84C2, 0xA083, 0x9C8E], [0x10, 0x10, 0, 7, 7, 0, 0, 0], 0x4118, 0xA106, 0xFF),
    "ADAM-4051": adam({212: 0xA104}, cells((0, 15))),
    "ADAM-4150": adam({**cells((0, 152), (214, 215), (300, 300), (302, 302)), 210: 0x4150, 211: 0, 212: 0xA104}, cells((0, 6), (16, 23), (32, 59))),
    "ADAM-6017": adam({**ADAM_6000, **cells((10, 17), (20, 27), (100, 115)), **same(200, 207, 0x0143)}, cells((16, 17), *((first, first + 7) for first in range(100, 150, 10)))),
    "ADAM-6018+": adam({**ADAM_6000, **same(200, 207, 0x0420)}, cells((120, 127))),
    "ADAM-6024": adam({**cells((0, 5), (10, 11), (20, 25), (208, 211), (400, 401)), **same(200, 205, 8), 220: 0x3F}, cells((0, 1), (16, 17))),
    "ADAM-6050": adam(cells((0, 71), (210, 211), (300, 300), (302, 302)), cells((0, 11), (16, 21), (32, 79))),
    "ADAM-6060": adam(cells((0, 59), (210, 211), (300, 300), (302, 302)), cells((0, 5), (16, 21), (32, 55))),
    "ioLogik-E1212": moxa_digital(16, 8),
    "ioLogik-E1214": moxa_digital(6, 6),
    "ioLogik-E1240": moxa(input=cells((0, 23), (60, 67)), holding=cells((24, 31), (40, 55)), watchdog=False),
    "ioLogik-E1241": moxa(input=cells((0, 7)), holding=cells((1024, 1027))),
    "ioLogik-E1260": moxa(input=cells((1536, 1541), (1548, 1559))),
    "ioLogik-E1262": moxa(input=cells((2048, 2079))),
    "ET-7015": et(0x7015, 7, 0x2A),
    "ET-7017": et(0x7017, 8, 0x08, 4),
    "ET-7018Z": et(0x7018, 10, 0x0E, 6),
    "ET-7026": et(0x7026, 6, 0x08, 2, cells((34, 35), (351, 352)), cells((32, 35)), {**cells((0, 1), (360, 361), (392, 393)), 459: 0x32, 460: 0x31}, discrete=cells((0, 1))),
    "ET-7060": {"coil": cells((0, 5), (34, 39), (133, 133), (151, 156), (231, 232), (235, 240), (267, 272)), "discrete": cells((0, 5)),
                "input": cells((16, 27), (100, 100), (110, 110), (151, 151)), "holding": {257: 0, 258: 0, 260: 0x7060, 271: 1}},
    "Waveshare-Relay": waveshare(coil=cells((0, 7))),
    "Waveshare-IO": waveshare(cells((0x1000, 0x1007)), coil=cells((0, 7)), discrete=cells((0, 7))),
    "Waveshare-AI": waveshare(cells((0x1000, 0x1007)), input=cells((0, 7))),
    "Waveshare-AO": waveshare(cells((0, 7))),
    "R4DCB08": {"holding": {**same(0, 7, 0x8000), **cells((8, 15)), 253: 0, 254: 1, 255: 3}},
    "R413D08": {"holding": {**cells((1, 8)), 255: 1}},
    "XY-MD02": {"input": cells((1, 2)), "holding": {257: 1, 258: 0, 259: 0, 260: 0}},
    "SDM120": eastron(*((first, first + 1) for first in range(0, 31, 6))),
    "SDM630": eastron((0, 35), (52, 53), (56, 57), (60, 63), holding={10: 0x4040, 11: 0}),
}


def device(model, link="tcp", silent=False, **changes):
    tables = {table: {**MORE_MAPS[model].get(table, {}), **changes.get(table, {})} for table in ("coil", "discrete", "input", "holding")}
    return Tables(**tables, silent=silent, link=link)
