"""Nothing that a user has stored is lost, or misread without a word."""
import json
import os
import shutil
import sqlite3
import subprocess

from support import PROGRAM, Case, Module, cells, disk_full_after, linux_only, wait_until


class Files(Case):
    def relays(self):
        return self.keep(Module(cells((0, 5)), cells((210, 215))))

    @linux_only
    def test_a_short_file_that_does_not_fit_is_not_called_saved(self):
        self.ctl("export", self.relays().address, "-o", "out.json", status=2, says="Cannot save", **disk_full_after(10))
        self.assertFalse((self.folder / "out.json").exists())

    def test_a_typed_result_counts_in_any_case(self):
        typed = {"do0": "FAIL", "do1": " Pass ", "do2": "waived"}
        site = self.site({"name": "Relays", "model": "WTD666C", "address": "127.0.0.9",
                          "tags": {channel: f"K-{channel[-1]}" for channel in typed},
                          "checks": {channel: {"result": result} for channel, result in typed.items()}})
        self.ctl("report", site, "-o", "report.csv")
        report = (self.folder / "report.csv").read_text(encoding="utf-8")
        for row in ("K-0,,Fail", "K-1,,Pass", "K-2,,Not checked"):
            self.assertIn(row, report)

    def test_whatever_is_at_the_output_is_kept(self):
        address = self.relays().address
        (self.folder / "list.csv").write_text("Model,Address\nWTD666C,127.0.0.9\n")
        site = json.dumps({"format": "iodesk-site", "version": 1, "devices": [
            {"model": "WTD666C", "address": address, "settings": {"protection.enabled": True}}]}).encode()
        commands = (["export", address], ["import", "list.csv"], ["import", "--template"], ["simulate", "--duration", "0.1"])
        for command in commands:
            for earlier in (site.replace(b"}]", b"},]"), b"\xff\x00PK", site):
                with self.subTest(command=command, earlier=earlier):
                    (self.folder / "out.json").write_bytes(earlier)
                    self.ctl(*command, "-o", "out.json", says="kept as")
                    [backup] = self.folder.glob("out.backup-*")
                    self.assertEqual(backup.read_bytes(), earlier)
                    backup.unlink()
                    self.ctl(*command, "-o", "out.json")
                    self.assertEqual(list(self.folder.glob("out.backup-*")), [])

    def test_no_command_replaces_its_input(self):
        extension = self.folder / "mine.csv"
        extension.write_text('format = "iodesk-extension"\nversion = 1\nmodel = "WTD666C"\n')
        self.site({"model": "WTD666C", "address": "tcp://192.0.2.1", "extensions": ["mine.csv"]}, name="plan.json")
        self.site({"model": "WTD666C", "address": self.relays().address, "extensions": ["mine.csv"]})
        (self.folder / "list.csv").write_text("Model,Address\nWTD666C,127.0.0.9\n")
        os.link(self.folder / "site.json", self.folder / "linked.iorec")
        before = {path: path.read_bytes() for path in self.folder.iterdir()}
        for command in (["record", "site.json", "--overwrite", "--duration", 1, "-o", "./site.json"],
                        ["record", "site.json", "--overwrite", "--duration", 1, "-o", "linked.iorec"],
                        ["report", "site.json", "-o", "mine.csv"], ["import", "list.csv", "-o", "list.csv"],
                        ["import-map", "list.csv", "--model", "X", "-o", "list.csv"],
                        ["simulate", "plan.json", "--duration", 1, "-o", "plan.json"],
                        ["export", self.relays().address, "--extension", "mine.csv", "-o", "mine.csv"]):
            self.ctl(*command, status=2, says="is an input of this command")
        self.assertEqual({path: path.read_bytes() for path in self.folder.iterdir() if path.is_file()}, before)

    def test_a_report_or_a_recording_keeps_what_it_replaces(self):
        self.site({"model": "WTD666C", "address": self.relays().address})
        for command in (["report", "site.json"], ["record", "site.json", "--overwrite", "--duration", 1]):
            (self.folder / "io.csv").write_text("Tag\nK-1\n")
            self.ctl(*command, "-o", "io.csv", says="kept as")
            [backup] = self.folder.glob("io.backup-*")
            self.assertEqual(backup.read_text(), "Tag\nK-1\n")
            backup.unlink()

    def test_a_recording_without_a_value_does_not_replace_an_earlier_one(self):
        relays = self.relays()
        self.site({"model": "WTD666C", "address": relays.address})
        self.ctl("record", "site.json", "--duration", 1, "--interval", 50, "-o", "a.iorec")
        earlier = (self.folder / "a.iorec").read_bytes()
        self.site({"model": "WTD666C", "address": "127.0.0.1:1"})
        self.ctl("record", "site.json", "--duration", 1, "--overwrite", "-o", "a.iorec", status=1, says="kept as a.iorec")
        self.assertEqual((self.folder / "a.iorec").read_bytes(), earlier)

    @linux_only
    def test_a_second_computer_leaves_a_live_recording_alone(self):
        self.site({"model": "WTD666C", "address": self.relays().address})
        recorder = self.start("record", "site.json", "-o", "a.iorec", "--interval", 20)
        elsewhere = self.preloading(IODESK_NO_FILE_LOCKS="1")

        def rows():
            return self.run_freely("dump", "a.iorec", env=elsewhere).stdout.count("\n")

        wait_until(lambda: rows() > 5)
        self.assertGreater((self.folder / "a.iorec-wal").stat().st_size, 0)
        wait_until(lambda: rows() > 40)
        recorder.kill()
        recorder.wait()
        self.assertGreater(self.ctl("dump", "a.iorec").stdout.count("\n"), 40)

    @linux_only
    def test_recording_to_a_network_drive_is_warned_of(self):
        self.site({"model": "WTD666C", "address": self.relays().address})
        (self.folder / "share").mkdir()
        record = f"'{PROGRAM}' record site.json -o share/a.iorec --duration 1"
        self.assertNotIn("network drive", self.ctl("record", "site.json", "-o", "a.iorec", "--duration", 1).stderr)
        result = subprocess.run(["unshare", "-Urm", "sh", "-c", f"mount -t tmpfs //server/share share || exit 77; {record}"],
                                cwd=self.folder, env=self.environment, capture_output=True, encoding="utf-8")
        if result.returncode == 77 or result.stderr.startswith("unshare:"):
            self.skipTest("this system allows no mount of one's own")
        self.assertIn("Warning: share/a.iorec is on a network drive", result.stderr)

    def test_an_unidentified_device_is_listed_and_skipped(self):
        stranger = self.relays()
        site = self.site({"name": "Known", "model": "WTD666C", "address": self.relays().address},
                         {"name": "Stranger", "address": stranger.address, "tags": {"ai0": "TT-1"}})
        self.assertEqual(self.json("diff", site, says="Stranger has no model")["skipped"], ["Stranger"])
        for command in (["diff", site, site], ["apply", site], ["record", site, "-o", "a.iorec", "--duration", "0.2"],
                        ["report", site, "-o", "tags.csv", "--tags"], ["report", site, "-o", "r.csv", "--live"]):
            self.ctl(*command, says="Stranger has no model")
        self.assertIn("Stranger,Unknown,", (self.folder / "r.csv").read_text(encoding="utf-8"))
        self.assertEqual(stranger.requests, [])
        self.ctl("simulate", self.site({"address": "127.0.0.9:5999"}), "--duration", "0.1")
        self.ctl("apply", self.site({"address": stranger.address, "settings": {"ai0.range": "K"}}), status=2, says="no model")

    def test_a_guessed_encoding_is_named(self):
        samples = [("cp1251", "Котёл", "windows-1251"), ("cp1251", "Вода", "windows-1251"), ("cp1251", "КОТЕЛ НАСОС", "windows-1251"),
                   ("koi8-r", "Температура газов", "KOI8-R"), ("cp1253", "Θερμοκρασία καυσαερίων", "ISO-8859-7"),
                   ("cp1250", "Teplota spalin, čerpadlo, tlak páry, průtok vody, hladina v nádrži", "windows-1250"),
                   ("cp1252", "Kühler °C", "windows-1252"), ("cp1252", "Größe", "windows-1252"), ("gbk", "泵", "GB18030"),
                   ("gbk", "蒸汽压力", "GB18030"), ("gbk", "酯化", "GB18030"), ("big5", "鍋爐房 煙氣溫度 蒸汽壓力 給水泵", "BIG5"),
                   ("shift_jis", "ボイラー温度", "SHIFT_JIS"), ("euc-kr", "보일러 온도", "windows-949")]
        for encoding, name, guess in samples:
            with self.subTest(name=name):
                site = {"format": "iodesk-site", "version": 1, "devices": [{"name": name, "model": "WTD666C", "address": "127.0.0.9"}]}
                (self.folder / "site.json").write_bytes(json.dumps(site, ensure_ascii=False).encode(encoding))
                self.ctl("report", "site.json", "-o", "r.csv", says=f"site.json does not say its encoding, and was read as {guess}.")
                self.assertIn(name, (self.folder / "r.csv").read_text(encoding="utf-8"))

    def test_guessed_profiles_and_extensions_are_named_too(self):
        (self.folder / "profiles").mkdir()
        (self.folder / "profiles/p.toml").write_bytes("format = 'iodesk-profile'\nversion = 1\nmodel = 'P'\ntitle = 'Насос'".encode("cp1251"))
        self.assertIn("Насос", self.ctl("profiles", says="p.toml does not say its encoding").stdout)
        (self.folder / "x.toml").write_bytes("format = 'iodesk-extension'\nversion = 1\nmodel = 'WTD666C'\nnote = 'Größe'".encode("cp1252"))
        address = self.relays().address
        self.ctl("read", address, "--extension", "x.toml", says="x.toml does not say its encoding")
        self.ctl("diff", self.site({"model": "WTD666C", "address": address, "extensions": ["x.toml"]}), says="x.toml does not say")

    def recording_that_ends_while_it_is_read(self):
        """Gives the reader, which still holds it open."""
        path = self.folder / "a.iorec"
        site = self.site({"model": "WTD666C", "address": self.relays().address})
        recorder = self.start("record", site, "-o", path, "--interval", "10")
        wait_until(lambda: subprocess.run([PROGRAM, "dump", path, "--json"], capture_output=True).stdout.count(b"\n") > 1500)
        # Its output does not fit in the pipe, so it waits in the middle of the recording.
        reader = subprocess.Popen([PROGRAM, "dump", path, "--json"], stdout=subprocess.PIPE)
        self.addCleanup(reader.communicate)
        reader.stdout.read(1)
        size = (self.folder / "a.iorec-wal").stat().st_size
        wait_until(lambda: (self.folder / "a.iorec-wal").stat().st_size > size)
        recorder.terminate()
        recorder.wait()
        return reader

    def test_the_last_reader_folds_the_log_into_a_recording(self):
        reader = self.recording_that_ends_while_it_is_read()
        shutil.copy(self.folder / "a.iorec", self.folder / "early.iorec")
        early = subprocess.run([PROGRAM, "dump", self.folder / "early.iorec"], capture_output=True, encoding="utf-8")
        self.assertIn("early.iorec-wal", early.stderr)
        seen = reader.stdout.read().count(b"\n")
        reader.wait()
        self.assertEqual([path.name for path in self.folder.glob("a.iorec*")], ["a.iorec"])
        self.assertGreater(len(self.json("dump", "a.iorec")["samples"]), seen)

    def test_a_later_open_folds_the_log_in(self):
        reader = self.recording_that_ends_while_it_is_read()
        reader.kill()
        reader.wait()
        whole = self.ctl("dump", "a.iorec").stdout
        shutil.copy(self.folder / "a.iorec", self.folder / "copy.iorec")
        copy = self.ctl("dump", "copy.iorec")
        self.assertEqual((copy.stdout, copy.stderr), (whole, ""))

    def test_another_program_s_database_is_not_touched(self):
        database = sqlite3.connect(self.folder / "other.db", isolation_level=None)
        database.executescript("PRAGMA journal_mode = WAL; CREATE TABLE t (x)")
        for ending in ("", "-wal"):
            shutil.copy(self.folder / f"other.db{ending}", self.folder / f"copy.db{ending}")
        database.close()
        before = (self.folder / "copy.db").read_bytes()
        self.ctl("dump", "copy.db", status=2, says="not an IO Desk recording")
        self.assertEqual((self.folder / "copy.db").read_bytes(), before)
