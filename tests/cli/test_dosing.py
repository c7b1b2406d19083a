"""The WD controller, against a mock written from its manual."""
from datetime import datetime

from manual_mocks import Controller
from support import Case, Module

MANUAL = ("--model", "WD", "--option", "dialect=manual")
LABEL = "ABCDEFGHIJKLMNOPQRSTUVWXYZ12"


class Dosing(Case):
    def test_each_write_waits_for_the_one_before(self):
        peer = self.keep(Controller(busy_for=0.3))
        self.ctl("write", peer.address, *MANUAL, f"info.label={LABEL}", "--yes")
        self.assertEqual(b"".join(peer.holding[843 + i].to_bytes(2, "big") for i in range(14)).decode(), LABEL)
        self.assertEqual(len(peer.writes), 14)

    def test_a_failed_write_is_the_last(self):
        peer = self.keep(Controller(fails_at=845))
        self.ctl("write", peer.address, *MANUAL, f"info.label={LABEL}", "parameter.tau=9", "--yes", status=1, says="the change failed")
        self.assertEqual([write[0] for write in peer.writes], [843, 844, 845])

    def test_a_controller_that_stays_busy_gets_no_more(self):
        peer = self.keep(Controller(busy_for=600))
        self.ctl("write", peer.address, *MANUAL, f"info.label={LABEL}", "--yes", status=1, says="still busy")
        self.assertEqual(len(peer.writes), 1)

    def test_two_registers_are_read_where_one_is_refused(self):
        peer = self.keep(Controller(needs_pairs=True))
        self.assertEqual(self.values(peer.address, "ch1.value", "ch2.value"), {"ch1.value": 7.25, "ch2.value": 650})
        self.ctl("write", peer.address, *MANUAL, "parameter.tau=5", "--yes")
        self.ctl("read", peer.address, *MANUAL, "parameter.delay", status=1, says="exception 02")

    def test_raw_waits_for_the_status_too(self):
        for model in ((), MANUAL):
            peer = self.keep(Controller(busy_for=0.3, fails_at=846))
            self.ctl("raw", peer.address, "holding", 843, "--write", 1, "--write", 2, *model)
            self.assertEqual((peer.holding[843], peer.holding[844]), (1, 2))
            self.ctl("raw", peer.address, "holding", 846, "--write", 1, "--write", 2, *model, status=1, says="the change failed")
            self.assertEqual([write[0] for write in peer.writes], [843, 844, 846])

    def test_raw_never_reaches_the_password(self):
        for peer in (self.keep(Controller()), self.keep(Controller(needs_pairs=True))):
            for arguments in ([541], [500, 100], [541, "--write", 1], [541, "--model", "WTD618X"]):
                self.ctl("raw", peer.address, "holding", *arguments, status=2, says="secret")
            self.assertEqual((541 in peer.reads, peer.writes), (False, []))
        other = self.keep(Module({}, {3: 5, 541: 7, 600: 8}))
        self.assertEqual(self.json("raw", other.address, "holding", 541)["cells"][0]["value"], 7)
        other.requests.clear()
        self.ctl("raw", other.address, "holding", 600, "--write", 1)
        self.assertEqual([request[:2] for request in other.requests], [(6, 600), (3, 600)])

    def test_each_clock_register_is_written_once_and_filled_from_the_live_clock(self):
        peer = self.keep(Controller())

        def set_clock(*fields, **expectations):
            peer.writes.clear()
            self.ctl("write", peer.address, *MANUAL, *(f"set_clock.{field}" for field in fields), "--yes", **expectations)
            return [write[0] for write in peer.writes], peer.clock

        self.assertEqual(set_clock("month=2", status=2, says="2026-02-31 is not a date")[0], [])
        self.assertEqual(set_clock("month=2", "day=15"), ([1623], datetime(2026, 2, 15, 9, 30)))
        self.assertEqual(set_clock("hour=14"), ([1625], datetime(2026, 2, 15, 14, 30)))
        self.assertEqual(set_clock("day=29", "year=28"), ([1625, 1623], datetime(2028, 2, 29, 14, 30)))
        self.assertEqual(set_clock("year=27", "minute=5", "day=1"), ([1623, 1627, 1625], datetime(2027, 2, 1, 14, 5)))
        before = datetime.now().replace(second=0, microsecond=0)
        self.ctl("write", peer.address, *MANUAL, "set_clock=now", "--yes")
        self.assertTrue(before <= peer.clock <= datetime.now(), peer.clock)
        peer.set_clock = lambda *_: None
        set_clock("year=1", status=1, says="does not show")

    def test_a_rate_is_a_percentage_unless_the_dialect_is_ld(self):
        peer = self.keep(Controller())
        self.ctl("write", peer.address, *MANUAL, "ch1.rate1=5000", "--yes", status=2, says="0 to 100 %")
        self.assertEqual(self.json("write", peer.address, *MANUAL, "ch1.rate1=100", "--yes")["points"]["ch1.rate1"]["unit"], "%")
        self.assertRegex(self.ctl("profiles", "WD", "--option", "dialect=ld").stdout, r"ch1.rate1 .* 0 to 32767 p/min")

    def test_our_own_names_for_alarms_are_inferred_and_readings_take_a_unit(self):
        sources = {point["name"]: point["source"] for point in self.json("profiles", "WD")["profiles"][0]["points"] if point["name"].startswith("alarm.")}
        self.assertEqual({name for name in sources if sources[name] == "inferred"}, {"alarm.level_ph", "alarm.level_orp", "alarm.dosing_orp", "alarm.probe_orp"})
        points = self.json("read", self.keep(Controller()).address, "--option", "ch1_unit=pH", "--option", "ch2_unit=mg/l", "ch1.value", "ch2.value")["points"]
        self.assertEqual([(point["value"], point["unit"]) for point in points.values()], [(7.25, "pH"), (650, "mg/L")])

    def test_a_busy_controller_does_not_give_its_password_away(self):
        peer = self.keep(Controller())
        peer.answer = lambda pdu, answer=peer.answer: b"\x83\x06" if pdu[1:3] == b"\x00\x03" else answer(pdu)
        self.ctl("raw", peer.address, "holding", 541, status=1, says="busy")
        self.assertEqual(peer.reads, [])
