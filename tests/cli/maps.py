"""Each model's coils and holding registers, as literal wire addresses from its manual."""
from support import Module, cells

MAPS = {
    "WTD614P": ([(200, 203)], [(0, 3), (10, 13), (20, 23)]),
    "WTD618X": ([(200, 207)], [(0, 7), (10, 17)]),
    "WTD624X": ([(0, 3)], [(0, 3), (10, 13), (214, 215)]),
    "WTD640X": ([(0, 15), (32, 95)], [(0, 31), (80, 159)]),
    "WTD650C": ([(16, 31)], [(0, 111)]),
    "WTD666C": ([(0, 5)], [(210, 215)]),
    "WTD678C": ([(0, 7), (16, 23), (32, 63)], [(0, 63), (80, 127)]),
    "RemoDAQ-8360": ([(0, 5), (16, 21), (32, 55)], [(0, 59), (210, 210), (212, 212), (256, 261), (272, 277), (300, 300), (302, 302)]),
    "WJ68": ([(0, 7), (32, 39)], [(0, 0), (32, 32), (200, 201), (210, 210)]),
}
FIXED = {"RemoDAQ-8360": {210: 0x8360, 212: 0xA100}, "WJ68": {200: 1, 201: 6, 210: 0x0060}, "WTD614P": {20: 2, 21: 3, 22: 4, 23: 2}}


def module(model, coils={}, holding={}, **where):
    coil_spans, register_spans = MAPS[model]
    return Module({**cells(*coil_spans), **coils}, {**cells(*register_spans), **FIXED.get(model, {}), **holding}, **where)
