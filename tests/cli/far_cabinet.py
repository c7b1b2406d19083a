"""Runs a command on a laptop whose cable leads to a cabinet, each in a network namespace made here.

    unshare --map-root-user --net python3 far_cabinet.py RP_FILTER LOG COMMAND…

The laptop has 10.77.0.1/28 on "cable". LOG gets each broadcast that the cabinet hears, as its port and its bytes in hex.
"""
import os
import select
import socket
import subprocess
import sys
from pathlib import Path

MAC = bytes.fromhex("0090E8010203")


def laid(size, parts):
    reply = bytearray(size)
    for offset, part in parts.items():
        reply[offset:offset + len(part)] = part
    return bytes(reply)


ADAM = bytes.fromhex("4D414441000000830100")
# By port: the request, and each reply with its sender and the port that it is broadcast to.
DEVICES = {
    5048: (laid(60, {0: ADAM + b"\x50", 53: b"\x20"}), [
        (laid(120, {0: ADAM + b"\x60", 13: bytes.fromhex("00D0C9000001"), 106: b"6050"}), "10.0.0.1", 5048),
        (laid(120, {0: ADAM + b"\x60", 13: bytes.fromhex("00D0C9000002"), 106: b"6017"}), "10.77.0.2", None)]),
    57188: (b"ICPDAS7188E,00", [(b"ICPDAS7188E,01,NAME=ET-7060,ALIAS=<b>\x1b[2J\nx,IP=192.168.255.1,DHCP=0,X=1,MASK=255.255.0.0,GW=0.0.0.0", "10.0.0.1", 54321)]),
    4800: (bytes.fromhex("0100000800000000"), [
        (laid(24, {0: bytes.fromhex("81000018"), 8: b"\x12\x14", 14: MAC, 20: socket.inet_aton("192.168.127.250")}), "10.0.0.1", None),
        (bytes.fromhex("81000018"), "10.0.0.1", None)]),
    1092: (laid(170, {0: b"ZL"}), [(laid(170, {0: b"ZL\x01", 3: socket.inet_aton("192.168.1.200") + socket.inet_aton("255.255.255.0"), 34: MAC, 41: b"WSDEV0001"}), "10.0.0.1", None)]),
    1901: (bytes.fromhex("FF010102"), [(laid(36, {0: bytes.fromhex("FF2401"), 5: socket.inet_aton("192.168.0.7"), 9: MAC, 19: b"USR-TCP232-410s!!"}), "10.0.0.1", None)]),
    1500: (bytes.fromhex("FF010102"), []),
    30718: (bytes.fromhex("000000F6"), [(laid(30, {0: bytes.fromhex("000000F7"), 24: MAC}), "172.16.5.5", None)]),
}


def ip(command):
    subprocess.run(["ip", *command.split()], check=True)


def set_filter(value):
    for folder in Path("/proc/sys/net/ipv4/conf").iterdir():
        (folder / "rp_filter").write_text(value)


def udp(host, port):
    own = socket.socket(type=socket.SOCK_DGRAM)
    own.setsockopt(socket.SOL_SOCKET, socket.SO_BROADCAST, 1)
    own.bind((host, port))
    return own


def be_cabinet(log):
    from made_up import Wtd

    print(flush=True)
    sys.stdin.readline()
    for host in ("10.77.0.2/28", "10.0.0.1/8", "172.16.5.5/24"):
        ip(f"address add {host} dev far")
    ip("link set far up")
    set_filter("0")
    Wtd({}, host="10.77.0.2", port=502)
    ears = {udp("", port): port for port in DEVICES}
    print(flush=True)
    while sys.stdin not in (ready := select.select([sys.stdin, *ears], [], [])[0]):
        request, sender = ready[0].recvfrom(999)
        wanted, replies = DEVICES[ears[ready[0]]]
        if sender[0] == "10.77.0.1":
            with open(log, "a") as heard:
                print(ears[ready[0]], request.hex(), file=heard)
        for reply, host, port in replies if request == wanted else ():
            with udp(host, 0) as mouth:
                mouth.sendto(reply, ("255.255.255.255", port or sender[1]))


def be_laptop(rp_filter, log, *command):
    assert [name for _, name in socket.if_nameindex() if name.startswith(("e", "w")) and name != "erspan0"] == [], "this is no namespace of its own"
    with subprocess.Popen(["unshare", "--net", sys.executable, "-B", __file__, "cabinet", log], stdin=subprocess.PIPE, stdout=subprocess.PIPE) as cabinet:
        cabinet.stdout.readline()
        ip(f"link add name cable type veth peer name far netns {cabinet.pid}")
        for step in ("link set lo up", "address add 10.77.0.1/28 dev cable", "link set cable up"):
            ip(step)
        set_filter(rp_filter)
        os.write(cabinet.stdin.fileno(), b"\n")
        cabinet.stdout.readline()
        return subprocess.run(command).returncode


if __name__ == "__main__":
    os.environ["PATH"] += ":/usr/sbin:/sbin"
    sys.exit(be_cabinet(sys.argv[2]) if sys.argv[1] == "cabinet" else be_laptop(*sys.argv[1:]))
