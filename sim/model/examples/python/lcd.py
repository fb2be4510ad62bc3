"""A driver for a display behind the usual PCF8574 backpack, which polls the busy flag."""

from collections.abc import Callable
from typing import Protocol

RS, RW, E, LIGHT = 0x01, 0x02, 0x04, 0x08
DATA_INPUTS = 0xF0  # a PCF8574's pin is an input while it is high
BUSY = 0x80
MOST_POLLS = 50
RESET_WAIT_S = 0.005


class Bus(Protocol):
    """As much of smbus.SMBus as the driver uses."""

    def write_byte(self, address: int, byte: int) -> None: ...

    def read_byte(self, address: int) -> int: ...


class Lcd:
    def __init__(self, bus: Bus, sleep: Callable[[float], None], address: int = 0x27) -> None:
        self._bus = bus
        self._address = address
        self._write(0xFF & ~E)  # the port starts high, so E falls alone
        sleep(0.05)
        for nibble in (0x30, 0x30, 0x30, 0x20):
            self._strobe(nibble)
            sleep(RESET_WAIT_S)
        for instruction in (0x28, 0x0C, 0x06, 0x01):  # two lines, on, left to right, clear
            self._send(0, instruction)

    def print(self, row: int, text: str) -> None:
        self._send(0, 0x80 + 0x40 * row)
        for code in text.encode("ascii"):
            self._send(RS, code)

    def _write(self, port: int) -> None:
        self._bus.write_byte(self._address, port | LIGHT)

    def _strobe(self, port: int) -> int:
        self._write(port)
        self._write(port | E)
        seen = self._bus.read_byte(self._address) if port & RW else 0
        self._write(port)
        return seen

    def _is_busy(self) -> bool:
        high_nibble = self._strobe(DATA_INPUTS | RW)
        self._strobe(DATA_INPUTS | RW)
        return bool(high_nibble & BUSY)

    def _send(self, rs: int, byte: int) -> None:
        if all(self._is_busy() for _ in range(MOST_POLLS)):
            raise TimeoutError("the display stays busy")
        self._strobe(byte & 0xF0 | rs)
        self._strobe(byte << 4 & 0xF0 | rs)
