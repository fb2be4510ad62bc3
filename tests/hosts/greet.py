"""A second host, on pyftdi's own SPI port: it puts its argument over the engine's greeting."""
import sys

from pyftdi.spi import SpiController

IDENTIFY, POLL, SETTINGS, FRAME = 0x01, 0x02, 0x10, 0x11
STATUS_BYTES, CRC_BYTES, DDRAM_START, UNFINISHED_FLAGS = 4, 4, 64, 0b110


def with_crc(data):
    crc = 0xFFFFFFFF
    for byte in data:
        crc ^= byte << 24
        for _ in range(8):
            crc = (crc << 1 ^ (0x04C11DB7 if crc >> 31 else 0)) & 0xFFFFFFFF
    return data + crc.to_bytes(CRC_BYTES, "big")


def request(opcode, payload=b"", body_bytes=0):
    """Returns the status and the body."""
    sent = with_crc(bytes([opcode, len(payload)]) + payload) + b"\0"
    room = bytes(STATUS_BYTES + body_bytes + CRC_BYTES)
    # Only in duplex does pyftdi sample MISO on the rising edge.
    reply = bytes(port.exchange(sent + room, duplex=True))[len(sent):]
    assert reply == with_crc(reply[:-CRC_BYTES]) and reply[0] == 0, reply.hex()
    return reply[:-CRC_BYTES]


def settle():
    """Returns the last sequence number."""
    for _ in range(1000):
        _, flags, sequence, _ = request(POLL)
        if not flags & UNFINISHED_FLAGS:
            return sequence
    sys.exit("the engine never settles")


controller = SpiController()
controller.configure("ftdi://ftdi:2232h:virtual/1")
port = controller.get_port(cs=0, freq=1e6, mode=0)
assert request(IDENTIFY, body_bytes=12)[STATUS_BYTES:].startswith(b"iLCD")
request(SETTINGS, bytes.fromhex("08 00 02 07 01 0F 05 04 029A 02DE 065F 028A") + bytes(8))
head = bytes.fromhex("00000000 04 00 00 FF 00000000")
request(FRAME, bytes([settle() + 1 & 0xFF, 0, DDRAM_START]) + head + sys.argv[1].encode().ljust(80))
settle()
controller.close()
