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
