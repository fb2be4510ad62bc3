#!/bin/sh
# Programs that reach the virtual board without libicelcd, as Debian ships them.
. "$(dirname "$0")/../support/check.sh"

python=/usr/bin/python3

test_pyftdi_draws_through_its_own_spi_port() {
    exits 0 icelcd-sim --screen screen -- $python -B "$root/tests/hosts/greet.py" 'From pyftdi'
    rows_are screen 'From pyftdi' '' '' ''
}

test_pyusb_finds_the_board_and_runs_the_mpsse() {
    exits 0 icelcd-sim -- $python -c '
import usb.core
board = usb.core.find(idVendor=0x0403, idProduct=0x6010)
print(board.manufacturer, board.product, board.serial_number, board.speed)
board.set_configuration()
print([hex(endpoint.bEndpointAddress) for channel in board[0] for endpoint in channel])
print(bytes(board.ctrl_transfer(0x80, 6, 0x200, 0, 255))[:25].hex())
board.ctrl_transfer(0x40, 0x0B, 0x200, 1)
board.write(0x02, b"\xAB\x87")
print(bytes(board.read(0x81, 512))[2:].hex())'
    rows_are out '1BitSquared iCEBreaker V1.0e virtual 3' "['0x81', '0x2', '0x83', '0x4']" \
        0902370002010080fa0904000002ffffff0207058102000200 faab
}

test_pyusb_gets_an_error_that_it_can_name() {
    exits 1 icelcd-sim --board locked -- $python -c 'import usb.core; usb.core.find().set_configuration()'
    holds err '[Errno 13] Access denied'
}

test_lsusb_shows_true_descriptors_and_takes_hold_of_no_chip() {
    exits 0 icelcd-sim --board crowded --screen screen -- lsusb -v
    tr -s ' ' <out >listed
    for line in 'bcdDevice 7.00' 'wTotalLength 0x0037' 'bInterfaceClass 255' 'Transfer Type Bulk' \
        'iInterface 2 iCEBreaker V1.0e' 'bEndpointAddress 0x04 EP 4 OUT' 'wMaxPacketSize 0x0200' \
        'iManufacturer 1 1BitSquared' 'iProduct 2 iCEBreaker V1.0e' 'iSerial 3 virtual' \
        'Device Qualifier' 'Device Status: 0x0000'; do
        holds listed "$line"
    done
    # Without udev's list of names, lsusb complains of that.
    ! grep -v 'unable to initialize usb spec' err || fail "lsusb complains"
}

run_tests
