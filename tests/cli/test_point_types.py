"""The rarer keys and types of a profile, against literal words in an independent server."""
from support import Case, Module, profile


class PointTypes(Case):
    def serve(self, points, holding):
        profile(self, "M", points)
        self.server = self.keep(Module({}, holding))
        return self.server.address, "--model", "M"

    def test_48_bit_integers(self):
        device = self.serve('[points.v.a]\nholding = 0\ntype = "uint48"\n[points.v.b]\nholding = 3\ntype = "int48"\norder = "CDAB"\nrole = "setting"\n',
                            dict(enumerate([0x0102, 0x0304, 0x0506, 0xFFFE, 0xFFFF, 0xFFFF])))
        self.assertEqual(self.values(*device), {"v.a": 0x010203040506, "v.b": -2})
        self.ctl("write", *device, "v.b=4295098371")
        self.assertEqual([self.server.holding[at] for at in (3, 4, 5)], [3, 2, 1])
        self.ctl("write", *device, f"v.b={2**47}", status=2)

    def test_one_character_a_register(self):
        device = self.serve('[points.v.name]\nholding = 0\ntype = "text-bytes"\nlength = 4\nrole = "setting"\n', dict(enumerate([0x50, 0x34, 0x31, 0])))
        self.assertEqual(self.values(*device), {"v.name": "P41"})
        self.ctl("write", *device, "v.name=ok")
        self.assertEqual([self.server.holding[at] for at in range(4)], [0x6F, 0x6B, 0, 0])
        self.ctl("write", *device, "v.name=fives", status=2, says="up to 4")

    def test_a_power_of_ten_in_another_register(self):
        device = self.serve('[points.v.limit]\nholding = 0\nexponent_from = "power"\nrole = "setting"\n[points.v.power]\nholding = 1\ntype = "int16"\n', {0: 1234, 1: 0xFFFE})
        self.assertEqual(self.values(*device)["v.limit"], 12.34)
        self.ctl("write", *device, "v.limit=5")
        self.assertEqual(self.server.holding[0], 500)
        self.server.holding[1] = 0x8000
        self.assertIsNone(self.json("read", *device, status=1)["points"]["v.limit"]["value"])
        self.ctl("write", *device, "v.limit=6", status=1)
        self.assertEqual(self.server.holding[0], 500)

    def test_a_length_that_contradicts_the_type_is_a_mistake(self):
        profile(self, "M", '[points.v.a]\nholding = 0\ntype = "uint64"\nlength = 3\n')
        self.ctl("profiles", "M", status=2, says="M.toml:7: length: it does not apply to the type uint64")

    def test_a_key_that_does_no_harm_is_reported_and_the_profile_still_works(self):
        device = self.serve('[points.v.a]\nholding = 0\ntype = "uint32"\nlength = 2\n', {0: 1, 1: 2})
        self.ctl("profiles", "M", says="length: it does not apply to the type uint32")
        self.assertEqual(self.values(*device), {"v.a": 65538})
