# SPDX-License-Identifier: GPL-2.0
"""Device-tree source for the displays and the boards that they sit on."""

import re
from collections.abc import Iterable

from .display import HOGS, Display

# The board's GPIO lines, as in tools/vfdsim/guest/board.h.
MB, IRQ, RESET, POWER, ENABLE, DATA = 0, 1, 2, 3, 4, 8
IRQ_TYPE_EDGE_FALLING = 2

# A property's value in source form; "" for a flag and None for no property.
Properties = dict[str, str | None]


def strings(values: Iterable[str]) -> str | None:
    escaped = (re.sub(r'(["\\])', r"\\\1", value).replace("\n", r"\n")
               for value in values)
    return ", ".join(f'"{value}"' for value in escaped) or None


def flag(present: bool) -> str | None:
    return "" if present else None


def gpio(line: int, active_low: bool = False) -> str:
    return f"<&sim {line} {int(active_low)}>"


def cell(display: Display, key: str) -> str | None:
    return f"<{display[key]}>" if display.changed(key) else None


def node(head: str, properties: Properties, children: str = "") -> str:
    lines = (f"\t{name} = {value};\n" if value else f"\t{name};\n"
             for name, value in properties.items() if value is not None)
    return f"{head} {{\n{''.join(lines)}{children}}};\n"


def hog_nodes(display: Display) -> str:
    return "".join(
        node(f"pa{line}-{state}-hog",
             {"gpio-hog": "", "gpios": f"<{line} 0>", state: ""})
        for key, state in HOGS.items() if display.changed(key)
        for line in range(8) if int(display.settings[key]) >> line & 1)


def bus_address(display: Display) -> int | None:
    return {"spi": 0, "i2c": display.family.i2c_address}.get(display.bus)


def display_properties(display: Display) -> Properties:
    spi = display.bus == "spi"
    falling = display["edge"] == "falling"
    address = bus_address(display)
    properties: Properties = {
        "compatible": f'"noritake,{display.model}"',
        "reg": None if address is None else f"<{address}>",
        "spi-max-frequency": cell(display, "speed") if spi else None,
        "spi-cpol": flag(spi and falling),
        "noritake,lsb-first": flag(display["order"] == "lsb"),
        "current-speed": cell(display, "baud"),
        "noritake,parity-even": flag(display["parity"] == "even"),
        "noritake,flow-control": flag(display["mb"] == "cts"),
        "noritake,allow-bursts": flag(display.on("bursts")),
        "noritake,lock-eeprom": flag(display.on("lock")),
        "rotation": cell(display, "rotation"),
        "default-brightness": cell(display, "default-brightness"),
    }
    for key in ("auto-send", "keypad", "console", "drm", "no-area-write",
                "keep-on-shutdown"):
        properties[f"noritake,{key}"] = flag(display.on(key))
    if display.on("gpio-controller"):
        properties |= {"gpio-controller": "", "#gpio-cells": "<2>"}
    if display.changed("mode"):
        properties["noritake,receive-mode"] = f'"{display["mode"]}"'
    if display["mb"] in ("irq", "gpio"):
        properties["busy-gpios"] = gpio(MB, display.on("mb-inverted"))
    if display.bus == "usb":
        properties |= {"cts-inverted": flag(display.on("mb-inverted")),
                       "reset-on-rts": flag(display["reset"] == "wired"),
                       "rts-inverted": flag(display.on("reset-inverted"))}
    elif display["reset"] == "wired":
        properties["reset-gpios"] = gpio(RESET, active_low=True)
    if display["irq"] == "wired":
        properties["interrupt-parent"] = "<&sim>"
        properties["interrupts"] = f"<{IRQ} {IRQ_TYPE_EDGE_FALLING}>"
    if display["vcc"] == "regulator":
        properties["vcc-supply"] = "<&vcc>"
    if display.bus == "parallel":
        properties["data-gpios"] = ", ".join(gpio(DATA + n) for n in range(8))
        properties["enable-gpios"] = gpio(ENABLE, active_low=falling)
    for name, source in display.prefixed("dt.").items():
        properties[name] = None if source == "delete" else source
    return properties


def display_node(display: Display) -> str:
    address = bus_address(display)
    return node("display" if address is None else f"display@{address:x}",
                display_properties(display), hog_nodes(display))


def description(display: Display) -> str:
    """The display's properties, as the line discipline takes them."""
    def line(name: str, source: str) -> str:
        value = " ".join(re.sub(r'["<>]|(?<=>),', " ", source).split())
        return f"{name}={value}\n" if value else f"{name}\n"

    return "".join(line(name, source) for name, source
                   in display_properties(display).items()
                   if source is not None)


def simulator_settings(display: Display) -> list[str]:
    """What the module is set to. sim.* come last, to allow a mismatch."""
    settings = [f"{key}={display[key]}"
                for key in ("mode", "edge", "order", "baud", "parity",
                            "replies")
                if display.changed(key)]
    if display.on("auto-send"):
        settings.append("auto_send=on")
    return settings + [f"{key}={value}"
                       for key, value in display.prefixed("sim.").items()]


def board_nodes(index: int, display: Display) -> str:
    addressed = display.bus in ("spi", "i2c")
    usb = display.bus == "usb"
    clock = display["uart-clock"]
    if display.bus == "i2c" and display.changed("speed"):
        clock = display["speed"]
    # With a Pi's labels, the overlays can be applied to the first board.
    labels = "" if index else "spi0: i2c_arm: gpio: "
    has_node = not usb and display["dt.compatible"] != "delete"
    source = node(f"{labels}vfdsim{index}: vfdsim-{index}", {
        "compatible": '"vfdsim,board"',
        "gpio-controller": "",
        "#gpio-cells": "<2>",
        "interrupt-controller": "",
        "#interrupt-cells": "<2>",
        "#address-cells": "<1>" if addressed else None,
        "#size-cells": "<0>" if addressed else None,
        "clock-frequency": clock and f"<{clock}>",
        "vfdsim,index": f"<{index}>",
        "vfdsim,part": f'"{display.model}"',
        "vfdsim,link": f'"{display.link}"',
        "vfdsim,settings": strings(simulator_settings(display)),
        "vfdsim,config": strings(f"{key}={value}" for key, value
                                 in display.settings.items()),
        "vfdsim,mb-no-interrupt": flag(display["mb"] != "irq"),
        "vfdsim,mb-inverted": flag(display.on("mb-inverted")),
        "vfdsim,mb-on-cts": flag(display["mb"] == "cts"),
        "vfdsim,switched-supply": flag(display["vcc"] == "regulator"),
        "vfdsim,pi5": flag(display["host"] == "pi5"),
        "vfdsim,absent": flag(not display.on("present")),
        "vfdsim,keypad": flag(display.on("keypad")),
        "vfdsim,spi-lsb-first": flag(display.on("spi-lsb")),
        "vfdsim,mini-uart": flag(display["uart"] == "mini"),
        "vfdsim,smbus-only": flag(display.on("smbus")),
        "vfdsim,enable-idles-high": flag(display.strobe_idles_high()),
        "vfdsim,usb": flag(usb),
        "vfdsim,ftdi": flag(display["adapter"] == "ftdi"),
        "vfdsim,reset-on-rts": flag(usb and display["reset"] == "wired"),
        "vfdsim,rts-inverted": flag(display.on("reset-inverted")),
        "vfdsim,attach": (strings([description(display)])
                          if usb and display.on("wait") else None),
    }, display_node(display) if has_node else "")
    if display["vcc"] == "regulator":
        source += node(f"vcc{index}: regulator-{index}", {
            "compatible": '"regulator-fixed"',
            "regulator-name": f'"vfd{index}-vcc"',
            "regulator-min-microvolt": "<5000000>",
            "regulator-max-microvolt": "<5000000>",
            "gpio": gpio(POWER),
            "enable-active-high": "",
        })
    own = {"sim": f"&vfdsim{index}", "vcc": f"&vcc{index}"}
    return re.sub(r"&(sim|vcc)\b", lambda match: own[match[1]], source)


def source(displays: list[Display]) -> str:
    """Source to append to that of QEMU's own tree."""
    boards = "".join(board_nodes(*pair) for pair in enumerate(displays))
    # The guest must not wait for entropy, and must get the same every time.
    chosen = node("chosen", {"rng-seed": f"[{bytes(range(64)).hex()}]"})
    return node("/", {}, chosen + boards)
