"""A line that has a master already."""
import struct
import threading
import time

from support import Case, Module, profile
from traffic import ask, rtu, words

FOREIGN = rtu(1, ask(4, 11, 2)), rtu(1, words(4, 1111, 1212))


class Polled(Module):
    """Every 100 ms, the line also carries these frames."""

    def __init__(self, *frames):
        super().__init__({0: 0}, {1: 101, 2: 102}, link="rtu")
        self.frames = frames
        self.other = threading.Thread(target=self.repeat, daemon=True)
        self.other.start()

    def repeat(self):
        while not self.stopped:
            for frame in self.frames:
                self.watched[0].write(frame)
                time.sleep(0.02)
            time.sleep(0.06)

    def close(self):
        self.stopped = True
        self.other.join()
        super().close()


class Interrupted(Module):
    """The other master's exchange comes between one of our requests and its reply."""

    def __init__(self, strikes):
        super().__init__({}, {0: 0, 1: 101, 2: 102}, link="rtu")
        self.strikes = strikes

    def hear(self, data):
        return (rtu(1, ask(3, 11, 2)) + rtu(1, words(3, 1111, 1212)) if self.strikes(data) else b"") + super().hear(data)


class OtherMaster(Case):
    def test_nothing_is_sent_once_it_is_heard(self):
        write = rtu(7, ask(6, 1, 5))
        for frames in (FOREIGN, FOREIGN[:1], (write, write), (write, b"", b"", b"", write, write, b"", b"", b"", write, write, b"", b"", b"", write)):
            line = self.keep(Polled(*frames))
            # A longer first listen than usual, so that a busy computer does not decide.
            result = self.ctl("raw", line.address + "?pause=1500", "holding", 1, 2, status=1, says="Another master is on this line")
            self.assertEqual((result.stdout, line.requests), ("", []))
            self.assertNotIn("wiring", result.stderr)

    def test_it_listens_before_its_first_request(self):
        line = self.keep(Module({}, {1: 101}, link="rtu"))
        started = time.monotonic()
        self.ctl("raw", line.address, "holding", 1)
        self.assertGreater(time.monotonic() - started, 0.25)

    def test_its_reply_is_not_taken_for_ours(self):
        for option in ("", "?shared=on"):
            line = self.keep(Interrupted(lambda data: data[1:6] == ask(3, 1, 2)))
            result = self.ctl("raw", line.address + option, "holding", 1, 2, status=1, says="Another master is on this line")
            self.assertNotIn("1111", result.stdout)

    def test_the_user_can_go_on_regardless(self):
        strikes = iter([True])
        line = self.keep(Interrupted(lambda data: data[1:6] == ask(3, 1, 2) and next(strikes, False)))
        self.assertRegex(self.ctl("raw", line.address + "?shared=on", "holding", 1, 2).stdout, r"101\n.*102")

    def test_a_devices_own_frames_are_no_master(self):
        # The last two are also valid requests, the second of them without its last byte.
        for reports in ([words(4, 7, 8)], [ask(5, 0, 0xFF00), ask(5, 0, 0)], [b"\x02\x03\x01\x00\x05"], [words(3, 0, 0x44)]):
            line = self.keep(Polled(*[rtu(1, each) for each in reports]))
            result = self.run_freely("raw", line.address + "?pause=700", "coil", 0)
            self.assertNotIn("Another master", result.stderr)
            self.assertIn((1, 0, 1), line.requests)

    def test_an_acknowledgement_with_a_wrong_function_is_no_master(self):
        line = self.keep(Module({}, {1: 0}, link="rtu"))
        answer = line.hear
        line.hear = lambda data: (answer(data), rtu(1, ask(1, 1, 7)))[data[1] == 6]
        self.assertIn("0x0007", self.ctl("raw", line.address, "holding", 1, "--write", 7, "--yes").stdout)

    def test_half_a_value_is_finished(self):
        profile(self, "Wide", '[device]\nwrite_functions = "single"\n[points.values]\ntotal = { holding = 0, type = "uint32", role = "setting" }\n')
        line = self.keep(Interrupted(lambda data: data[1] == 6))
        self.ctl("write", line.address, "--model", "Wide", "values.total=65538", status=1, says="Another master is on this line")
        self.assertEqual(struct.pack(">HH", line.holding[0], line.holding[1]), struct.pack(">I", 65538))
