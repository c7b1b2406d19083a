"""Maps in the open .mbmap.json format, made up here and read from an independent server."""
import json
import tomllib

from support import Module
from table_cases import MapCase


def register(name, address, type="uint16", **more):
    return {"name": name, "area": "holding", "address": address, "type": type, **more}


def open_map(*registers, **more):
    return json.dumps({"mbmap": 2, "vendor": "Acme", "model": "Flow 9", "registers": registers, **more})


class OpenMaps(MapCase):
    def test_values_are_read_as_the_map_says(self):
        self.convert("\ufeff" + open_map(
            register("a", 1, "float32"), register("b", "0x3", "int32", word_order="big"), register("c", 5, scale=0.1, offset=-40, unit="°C"),
            register("d", 6, "int16", scale_factor="e", unit="W"), register("e", 7, "int16"), register("f", 8, "bool", bit=3), register("g", 8, bit=4, bits=3),
            register("h", 9, enum="states"), register("i", 10, "string", length=2), register("j", 12, "int16"), register("k", 13, byte_order="little"),
            address_base=1, word_order="little", enums={"states": {"0": "Idle", "0x2": "Running"}}, sentinels={"int16": {"-32768": "none"}}))
        self.assertEqual(list(self.read(dict(enumerate([0x199A, 0x4366, 0xFFFF, 0xFFFE, 650, 123, 0xFFFF, 0x58, 2, 0x4142, 0x4300, 0x8000, 0x0100]))).values()),
                         [230.1, -2, 25, 12.3, -1, True, 5, "Running", "ABC", None, 1])

    def test_a_sentinel_with_a_label_of_its_own_is_no_value(self):
        self.convert(open_map(register("a", 0, unit="V", enum={"65535": "Open"}), sentinels={"uint16": {"0xFFFF": "Over range"}}), says="the labels of sentinels")
        self.assertEqual(self.read({0: 0xFFFF}), {"values.a": None})

    def test_a_flag_that_would_do_nothing_is_refused(self):
        self.convert(open_map(register("a", 1)), "--first-address", 1, status=2, says="Leave those flags out")

    def test_write_limits_hold(self):
        self.convert(open_map(register("limit", 0, access="RW", write_min=5, write_max=50)))
        server = self.keep(Module({}, {0: 7}))
        self.ctl("write", server.address, "--model", "M", "values.limit=51", "--yes", status=2)
        self.assertEqual(server.writes(), [])
        self.ctl("write", server.address, "--model", "M", "values.limit=50", "--yes")
        self.assertEqual(server.holding[0], 50)

    def test_its_status_its_sources_and_what_a_profile_cannot_say_are_shown(self):
        told = self.convert(open_map(register("a", 0, read_alone=True), x_status="draft", notes=["The order is a guess."], sources=[{"title": "Flow 9 manual", "version": "B"}]))
        for text in ("(x_status): draft", "Flow 9 manual, B", "The order is a guess.", "A profile cannot say this: read_alone"):
            self.assertIn(text, told)
        self.assertEqual(tomllib.loads(self.text())["device"]["default_format"], "8E1")

    def test_it_names_its_model_and_never_replaces_a_built_in_one(self):
        for model, wanted in (("Flow 9", "Flow 9"), ("ADAM-6050", "ADAM-6050 map")):
            self.put("m.mbmap.json", open_map(register("a", 0), model=model))
            self.assertEqual(self.json("import-map", "m.mbmap.json", "-o", "m.toml")["model"], wanted)

    def test_an_invalid_map_is_refused_with_its_reason_and_place(self):
        for text, reason in ((open_map(register("a", 0, "float16")), "/registers/0/type"), (open_map(register("a", 65535, "uint32")), "address-range"),
                             (open_map(register("a", 0, area="input", access="RW")), "/registers/0"), (open_map(register("a", 0, scale_factor="b")), "/registers/0/scale_factor"),
                             (open_map(register("a", 0, "string")), "length"), (open_map(mbmap=3), "/mbmap"), (open_map(register("a", 0))[:-2], "not-json"),
                             ("@mbmap=1\nname,area\n", "version 1")):
            with self.subTest(text):
                self.convert(text, status=2, says=reason)
                self.assertEqual(list((self.folder / "profiles").iterdir()), [])
