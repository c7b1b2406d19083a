"""Exploring only reads, and its snapshot stands in for the device."""
from support import Case, Module, profile


class Pairs(Module):
    """Gives its holding registers only two at a time, as many meters do."""

    def hear(self, data):
        reply = super().hear(data)
        return reply[:5] + b"\x03" + reply[6:7] + b"\x83\x02" if data[7] == 3 and (data[9] | data[11]) & 1 else reply


class Explore(Case):
    def test_it_asks_first(self):
        server = self.keep(Module({}, {0: 1}))
        self.ctl("explore", server.address, status=2, says="when it is read")
        self.assertEqual(server.requests, [])

    def test_all_four_tables_are_found_and_served_again(self):
        server = self.keep(Pairs({3: 1, 4: 0}, {**{n: n for n in range(40)}, 70: 0x4366, 71: 0x199A}))
        runs = self.json("explore", server.address, "--to", 99, "--yes", "-o", "snapshot.json")["runs"]
        self.assertEqual([(run["table"], run["address"], run["words"]) for run in runs],
                         [("coil", 3, [1, 0]), ("discrete", 7, [1]), ("input", 7, [77]), ("holding", 0, list(range(40))), ("holding", 70, [0x4366, 0x199A])])
        self.assertEqual(server.writes(), [])
        path = self.folder / "snapshot.json"
        path.write_text(path.read_text().replace("tcp://127.0.0.1", "rtu:COM").replace(f":{server.port}", "3"))
        (address,) = self.simulate("snapshot.json").values()
        self.assertEqual(self.json("explore", address, "--to", 99, "--yes")["runs"], runs)

    def test_what_the_profile_guards_is_spared(self):
        profile(self, "M", "[points.a]\npin = { holding = 2, secret = true }\nflag = { holding = 4, clears_on_read = true }\n")
        server = self.keep(Module({}, dict.fromkeys(range(6), 9)))
        self.ctl("explore", server.address, "--to", 20, "--yes", "--model", "M")
        read = {start + i for function, start, count in server.requests if function == 3 for i in range(count)}
        self.assertEqual(read & {0, 1, 2, 3, 4, 5}, {0, 1, 3, 5})

    def test_a_damaged_snapshot_is_named(self):
        self.ctl("simulate", self.site({"address": "127.0.0.1:1", "simulation": {"registers": {"holding": {"0": [70000]}}}}), status=2, says="simulation.registers")
