"""A command that is stopped finishes what it owes, and one that gains a question does not stop a script."""
import json
import os
import signal
import subprocess
import time

from maps import module
from support import PROGRAM, WRITES, Case, Module, linux_only, need_pseudo_terminals, profile, pty, wait_until


class Stalling(Module):
    """It keeps back its reply to one write until it is let go."""

    def __init__(self, holding, stalls_at):
        self.stalls_at, self.is_stalling, self.is_let_go = stalls_at, False, False
        super().__init__({}, holding)

    def hear(self, data):
        reply = super().hear(data)
        if data[7] in WRITES and len(self.writes()) == self.stalls_at:
            self.is_stalling = True
            wait_until(lambda: self.is_let_go)
        time.sleep(0.05)
        return reply


@linux_only
class Interruptions(Case):
    def interrupt(self, peer, number, *arguments):
        process = subprocess.Popen([PROGRAM, *map(str, arguments), "--json"], cwd=self.folder, env=self.environment, text=True,
                                   stdin=subprocess.DEVNULL, stdout=subprocess.PIPE, stderr=subprocess.DEVNULL)
        wait_until(lambda: peer.is_stalling)
        for _ in range(2):
            process.send_signal(number)
        peer.is_let_go = True
        return process.communicate(timeout=60)[0]

    def test_a_value_is_finished(self):
        profile(self, "X", 'device.write_functions = "single"\npoints.a.x = { holding = 0, role = "setting", type = "uint32" }\n'
                           'points.a.y = { holding = 2, role = "setting" }\n')
        for number in (signal.SIGINT, signal.SIGTERM, signal.SIGHUP):
            with self.subTest(number):
                peer = self.keep(Stalling({0: 0, 1: 65535, 2: 0}, 1))
                printed = self.interrupt(peer, number, "write", peer.address + "?timeout=30000", "--model", "X", "a.x=65536", "a.y=5")
                self.assertEqual([peer.holding[i] for i in range(3)], [1, 0, 0])
                self.assertEqual(json.loads(printed)["points"]["a.x"]["status"], "confirmed")

    def test_an_apply_is_rolled_back(self):
        profile(self, "X", "".join(f'points.a.s{i} = {{ holding = {i}, role = "setting" }}\n' for i in range(8)))
        for number in (signal.SIGINT, signal.SIGHUP):
            with self.subTest(number):
                peer = self.keep(Stalling(dict.fromkeys(range(8), 1), 3))
                site = self.site({"name": "A", "model": "X", "address": peer.address + "?timeout=30000", "settings": {f"a.s{i}": 2 for i in range(8)}})
                printed = self.interrupt(peer, number, "apply", site)
                self.assertEqual([peer.holding[i] for i in range(8)], [1] * 8)
                self.assertEqual(json.loads(printed)["devices"][0]["status"], "rolled-back")


class Questions(Case):
    def at_a_terminal(self, answer, *arguments):
        need_pseudo_terminals()
        keyboard, terminal = pty.openpty()
        self.addCleanup(os.close, keyboard)
        self.addCleanup(os.close, terminal)
        os.write(keyboard, answer)
        return subprocess.run([PROGRAM, *map(str, arguments)], cwd=self.folder, env=self.environment, stdin=terminal,
                              capture_output=True, text=True, timeout=60).stderr

    def check(self, peer, warning, *command):
        self.assertIn(warning, self.at_a_terminal(b"n\n", *command))
        self.assertEqual(peer.writes(), [])
        self.ctl(*command, says=warning)
        self.assertEqual(len(peer.writes()), 1)

    def test_a_new_mode_for_an_output_that_is_on(self):
        profile(self, "X", 'channels.do = 1\n[points.do]\nvalue = { coil = 0, role = "output" }\n'
                           'mode = { holding = 0, role = "setting", moves_outputs = true, choices = { do = 0, pulse = 1 } }\n')
        peer = self.keep(Module({0: 1}, {0: 0}))
        self.check(peer, "DO0 is on", "write", peer.address, "--model", "X", "do0.mode=pulse")
        peer.coils[0] = 0
        self.assertEqual(self.ctl("write", peer.address, "--model", "X", "do0.mode=do").stderr, "")

    def test_unit_0_of_a_gateway(self):
        for verb, *rest in (["write", "--model", "WTD666C", "do0.value=on"], ["raw", "coil", 0, "--write", "on"]):
            with self.subTest(verb):
                peer = self.keep(module("WTD666C"))
                self.check(peer, "may be a broadcast", verb, peer.address + "?unit=0", *rest)
