"""Learning made-up layouts from servers and traffic that share no code with the product."""
import json
import signal
import socket
import subprocess
import tomllib

from made_up import Wtd, WtdCase, at, ip_words
from support import PROGRAM, cells, disk_full_after, linux_only
from traffic import Flow, ask, mbap, pcap, rtu, words, write_words

IP, MASK, GATEWAY = "127.0.8.9", "255.255.255.0", "127.0.8.254"


def network(address, order, parts=(IP, MASK, GATEWAY)):
    return at(address, [word for each in parts for word in ip_words(each, order)])


class LearnCase(WtdCase):
    def learn(self, source, *arguments, model="WTD666C", **expectations):
        """Gives the first address of each point that was learnt."""
        self.result = self.json("learn", source, *arguments, "--model", model, "--save", "wtd.toml", **expectations)
        self.learnt = {each["point"]: each for each in self.result["learnt"]}
        self.open = {each["point"]: each for each in self.result["open"]}
        return {name: each["address"] for name, each in self.learnt.items()}

    def saved(self):
        return tomllib.loads((self.folder / "wtd.toml").read_text())


class ByReading(LearnCase):
    def module(self, holding, host=IP, **more):
        module = self.keep(Wtd({**cells((600, 639)), **holding}, host=host, **more))
        self.addCleanup(lambda: self.assertEqual(module.log, []))
        return module

    def learn(self, source, *arguments, **expectations):
        return super().learn(source, *arguments, "--from", 590, "--to", 649, **expectations)

    def test_ten_layouts_are_learnt_or_left_open(self):
        where = {"network.ip": 600, "network.netmask": 602, "network.gateway": 604}
        for holding, known, expected in (
                ({**network(600, "ABCD"), 610: 7, 611: 19200}, [], {**where, "serial.unit": 610, "serial.baud": 611}),
                ({**network(600, "CDAB"), 610: 7, 611: 192}, [], {**where, "serial.unit": 610, "serial.baud": 611}),
                ({**network(600, "DCBA"), 610: 0x0407}, [], {**where, "serial.unit": 610}),
                ({**network(600, "BADC"), 610: 0x0700, 620: 75}, ["protection.time=7.5"], {**where, "serial.unit": 610, "protection.time": 620}),
                ({**network(600, "BYTES"), 630: 7, 620: 7500}, ["protection.time=7.5"],
                 {"network.ip": 600, "network.netmask": 604, "network.gateway": 608, "serial.unit": 630, "protection.time": 620}),
                ({**network(600, "ABCD", (GATEWAY, MASK, IP)), 610: 7, 611: 4}, [], {"network.ip": 604, "network.netmask": 602, "network.gateway": 600, "serial.unit": 610}),
                ({**network(600, "ABCD"), **network(630, "ABCD", [IP]), 610: 7}, [], {"serial.unit": 610}),
                ({**network(600, "CDAB", [IP]), **network(630, "ABCD"), 610: 7, 611: 19200, 612: 7}, [], {"serial.baud": 611}),
                ({**network(600, "ABCD", ("127.0.8.53", IP, MASK, GATEWAY)), 610: 7}, [], {"network.ip": 602, "network.netmask": 604, "serial.unit": 610}),
                ({**network(600, "ABCD"), 610: 7}, ["protection.time=0.7"], where)):
            with self.subTest(holding):
                (self.folder / "wtd.toml").unlink(missing_ok=True)
                address = self.module(holding).address + "?unit=7"
                is_whole = "serial.baud" in expected and len(known) == 0
                self.assertEqual(self.learn(address, *known, "serial.baud=19200", status=0 if is_whole else 1), expected)
                truth = {"network.ip": IP, "network.netmask": MASK, "network.gateway": GATEWAY, "serial.unit": 7, "serial.baud": 19200, "protection.time": 7.5}
                shown = json.loads(self.use("read", address, *expected, "--json").stdout)["points"]
                self.assertEqual({name: each["value"] for name, each in shown.items()}, {name: truth[name] for name in expected})

    def test_a_stray_word_does_not_win_over_an_odd_step(self):
        self.assertEqual(self.learn(self.module({610: 20, 630: 100}).address, "protection.time=10", status=1), {})
        self.assertEqual([each["scale"] for each in self.open["protection.time"]["candidates"]], [0.1, 0.5])

    def test_a_gateway_of_zeros_is_only_offered(self):
        address = self.module(network(600, "ABCD", (IP, MASK))).address
        self.assertEqual(self.learn(address), {"network.ip": 600, "network.netmask": 602})
        self.assertEqual(self.open["network.gateway"]["candidates"][0]["address"], 604)

    def test_candidates_are_ranked_and_one_can_be_picked(self):
        module = self.module({**network(600, "ABCD"), 607: 1, 608: 0x0103, 639: 1})
        self.learn(module.address, says="Reading takes up to about")
        self.assertIn("cannot decide: 3 places fit", self.open["serial.unit"]["reason"])
        self.assertEqual([each["address"] for each in self.open["serial.unit"]["candidates"]], [607, 639, 608])
        self.assertEqual(self.learn(module.address, "--pick", "serial.unit=2"), {"serial.unit": 639})
        self.assertEqual(set(self.saved()["points"]), {"network", "serial"})
        self.learn(module.address, says="holds on this module too")

    def test_a_second_module_settles_a_common_id_and_a_code(self):
        first = self.module({610: 1, 611: 3, 612: 1, 613: 3}, link="rtu")
        second = self.module({610: 2, 611: 4, 612: 1, 613: 3}, link="rtu")
        self.assertEqual(self.learn(first.address, status=1, says="nothing was saved"), {})
        self.assertFalse((self.folder / "wtd.toml").exists())
        self.assertEqual(self.learn(first.address, "--second", second.address + "?unit=2&baud=19200"), {"serial.unit": 610, "serial.baud": 611})
        self.use("readdress", self.module({610: 1, 611: 3}).address, "--baud", 38400, status=2, says="The code 5 for “38400” was never seen")

    def test_another_model_adds_to_the_file_and_gets_a_first_guess(self):
        self.learn(self.module({**network(600, "ABCD"), 620: 75}).address, "protection.time=7.5")
        other = self.keep(Wtd({**cells((0, 3), (600, 639)), **network(600, "ABCD", ["127.0.8.10"])}, host="127.0.8.10"))
        self.learn(other.address, "protection.time=0", model="WTD624X", status=1)
        self.assertEqual((self.open["protection.time"]["candidates"][0]["address"], "network.ip" in self.open), (620, False))
        self.learn(other.address, "protection.time=0", "--pick", "protection.time=1", model="WTD624X")
        self.assertEqual(self.saved()["models"]["WTD624X"]["points"]["protection"]["time"]["holding"], 620)

    def test_a_module_that_is_silent_at_what_it_lacks_takes_long(self):
        module = self.module({})
        answer = module.hear
        module.hear = lambda data: b"" if int.from_bytes(data[8:10], "big") > 640 else answer(data)
        with subprocess.Popen([PROGRAM, "learn", module.address, "--model", "WTD666C"], env=self.environment, stderr=subprocess.PIPE, text=True) as learner:
            said = learner.stderr.readline()
            learner.kill()
        self.assertRegex(said, r"about \d\d+ min")

    def test_a_decoy_does_not_win_because_the_real_place_fails(self):
        module = self.module({**network(600, "ABCD"), **network(630, "ABCD", [IP])})
        answer = module.hear
        covers = lambda data: 0 <= 600 - int.from_bytes(data[8:10], "big") < int.from_bytes(data[10:12], "big")
        module.hear = lambda data: data[:4] + bytes([0, 3, data[6], 0x83, 4]) if covers(data) else answer(data)
        self.assertEqual(self.learn(module.address, status=1, says="could not be read: 1, from 600 on"), {})
        self.ctl("learn", module.address, "--model", "WTD666C", "--from", 5000, "--to", 5020, status=1, says="No address from 5000")

    def test_what_cannot_be_learnt(self):
        address = self.module({}).address
        for arguments, says in (("do0.value=on", "published address"), ("serial.baud=1234", "9600"), ("serial.id=3", "serial.id")):
            self.ctl("learn", address, arguments, "--model", "WTD666C", status=2, says=says)
        self.ctl("learn", address, "calibration.zero=1", "--model", "WTD618X", status=2, says="not set off for the sake of learning")

    @linux_only
    def test_a_full_disk_keeps_the_earlier_lesson(self):
        address = self.module({**network(600, "ABCD"), 620: 75}).address
        self.learn(address)
        before = self.saved()
        self.learn(address, "protection.time=7.5", status=2, says="wtd.toml", **disk_full_after(100))
        self.assertEqual(self.saved(), before)


def single(address, word):
    return ask(6, address, word), ask(6, address, word)


def multiple(address, *values):
    return write_words(address, *values), ask(16, address, len(values))


def read(address, *values):
    return ask(3, address, len(values)), words(3, *values)


UNLOCK, SAVE = single(900, 0xA5A5), single(901, 1)


class ByListening(LearnCase):
    def hear(self, exchanges, *arguments, **expectations):
        packets = []
        flow = Flow(packets)
        for request, reply in exchanges:
            flow.exchange(request, reply)
        (self.folder / "tool.pcap").write_bytes(pcap(packets))
        return self.learn("tool.pcap", *arguments, **expectations)

    def fixed(self, point="protection.time"):
        return [[(each["address"], each["words"]) for each in self.learnt[point][side]] for side in ("before", "after")]

    def test_an_unlock_and_a_save_are_confirmed_and_then_used(self):
        heard = [UNLOCK, multiple(620, 6), SAVE, single(777, 3), UNLOCK, multiple(620, 15), SAVE]
        self.hear(heard, "protection.time=7.5", status=2, says="0xA5A5")
        self.assertFalse((self.folder / "wtd.toml").exists())
        self.assertEqual(self.hear(heard, "protection.time=7.5", "--yes"), {"protection.time": 620})
        module = self.keep(Wtd({620: 0, 900: 0, 901: 0}, unlock=(6, 900, [0xA5A5])))
        self.use("write", module.address, "protection.time=2", "--yes")
        self.assertEqual(module.log, [(6, 900, [0xA5A5]), (16, 620, [4]), (6, 901, [1])])

    def test_one_change_tells_no_fixed_word(self):
        for repeats in (1, 2):
            self.hear([UNLOCK, single(620, 75), SAVE] * repeats, "protection.time=7.5", "--yes", says="second change")
            self.assertEqual(self.fixed(), [[], []])

    def test_the_rest_of_a_page_is_never_fixed(self):
        page = lambda time: [UNLOCK, single(214, 1), single(618, 9), multiple(619, 4, time, 5), single(621, 5), (ask(5, 0, 0),) * 2, SAVE]
        self.hear([read(618, 9)] + page(30) + page(75), "protection.time=7.5", "--yes")
        self.assertEqual((self.learnt["protection.time"]["address"], self.fixed()), (620, [[(900, [0xA5A5])], [(901, [1])]]))

    def test_a_changed_word_of_the_page_and_the_modules_own_ip_are_never_fixed(self):
        page = lambda time: [single(618, 4), single(619, 12), single(620, time), multiple(300, *ip_words("10.0.0.5")), SAVE]
        self.hear([read(618, 4, 9, 10)] + page(30) + page(75), "protection.time=7.5", "--yes")
        self.assertEqual(self.fixed(), [[], [(901, [1])]])

    def test_a_plcs_write_is_never_fixed(self):
        packets = []
        tool, plc = Flow(packets), Flow(packets, master=("10.0.0.2", 40000))
        for time in (30, 75):
            for flow, exchange in ((tool, UNLOCK), (plc, single(700, 1)), (tool, single(620, time))):
                flow.exchange(*exchange)
        (self.folder / "tool.pcap").write_bytes(pcap(packets))
        self.learn("tool.pcap", "protection.time=7.5", "--yes")
        self.assertEqual(self.fixed(), [[(900, [0xA5A5])], []])

    def test_a_lock_is_learnt_and_what_is_left_out_is_named(self):
        change = lambda time: [UNLOCK, single(620, time), single(900, 0)]
        self.hear([read(900, 0), single(950, 7)] + change(30) + change(75), "protection.time=7.5", "--yes", says="also wrote holding register 950")
        self.assertEqual(self.fixed(), [[(900, [0xA5A5])], [(900, [0])]])

    def test_a_change_of_another_setting_does_not_lengthen_them(self):
        change = lambda address, word: [UNLOCK, single(address, word), SAVE]
        self.hear(change(700, 2) + change(620, 30) + change(620, 75), "protection.time=7.5", "--yes")
        self.assertEqual(self.fixed(), [[(900, [0xA5A5])], [(901, [1])]])
        self.hear(change(700, 2) + change(620, 30) + change(620, 75) + change(700, 3), "protection.time=7.5", "--yes", says="is not clear")
        self.assertEqual(self.fixed(), [[], []])

    def test_a_zero_beside_it_is_not_part_of_it(self):
        for earlier in ((50, 0), (50, 1)):
            self.hear([multiple(620, *earlier), multiple(620, 75, 0)], "protection.time=7.5")
            self.assertEqual(self.learnt["protection.time"]["type"], "uint16")
        self.assertEqual(self.hear([multiple(611, 1, 0xC200), multiple(611, 0, 19200)], "serial.baud=19200"), {"serial.baud": 611})

    def test_bits_coils_and_codes(self):
        self.hear([read(640, 0b10001), single(640, 0b10101)], "do2.safe=on", "--all-channels")
        module = self.keep(Wtd({640: 0b10101}))
        self.use("write", module.address, "do1.safe=on", "--yes")
        self.assertEqual(module.log, [(6, 640, [0b10111])])
        self.assertEqual(self.hear([single(640, 0b101)], "do2.safe=on", status=1, says="cannot decide"), {})
        self.assertEqual(self.hear([(ask(5, 33, 0xFF00),) * 2], "do1.safe=on"), {"do1.safe": 33})
        for baud, code in ((19200, 0x22), (9600, 0x31)):
            self.hear([single(611, code)], f"serial.baud={baud}")
        self.assertEqual(self.saved()["points"]["serial"]["baud"]["choices"], {"9600": 0x31, "19200": 0x22})

    def test_a_network_page_in_single_words(self):
        page = lambda ip: [single(address, word) for address, word in network(600, "CDAB", (ip, MASK, GATEWAY)).items()] + [SAVE]
        self.assertEqual(self.hear(page("127.0.8.5") + page(IP), f"network.ip={IP}", "--yes"), {"network.ip": 600, "network.netmask": 602, "network.gateway": 604})
        self.assertEqual((self.learnt["network.ip"]["function"], self.fixed("network.ip")), (6, [[], [(901, [1])]]))

    def test_a_log_in_which_the_id_changes(self):
        steps = [(1, UNLOCK), (1, single(610, 5)), (5, SAVE), (5, UNLOCK), (5, single(610, 9)), (9, SAVE)]
        (self.folder / "tool.log").write_text("".join(f"Tx: {rtu(unit, request).hex(' ')}\nRx: {rtu(unit, reply).hex(' ')}\n" for unit, (request, reply) in steps))
        self.assertEqual(self.learn("tool.log", "serial.unit=9", "--yes"), {"serial.unit": 610})
        self.assertEqual(self.fixed("serial.unit"), [[(900, [0xA5A5])], [(901, [1])]])

    def test_traffic_that_teaches_nothing(self):
        self.assertEqual(self.hear([(ask(6, 620, 75), b"\x86\x02"), single(5000, 1)], "protection.time=7.5", status=1, says="No place fits"), {})
        (self.folder / "tool.log").write_text("AT+TIME=75\n")
        self.ctl("learn", "tool.log", "protection.time=7.5", "--model", "WTD666C", status=2, says="holds no Modbus")
        self.ctl("learn", "tool.log", "protection.time=7.5", status=2, says="--model")

    @linux_only
    def test_through_the_relay(self):
        for sent, status, says in ((mbap(1, 1, ask(6, 620, 75)), 0, "Saved wtd.toml"), (b"AT+TIME=75\r\n", 1, "is not Modbus")):
            with socket.create_server(("127.0.0.1", 0)) as probe:
                port = probe.getsockname()[1]
            with socket.create_server(("127.0.0.1", 0)) as device, subprocess.Popen(
                    [PROGRAM, "learn", f"127.0.0.1:{device.getsockname()[1]}", "protection.time=7.5", "--relay", f"127.0.0.1:{port}", "--model", "WTD666C",
                     "--save", "wtd.toml", "--capture", "heard.pcap"], cwd=self.folder, env=self.environment, stdout=subprocess.DEVNULL, stderr=subprocess.PIPE, text=True) as learner:
                self.assertIn("Passing connections", learner.stderr.readline())
                with socket.create_connection(("127.0.0.1", port), 60) as tool, device.accept()[0] as served:
                    tool.sendall(sent)
                    served.sendall(served.recv(99))
                    self.assertEqual(tool.recv(99), sent)
                    learner.send_signal(signal.SIGINT)
                    self.assertIn(says, learner.stderr.read())
                    self.assertEqual((learner.wait(), served.recv(99)), (status, b""))
            self.assertIn(sent, (self.folder / "heard.pcap").read_bytes())
