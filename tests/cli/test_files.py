"""Nothing that a user has stored is lost, or misread without a word."""
import json
import shutil
import sqlite3
import subprocess

from support import PROGRAM, Case, Module, cells, wait_until


class Files(Case):
    def relays(self):
        return self.keep(Module(cells((0, 5)), cells((210, 215))))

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
