"""Heard traffic as the site's own values, and held against the site. The addresses are the manuals'."""
import csv
import subprocess

from support import linux_only, profile
from traffic import Flow, ListenCase, ask, pcap, rtu, words, write_words

BOILER = {"name": "Boiler", "model": "WTD618X", "address": "tcp://10.0.0.5", "settings": {"ai0.range": "K"}, "tags": {"ai0": "TT-101"}}
VALUE = ask(3, 0, 1), words(3, 16384)
RANGE_J = ask(3, 10, 1), words(3, 8)
SOUND, BURNT = (ask(1, 200, 8), b"\x01\x01\x00"), (ask(1, 200, 8), b"\x01\x01\x01")
METER = """[points.values]
volts = { holding = 0, type = "float32", unit = "V" }
amps = { holding = 2, type = "float32", unit = "A" }
pin = { holding = 9, role = "manual", secret = true }
[points.protection]
time = { holding = 20, role = "setting", unit = "s" }
"""


class SiteCase(ListenCase):
    def play(self, *exchanges, device=BOILER, more=(), after=0.1, **expectations):
        packets = []
        flow = Flow(packets)
        for request, reply in exchanges:
            flow.exchange(request, reply, after=after)
        self.heard = self.hear(pcap(packets), "--site", self.site(device), *more, **expectations)
        return {each["point"]: each for each in self.heard["values"]}

    def meter(self, **more):
        profile(self, "Meter", METER)
        return {"name": "Meter", "model": "Meter", "address": "tcp://10.0.0.5", **more}

    def found(self, kind):
        return " ".join(each["text"] for each in self.heard["findings"] if each["kind"] == kind)


class Values(SiteCase):
    def test_the_range_is_the_heard_one_or_the_sites_or_none(self):
        value = self.play(VALUE)["ai0.value"]
        self.assertEqual((value["tag"], value["value"], value["unit"], value["quality"]), ("TT-101", 685.0, "°C", "good"))
        self.assertRegex(value["note"], "taken from the site.*fault bit was not heard")
        value = self.play(VALUE, RANGE_J, SOUND, says="ai0.range of Boiler was heard as Type J")["ai0.value"]
        self.assertEqual((value["value"], value.get("note")), (380.01, None))
        value = self.play(VALUE, device={**BOILER, "settings": {}})["ai0.value"]
        self.assertEqual((value["value"], value["raw"], value["quality"]), (None, 16384, "unknown-code"))

    def test_a_word_is_not_read_in_a_range_that_came_after_it(self):
        set_j = ask(6, 10, 8), ask(6, 10, 8)
        self.assertIsNone(self.play(VALUE, set_j)["ai0.value"]["value"])
        self.assertEqual(self.play(VALUE, set_j, VALUE)["ai0.value"]["value"], 380.01)
        self.assertEqual(self.play((set_j[0], b"\x86\x02"), VALUE)["ai0.value"]["value"], 685.0)
        self.assertIsNone(self.play((set_j[0], None), VALUE)["ai0.value"]["value"])

    def test_a_write_whose_result_was_not_heard_ends_the_old_value(self):
        masked = (ask(22, 10, 0) + b"\x00\x08",) * 2
        self.assertIsNone(self.play(RANGE_J, masked, VALUE)["ai0.value"]["value"])
        self.assertIn("ai0.range", self.found("setting-written"))
        half = write_words(1, 5), ask(16, 1, 1)
        self.assertEqual(self.play((ask(3, 0, 2), words(3, 0x4366, 0)), half, device=self.meter())["values.volts"]["quality"], "stale")

    def test_a_broadcast_reaches_the_modules_of_its_line(self):
        site = self.site({**BOILER, "address": "rtu:COM3?unit=1"})
        for code, value in ((8, None), (7, 685.0)):
            log = b"".join((rtu(0, ask(6, 10, code)), rtu(1, VALUE[0]), rtu(1, VALUE[1]))).hex(" ")
            self.heard = self.hear(log, "--site", site)
            self.assertEqual(self.heard["values"][0]["value"], value)
            self.assertIn("ai0.range = Type", self.found("setting-written"))
        self.assertRegex(self.ctl("listen", "traffic", "--site", site).stdout, r"broadcast.*\(TT-101 ai0.range\)")

    def test_a_burnt_out_sensor_has_no_value(self):
        self.assertEqual(self.play(VALUE, BURNT)["ai0.value"]["quality"], "fault")
        self.assertIsNone(self.play(BURNT, VALUE, SOUND)["ai0.value"]["value"])

    def test_a_value_that_is_not_read_says_so(self):
        value = self.play(SOUND)["ai0.value"]
        self.assertEqual((value["value"], value["note"]), (None, "the master does not read it"))

    def test_values_age_by_the_captures_clock(self):
        self.assertEqual(self.play(VALUE, SOUND, after=2)["ai0.value"]["quality"], "good")
        self.assertEqual(self.play(VALUE, *[SOUND] * 4, after=2)["ai0.value"]["quality"], "stale")
        self.assertEqual(self.play(VALUE, *[(VALUE[0], None)] * 2)["ai0.value"]["quality"], "stale")

    def test_two_halves_make_no_value(self):
        values = self.play((ask(3, 0, 1), words(3, 0x4366)), (ask(3, 1, 3), words(3, 0, 0x4000, 0)), device=self.meter(tags={"values.volts": "U1"}))
        self.assertEqual((values["values.volts"]["value"], values["values.amps"]["value"]), (None, 2.0))

    def test_scaled_values_and_writes_are_in_the_sites_units(self):
        valves = {"name": "Valves", "model": "WTD624X", "address": "tcp://10.0.0.5", "settings": {"ao0.range": "4-20mA"},
                  "tags": {"ao0": "FCV-301"}, "scaling": {"ao0": {"min": 0, "max": 100, "unit": "%"}}}
        value = self.play((ask(6, 0, 0x4CCC), ask(6, 0, 0x4CCC)), device=valves)["ao0.value"]
        written = self.heard["writes"][0]["values"][0]
        self.assertEqual((written["tag"], written["value"], written["unit"], written["signal"]["value"]), ("FCV-301", 50, "%", 12))
        self.assertEqual(value["quality"], "stale")
        self.assertIn("FCV-301 = 50", self.ctl("listen", "traffic", "--site", "site.json").stdout)

    def test_a_unit_is_matched_only_where_it_can_be_one_device(self):
        log = (rtu(1, VALUE[0]) + rtu(1, VALUE[1])).hex(" ")
        one, two = ({**BOILER, "name": name, "address": f"rtu:{name}?unit=1"} for name in ("left", "right"))
        good = lambda heard: [each["device"] for each in heard["values"] if each["quality"] == "good"]
        self.assertEqual(good(self.hear(log, "--site", self.site(one), says="by their ID alone")), ["left"])
        self.assertEqual(good(self.hear(log, "--site", self.site(one, two), says='--assign "1=NAME"')), [])
        self.assertEqual(good(self.hear(log, "--site", "site.json", "--assign", "1=right")), ["right"])
        self.ctl("listen", "traffic", "--site", "site.json", "--assign", "1=middle", status=2, says="middle")
        self.assertIsNone(self.play(VALUE, device={**BOILER, "address": "tcp://10.0.0.6"})["ai0.value"]["value"])

    def test_the_recording_has_the_captures_times_and_its_gaps(self):
        self.environment["TZ"] = "UTC"
        self.play(VALUE, *[SOUND] * 4, (VALUE[0], words(3, 0)), after=2, more=("-o", "night.iorec"))
        self.assertIn("heard from another master", self.ctl("dump", "night.iorec", "--summary").stdout)
        rows = [row for row in csv.DictReader(self.ctl("dump", "night.iorec", "--long").stdout.splitlines()) if row["point"] == "ai0.value"]
        self.assertEqual((rows[0]["time"], rows[0]["value"], rows[-2]["quality"], rows[-1]["value"]), ("2026-09-21T14:13:22.010+00:00", "685", "stale", "0"))

    def test_a_secret_stays_masked(self):
        self.play((ask(6, 9, 4711), ask(6, 9, 4711)), (ask(3, 9, 1), words(3, 4711)), device=self.meter(), more=("--save", "saved.pcap"), says="holds a password")
        shown = self.ctl("listen", "traffic", "--site", "site.json", "--trace")
        self.assertNotRegex(str(self.heard) + shown.stdout + shown.stderr, "4711|12 67")


class Findings(SiteCase):
    def test_a_sound_program_has_none(self):
        self.play(*[VALUE, SOUND] * 5)
        self.assertEqual(self.heard["findings"], [])

    def test_never_read_and_fault_unread(self):
        self.play(VALUE, device={**BOILER, "tags": {"ai0": "TT-101", "ai1": "TT-102"}})
        self.assertRegex(self.found("never-read"), "^TT-102 ")
        self.assertRegex(self.found("fault-unread"), "^TT-101: ")

    def test_half_value(self):
        self.play((ask(3, 1, 2), words(3, 0, 0)), device=self.meter())
        self.assertRegex(self.found("half-value"), "in two: values.volts, values.amps. One address lower")
        self.play((write_words(2, 0), ask(16, 2, 1)), device=self.meter())
        self.assertRegex(self.found("half-value"), "writes .* a part of values.amps.$")
        self.play((ask(3, 1, 8), b"\x83\x02"))
        self.assertIn("One address lower, it would fit TT-101", self.found("half-value"))
        self.play((ask(3, 1, 7), words(3, *[0] * 7)))
        self.assertEqual(self.found("half-value"), "")

    def test_setting_written(self):
        self.play(VALUE, *[(ask(6, 10, 8), ask(6, 10, 8))] * 4)
        self.assertEqual(self.heard["findings"][0]["kind"], "setting-written")
        self.assertRegex(self.found("setting-written"), "ai0.range = Type J.*site has .*Type K.*4 times")

    def test_refused_and_silent(self):
        self.play(*[VALUE, (ask(3, 100, 2), b"\x83\x02"), (SOUND[0], None)] * 3)
        self.assertRegex(self.found("refused"), "3 of 3 .*100.*illegal data address")
        self.assertRegex(self.found("silent"), "3 of 3 .*200")
        self.play(*[VALUE, SOUND] * 5, (VALUE[0], None), VALUE)
        self.assertEqual(self.heard["findings"], [])

    def test_a_device_that_takes_no_connection(self):
        for answer, kind in ((0x14, "refused"), (None, "silent"), (0x12, "never-read")):
            packets = []
            other = Flow(packets, device=("10.0.0.6", 502))
            for port in (40001, 40002, 40003):
                flow = Flow(packets, master=("10.0.0.1", port))
                flow.send(0, b"", flags=0x02)
                if answer:
                    flow.send(1, b"", flags=answer)
                Flow(packets, device=("10.0.0.5", 80), master=("10.0.0.1", port)).send(0, b"", flags=0x02)
                other.exchange(*VALUE, after=1)
            self.heard = self.hear(pcap(packets), "--site", self.site(BOILER), "--save", "saved.pcap")
            self.assertEqual([each["kind"] for each in self.heard["findings"]], [kind])
            self.assertRegex(self.found(kind), "^Boiler .*3 times|^TT-101")
            self.assertEqual(self.json("listen", "saved.pcap", "--site", "site.json"), self.heard)

    def test_too_slow(self):
        for after, is_found in ((4, True), (2, False)):
            self.play(*[(ask(3, 0, 2), words(3, 0, 0))] * 3, after=after, device=self.meter(settings={"protection.time": 3}))
            self.assertEqual("protection time is 3 s" in self.found("too-slow"), is_found)

    def test_two_masters_and_damage(self):
        packets = []
        for host in ("10.0.0.1", "10.0.0.2"):
            Flow(packets, master=(host, 40000)).exchange(*VALUE)
        self.heard = self.hear(pcap(packets))
        self.assertIn("10.0.0.1, 10.0.0.2", self.found("two-masters"))
        self.heard = self.hear_line(*[rtu(1, VALUE[0]), rtu(2, VALUE[0]), rtu(1, VALUE[1]), rtu(2, VALUE[1])] * 2, rtu(3, VALUE[0]), rtu(3, VALUE[1])[:-1] + b"?")
        self.assertIn("before unit 1 had answered", self.found("two-masters"))
        self.assertIn("unit 3: 1", self.found("damaged"))

    @linux_only
    def test_they_are_saved_as_a_pdf(self):
        self.play(VALUE, device={**BOILER, "tags": {"ai1": "<b>TT-102"}}, more=("--report", "findings.pdf"))
        self.assertIn("<b>TT-102 of Boiler is never read", subprocess.check_output(["pdftotext", self.folder / "findings.pdf", "-"], text=True))
