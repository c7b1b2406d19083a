"""Saves small captures in a folder, for the fuzzer to start from."""
import sys
from pathlib import Path

from traffic import Flow, ascii_frame, ask, pcap, pcapng, rtu, words, write_words

EXCHANGES = ((ask(3, 0, 2), words(3, 1, 2)), (write_words(4, 10, 20), ask(16, 4, 2)), (ask(1, 0, 8), b"\x81\x02"))
packets = []
flow = Flow(packets)
for exchange in EXCHANGES:
    flow.exchange(*exchange)
line = [(0, wrap(1, pdu)) for wrap in (rtu, ascii_frame) for exchange in EXCHANGES for pdu in exchange]
for name, contents in {"ethernet": pcap(packets), "next": pcapng(packets), "line": pcap(line, link=147)}.items():
    (Path(sys.argv[1]) / name).write_bytes(contents)
