# SPDX-License-Identifier: GPL-2.0
"""One display: its part, its wiring and its settings, as key=value."""

import dataclasses
import re

from .host import TOP, RigError


@dataclasses.dataclass(frozen=True)
class Family:
    buses: tuple[str, ...]
    modes: tuple[str, ...]      # receive modes
    bauds: tuple[int, ...]
    factory_baud: int
    i2c_address: int = 0x38
    # No such module has these, but they are simulated, with a warning.
    unreal_buses: tuple[str, ...] = ()
    unreal_bauds: tuple[int, ...] = ()


A8 = Family(("spi", "i2c", "uart", "parallel"),
            ("unbuffered", "buffered", "packet"),
            (1200, 2400, 4800, 9600, 19200, 38400, 57600, 76800), 19200)
A7 = Family(("spi", "i2c", "uart"), ("buffered", "packet"),
            (9600, 19200, 38400, 76800), 19200)
A4 = Family(("spi", "uart", "parallel"), ("unbuffered",),
            (4800, 9600, 19200, 38400), 19200,
            unreal_bauds=(1200, 2400, 57600, 76800))


def gu7000(ending: str) -> Family:
    """The last digit of a GU-7000's name gives its links, and a B adds I2C."""
    buses = {"0": ("uart", "parallel"), "1": ("uart",),
             "2": ("spi", "uart", "parallel"), "3": ("spi", "uart")}[ending[3]]
    return Family(buses + ("i2c",) * ending.endswith("3b"), (),
                  (9600, 19200, 38400, 115200), 38400, 0x50,
                  unreal_buses=("spi",) * (ending[3] == "0"))


K610 = {"k610a8": A8, "k612a8": A8, "k610a7": A7, "k610a4": A4}
# From the simulator's source, so that checking an option needs no build.
PARTS = {name: K610.get(ending) or gu7000(ending)
         for name, ending in re.findall(
             r'"(gu\w+-(\w+))"',
             (TOP / "tools/vfdsim/core/parts.c").read_text())}
# The endings of Noritake's other series of graphic modules
OTHER_SERIES = {r"3\d{3}\w*": "GU-3000", r"8\d\d[a-z]*": "GU-800",
                r"d(\d\w*)?": "GU-D"}

# Each key with its values. N stands for a number.
SWITCH = ("no", "yes")
KEYS = {
    "model": tuple(PARTS),
    "bus": (*A8.buses, "usb"),
    "host": ("pi4", "pi5"),
    "mb": ("irq", "gpio", "cts", "none"),
    "mb-inverted": SWITCH,
    "reset": ("wired", "none"),
    "reset-inverted": SWITCH,
    "irq": ("wired", "none"),
    "vcc": ("none", "regulator"),
    "replies": ("wired", "none"),
    "present": ("yes", "no"),
    "keypad": SWITCH,
    "gpio-controller": SWITCH,
    "hog-high": ("none", "N"),
    "hog-low": ("none", "N"),
    "hog-input": ("none", "N"),
    "lock": SWITCH,
    "edge": ("rising", "falling"),
    "order": ("msb", "lsb"),
    "speed": ("none", "N"),
    "spi-lsb": SWITCH,
    "baud": ("N",),
    "parity": ("none", "even"),
    "uart": ("pl011", "mini"),
    "uart-clock": ("N",),
    "adapter": ("plain", "ftdi"),
    "smbus": SWITCH,
    "mode": A8.modes,
    "bursts": SWITCH,
    "auto-send": SWITCH,
    "rotation": ("0", "180"),
    "console": SWITCH,
    "drm": SWITCH,
    "no-area-write": SWITCH,
    "keep-on-shutdown": SWITCH,
    "default-brightness": ("none", "N"),
    "wait": ("yes", "no"),
}

# Each of these keys is a mask of the port's lines, which get this property.
HOGS = {"hog-high": "output-high", "hog-low": "output-low",
        "hog-input": "input"}

# A property's name may hold commas, and so may its value: between strings or
# cells, and inside strings.
ITEM = re.compile(r"""(?:
      (?P<property>dt\.[\w,.+?\#-]+)=
      (?P<source>(?:"[^"]*"|<[^>]*>|,(?=\s*["<\[])|[^,"<])*)
    | (?P<key>(?!dt\.)[\w.-]+)(?:=(?P<value>[^,]*))?
    )(?:,\s*|\Z)""", re.X)


def parse(text: str) -> dict[str, str]:
    """Split 'key=value,key=value'. A key alone means key=yes."""
    settings = {}
    at = 0
    while at < len(text):
        item = ITEM.match(text, at)
        if not item:
            raise RigError(f"expected KEY=VALUE at '{text[at:]}'")
        if item["property"]:
            settings[item["property"]] = item["source"]
        else:
            value = item["value"]
            settings[item["key"]] = "yes" if value is None else value
        at = item.end()
    return settings


def unknown_model(name: str) -> str:
    for ending, series in OTHER_SERIES.items():
        if re.fullmatch(rf"gu\w*-{ending}", name.lower()):
            return (f"{name} is of the {series} series, which speaks other "
                    "commands; this driver is for the K610 and the GU-7000")
    return (f"model={name}: expected a part number such as GU256x32D-K610A8 "
            "or GU140X16G-7000; vfd-qemu --help lists them all")


def canonical(key: str, value: str) -> str:
    if key.startswith("dt."):
        return value
    if key.startswith("sim."):
        if not re.fullmatch(r"[\w.-]+", value):
            raise RigError(f"{key}={value}: the value must be one word")
        return value
    if key not in KEYS:
        raise RigError(f"no such key: {key}; there are "
                       f"{', '.join(KEYS)}, sim.OPTION and dt.PROPERTY")
    if "N" in KEYS[key] and re.fullmatch(r"[0-9]{1,9}", value):
        return str(int(value))
    if key == "model" and value.lower() not in PARTS:
        raise RigError(unknown_model(value))
    if value.lower() not in KEYS[key]:
        choices = ("a number" if v == "N" else v for v in KEYS[key])
        raise RigError(f"{key}={value}: expected {' or '.join(choices)}")
    return value.lower()


class Display:
    """Settings are read as display[key], which is None for a key that the
    part or its bus does not have."""

    def __init__(self, given: dict[str, str]) -> None:
        given = {key: canonical(key, value) for key, value in given.items()}
        self.model = given.get("model", KEYS["model"][0])
        self.bus = given.get("bus", KEYS["bus"][0])
        self.family = PARTS[self.model]
        # The module's interface. A USB adapter is wired to the module's UART.
        self.link = "uart" if self.bus == "usb" else self.bus
        if self.link not in self.family.buses + self.family.unreal_buses:
            raise RigError(f"{self.model} has no {self.bus} link")
        self.defaults = self._defaults()
        for key in given:
            if key in KEYS and key not in self.defaults:
                raise RigError(f"{key} does not apply to {self.model} "
                               f"on {self.bus}")
        self.settings = self.defaults | given
        if self["uart"] == "mini" and "uart-clock" not in given:
            self.settings["uart-clock"] = "250000000"
        self._check()

    def _defaults(self) -> dict[str, str]:
        k610 = self.family in (A8, A7, A4)
        spi, uart = self.bus == "spi", self.link == "uart"
        usb = self.bus == "usb"
        serial = self.bus != "parallel"
        port = self.family in (A8, A4) and serial
        unbuffered = self.family is A4 or self.family is A8 and uart
        present = {
            "host": spi or not serial,
            "irq": k610 and spi,
            "replies": k610 and serial,
            "keypad": port,
            "gpio-controller": port,
            **dict.fromkeys(HOGS, port and not usb),
            "edge": k610 and (spi or not serial),
            "order": k610 and spi,
            "speed": spi or self.bus == "i2c",
            "spi-lsb": spi,
            "baud": uart,
            "parity": k610 and uart,
            "uart": uart and not usb,
            "uart-clock": uart and not usb,
            "adapter": usb,
            "reset-inverted": usb,
            "vcc": not usb,
            "smbus": self.bus == "i2c",
            "mode": k610 and serial,
            "bursts": k610 and serial,
            "auto-send": self.family is A8 and uart,
            "no-area-write": k610,
        }
        values = {key: choices[0] for key, choices in KEYS.items()} | {
            "baud": str(self.family.factory_baud),
            "uart-clock": "48000000",
            "mode": "unbuffered" if unbuffered else "buffered",
        }
        if usb:
            values |= {"mb": "none", "reset": "none"}
        return {k: v for k, v in values.items() if present.get(k, True)}

    def _check(self) -> None:
        bauds = [str(baud) for baud in self.family.bauds]
        unreal = [str(baud) for baud in self.family.unreal_bauds]
        refusals = (
            (self["mb"] == "cts" and self.link != "uart",
             "mb=cts needs bus=uart or bus=usb"),
            (self["mb"] in ("irq", "gpio") and self.bus == "usb",
             "bus=usb has no GPIOs, so it takes mb=cts or mb=none"),
            (self.on("reset-inverted") and self["reset"] == "none",
             "reset-inverted needs reset=wired"),
            (self["mb"] == "cts" and self["uart"] == "mini",
             "mb=cts needs uart=pl011: the mini UART has no automatic CTS"),
            (self.on("mb-inverted") and (
                self["mb"] == "none" or self["mb"] == "cts"
                and self.bus != "usb"),
             "mb-inverted needs MB on a GPIO, or on an adapter's CTS"),
            (self["baud"] not in (None, *bauds, *unreal),
             f"{self.model} takes baud={'|'.join(bauds)}"),
            (self["mode"] not in (None, *self.family.modes),
             f"{self.model} has no mode={self['mode']}"),
            (self.on("auto-send") and self["mode"] == "unbuffered",
             "auto-send needs mode=buffered or mode=packet"),
            (any(map(self.changed, HOGS)) and not self.on("gpio-controller"),
             "a hog needs gpio-controller"),
            (any(not 0 < int(self.settings[key]) < 256
                 for key in HOGS if self.changed(key)),
             "a hog is a mask of lines, from 1 to 255"),
            (self["speed"] == "0", "speed must be above 0"),
            (not 10**5 <= int(self["uart-clock"] or 10**5) <= 5 * 10**8,
             "uart-clock must be from 100000 to 500000000"),
        )
        for refused, reason in refusals:
            if refused:
                raise RigError(reason)

    def unreal(self) -> str | None:
        """Why no real module is like this one."""
        if self.bus in self.family.unreal_buses:
            return f"{self.model} has no {self.bus} link"
        if int(self["baud"] or 0) in self.family.unreal_bauds:
            return f"{self.model} does not take baud={self['baud']}"
        return None

    def __getitem__(self, key: str) -> str | None:
        return self.settings.get(key)

    def on(self, key: str) -> bool:
        return self[key] == "yes"

    def strobe_idles_high(self) -> bool:
        """That is so for a GU-7000's /WR, and for a K610's falling edge."""
        return self.bus == "parallel" and self["edge"] != "rising"

    def has_card(self) -> bool:
        default = "" if self.on("drm") else "delete"
        return self.settings.get("dt.noritake,drm", default) != "delete"

    def changed(self, key: str) -> bool:
        return self[key] != self.defaults.get(key)

    def prefixed(self, prefix: str) -> dict[str, str]:
        return {key.removeprefix(prefix): value
                for key, value in self.settings.items()
                if key.startswith(prefix)}
