"""A relative of a known model is not taken for it, and no link setting goes to the wrong register."""
import struct
import threading
import time

from bent import crc
from more_maps import MORE_MAPS, Tables, device
from support import SOURCE, Case, Script, Wire, cells


class Board:
    """An RS-485 board with holding registers only, whose ID stands at `id_at`."""

    def __init__(self, holding, id_at, answers_255=False, seconds=0, restarts_in=0):
        self.holding, self.id_at, self.answers_255, self.seconds, self.restarts_in = dict(holding), id_at, answers_255, seconds, restarts_in
        self.writes, self.awake_at = [], 0

    def answer(self, unit, pdu):
        if time.monotonic() < self.awake_at or unit not in (self.holding[self.id_at], 255 * self.answers_255):
            return None
        start, count = struct.unpack(">HH", pdu[1:5].ljust(4))
        if pdu[0] == 6 and start in self.holding:
            self.holding[start] = count
            self.writes.append((start, count))
            self.awake_at = time.monotonic() + self.restarts_in
            return pdu
        if pdu[0] == 3 and all(address in self.holding for address in range(start, start + count)):
            return bytes([3, 2 * count]) + b"".join(struct.pack(">H", self.holding[start + i]) for i in range(count))
        return bytes([pdu[0] | 0x80, 2 if pdu[0] in (3, 6) else 1])


class Bus(Wire):
    def __init__(self, *boards):
        self.boards = boards
        super().__init__("rtu")

    def hear(self, data):
        replies = [(board, board.answer(data[0], data[1:-2])) for board in self.boards if crc(data[:-2]) == data[-2:]]
        frames = [(board, data[:1] + pdu + crc(data[:1] + pdu)) for board, pdu in replies if pdu]
        if len(frames) > 1:
            return frames[0][1][:3] + b"\xfe" + frames[1][1][3:]
        if frames and frames[0][0].seconds:
            threading.Timer(frames[0][0].seconds, lambda: self.stopped or self.watched[0].write(frames[0][1])).start()
            return b""
        return frames[0][1] if frames else b""


def r4dcb08(unit, **more):
    return Board({**MORE_MAPS["R4DCB08"]["holding"], 254: unit}, 254, **more)


class Eastron(Tables):
    """By its protocol sheet, it answers a read of any single register."""

    def hear(self, data):
        reply = super().hear(data)
        return data[:4] + bytes([0, 5, data[6], data[7], 2, 0, 0]) if data[7] in (3, 4) and data[10:12] == b"\0\x01" else reply


def text(first, name):
    return dict(enumerate(struct.unpack(">10H", name.encode().ljust(20, b"\0")), first))


class Lookalikes(Case):
    def scan(self, peer, *arguments):
        return self.json("scan", self.keep(peer).address, *(arguments or ("--units", 1)))

    def readdress(self, bus, unit, *arguments, **expectations):
        return self.ctl("readdress", f"{bus.address}?unit={unit}&timeout=300", "--yes", *arguments, **expectations)

    def test_a_pta8d08_gets_no_id_in_its_baud_register(self):
        for unit, parity, says in ((1, 0, "answers as ID 1, but its ID register holds 3"), (3, 0, "lacks addresses"), (3, 9, "no known code")):
            board = Board({**cells((0, 7)), 253: unit, 254: 3, 255: parity}, 253)
            bus = self.keep(Bus(board))
            self.readdress(bus, unit, "--unit", 7, status=2, says="It could be: R4DCB08")
            self.readdress(bus, unit, "--unit", 7, "--model", "R4DCB08", status=1, says=says)
            self.assertEqual(board.writes, [])

    def test_unit_255_and_our_own_pending_id_are_no_reason_to_refuse(self):
        board = r4dcb08(9, answers_255=True)
        self.readdress(self.keep(Bus(board)), 255, "--unit", 7, "--model", "R4DCB08")
        self.assertEqual(board.writes, [(254, 7)])
        sensor = Board({257: 1, 258: 0, 259: 0, 260: 0, 999: 1}, 999)
        bus = self.keep(Bus(sensor))
        self.readdress(bus, 1, "--unit", 8, "--model", "XY-MD02", "--wait", 1, status=1, says="power off and on")
        self.readdress(bus, 1, "--unit", 9, "--model", "XY-MD02", "--wait", 1, status=1, says="power off and on")
        sensor.holding[257] = 5
        self.readdress(bus, 1, "--unit", 6, "--model", "XY-MD02", "--wait", 1, status=1, says="restart the module first")
        self.assertEqual(sensor.writes, [(257, 8), (257, 9)])

    def test_pending_ids_of_version_1_are_read(self):
        bus = self.keep(Bus(Board({257: 8, 258: 0, 259: 0, 260: 0, 999: 1}, 999)))
        (self.folder / "iodesk").mkdir()
        sample = (SOURCE / "tests/samples/pending-ids-1.json").read_text()
        (self.folder / "iodesk/pending-ids.json").write_text(sample.replace("COM3", bus.address.removeprefix("rtu:")))
        self.readdress(bus, 1, "--unit", 9, "--model", "XY-MD02", "--wait", 1, status=1, says="power off and on")

    def test_a_restart_is_waited_for_as_told(self):
        self.assertIn("unit=7", self.readdress(self.keep(Bus(r4dcb08(1, restarts_in=5))), 1, "--unit", 7, "--wait", 60).stdout)

    def test_a_slow_module_on_the_new_id_counts_as_there(self):
        for seconds in (0.45, 0.75, 1.7):
            board = r4dcb08(1)
            self.readdress(self.keep(Bus(board, r4dcb08(7, seconds=seconds))), 1, "--unit", 7, status=2, says="already answers")
            self.assertEqual(board.writes, [])

    def test_an_adam_is_never_sent_a_made_up_baud_code(self):
        line = self.keep(Script("dcon", {b"$012\r": b"!01400A00\r", b"%0102400A00\r": b"!02\r", b"$022\r": [b"", b"!02400A00\r"]}))
        self.ctl("readdress", line.address + "?baud=115200&timeout=300", "--model", "ADAM-4150", "--unit", 2, "--yes")
        self.ctl("readdress", line.address + "?baud=115200&timeout=300", "--model", "ADAM-4051", "--unit", 3, "--yes", status=2, says="No code is known for 115200")
        self.assertEqual([each for each in line.heard if each.startswith(b"%")], [b"%0102400A00\r"])

    def test_a_module_that_names_another_model_is_only_offered_the_near_one(self):
        for model, name, changes in (("ADAM-6017", "6217", {"holding": {210: 0x6217}}), ("ADAM-6017", "6224", {"holding": {210: 0x6224}}),
                                     ("ioLogik-E1212", "E1213", {"input": text(5000, "E1213")})):
            peer = device(model, **changes)
            [found] = self.scan(peer)["devices"]
            self.assertEqual((found["model"], found["identity"], found["candidates"]), (None, name, [model]))
            self.ctl("read", peer.address, status=2, says=f"names itself “{name}”")
            self.ctl("export", peer.address, "--model", model, "-o", name + ".json")
        self.assertEqual(self.scan(device("ioLogik-E1212", input=text(5000, "E1212")))["devices"][0]["model"], "ioLogik-E1212")

    def test_a_board_with_32_relays_is_not_the_one_with_8(self):
        [found] = self.scan(device("Waveshare-Relay", coil=cells((0, 31))))["devices"]
        self.assertEqual((found["model"], "Waveshare-Relay" in found["candidates"]), (None, True))

    def test_eastron_meters_that_follow_their_sheets(self):
        for model in ("SDM120", "SDM630"):
            self.assertEqual(self.scan(Eastron(**MORE_MAPS[model]))["devices"][0]["model"], model)

    def test_an_e1240_with_burn_out_counts_from_0_ma(self):
        peer = self.keep(device("ioLogik-E1240", holding={24: 4, 25: 4, 26: 1}, input={0: 13107, 1: 65535, 2: 0}))
        self.assertEqual(list(self.values(peer.address, "ai0.value", "ai1.value", "ai2.value").values()), [4, 20, 4])

    def test_boards_that_also_answer_as_255_are_listed_once(self):
        for units in ((3,), (3, 4)):
            found = self.scan(Bus(*(r4dcb08(unit, answers_255=True) for unit in units)), "--units", "3,4,255", "--bauds", 9600, "--protocols", "rtu")
            self.assertEqual(([each["address"].partition("?")[2] for each in found["devices"]], found["remarks"]), ([f"unit={unit}" for unit in units], []))
