"""The vendors' broadcasts, between two network namespaces. No datagram leaves them."""
import json
import shutil
import subprocess
import sys
from pathlib import Path

from far_cabinet import DEVICES
from support import PROGRAM, Case, linux_only

OWN_NETWORK = ["unshare", "--map-root-user", "--net"]


@linux_only
class Broadcast(Case):
    def setUp(self):
        super().setUp()
        trial = "PATH=$PATH:/sbin; ip link add name near type veth peer name far && echo 0 > /proc/sys/net/ipv4/conf/all/rp_filter"
        if not shutil.which("unshare") or subprocess.run([*OWN_NETWORK, "sh", "-c", trial], capture_output=True).returncode != 0:
            self.skipTest("this system lets no user make a network of their own")

    def on_laptop(self, *command, rp_filter=0, status=0):
        log = self.folder / "heard"
        log.write_text("")
        self.result = subprocess.run([*OWN_NETWORK, sys.executable, "-B", Path(__file__).with_name("far_cabinet.py"), str(rp_filter), log, *command],
                                     capture_output=True, encoding="utf-8", env=self.environment, timeout=300)
        self.assertEqual(self.result.returncode, status, self.result.stdout + self.result.stderr)
        self.heard = set(log.read_text().splitlines())

    def scan(self, *arguments, **options):
        self.on_laptop(PROGRAM, "scan", *arguments, "--json", **options)
        return {each["address"][len("tcp://"):]: each for each in json.loads(self.result.stdout)["devices"]}

    def test_every_vendor_is_asked_and_understood(self):
        found = self.scan("--broadcast", "cable")
        self.assertEqual(self.heard, {f"{port} {request.hex()}" for port, (request, _) in DEVICES.items()})
        self.assertEqual({host: (each["identity"], each["mac"], each["reachable"]) for host, each in found.items()}, {
            "10.77.0.2": ("Advantech ADAM-6017", "00:D0:C9:00:00:02", True),
            "10.0.0.1": ("Advantech ADAM-6050", "00:D0:C9:00:00:01", False),
            "192.168.255.1": ("ICP DAS ET-7060 <b> [2J x", None, False),
            "192.168.127.250": ("Moxa (12140000)", "00:90:E8:01:02:03", False),
            "192.168.1.200": ("ZLAN WSDEV0001", "00:90:E8:01:02:03", False),
            "192.168.0.7": ("USR-TCP232-410s!", "00:90:E8:01:02:03", False),
            "172.16.5.5": ("Lantronix", "00:90:E8:01:02:03", False)})
        self.assertEqual([found[host]["model"] for host in ("10.77.0.2", "10.0.0.1", "192.168.255.1", "172.16.5.5")], ["WTD666C", "ADAM-6050", "ET-7060", None])
        self.assertIn("sudo ip address add 192.168.255.250/16 dev cable", self.result.stderr)
        self.assertIn('netsh interface ipv4 delete address "cable" 192.168.127.249', self.result.stderr)
        self.assertNotIn("rp_filter", self.result.stderr)

    def test_the_commands_bring_it_within_reach_and_back(self):
        commands = self.scan("--broadcast", "10.77.0.1")["172.16.5.5"]["second_address"]["linux"]
        add, remove = (commands[each].removeprefix("sudo ") for each in ("add", "remove"))
        self.on_laptop("sh", "-ec", f"{add}; {PROGRAM} scan 10.77.0.2 --broadcast cable --json; {remove}; ! ip address | grep 172.16")
        self.assertTrue(next(each for each in json.loads(self.result.stdout)["devices"] if "172.16" in each["address"])["reachable"])

    def test_a_filter_that_drops_the_replies_is_named(self):
        for value in (1, 2):
            self.assertEqual(list(self.scan("--broadcast", "cable", rp_filter=value)), ["10.77.0.2"])
            self.assertIn(f"rp_filter is {value}", self.result.stderr)

    def test_a_typed_range_and_loopback_never_broadcast(self):
        self.assertEqual((list(self.scan("10.77.0.0/28")), self.heard), (["10.77.0.2"], set()))
        for adapter in ("lo", "127.0.0.1", "absent"):
            self.on_laptop(PROGRAM, "scan", "--broadcast", adapter, status=2)
            self.assertIn("This computer has: cable", self.result.stderr)

    def test_the_window(self):
        self.environment["IODESK_OWN_NETWORK"] = "1"
        self.on_laptop(PROGRAM.with_name("iodesk_tests"), "search_page_test", "onlyAnAdaptersOwnPageBroadcasts")
        self.assertNotIn("SKIP", self.result.stdout)
