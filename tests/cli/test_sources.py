"""The layout that lets a newcomer find things."""
import unittest

from support import SOURCE

LAYERS = ("core", "devices", "ui", "app")


class Sources(unittest.TestCase):
    def test_each_header_opens_with_its_job(self):
        headers = [path for top in (*LAYERS, "tests") for path in (SOURCE / top).rglob("*.h")]
        self.assertTrue(headers)
        for path in headers:
            self.assertRegex(path.read_text(encoding="utf-8"), r"\A// .+\.\n#pragma once\n", path)

    def test_each_suite_is_in_the_folder_of_what_it_tests(self):
        for path in (SOURCE / "tests").rglob("*_test.cpp"):
            folder = path.parent.relative_to(SOURCE / "tests")
            self.assertTrue(len(folder.parts) == 2 and (SOURCE / folder).is_dir(), path)
