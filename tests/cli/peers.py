"""Masters and servers of libmodbus and pymodbus, whose every reply holds new random words."""
import ctypes
import ctypes.util
import socket

from pymodbus.client import ModbusSerialClient, ModbusTcpClient

from support import Module

SIZE = 16
lib = ctypes.CDLL(ctypes.util.find_library("modbus"))
for name in ("modbus_new_rtu", "modbus_new_tcp"):
    getattr(lib, name).restype = ctypes.c_void_p


class Mapping(ctypes.Structure):
    _fields_ = [("sizes", ctypes.c_int * 8), ("bits", ctypes.c_void_p * 2), ("registers", ctypes.POINTER(ctypes.c_uint16) * 2)]


lib.modbus_mapping_new.restype = ctypes.POINTER(Mapping)


def context(port):
    """For a TCP port's number, or a serial port's name."""
    made = ctypes.c_void_p(lib.modbus_new_tcp(b"127.0.0.1", port) if isinstance(port, int) else
                           lib.modbus_new_rtu(port.encode(), 115200, ctypes.c_char(b"N"), 8, 1))
    lib.modbus_set_slave(made, 1)
    lib.modbus_set_response_timeout(made, 60, 0)
    lib.modbus_set_byte_timeout(made, 60, 0)
    return made


class LibmodbusMaster:
    def __init__(self, port):
        self.context = context(port)
        assert lib.modbus_connect(self.context) == 0

    def read(self, address):
        words = (ctypes.c_uint16 * 2)()
        assert lib.modbus_read_registers(self.context, address, 2, words) == 2
        return list(words)

    def write(self, address, word):
        assert lib.modbus_write_register(self.context, address, word) == 1

    def close(self):
        lib.modbus_close(self.context)


class PymodbusMaster:
    def __init__(self, port):
        self.client = (ModbusTcpClient("127.0.0.1", port, timeout=60) if isinstance(port, int) else
                       ModbusSerialClient(port, baudrate=115200, timeout=60))
        assert self.client.connect()

    def read(self, address):
        return self.client.read_holding_registers(address, 2, slave=1).registers

    def write(self, address, word):
        assert not self.client.write_register(address, word, slave=1).isError()

    def close(self):
        self.client.close()


class PymodbusServer(Module):
    def __init__(self, link, chance):
        self.chance = chance
        super().__init__({}, dict.fromkeys(range(SIZE), 0), link=link)

    def answer(self, request):
        self.holding.update({address: self.chance.getrandbits(16) for address in range(SIZE)})
        self.requests.clear()
        return self.hear(request)


class LibmodbusServer:
    """It serves one end of a pair of sockets, whatever its framing."""

    def __init__(self, link, chance):
        self.chance = chance
        self.ours, self.its = socket.socketpair()
        self.context = context(0 if link == "tcp" else "unused")
        lib.modbus_set_socket(self.context, self.its.fileno())
        self.mapping = lib.modbus_mapping_new(0, 0, SIZE, 0)

    def answer(self, request):
        for address in range(SIZE):
            self.mapping.contents.registers[1][address] = self.chance.getrandbits(16)
        self.ours.sendall(request)
        received = ctypes.create_string_buffer(300)
        lib.modbus_reply(self.context, received, lib.modbus_receive(self.context, received), self.mapping)
        return self.ours.recv(300)

    def close(self):
        self.ours.close()
        self.its.close()
