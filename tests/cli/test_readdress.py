"""Giving a WJ68 another address, against a mock written from its manual."""
import subprocess

from manual_mocks import Wj68
from support import PROGRAM, Case


class Readdress(Case):
    def move(self, module, scheme, query, *arguments):
        """Does at the module what the command asks for. Gives the new address, and all that was said."""
        command = [PROGRAM, "readdress", self.keep(module).address.replace("rtu:", scheme) + query, "--model", "WJ68", "--wait", "20", "--yes", *map(str, arguments)]
        with subprocess.Popen(command, env=self.environment, stdin=subprocess.DEVNULL, stdout=subprocess.PIPE, stderr=subprocess.PIPE, text=True) as process:
            said = ""
            for line in process.stderr:
                said += line
                if "power off and on" in line:
                    module.restart("to INIT" in line or (module.in_init and "NORMAL" not in line))
            self.assertEqual(process.wait(), 0, said)
            return process.stdout.read().strip().partition("?")[2], said

    def test_in_init_it_is_not_its_own_rival(self):
        for reports in (None, b"!00000600", b"!07000700"):
            module = Wj68(in_init=True, reports=reports)
            self.assertEqual(self.move(module, "dcon:", "?unit=0", "--unit", 1, "--baud", 9600)[0], "unit=1")
            self.assertEqual(module.writes, [b"%0001000600"])

    def test_any_answer_at_00_is_init(self):
        module = Wj68(reports=b"!00000600")
        self.assertEqual(self.move(module, "dcon:", "?unit=7&baud=19200", "--baud", 38400)[0], "unit=7&baud=38400")

    def test_by_modbus_in_init_it_says_to_switch_back(self):
        for module in (Wj68(in_init=True), Wj68(1, 6, in_init=True)):
            self.assertIn("back to NORMAL", self.move(module, "rtu:", "", "--unit", 9)[1])
        self.assertNotIn("NORMAL", self.move(Wj68(1, 6), "rtu:", "", "--unit", 9)[1])

    def test_a_module_that_moves_at_once_is_followed(self):
        address, said = self.move(Wj68(moves_at_once=True), "rtu:", "?unit=7&baud=19200", "--unit", 9, "--baud", 38400)
        self.assertEqual(address, "unit=9&baud=38400")
        self.assertNotIn("power off", said)
