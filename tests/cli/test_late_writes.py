"""A module that does a write late, or loses it afterwards."""
import threading

from support import Case, Wayward, profile


def late(seconds, code=None):
    """Each write shows only after so long. With None, never."""
    def mishap(peer, address, before):
        after = peer.holding[address]
        peer.holding.update(before)
        if seconds is not None:
            threading.Timer(seconds, peer.holding.update, [{address: after}]).start()
        return code
    return mishap


class LateWrites(Case):
    def setUp(self):
        super().setUp()
        profile(self, "X", "".join(f'points.a.s{i} = {{ holding = {i}, role = "setting" }}\n' for i in range(4)))

    def write(self, peer, **expectations):
        return self.json("write", peer.address, "--model", "X", "a.s0=7", **expectations)["points"]["a.s0"]["status"]

    def apply(self, mishap, settings, **expectations):
        peer = self.keep(Wayward({}, dict.fromkeys(range(4), 1), mishap))
        site = self.site({"name": "A", "model": "X", "address": peer.address, "settings": {f"a.s{i}": each for i, each in enumerate(settings)}})
        return self.json("apply", site, **expectations)["devices"][0]["status"], [peer.holding[i] for i in range(4)]

    def test_a_write_that_shows_late_is_confirmed(self):
        for seconds, code in ((0.6, 5), (1, None)):
            with self.subTest(code):
                peer = self.keep(Wayward({}, {0: 1}, late(seconds, code)))
                self.assertEqual((self.write(peer), peer.holding[0], len(peer.writes())), ("confirmed", 7, 1))
                self.assertEqual(self.json("raw", peer.address, "holding", 0, "--write", 9)["status"], "confirmed")
                self.assertEqual(self.apply(late(seconds, code), [7]), ("applied", [7, 1, 1, 1]))

    def test_a_promise_that_is_not_kept_in_time_stays_unknown(self):
        self.assertEqual(self.write(self.keep(Wayward({}, {0: 1}, late(None, 5))), status=1, says="may yet happen"), "unknown")
        self.assertEqual(self.apply(late(None, 5), [7], status=1, says="Either old or new: a.s0")[0], "partial")

    def test_a_write_that_is_taken_and_never_shows_is_told_as_such(self):
        peer = self.keep(Wayward({}, {0: 1}, late(None)))
        self.assertEqual(self.write(peer, status=1, says="took the write, and still reads the old value"), "rejected")

    def test_the_rest_of_a_value_follows_a_promise(self):
        profile(self, "X", 'device.write_functions = "single"\npoints.a.s0 = { holding = 0, role = "setting", type = "uint32" }\n')
        peer = self.keep(Wayward({}, {0: 1, 1: 1}, late(0.3, 5)))
        self.assertEqual((self.write(peer), peer.holding[0], peer.holding[1]), ("confirmed", 0, 7))

    def test_an_apply_ends_by_reading_everything(self):
        def losing(lost):
            return lambda peer, address, _: peer.holding[3] == 9 and address == 3 and peer.holding.update(lost)

        self.assertEqual(self.apply(losing({0: 1, 1: 1}), [6, 7, 8, 9], status=1, says="no longer read as in the file: a.s0, a.s1"),
                         ("rolled-back", [1, 1, 1, 1]))
        self.assertEqual(self.apply(losing({0: 0}), [1, 7, 8, 9], status=1, says="a.s0 was not written, and has changed to 0"),
                         ("partial", [0, 1, 1, 1]))
