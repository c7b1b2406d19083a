"""Profiles that users write, share and carry."""
import re

from support import Case, Module, profile


class Mistakes(Case):
    def test_all_are_told_at_once_and_none_twice(self):
        profile(self, "Bad", """colour = 1
channels = { t = 4 }
[device]
max_registers = 900
order = "BACD"
[points.t.value]
holding = 0
type = "int61"
sacle = 0.1
[points.t.limit]
input = 10
role = "setting"
[points.a]
fine = { holding = 20 }
lost = { holding = 21, choices = "nothing" }
far = { holding = 70000 }
leans = { holding = 22, divisor_from = "far" }
""")
        told = self.ctl("profiles").stderr
        self.assertEqual([int(line) for line in re.findall(r"Bad.toml:(\d+)", told)], [4, 7, 8, 11, 12, 13, 18, 19], told)
