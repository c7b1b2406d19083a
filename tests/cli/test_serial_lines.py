"""Serial converters and modules that need more than a baud rate."""
import subprocess

from maps import module
from support import Case, Module, linux_only, profile

# A pseudo-terminal has no control lines. This stands in for the driver, and keeps their state in a file.
DRIVER = r"""
#include <dlfcn.h>
#include <stdio.h>
#include <sys/ioctl.h>
#include <stdarg.h>
static int lines = TIOCM_RTS;
int ioctl(int file, unsigned long request, ...) {
    va_list rest; va_start(rest, request); int* bits = va_arg(rest, int*); va_end(rest);
    if (request == TIOCMGET) *bits = lines;
    else if (request == TIOCMBIS) lines |= *bits;
    else if (request == TIOCMBIC) lines &= ~*bits;
    else return ((int (*)(int, unsigned long, void*))dlsym(RTLD_NEXT, "ioctl"))(file, request, bits);
    FILE* state = fopen("lines.new", "w");
    fprintf(state, "rts=%d dtr=%d", !!(lines & TIOCM_RTS), !!(lines & TIOCM_DTR));
    return fclose(state) || rename("lines.new", "lines");
}
"""


class Echoing(Module):
    def hear(self, data):
        return data + super().hear(data)


class Deaf(Module):
    """It says nothing to a read, as some do at an address that only takes writes."""

    def hear(self, data):
        return super().hear(data) if data[1] == 6 else b""


class Lines(Case):
    def test_an_action_can_be_the_first_request_on_a_line(self):
        profile(self, "X", 'points.a.reset = { holding = 5, role = "action" }\n')
        for kind, link in ((Module, "rtu"), (Module, "ascii"), (Module, "rtu+tcp"), (Echoing, "rtu"), (Deaf, "rtu")):
            with self.subTest(kind=kind, link=link):
                line = self.keep(kind({}, {5: 0}, link))
                point = self.json("write", line.address, "--model", "X", "a.reset=on")["points"]["a.reset"]
                self.assertEqual((point["status"], line.holding[5], len(line.writes())), ("acknowledged", 1, 1))

    @linux_only
    def test_a_converter_gets_its_power_from_the_control_lines(self):
        line = self.keep(module("WTD666C", link="rtu"))
        self.ctl("read", line.address + "?dtr=on", says="cannot set RTS or DTR")
        self.ctl("read", "127.0.0.1?rts=on", status=2, says="does not apply")
        self.ctl("read", line.address + "?rts=1", status=2, says="on, off")
        subprocess.run(["gcc", "-D_GNU_SOURCE", "-shared", "-fPIC", "-x", "c", "-o", self.folder / "driver.so", "-"], input=DRIVER, text=True, check=True)
        self.environment.update(LD_PRELOAD=str(self.folder / "driver.so"), ASAN_OPTIONS="verify_asan_link_order=0")
        state = self.folder / "lines"
        line.hear = lambda data, hear=line.hear: hear(data) if state.exists() and state.read_text() == "rts=0 dtr=1" else b""
        self.ctl("read", line.address + "?timeout=100&rts=on&dtr=on", status=1)
        result = self.json("write", line.address + "?rts=off&dtr=on", "do1.value=on")
        self.assertEqual((result["address"], line.coils[1]), (line.address + "?unit=1&rts=off&dtr=on", 1))

    def test_ascii_is_searched_at_7e1(self):
        def even(data):
            return bytes(byte & 0x7F | bin(byte & 0x7F).count("1") % 2 << 7 for byte in data)

        line = self.keep(module("WTD666C", link="ascii"))
        line.hear = lambda data, hear=line.hear: even(hear(bytes(byte & 0x7F for byte in data))) if data == even(data) else b""
        found = self.json("scan", line.address.replace("ascii:", "rtu:"), "--units", 1, "--bauds", 9600, "--timeout", 400)["devices"]
        self.assertEqual([(each["address"], each["model"]) for each in found], [(line.address + "?unit=1&format=7E1", "WTD666C")])
        served = self.simulate(self.site({"name": "A", "model": "WTD666C", "address": "ascii:line?format=7E1"}))
        self.ctl("write", served["A"], "do0.value=on")
