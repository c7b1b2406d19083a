"""Settings that take an unlock before them, and a save after."""
from made_up import Wtd, WtdCase, at, ip_words
from support import wait_until

AROUND = """before = [{ holding = 900, words = [0xA5A5], function = 6 }]
after = [{ holding = 901, words = [1, 2], function = 16 }]
"""
TIME = "[points.protection.time]\nholding = 620\nfunction = 16\n"
UNLOCK, SAVE = (6, 900, [0xA5A5]), (16, 901, [1, 2])


class FixedWrites(WtdCase):
    def write_time(self, *more, refuses=(), **expectations):
        module = self.keep(Wtd({620: 0, **at(900, [0, 0, 0])}, unlock=UNLOCK, refuses=refuses))
        self.use("write", module.address, "protection.time=7.5", *more, **expectations)
        return module.log

    def test_they_are_listed_and_then_sent_in_order(self):
        self.extension(TIME + AROUND)
        self.assertEqual(self.write_time(status=2, says="Before it, IO Desk writes holding register 900 (40901) = 0xA5A5. After it"), [])
        self.assertEqual(self.write_time("--yes"), [UNLOCK, (16, 620, [75]), SAVE])

    def test_each_that_fails_is_told_and_ends_the_write(self):
        self.extension(TIME + AROUND)
        self.assertEqual(self.write_time("--yes", refuses=[900], status=1, says="was not written"), [UNLOCK])
        self.assertEqual(self.write_time("--yes", refuses=[620], status=1), [UNLOCK, (16, 620, [75])])
        self.write_time("--yes", refuses=[901], status=1, says="may be lost at a restart")

    def test_none_may_land_on_a_point(self):
        self.extension(TIME + "after = [{ coil = 2, words = [1], function = 5 }]")
        self.assertEqual(self.write_time("--yes", status=2, says="would change do2.value"), [])

    def test_mistakes_are_named(self):
        for text, says in (("{ holding = 900, words = [1, 2], function = 6 }", "do not fit"), ("{ coil = 900, words = [1], function = 6 }", "5 or 15"),
                           ("{ words = [1], function = 6 }", "holding"), ("7", "wtd.toml")):
            self.extension(TIME + f"after = [{text}]")
            self.write_time("--yes", status=2, says=says)

    def test_a_module_that_moves_when_it_is_saved(self):
        self.extension("[points.network.ip]\nholding = 600\n" + AROUND)
        module = self.keep(Wtd({**at(600, ip_words("127.0.8.1")), **at(900, [0, 0, 0])}, unlock=UNLOCK, host="127.0.8.1"))
        command = self.start("readdress", module.address, "--ip", "127.0.8.2", "--model", "WTD666C", "--extension", "wtd.toml", "--yes")
        wait_until(lambda: SAVE in module.log)
        moved = self.keep(Wtd(module.holding, host="127.0.8.2", port=module.port))
        self.assertEqual((command.wait(60), module.log, moved.log), (0, [UNLOCK, (16, 600, ip_words("127.0.8.2")), SAVE], []))
