# SPDX-License-Identifier: GPL-2.0
"""The overlays in a running kernel, as the dtoverlay command applies them."""

from rig import host

from . import boards, firmware, pictures, roots, tap
from .fdt import Node, cells, string

PACKAGES = ("make", "gcc", "linux-libc-dev", "device-tree-compiler")

# The simulated board's GPIO lines
PINS = "busy=0,reset=2"
LINES = {"plain": "", "pins": PINS, "cs": f"{PINS},cs=0",
         "irq": f"{PINS},irq=1,keypad,model=GU256X32D-K610A8"}


def spidev() -> Node:
    """Give the board a spidev that has a phandle, as a Pi's has."""
    node = Node("spidev@0", {"compatible": string("rohm,dh2228fv"),
                             "reg": cells(0), "phandle": cells(1)})
    return Node("", {}, [Node("fragment@0",
                              {"target-path": string("/vfdsim-0")},
                              [Node("__overlay__", {}, [node])])])


def test_the_spi_overlay_is_applied_and_removed() -> None:
    files = tap.scratch()
    pictures.save_all(files, "0")
    spidev().save(files / "spidev.dtbo")
    for name, line in LINES.items():
        overlay = boards.overlay("spi")
        # One node is this board's GPIO and SPI controller, so it cannot hold
        # a pin group. Another node that has a driver stands in.
        pins = overlay.at("fragment@0").properties
        del pins["target"]
        pins["target-path"] = string("/pl011@9000000")
        firmware.for_running_kernel(overlay, line.split(",") * bool(line)
                                    ).save(files / f"{name}.dtbo")
    roots.busybox_guest("runtime.sh", files, "--kernel", "debug", "--display",
                        "keypad,dt.compatible=delete,wait=no", "--modules",
                        host.TOP / "selftests/modules")


def test_a_pin_group_comes_before_the_display_that_uses_it() -> None:
    overlay = firmware.for_running_kernel(boards.overlay("spi"), ["irq=23"])
    tap.equal([node.name for path, node in overlay.walk()
               if path.startswith("/fragment") and "__overlay__/" in path],
              ["vfd-irq-pins@17", "spidev@0", "display@0"])


def test_the_first_local_fixup_is_not_in_a_fragments_body() -> None:
    """The dtoverlay command loses such a fixup when it merges the fragment."""
    for bus in "spi", "i2c", "parallel":
        first = boards.overlay(bus).at("__local_fixups__").children[0]
        tap.equal([body.name for body in first.children], [], bus)
