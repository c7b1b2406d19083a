"""The layout that lets a newcomer find things."""
import graphlib
import re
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

    def test_folders_include_each_other_one_way(self):
        uses = {}
        for path in (path for top in LAYERS for path in (SOURCE / top).glob("*/*")):
            folder = path.parent.relative_to(SOURCE).as_posix()
            for used in re.findall(r'#include "(\w+/\w+)/', path.read_text(encoding="utf-8")):
                self.assertLessEqual(LAYERS.index(used.split("/")[0]), LAYERS.index(folder.split("/")[0]), path)
                uses.setdefault(folder, set()).update({used} - {folder})
        self.assertGreater(len(list(graphlib.TopologicalSorter(uses).static_order())), 20)
