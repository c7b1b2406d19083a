"""Runs iodeskctl, and serves it modules that share no code or profile with it."""
import json
import logging
import os
import re
import select
import socket
import subprocess
import sys
import tempfile
import threading
import time
import unittest
from pathlib import Path

from pymodbus.datastore import ModbusSlaveContext, ModbusSparseDataBlock
from pymodbus.factory import ServerDecoder
from pymodbus.transaction import ModbusAsciiFramer, ModbusRtuFramer, ModbusSocketFramer

try:
    import pty
    import resource
    import termios
    import tty
except ImportError:
    pty = resource = termios = tty = None

linux_only = unittest.skipUnless(sys.platform == "linux", "it needs Linux")
SOURCE = Path(__file__).resolve().parents[2]
PROGRAM = Path(os.environ.get("IODESK_BIN", SOURCE / "build/bin")) / ("iodeskctl.exe" if os.name == "nt" else "iodeskctl")
WRITES = (5, 6, 15, 16)
logging.disable(logging.ERROR)


def cells(*spans):
    """Zeros over each (first, last) span."""
    return {address: 0 for first, last in spans for address in range(first, last + 1)}


def profile(case, model, text):
    """Saves a user's profile where the case's commands find it."""
    path = case.folder / "profiles" / f"{model}.toml"
    path.parent.mkdir(exist_ok=True)
    path.write_text(f'format = "iodesk-profile"\nversion = 1\nmodel = "{model}"\n{text}', encoding="utf-8")
    return path


def need_pseudo_terminals():
    if not pty or not os.path.exists("/dev/pts/ptmx"):
        raise unittest.SkipTest("this system has no pseudo-terminals")


def disk_full_after(size):
    """Options for a command, so that no file of its can grow beyond the size."""
    return {"preexec_fn": lambda: resource.setrlimit(resource.RLIMIT_FSIZE, (size, size)), "restore_signals": False}


def wait_until(condition):
    deadline = time.monotonic() + 60
    while not condition():
        assert time.monotonic() < deadline, "waited in vain"
        time.sleep(0.02)


class Wire:
    """A loopback port or a pseudo-terminal, on which `hear` turns bytes into bytes."""

    def __init__(self, link, host="127.0.0.1", port=0):
        self.stopped = False
        if "tcp" in link:
            self.listener = socket.create_server((host, port))
            self.port = self.listener.getsockname()[1]
            self.address = f"{link}://{host}:{self.port}"
            self.watched = [self.listener]
        else:
            need_pseudo_terminals()
            master, self.slave = pty.openpty()
            tty.setraw(self.slave)
            self.listener = None
            self.address = f"{link}:{os.ttyname(self.slave)}"
            self.watched = [open(master, "r+b", buffering=0)]
        self.thread = threading.Thread(target=self.serve, daemon=True)
        self.thread.start()

    def serve(self):
        while not self.stopped:
            for ready in select.select(self.watched, [], [], 0.02)[0]:
                if ready is self.listener:
                    self.watched.append(ready.accept()[0])
                    continue
                try:
                    receive, send = (ready.recv, ready.sendall) if self.listener else (ready.read, ready.write)
                    data = receive(4096)
                    send(self.hear(data) if data else b"")
                except OSError:
                    data = b""
                if not data:
                    self.watched.remove(ready)
                    ready.close()

    def close(self):
        self.stopped = True
        self.thread.join()
        for each in self.watched:
            each.close()


class Module(Wire):
    """A pymodbus server with only the given cells."""

    def __init__(self, coils, holding, link="tcp", **where):
        blocks = [ModbusSparseDataBlock({65535: 0, **table}) for table in (coils, holding, {7: 1}, {7: 77})]
        self.context = ModbusSlaveContext(**dict(zip(("co", "hr", "di", "ir"), blocks)), zero_mode=True)
        self.coils, self.holding = blocks[0].values, blocks[1].values
        framers = {"tcp": ModbusSocketFramer, "ascii": ModbusAsciiFramer}
        self.framer = framers.get(link, ModbusRtuFramer)(ServerDecoder())
        self.requests = []
        self.ignores_writes = False
        super().__init__(link, **where)

    def hear(self, data):
        replies = []

        def answer(request):
            self.requests.append((request.function_code, getattr(request, "address", 0), getattr(request, "count", 1)))
            if self.ignores_writes and request.function_code in WRITES:
                return
            response = request.execute(self.context)
            response.transaction_id, response.unit_id = request.transaction_id, request.unit_id
            replies.append(self.framer.buildPacket(response))

        self.framer.processIncomingPacket(data, answer, unit=[0], single=True)
        return b"".join(replies)

    def writes(self):
        return [request for request in self.requests if request[0] in WRITES]

    def coils_read(self):
        return {start + i for function, start, count in self.requests if function == 1 for i in range(count)}


class Wayward(Module):
    """After each write, `mishap` may change the cells, and give an exception code to answer with."""

    def __init__(self, coils, holding, mishap):
        super().__init__(coils, holding)
        self.mishap = mishap

    def hear(self, data):
        before = dict(self.holding)
        reply = super().hear(data)
        code = data[7] in WRITES and self.mishap(self, int.from_bytes(data[8:10], "big"), before)
        return data[:4] + bytes([0, 3, data[6], data[7] | 0x80, code]) if code else reply


class Script(Wire):
    """Answers exactly these frames, byte for byte. A list gives its answers in turn."""

    def __init__(self, link, answers):
        self.answers = answers
        self.heard = []
        super().__init__(link)

    def hear(self, data):
        self.heard.append(data)
        answer = self.answers.get(data, b"")
        return (answer.pop(0) if len(answer) > 1 else answer[0]) if isinstance(answer, list) else answer


class Case(unittest.TestCase):
    def setUp(self):
        folder = tempfile.TemporaryDirectory()
        self.addCleanup(folder.cleanup)
        self.folder = Path(folder.name)
        self.environment = {**os.environ, "IODESK_PROFILES": str(self.folder / "profiles"), "LC_ALL": "C.UTF-8",
                            "LANGUAGE": "", "XDG_DATA_HOME": str(self.folder)}

    def keep(self, wire):
        self.addCleanup(wire.close)
        return wire

    def ctl(self, *arguments, status=0, says="", **options):
        result = subprocess.run([PROGRAM, *map(str, arguments)], capture_output=True, encoding="utf-8", timeout=120,
                                cwd=self.folder, env=self.environment, stdin=subprocess.DEVNULL, **options)
        self.assertEqual(result.returncode, status, result.stderr)
        self.assertIn(says, result.stderr)
        return result

    def preloading(self, **variables):
        """An environment for a command whose disk misbehaves; see tests/preload/failing_disk.cpp."""
        return {**self.environment, "LD_PRELOAD": str(PROGRAM.parent / "libfailing_disk.so"),
                "ASAN_OPTIONS": "verify_asan_link_order=0", **variables}

    def run_freely(self, *arguments, **options):
        options = {"env": self.environment, "stdout": subprocess.PIPE, **options}
        return subprocess.run([PROGRAM, *map(str, arguments)], stderr=subprocess.PIPE, encoding="utf-8", timeout=120,
                              cwd=self.folder, stdin=subprocess.DEVNULL, **options)

    def json(self, *arguments, **expectations):
        return json.loads(self.ctl(*arguments, "--json", **expectations).stdout)

    def values(self, *arguments):
        return {name: point["value"] for name, point in self.json("read", *arguments)["points"].items()}

    def start(self, *arguments):
        process = subprocess.Popen([PROGRAM, *map(str, arguments)], cwd=self.folder, env=self.environment,
                                   stdin=subprocess.DEVNULL, stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL)
        self.addCleanup(process.wait)
        self.addCleanup(process.terminate)
        return process

    def simulate(self, *arguments):
        """Gives the served devices' addresses by name."""
        sites = [self.folder / each for each in arguments if str(each).endswith(".json")]
        if any(re.search('"(rtu|ascii|dcon):', site.read_text(encoding="utf-8")) for site in sites):
            need_pseudo_terminals()
        self.start("simulate", "-o", "demo.json", *arguments)
        wait_until((self.folder / "demo.json").exists)
        return {device["name"]: device["address"] for device in self.load("demo.json")["devices"]}

    def site(self, *devices, name="site.json"):
        (self.folder / name).write_text(json.dumps({"format": "iodesk-site", "version": 1, "devices": devices}))
        return name

    def load(self, name):
        return json.loads((self.folder / name).read_text(encoding="utf-8"))
