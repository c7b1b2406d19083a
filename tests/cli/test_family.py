"""Link settings that were learnt on one WTD model, on another."""
import json

from made_up import Wtd, WtdCase, at, ip_words
from support import wait_until

LESSON = """family = "WTD"
[points]
network.ip = { holding = 600 }
network.netmask = { holding = 602 }
serial.unit = { holding = 610 }
serial.baud = { holding = 611, type = "uint16", choices = { 9600 = 3, 19200 = 4 } }
ai.enabled = { holding = 620 }
"""


class Family(WtdCase):
    def setUp(self):
        super().setUp()
        self.extension(LESSON, model="WTD618X")

    def module(self, ip="127.0.8.1", unit=1, baud=3, **where):
        return self.keep(Wtd({**at(600, ip_words(ip) + ip_words("255.255.255.0")), 610: unit, 611: baud, 620: 0}, **where))

    def shown(self, address, **more):
        points = json.loads(self.use("read", address, "network.ip", "serial.unit", "serial.baud", "--json", **more).stdout)["points"]
        return [each["value"] for each in points.values()]

    def test_its_own_ip_proves_them(self):
        module = self.module(host="127.0.8.1")
        self.assertEqual(self.shown(module.address), ["127.0.8.1", 9600, 1])
        command = self.start("readdress", module.address, "--ip", "127.0.8.2", "--model", "WTD666C", "--extension", "wtd.toml", "--yes")
        wait_until(lambda: module.log)
        self.module(ip="127.0.8.2", host="127.0.8.2", port=module.port)
        self.assertEqual((command.wait(60), module.log), (0, [(16, 600, ip_words("127.0.8.2"))]))

    def test_other_words_there_are_neither_shown_nor_written(self):
        for model in ("WTD666C", "WTD618X"):
            module = self.module(ip="0.7.0.9", unit=7, host="127.0.8.1")
            for change in (("--ip", "127.0.8.2"), ("--netmask", "255.255.0.0"), ("--unit", 5)):
                self.use("readdress", module.address, *change, "--yes", model=model, status=2, says="reads as 0.7.0.9 here")
            self.assertNotIn("0.7.0.9\"", self.run_freely("read", module.address, "network.ip", "--model", model, "--extension", "wtd.toml", "--json").stdout)
            self.assertEqual(module.log, [])

    def test_an_impossible_netmask_disproves_its_place(self):
        module = self.module(host="127.0.8.1")
        module.holding.update(at(602, [502, 3]))
        self.use("readdress", module.address, "--netmask", "255.255.0.0", "--yes", status=2, says="holds no such setting")
        self.assertEqual(module.log, [])

    def test_on_a_line_it_takes_both_the_id_and_the_rate(self):
        for unit, baud, says in ((7, 4, "reads as 19200 here"), (8, 3, "reads as 8 here")):
            module = self.module(unit=unit, baud=baud, link="rtu")
            self.use("readdress", module.address + "?unit=7", "--baud", 19200, "--yes", status=2, says=says)
            self.assertEqual(module.log, [])
        module = self.module(unit=7, link="rtu")
        self.assertIn("9600", self.use("read", module.address + "?unit=7", "serial.baud").stdout)
        self.use("readdress", module.address + "?unit=7", "--ip", "127.0.8.2", "--yes", status=2, says="by Ethernet")

    def test_only_link_settings_carry_over_and_only_within_the_family(self):
        self.extension(LESSON + "[models.WTD624X.points.protection.time]\nholding = 620\n", model="WTD618X")
        module = self.module(host="127.0.8.1")
        self.use("write", module.address, "protection.time=3", "--yes", status=2, says="does not publish")
        self.use("read", module.address, model="RemoDAQ-8360", status=2, says="this extension is for WTD618X")
