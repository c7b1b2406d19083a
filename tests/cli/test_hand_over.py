"""The tag lists for other programs, each read back by a reader of its own."""
import csv
import json
import re
import zipfile

from maps import module
from st_machine import Machine
from support import Case, Module, disk_full_after, linux_only, profile
from tag_readers import READERS
from tagged_sites import disagreements, every_model, every_type


class Exports(Case):
    def export(self, program, *flags):
        """Gives the values that the program would show, and the page."""
        reader, ending = READERS[program]
        path = self.folder / f"plant.{ending}"
        self.answer = self.json("report", "site.json", "-o", path, "--tags", *(("--for", program) if program else ()), *flags)
        notes = (self.folder / self.answer["notes"]).read_text(encoding="utf-8-sig") if program else ""
        return reader(path, notes), notes

    def test_every_channel_of_every_model(self):
        expected = every_model(self)
        self.assertGreater(len(expected), 400)
        self.assertGreater(sum(value is None for value, _ in expected.values()), 4)
        for program in READERS:
            with self.subTest(program):
                values, notes = self.export(program, "--live")
                self.assertEqual(disagreements(values, expected, notes), {})
                self.assertEqual([tag for tag in expected if tag not in values and tag + "_fault" not in values], [])

    def test_every_type_is_right_or_named(self):
        expected, peer = every_type(self)
        for program, count in {None: 37, "kepware": 17, "ignition": 17, "fuxa": 26, "telegraf": 41, "st": 46}.items():
            with self.subTest(program):
                values, notes = self.export(program)
                self.assertEqual(disagreements(values, expected, notes), {})
                absent = [tag for tag in expected if tag not in values and tag + "_fault" not in values]
                self.assertEqual(len(expected) - len(absent), count, absent)
                for tag in [*absent, "Vsecret", "Vpeak", "Vtext"] * bool(program):
                    self.assertRegex(notes, rf"- {tag} \(Meter .*\): (The format cannot say|It is a secret|Reading values.peak clears it)")
        secret, peak = sorted(peer.holding)[-5:-3]
        self.assertEqual([each for each in peer.requests if each[1] <= peak and each[1] + each[2] > secret], [])

    def test_a_burnt_out_thermocouple_is_flagged(self):
        peer = self.keep(module("WTD618X", coils={203: 1}, holding={2: 16384, 3: 4807}))
        self.site({"name": "Boiler", "model": "WTD618X", "address": peer.address, "settings": {"ai2.range": "K", "ai3.range": "K"}, "tags": {"ai2": "TT3", "ai3": "TT4"}})
        for program in READERS:
            values, notes = self.export(program)
            self.assertEqual(disagreements(values, {"TT3": (685, 0.1), "TT4": (None, 0)}, notes), {})
            self.assertEqual((values["TT3_fault"], values["TT4_fault"]), (0, 1))
        self.assertEqual(list(Machine((self.folder / "plant.st").read_text(encoding="utf-8")).requests.values()), [(1, 3, 2, 2), (1, 1, 202, 2)])

    def test_a_scale_comes_from_the_site_or_the_module_and_is_never_guessed(self):
        peer = self.keep(module("WTD618X", holding={0: 16384, 1: 16384, 10: 7, 11: 7}))
        self.site({"name": "Boiler", "model": "WTD618X", "address": peer.address, "settings": {"ai1.range": "J"}, "tags": {"ai0": "TT1", "ai1": "TT2"}})
        values, notes = self.export("fuxa")
        self.assertEqual(([name for name in values if "_" not in name], round(values["TT2"]), len(self.answer["left_out"])), (["TT2"], 380, 1))
        self.assertRegex(notes, r"TT1 \(Boiler AI0\): Its scale depends on ai0.range.*--live")
        self.ctl("report", "site.json", "-o", "list.csv", "--tags", says="TT1: Its scale depends on ai0.range")
        values, notes = self.export("fuxa", "--live")
        self.assertEqual((round(values["TT1"]), round(values["TT2"])), (685, 685))
        self.assertRegex(notes, r"TT2 .*Type K; the site file has Type J. This follows the module")
        peer.close()
        self.ctl("report", "site.json", "-o", "away.json", "--for", "fuxa", "--live", status=1, says="TT1 (Boiler AI0): Its scale depends")
        self.site({"name": "Boiler", "model": "WTD618X", "address": "127.0.0.1:1", "tags": {"ai0": "TT1"}})
        self.ctl("report", "site.json", "-o", "none.json", "--for", "fuxa", status=2, says="No tag can be exported")
        self.assertEqual(list(self.folder.glob("none*")), [])

    def test_what_the_module_does_not_confirm_is_named(self):
        peer = self.keep(module("WTD618X", holding={10: 0x77, 11: 7, 12: 7}))
        self.site({"name": "Boiler", "model": "WTD618X", "address": peer.address, "settings": {"ai0.range": "J", "ai1.range": "4-20mA", "ai2.range": "K"},
                   "tags": {"ai0": "TT1", "ai1": "PT2", "ai2": "TT3"}, "scaling": {"ai1": {"min": 0, "max": 16, "unit": "bar"}}})
        for format in ("fuxa", "st"):
            values, notes = self.export(format, "--live")
            self.assertEqual([name for name in values if "_" not in name], ["TT3"])
            self.assertRegex(notes, r"(?s)TT1 [^\n]*unknown code.*PT2 [^\n]*is for another range")
        peer.close()
        self.ctl("report", "site.json", "-o", "away.json", "--for", "fuxa", "--live", status=1)
        self.assertRegex((self.folder / "away-fuxa-notes.txt").read_text("utf-8"), r"TT3 .*did not give ai2.range. This follows the site")

    def test_structured_text_follows_a_power_of_ten_and_reads_reversed_coils(self):
        profile(self, "P", '[device]\nreversed_coil_bytes = true\n[points.values]\npower = { label = "P", holding = 0, exponent_from = "values.sf" }\n'
                           'sf = { label = "SF", holding = 1, type = "int16" }\nrun = { label = "Run", coil = 1 }\nnan = { label = "N", holding = 2, type = "float32" }\n')
        peer = self.keep(Module({at: int(at == 6) for at in range(8)}, {0: 1234, 1: 0xFFFE, 2: 0x7FC0, 3: 0}))
        self.site({"name": "A", "model": "P", "address": peer.address, "tags": {"values.power": "Power", "values.run": "Run", "values.nan": "Flow"}})
        values, notes = self.export("st")
        self.assertEqual(disagreements(values, {"Power": (12.34, 1e-5), "Run": (1, 0), "Flow": (None, 0)}, notes), {})
        peer.holding[1] = 99
        self.assertTrue(self.export("st")[0]["Power_fault"])
        self.assertRegex(self.export("fuxa")[1], r"Power .*only the module knows.*\n- Run .*eight at a time")

    def test_names_become_legal_and_unique_and_text_stays_text(self):
        names = ["TT.101", "TT_101", "tt-101", "TT-101", "温度", "=1+1", "IF", "1st", 'a"b\\c*', "*) x := 1; (*", "''' \n[x]", "TT_101_fault", "…", "TT-101"]
        peer = self.keep(module("WTD640X", coils={at: at % 2 for at in range(16)}))
        self.site({"name": "../A*) \"B", "model": "WTD640X", "address": peer.address, "tags": {f"di{at}": name for at, name in enumerate(names)},
                   "descriptions": {f"di{at}": name for at, name in enumerate(names)}})
        for program in filter(None, READERS):
            with self.subTest(program):
                values, notes = self.export(program)
                changed = {int(channel): name for channel, name in re.findall(r" DI(\d+)\) → (.*)", notes)}
                given = [changed.get(at, name) for at, name in enumerate(names)]
                self.assertEqual(([values[name] for name in given], len({name.lower() for name in given})), ([at % 2 for at in range(14)], 14))
                self.assertEqual(given[1], "TT_101")
        self.assertEqual(zipfile.ZipFile(self.folder / "plant.zip").namelist(), ["A_ _B.csv"])
        self.assertIn(b",'=1+1,", zipfile.ZipFile(self.folder / "plant.zip").read("A_ _B.csv"))

    def test_the_plain_list_keeps_its_columns_and_gains_more(self):
        self.site({"name": "A", "model": "WTD618X", "address": "127.0.0.1", "settings": {"ai1.range": "4-20mA"}, "tags": {"ai1": "PT"}, "terminals": {"ai1": "X1"},
                   "scaling": {"ai1": {"min": 0, "max": 16, "unit": "bar"}}, "alarms": {"ai1": {"high": 10}}, "checks": {"ai1": {"result": "pass"}}},
                  {"name": "B", "model": "WTD678C", "address": "127.0.0.2", "tags": {"di0": "XA", "do0": "KM"}, "digital_states": {"di0": {"alarm": "on", "on": "Tripped"}}})
        self.ctl("report", "site.json", "-o", "t.csv", "--tags")
        rows = list(csv.reader((self.folder / "t.csv").read_text(encoding="utf-8-sig").splitlines()))
        self.assertEqual(",".join(rows[0][:15]), "Tag,Device,Address,Unit ID,Point,Table,Wire address,Number,Type,Word order,Scale,Offset,Unit,Description,Terminal")
        self.assertEqual([{key: cell for key, cell in zip(rows[0][15:], row[15:]) if cell} for row in rows[1:]], [
            {"Raw low": "6553.4", "Raw high": "32767", "Engineering low": "0", "Engineering high": "16", "Access": "Read only", "Alarm high": "10", "Fault bit": "coil 201 (00202)", "Loop check": "Pass"},
            {"Access": "Read only", "Alarm when": "1", "States": "1 = Tripped", "Loop check": "Not checked"}, {"Access": "Read and write", "Loop check": "Not checked"}])

    def two_modules(self):
        self.site(*({"name": name, "model": "WTD666C", "address": f"127.0.0.{at}", "tags": {f"do{each}": f"{name}{each}" for each in range(at * 3)}} for at, name in enumerate("AB", 1)))

    def test_an_inferred_tag_names_its_own_doubt(self):
        self.site({"name": "A", "model": "WTD640X", "address": "127.0.0.1:1", "settings": {"di0.mode": "counter"}, "tags": {"di0": "FQ1"}})
        self.ctl("report", "site.json", "-o", "list.csv", "--tags")
        self.assertRegex((self.folder / "list.csv").read_text("utf-8"), "is inferred, not documented.*word")

    def test_the_report_does_not_call_another_model_offline(self):
        peer = self.keep(module("WTD618X"))
        self.site({"name": "A", "model": "WTD666C", "address": peer.address})
        self.ctl("report", "site.json", "-o", "report.csv", "--live", status=1)
        self.assertRegex((self.folder / "report.csv").read_text("utf-8"), "A,WTD666C,.*,Wrong model")

    def test_kepware_gets_a_file_for_each_module(self):
        self.two_modules()
        self.ctl("report", "site.json", "-o", "k.csv", "--tags", "--for", "kepware", status=2, says="a folder or a .zip")
        self.ctl("report", "site.json", "-o", "k.pdf", "--tags", "--for", "fuxa", status=2, says="should end in .json")
        self.ctl("report", "site.json", "-o", "k", "--tags", "--for", "wincc", status=2, says="kepware, ignition, fuxa, telegraf, st")
        self.ctl("report", "site.json", "-o", "site.json", "--tags", "--for", "fuxa", status=2)
        self.ctl("report", "site.json", "-o", "k", "--tags", "--for", "kepware")
        self.assertEqual(sorted(each.name for each in (self.folder / "k").iterdir()), ["A.csv", "B.csv", "notes.txt"])
        self.assertIn("B5,000006,Boolean,1,R/W,", (self.folder / "k/B.csv").read_text())
        (self.folder / "k/Gone.csv").write_text("an earlier export")
        self.ctl("report", "site.json", "-o", "k", "--for", "kepware", says="not part of this export: Gone.csv.")

    @linux_only
    def test_a_full_disk_leaves_no_file_without_its_page(self):
        self.two_modules()
        self.ctl("report", "site.json", "-o", "k", "--for", "kepware", status=2, says="Cannot save", **disk_full_after(500))
        self.assertEqual([each.name for each in self.folder.iterdir()], ["site.json"])

    def test_serial_links_are_written_out(self):
        self.site(*({"name": f"U{unit}", "model": "WJ68", "address": f"rtu:COM7?unit={unit}&baud=19200&format=8E1", "tags": {"di0": f"T{unit}"}} for unit in (4, 5)))
        for program in ("fuxa", "telegraf", "ignition"):
            self.ctl("report", "site.json", "-o", program, "--for", program, says="U5 is in the project, but disabled" * (program == "fuxa"))
        self.assertEqual({(each["type"], *(each["property"][key] for key in ("address", "slaveid", "baudrate", "parity"))) for each in self.load("fuxa")["devices"].values()},
                         {("ModbusRTU", "COM7", unit, 19200, "Even") for unit in "45"})
        self.assertEqual(re.findall(r"(?:controller|baud_rate|parity|slave_id) = (.*)", (self.folder / "telegraf").read_text()), ['"COM7"', "19200", '"E"', "4", "5"])
        self.assertEqual(re.findall(r"s=(\[.*)\"", json.dumps(self.load("ignition"), indent=1)), ["[U4]4.C33", "[U4]5.C33"])
