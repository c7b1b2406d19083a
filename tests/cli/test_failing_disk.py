"""Each write, sync and rename of each kind of file fails in turn. The old file stays whole, and the user is told."""
import itertools
import json
import os
import shutil
import sqlite3
import zipfile
from contextlib import closing
from xml.etree import ElementTree

from support import SOURCE, Case, Module, cells, disk_full_after, linux_only

EXTENSION = b'format = "iodesk-extension"\nversion = 1\nmodel = "WTD666C"\n# mine\n'


def is_workbook(path):
    with zipfile.ZipFile(path) as book:
        return all(ElementTree.fromstring(book.read(name)) is not None for name in book.namelist())


def has_polls(path):
    with closing(sqlite3.connect(path)) as database:
        return database.execute("SELECT count(*) FROM polls").fetchone()[0] > 0


def is_site(path):
    return json.loads(path.read_bytes())["devices"]


@linux_only
class FailingDisk(Case):
    def setUp(self):
        super().setUp()
        self.module = self.keep(Module(cells((0, 5)), {**cells((210, 215)), 300: 0x7F00, 301: 1}))
        self.site({"name": "A", "model": "WTD666C", "address": self.module.address, "tags": {"do0": "K-1"},
                   "settings": {"protection.enabled": True}})

    def failures(self, *command):
        """Runs the command for each way to fail, until it meets none."""
        for for_good in ({}, {"IODESK_FAILING_FOR_GOOD": "1"}):
            for after in itertools.count():
                environment = self.preloading(IODESK_FAILING_FOLDER=str(self.folder), IODESK_FAILING_AFTER=str(after), **for_good)
                result = self.run_freely(*command, env=environment)
                yield result
                if "[the disk fails]" not in result.stderr:
                    self.assertEqual((result.returncode, after > 0), (0, True), result.stderr)
                    break
        for size in (0, 10, 300, 1000, 3000):
            yield self.run_freely(*command, **disk_full_after(size))

    def check(self, name, is_whole, *command, earlier=b"the earlier file"):
        path = self.folder / name
        path.write_bytes(earlier)
        for result in self.failures(*command, name):
            if result.returncode == 0:
                self.assertTrue(is_whole(path), result.stderr)
            else:
                self.assertEqual((result.returncode, path.read_bytes()), (2, earlier), result.stderr)
                self.assertIn(name, result.stderr)
            for backup in self.folder.glob("*.backup-*"):
                self.assertEqual(backup.read_bytes(), earlier, result.stderr)
                backup.unlink()
            path.write_bytes(earlier)

    def test_sites(self):
        (self.folder / "list.csv").write_text("Model,Address\nWTD666C,127.0.0.9\n")
        self.check("out.json", is_site, "export", self.module.address, "-o")
        self.check("out.json", is_site, "import", "list.csv", "-o")
        self.check("out.json", is_site, "explore", self.module.address, "--to", 9, "--yes", "-o")

    def test_reports_and_lists(self):
        self.check("out.pdf", lambda path: path.read_bytes().rstrip().endswith(b"%%EOF"), "report", "site.json", "-o")
        self.check("out.xlsx", is_workbook, "report", "site.json", "-o")
        self.check("out.csv", lambda path: b"K-1" in path.read_bytes(), "report", "site.json", "--tags", "-o")
        self.check("out.xlsx", is_workbook, "import", "--template", "-o")

    def test_profiles_and_extensions(self):
        shutil.copy(SOURCE / "docs/examples/em-1.csv", self.folder)
        self.check("out.toml", lambda path: b"voltage" in path.read_bytes(), "import-map", "em-1.csv", "--model", "EM-1", "--order", "ABCD", "-o")
        self.check("out.toml", lambda path: b"300" in path.read_bytes(), "locate", self.module.address, "network.ip", "--at", "holding:300",
                   "--save", earlier=EXTENSION)

    def test_an_apply_without_its_backup_does_not_start(self):
        for result in self.failures("apply", "site.json", "--yes"):
            backups = list(self.folder.glob("site.backup-*"))
            self.assertEqual(len(backups), self.module.holding[214], result.stderr)
            self.assertEqual(result.returncode, 0 if backups else 2, result.stderr)
            for backup in backups:
                self.assertIs(is_site(backup)[0]["settings"]["protection.enabled"], False)
                backup.unlink()
            self.module.holding[214] = 0

    def test_an_earlier_recording_goes_only_once_the_new_one_has_begun(self):
        earlier = (SOURCE / "tests/samples/recording-1.iorec").read_bytes()
        path = self.folder / "out.iorec"
        for after in [*range(24), 30, 40, 9999]:
            path.write_bytes(earlier)
            environment = self.preloading(IODESK_FAILING_FOLDER=str(self.folder), IODESK_FAILING_AFTER=str(after), IODESK_FAILING_FOR_GOOD="1")
            result = self.run_freely("record", "site.json", "--interval", 20, "--duration", 0.5, "--overwrite", "-o", path.name, env=environment)
            kept = [each for each in self.folder.glob("out*.iorec") if each.read_bytes() == earlier]
            self.assertTrue(kept or has_polls(path), result.stderr)
            if kept:
                self.assertNotEqual(result.returncode, 0)
                self.assertIn(kept[0].name, result.stderr)
            for each in self.folder.glob("out*"):
                each.unlink()

    def test_a_result_that_cannot_be_printed_is_no_success(self):
        shutil.copy(SOURCE / "tests/samples/recording-1.iorec", self.folder)
        address = self.module.address
        commands = {("read", address): 2, ("profiles", "--json"): 2, ("--help",): 2, ("diff", "site.json"): 2,
                    ("dump", "recording-1.iorec"): 2, ("raw", address, "coil", 0, "--interval", 10): 2,
                    ("write", address, "do0.value=on"): 1}
        with open("/dev/full", "w") as full:
            for (command, status), way in itertools.product(commands.items(), ({"stdout": full}, {"preexec_fn": lambda: os.close(1)})):
                result = self.run_freely(*command, **way)
                self.assertEqual(result.returncode, status, command)
                self.assertIn("could not be written", result.stderr)
                self.assertEqual("were carried out" in result.stderr, command[0] == "write")
