# A test of a Python driver for a backpack. Its bus and its sleep are the model's, through ctypes.
#
#     $ LD_LIBRARY_PATH=$(pkg-config --variable=libdir icelcd-model) python3 test.py
import ctypes
import sys

from lcd import Lcd

BUS_KHZ = 100

library = ctypes.CDLL("libicelcd-model.so.1")
library.icelcd_model_new.restype = ctypes.c_void_p
library.icelcd_model_set_up.restype = library.icelcd_model_expect.restype = ctypes.c_bool
library.icelcd_model_violation_count.restype = ctypes.c_uint64
library.icelcd_model_message.restype = library.icelcd_model_report.restype = ctypes.c_char_p
model = ctypes.c_void_p(library.icelcd_model_new())


class ModelBus:
    def write_byte(self, address: int, byte: int) -> None:
        library.icelcd_model_i2c_write(model, BUS_KHZ, address, bytes([byte]), 1)

    def read_byte(self, address: int) -> int:
        byte = ctypes.c_uint8(0xFF)
        library.icelcd_model_i2c_read(model, BUS_KHZ, address, ctypes.byref(byte), 1)
        return byte.value


def sleep(time_s: float) -> None:
    library.icelcd_model_wait_us(model, round(time_s * 1e6))


if not library.icelcd_model_set_up(model, b"--size 16x2 --osc-khz 190"):
    sys.exit(library.icelcd_model_message(model).decode())

lcd = Lcd(ModelBus(), sleep)
lcd.print(0, "Hello from")
lcd.print(1, "Python")

print(library.icelcd_model_report(model).decode(), end="")
if not library.icelcd_model_expect(model, b"Hello from\nPython"):
    sys.exit(library.icelcd_model_message(model).decode())
if library.icelcd_model_violation_count(model):
    sys.exit("the driver breaks the datasheet")
print("passed")
