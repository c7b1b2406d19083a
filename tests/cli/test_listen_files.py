"""Listening to captures, logs and pasted frames."""
import json
import shutil
import signal
import subprocess
import unittest

from support import PROGRAM, SOURCE, Module, disk_full_after, linux_only
from traffic import (Flow, ListenCase, ascii_frame, ask, counts, mbap, pcap, pcapng, polled, rtu, words,
                     write_words)

A, B = ask(3, 0, 2), ask(3, 10, 2)
FOR_A, FOR_B = words(3, 1, 2), words(3, 11, 12)
BOTH = {(1, "holding", 0): [1, 2], (1, "holding", 10): [11, 12]}


def two_polls(**ends):
    packets = []
    flow = Flow(packets, **ends)
    flow.exchange(A, FOR_A)
    flow.exchange(B, FOR_B)
    return packets


class Captures(ListenCase):
    def test_every_kind_of_file(self):
        packets = two_polls()
        files = [pcap(packets, link) for link in (0, 1, 101, 113, 276)]
        for contents in (*files, pcap(packets, order=">"), pcap(packets, nanoseconds=True), pcapng(packets), pcapng(packets, ">")):
            heard = self.hear(contents)
            self.assertEqual((counts(heard), polled(heard)), ((2, 0, 0), BOTH))
            self.assertAlmostEqual(heard["polls"][0]["reply_ms"], 10)

    def test_a_vlan_tag(self):
        frames = [(at, bytes(12) + b"\x81\x00\x00\x05\x08\x00" + packet) for at, packet in two_polls()]
        contents = pcap(frames, link=101)
        self.assertEqual(polled(self.hear(contents[:20] + b"\x01" + contents[21:])), BOTH)

    def test_any_port_udp_and_rtu_over_tcp(self):
        for wrap, udp in ((lambda pdu: mbap(7, 1, pdu), False), (lambda pdu: mbap(7, 1, pdu), True), (lambda pdu: rtu(1, pdu), False)):
            packets = []
            Flow(packets, device=("10.0.0.9", 80)).send(0, b"GET / HTTP/1.1\r\n\r\n")
            # The device's port is the higher one, and the capture starts with a reply.
            flow = Flow(packets, device=("10.0.0.5", 50200), master=("10.0.0.1", 2000))
            for side, pdu in ((1, FOR_B), (0, A), (1, FOR_A), (0, B), (1, FOR_B)):
                flow.send(side, wrap(pdu), udp=udp)
            heard = self.hear(pcap(packets), says="whose request was not heard")
            self.assertEqual((counts(heard), polled(heard)), ((2, 0, 0), BOTH))
            self.assertEqual({each["place"] for each in heard["polls"]}, {"10.0.0.5:50200"})

    def test_segments_that_are_split_glued_repeated_or_out_of_order(self):
        packets = []
        flow = Flow(packets)
        flow.send(0, b"", flags=0x02)
        flow.send(1, b"", flags=0x12)
        flow.send(0, mbap(1, 1, A) + mbap(2, 1, B))
        packets.append(packets[-1])
        replies = mbap(2, 1, FOR_B) + mbap(1, 1, FOR_A)
        for at in range(0, len(replies), 5):
            flow.send(1, replies[at:at + 5])
        packets[-3], packets[-2] = packets[-2], packets[-3]
        flow.next[0] -= 1
        flow.send(0, b"\x55")
        flow.exchange(A, FOR_A)
        heard = self.hear(pcap(packets))
        self.assertEqual((counts(heard), polled(heard)), ((3, 0, 0), BOTH))

    def test_a_gap_pairs_nothing_across_it(self):
        for answered in (True, False):
            packets = []
            flow = Flow(packets)
            for side, pdu in ((0, ask(4, 0, 1)), (1, words(4, 5)), (0, A)):
                flow.send(side, mbap(0, 1, pdu))
            seen = len(packets)
            if answered:
                flow.send(1, mbap(0, 1, FOR_A))
            flow.send(0, mbap(0, 1, B))
            del packets[seen:]
            flow.send(1, mbap(0, 1, FOR_B))
            heard = self.hear(pcap(packets), says="lacks bytes")
            self.assertEqual((counts(heard), polled(heard)[1, "holding", 0]), ((1, 0, 0), []))

    def test_a_device_that_answers_with_the_number_0(self):
        packets = []
        flow = Flow(packets)
        for side, number, pdu in ((0, 1, A), (1, 0, FOR_A), (0, 2, A), (0, 3, B), (1, 0, FOR_B)):
            flow.send(side, mbap(number, 1, pdu))
        heard = self.hear(pcap(packets))
        self.assertEqual((counts(heard), polled(heard)), ((2, 1, 0), BOTH))

    def test_writes_with_their_time_master_and_outcome(self):
        packets = []
        flow = Flow(packets)
        flow.exchange(ask(5, 2, 0xFF00), ask(5, 2, 0xFF00))
        flow.exchange(write_words(4, 10, 20), b"\x90\x02")
        flow.exchange(ask(23, 0, 2) + write_words(7, 70)[1:], words(23, 1, 2))
        flow.exchange(ask(6, 9, 99), None)
        self.environment["TZ"] = "UTC"
        heard = self.hear(pcap(packets))
        self.assertEqual([(each["table"], each["address"], each["words"], each["status"]) for each in heard["writes"]],
                         [("coil", 2, [1], "acknowledged"), ("holding", 4, [10, 20], "refused"),
                          ("holding", 7, [70], "acknowledged"), ("holding", 9, [99], "unanswered")])
        self.assertEqual((heard["writes"][0]["time"], heard["writes"][0]["master"]), ("2026-09-21T14:13:20.100+00:00", "10.0.0.1"))
        self.assertEqual((counts(heard), polled(heard)), ((3, 1, 0), {(1, "holding", 0): [1, 2]}))

    def test_a_cut_file_gives_what_could_be_read(self):
        for contents in (pcap(two_polls()), pcapng(two_polls())):
            heard = self.hear(contents[:-9], says="after packet 3")
            self.assertEqual((counts(heard), polled(heard)[1, "holding", 10]), ((1, 0, 0), []))
            self.assertIn("after packet 3", heard["stopped"])

    def test_a_file_without_modbus_says_what_it_holds(self):
        packets = []
        Flow(packets, device=("10.0.0.5", 102)).send(0, b"\x03\x00\x00\x16\x11\xe0")
        for contents, says in ((pcap(packets), "1 × TCP port 102 (S7)"), (pcap([]), "Packets in it: 0"), (pcap([])[:9], "header is damaged"),
                               (b"", "empty"), (b"Dear diary\n", "Dear diary"), (b"\x1f\x8b\x08\0\0", "packed"), (b"\x7fELF\0\0", "7F 45 4C 46")):
            (self.folder / "traffic").write_bytes(contents)
            self.ctl("listen", "traffic", status=2, says=says)
        self.ctl("listen", "missing.pcap", status=2, says="missing.pcap")

    @linux_only
    def test_a_pipe_is_heard_as_it_comes(self):
        process = subprocess.Popen([PROGRAM, "listen", "-", "--json", "--trace"], env=self.environment,
                                   stdin=subprocess.PIPE, stdout=subprocess.PIPE, stderr=subprocess.PIPE)
        with process:
            process.stdin.write(pcapng(two_polls()))
            process.stdin.flush()
            for _ in range(4):
                self.assertIn(b"10.0.0.5:502", process.stderr.readline())
            process.send_signal(signal.SIGINT)
            self.assertEqual(polled(json.loads(process.stdout.read())), BOTH)
        self.assertEqual(process.returncode, 0)


class Lines(ListenCase):
    def test_frames_are_found_by_content(self):
        tricky = [(ask(3, 0, 2), words(3, 0, 0x44)), (ask(3, 0x0400, 0x44), words(3, *range(0x44))), (ask(1, 0x0300, 24), b"\x01\x03\x01\x00\x05"),
                  (ask(6, 1, 7), ask(6, 1, 7)), (write_words(2, 8, 9), ask(16, 2, 2)), (ask(4, 0, 4), words(4, 0x0103, 0, 2, 0xC40B))]
        for wrap, between in ((rtu, b""), (rtu, b"\0"), (ascii_frame, b"")):
            stream = b"".join(between + wrap(1, pdu) for exchange in tricky * 2 for pdu in exchange)
            for size in (1, 7, 16, len(stream)):
                heard = self.hear_line(*[stream[at:at + size] for at in range(0, len(stream), size)], every=0.001)
                self.assertEqual(counts(heard), (12, 0, 0), (wrap, between, size))
                self.assertEqual([each["words"][:4] for each in heard["polls"]], [[0, 0x44], [0, 1, 2, 3], [1, 0, 0, 0], [0x0103, 0, 2, 0xC40B]])

    def test_a_reply_without_its_request_gives_no_value(self):
        start = [rtu(1, B), rtu(1, FOR_B), rtu(1, A)]
        for remains in (rtu(1, B)[:-1], rtu(1, B)[1:], rtu(1, B)[:2], rtu(1, B)[-2:], rtu(1, FOR_A)[:5] + rtu(1, B)[3:]):
            self.assertEqual(polled(self.hear_line(*start, remains, rtu(1, FOR_B)))[1, "holding", 0], [], remains)

    def test_a_late_reply_is_not_the_next_requests(self):
        self.assertEqual(polled(self.hear_line(rtu(1, A), rtu(1, B), rtu(1, FOR_A), rtu(1, FOR_B)))[1, "holding", 10], [])
        self.assertEqual(polled(self.hear_line(rtu(1, A), rtu(1, B), rtu(1, FOR_B)))[1, "holding", 10], [11, 12])

    def test_a_retry_is_no_acknowledgement(self):
        heard = self.hear_line(*[rtu(1, ask(6, 1, 7))] * 2, every=1)
        self.assertEqual([each["status"] for each in heard["writes"]], ["unanswered"] * 2)
        heard = self.hear_line(*[rtu(0, ask(6, 1, 7))] * 2)
        self.assertEqual([each["status"] for each in heard["writes"]], ["broadcast"] * 2)

    def test_a_copy_is_judged_by_its_own_units_pace(self):
        write = ask(6, 1, 7)
        frames = [(0, rtu(1, A)), (0.01, rtu(1, FOR_A)), (1, rtu(2, A)), (1.3, rtu(2, FOR_A))]
        for at, unit in enumerate((2, 1, 3), 2):
            frames += [(at, rtu(unit, write)), (at + 0.3, rtu(unit, write))]
        heard = self.hear(pcap(frames, link=147))
        self.assertEqual([each["status"] for each in heard["writes"]], ["acknowledged", "unanswered", "unanswered", "acknowledged"])
        heard = self.hear(pcap(frames[:2] + frames[-2:], link=147))
        self.assertIn("Or it only answers slowly", heard["findings"][0]["text"])


def spaced(frame):
    return frame.hex(" ").upper()


class Logs(ListenCase):
    FRAMES = [rtu(1, pdu) for pdu in (A, FOR_A, B, FOR_B)]

    def log(self, sent, received):
        return "".join((received if at % 2 else sent).format(hex=spaced(frame), low=frame.hex(" "), size=len(frame), at=at,
                                                             python=" ".join(map(hex, frame)), glued=frame.hex())
                       for at, frame in enumerate(self.FRAMES))

    def test_every_shape(self):
        stream = b"".join(self.FRAMES)
        rows = [(at, stream[at:at + 16]) for at in range(0, len(stream), 16)]
        shown = lambda row: "".join(chr(byte) if 32 < byte < 127 else "." for byte in row)
        sscom = self.log("[10:00:0{at}.123]发→◇{hex} □\r\n", "[10:00:0{at}.150]收←◆{hex} \r\n")
        for text in (
                self.log("2026-12-24 19:27:45,970 DEBUG (MainThread) [pymodbus.transaction] SEND: {python}\n",
                         "2026-12-24 19:27:45,972 DEBUG [x] RECV: {python}\n2026-12-24 19:27:45,972 DEBUG Processing: {python}\n"),
                self.log("> 2026/12/24 19:27:45.000970123  length={size} from=0 to=7\n {low}\n", "< 2026/12/24 19:27:46.000000123  length={size} from=0 to=8\n {low}\n"),
                sscom, sscom.encode("gbk"), sscom.encode("utf-16"), self.log(*["[10:00:00.150]收←◆{hex} \n"] * 2),
                self.log("Tx:00000{at}-{hex}\n", "Rx:00000{at}-{hex}\n"), self.log("00000{at}-Tx:{hex}\n", "00000{at}-Rx:{hex}\n"),
                self.log("Tx:00000{at}-10:00:00.123-{hex}\n", "Rx:00000{at}-10:00:00.456-{hex}\n"),
                self.log("2026-12-24 10:00:00.123 'Pump 12' Tx: {hex}\n", "2026-12-24 10:00:00.456 'Pump 12' Rx: {hex}\n"),
                self.log("{hex}\n", "{hex}\n"), self.log("{glued}\n", "{glued}\n"), self.log("Request: {hex}\n", "Response: {hex} (2 registers)\n"),
                self.log("The master says {hex}\n", "and gets {hex}\n"), spaced(stream),
                "".join(f"{at:08x}  {row[:8].hex(' '):23}  {row[8:].hex(' '):23}  |{shown(row)}|\n" for at, row in rows) + f"{len(stream):08x}\n",
                "".join(f"{at:08x}: {row.hex(' ', -2):39}  {shown(row)}\n" for at, row in rows),
                "".join(f"{at:04x}   {row.hex(' '):47}   {shown(row)}\n" for at, row in rows),
                "time\twire\tbyte\n" + "".join(f"{at / 1000:.6f}\tRXTX\t{byte:02X}\n" for at, byte in enumerate(stream)),
                "".join(ascii_frame(1, pdu).decode() for pdu in (A, FOR_A, B, FOR_B))):
            with self.subTest(text[:70]):
                heard = self.hear(text)
                self.assertEqual((counts(heard), polled(heard)), ((2, 0, 0), BOTH))

    @linux_only
    def test_the_logs_of_mbpoll_and_of_our_own_trace(self):
        module = self.keep(Module({}, {0: 1, 1: 2, 10: 11, 11: 12}))
        runs = [subprocess.run(["mbpoll", "-v", "-1", "-0", "-r", start, "-c", "2", "-p", str(module.port), "127.0.0.1"],
                               capture_output=True).stdout for start in ("0", "10", "100")]
        heard = self.hear(b"".join(runs))
        self.assertEqual((counts(heard), polled(heard)), ((3, 0, 0), {**BOTH, (1, "holding", 100): []}))
        self.assertEqual(polled(self.hear(self.ctl("raw", module.address, "holding", 10, 2, "--trace").stderr))[1, "holding", 10], [11, 12])

    def test_one_frame_is_explained(self):
        self.assertRegex(self.ctl("listen", "01 03 00 0A 00 02 E4 09").stdout, r"(?s)01 +Unit ID +1.*00 0A +Address +holding register 10 \(40011\).*E4 09 +CRC +right")
        self.assertIn("wrong: it should be E4 09", self.ctl("listen", "01 03 00 0A 00 02 09 E4").stdout)
        heard = self.json("listen", spaced(mbap(1, 1, words(3, 0xFF9C))))
        self.assertEqual((heard["fields"][-1]["meaning"], heard["polls"]), ("65436 (-100)", []))


class Saving(ListenCase):
    def test_what_is_saved_opens_whole(self):
        packets = two_polls(device=("10.0.0.5", 5020))
        Flow(packets).exchange(ask(6, 9, 99), None)
        Flow(packets, device=("10.0.0.6", 0)).exchange(A, FOR_A)
        line = pcap([(at, each) for at, each in enumerate((rtu(1, A), rtu(1, FOR_A), rtu(1, B), b"\x01\x03\x04\x55", rtu(1, FOR_B)))], link=147)
        for contents in (pcap(packets), line, spaced(rtu(1, A) + rtu(1, FOR_A))):
            first = self.hear(contents, "--save", "saved.pcap")
            self.assertEqual(self.json("listen", "saved.pcap"), first)

    def test_the_first_versions_capture_opens(self):
        self.assertEqual(polled(self.json("listen", SOURCE / "tests/samples/capture-1.pcap")), BOTH)

    @unittest.skipUnless(shutil.which("tshark"), "it needs tshark")
    def test_wireshark_decodes_it(self):
        for contents in (pcap(two_polls(device=("10.0.0.5", 5020))), spaced(b"".join(Logs.FRAMES))):
            self.hear(contents, "--save", "saved.pcap")
            decoded = subprocess.run(["tshark", "-r", self.folder / "saved.pcap", "-Y", "modbus", "-T", "fields", "-e", "modbus.reference_num",
                                      "-e", "modbus.regval_uint16"], capture_output=True, text=True, env={**self.environment, "HOME": str(self.folder)})
            self.assertEqual(decoded.stdout.split(), ["0", "1,2", "10", "11,12"])

    def test_no_input_is_replaced(self):
        self.hear(pcap(two_polls()))
        for option in ("--save", "--report", "-o"):
            self.ctl("listen", "traffic", "--site", self.site(), option, "./traffic", status=2, says="would be replaced")
        self.ctl("listen", "traffic", "--save", "no/such/folder.pcap", status=2, says="Cannot save")

    @linux_only
    def test_a_full_disk_keeps_the_old_file_and_still_gives_the_result(self):
        packets = []
        flow = Flow(packets)
        for _ in range(3000):
            flow.exchange(A, FOR_A)
        (self.folder / "saved.pcap").write_text("old")
        heard = self.hear(pcap(packets), "--save", "saved.pcap", status=2, says="Cannot keep what is heard", **disk_full_after(1000))
        self.assertEqual((heard["exchanges"], (self.folder / "saved.pcap").read_text()), (3000, "old"))
