# SPDX-License-Identifier: GPL-2.0
"""The jobs for pictures and text, on every part, bus and wiring."""

import re
from collections.abc import Iterator

from .jobs import (A4, A7, A7_TALL, A8, A8_NARROW, GU7000, GU7003, GU7003B,
                   TOP, Job, Run, guest, programs, stubbed)

# What Documentation/ABI calls each
KINDS = {A8: "K610|A8", A7: "K610|A7", A4: "K610", GU7003: "GU-7000"}

PAIRS = [f"model={model},bus={bus}"
         for model in (A8, A8_NARROW, A7, A7_TALL, GU7003)
         for bus in ("spi", "i2c", "uart", "usb")
         if (model, bus) != (GU7003, "i2c")] + [f"model={GU7000},bus=parallel"]

# The slowest module that the datasheets allow, and the slowest that other
# hosts' guesses do.
SLOW_K610 = "sim.scan_us=100,sim.reset_flush=yes"
SLOW_7003 = "sim.char_us=1000,sim.clear_us=100000,sim.init_us=50000"


def k610_wirings() -> Iterator[str]:
    for bus in "spi", "i2c", "uart":
        # On a UART, only the fastest rate can outrun the module.
        link = f"bus={bus}" + ",baud=76800" * (bus == "uart")
        for mb in ("irq", "gpio", "none") + ("cts",) * (bus == "uart"):
            yield f"{link},mb={mb},mode=unbuffered"
            yield f"{link},mb={mb},mode=buffered,sim.mb=working"
            yield f"{link},mb={mb},mode=buffered,sim.mb=full"
        yield f"bus={bus},mb=none,reset=none"
        yield f"{link},mode=packet,sim.packet_span=no"
        yield f"{link},mode=packet,mb=none,reset=none,sim.sum_framing=yes"
        yield f"{link},mode=packet,sim.mb=full,replies=none"
        yield f"{link},replies=none,sim.sum_hex=decoded,sim.reset_hex=kept"
    for reply, idle in ("queue", "echo"), ("last", "ones"), ("none", "echo"):
        for mode in "buffered", "packet":
            yield (f"mode={mode},mb=none,sim.spi_reply={reply},"
                   f"sim.spi_idle={idle}")
    for adapter in "plain", "ftdi":
        link = f"bus=usb,adapter={adapter},baud=76800"
        yield from (f"{link},mode={mode}{wires}"
                    for mode in ("unbuffered", "buffered", "packet")
                    for wires in ("", ",mb=cts,reset=wired"))
    yield "bus=usb,mb=cts,mb-inverted,reset=wired,reset-inverted,parity=even"
    yield "bus=usb,replies=none"
    yield "bus=i2c,smbus"
    yield "mode=unbuffered,sim.spi_idle=echo"
    yield "bus=i2c,dt.noritake,write-only="
    yield "bus=uart,mb=cts,replies=none,sim.mb_in_reset=no"
    yield "sim.spi_burst=30,sim.mb=full,sim.mb_full_at=64"
    # This line falls as soon as the last byte has left the buffer.
    for bus in "spi", "i2c":
        yield f"bus={bus},sim.mb=full,sim.mb_full_at=1"
    for edge in "rising", "falling":
        yield f"bus=parallel,edge={edge}"
        yield f"bus=parallel,edge={edge},host=pi5"
        for order in "msb", "lsb":
            yield f"edge={edge},order={order}"
    for parity in "none", "even":
        for baud in 1200, 2400, 4800, 9600, 19200, 38400, 57600, 76800:
            yield f"bus=uart,baud={baud},parity={parity}"
        for baud in 9600, 19200, 38400, 76800:
            yield f"model={A7},bus=uart,baud={baud},parity={parity}"
    yield from ("order=lsb,spi-lsb", "speed=1000000", "mb-inverted",
                "mb-inverted,mb=gpio,mode=unbuffered", "bus=parallel,mb=none",
                "bus=parallel,mb=none,host=pi5",
                "mode=unbuffered,sim.mb_delay_us=0", "bus=uart,uart=mini",
                "bus=uart,mb=cts", "no-area-write,sim.area_write=no",
                "sim.macro_bytes=480", "sim.macro_bytes=480,mb=none",
                "sim.macro_bytes=480,mb=none,reset=none,vcc=regulator")


def gu7003_wirings() -> Iterator[str]:
    for mb in "irq", "gpio", "none":
        yield f"mb={mb}"
        yield f"bus=uart,baud=115200,mb={mb}"
        yield f"model={GU7000},bus=parallel,mb={mb}"
    for baud in 9600, 19200, 38400:
        yield f"bus=uart,baud={baud}"
    yield from ("spi-lsb", "speed=2000000", "mb-inverted", "vcc=regulator",
                "reset=none,vcc=regulator", "reset=none,vcc=regulator,mb=none",
                "bus=uart,baud=115200,mb=cts",
                "bus=uart,mb=none,reset=none", "bus=usb,baud=115200",
                "bus=usb,baud=115200,mb=cts,reset=wired,adapter=ftdi",
                f"model={GU7000},bus=parallel,host=pi5,reset=none")


# By the last digit of the name
GU7000_BUSES = {"0": ("uart", "parallel", "usb"), "1": ("usb",),
                "2": ("spi", "parallel")}


def relatives() -> Iterator[str]:
    """Each row of the driver's table, and each series by its size alone."""
    rows = (TOP / "drivers/auxdisplay/noritake/parts-list.h").read_text()
    models = [model for model in re.findall(r'VFD_PART\("(\w+-\w+)"', rows)
              if model not in (A8, A8_NARROW, A7, A7_TALL, GU7003)]
    for number, model in enumerate(models):
        buses = ("spi", "uart") + ("i2c",) * model.endswith(("8", "3b"))
        if digit := re.search(r"-7..([012])", model):
            buses = GU7000_BUSES[digit[1]]
        yield f"model={model},bus={buses[number % len(buses)]}"
    yield f"model={A4},bus=parallel"
    for series, model in (("k610a8", A8_NARROW), ("k610a7", A7),
                          ("k610a4", A4), ("gu7000", "gu128x32d-7003"),
                          ("gu7000b", GU7003B)):
        width, height = re.findall(r"\d+", model)[:2]
        yield (f'model={model},dt.compatible="noritake,{series}",'
               f"dt.noritake,width=<{width}>,dt.noritake,height=<{height}>")


WIRINGS = ([f"{wiring},{SLOW_K610}" for wiring in k610_wirings()]
           + [f"model={GU7003},{wiring},sim.sbusy={meaning},{SLOW_7003}"
              for wiring in gu7003_wirings()
              for meaning in ("execution", "buffer")])

# Kernel 6.1 has GPIO numbers for no more displays than this.
PER_GUEST = 31

RECOVERIES = ["reset=none", "bus=i2c,reset=none", "bus=uart,reset=none,mb=cts",
              "bus=uart,mb=cts",
              f"model={A7},bus=i2c,mb=gpio", "bus=parallel,model=" + A8_NARROW,
              f"model={GU7003}", f"model={GU7003},bus=uart,reset=none",
              "bus=usb,mb=cts,reset=wired", f"model={GU7000},bus=parallel"]

# A fault in the tree, and the property that the message must name
BAD_TREES = [
    ("dt.rotation=<90>", "rotation"),
    ("dt.rotation=", "rotation"),
    ("dt.default-brightness=<8>", "default-brightness"),
    ("dt.spi-cpha=", "spi-cpha"),
    ("dt.noritake,width=<128>", "noritake,width"),
    ("speed=4000000", "spi-max-frequency"),
    ('dt.noritake,receive-mode="fast"', "noritake,receive-mode"),
    (f'model={A7},dt.noritake,receive-mode="unbuffered"',
     "noritake,receive-mode"),
    ("dt.busy-gpios=<&sim>", "busy-gpios"),
    ("bus=uart,dt.current-speed=<115200>", "current-speed"),
    ("bus=uart,uart=mini,parity=even", "noritake,parity-even"),
    (f"model={GU7003},bus=uart,dt.noritake,parity-even=",
     "noritake,parity-even"),
    (f'bus=i2c,dt.compatible="noritake,{GU7003}"', "compatible"),
    ("bus=parallel,dt.enable-gpios=delete", "enable-gpios"),
]


def frames(count: int) -> list[Run]:
    """With so many frames of each scene."""
    return [(pair, [f"FRAMES={count} ./frames", "./wiring"]) for pair in PAIRS]


def interfaces(*guest_only: str) -> list[Run]:
    everything = ["./text", "./letters", "./layout", *guest_only]
    return [
        (f"model={A8_NARROW}", everything),
        (f"model={GU7003},bus=uart", everything),
        (f"model={A7},bus=i2c", ["./text", "./layout"]),
        (f"model={A7_TALL}", ["./layout"]),
        (f"model={A8}", ["./layout"]),
        *((f"model={model},bus=usb", ["./text"])
          for model in (A8, A8_NARROW, A7, A7_TALL, GU7003)),
        (f"model={GU7000},bus=parallel", ["./text"]),
        (f"model={A8_NARROW},rotation=180", ["./rotation"]),
        (f"model={GU7003},rotation=180", ["./rotation"]),
    ]


def wirings() -> list[Run]:
    return [*((wiring, ["./wiring"]) for wiring in WIRINGS),
            *((relative, ["FRAMES=1 ./frames random", "./wiring"])
              for relative in relatives())]


def facts() -> list[Run]:
    """The rig refuses what a part lacks, so a relative stands in for it."""
    def posing(model: str, compatible: str, rest: str, words: str) -> Run:
        return (f'model={model},dt.compatible="noritake,{compatible}",{rest}',
                [f"WARNING='{words}' ./doubts"])

    a4, size = "gu180x32d-k610a4", "dt.noritake,width=<256>,dt.noritake,height"
    return [
        *((f"model={model}", ["./fonts"]) for model in (A8, A7)),
        *(posing(A8_NARROW, a4, f"bus=uart,baud={baud}",
                 f"cannot do {baud} baud")
          for baud in (1200, 2400, 57600, 76800)),
        *(posing(A8_NARROW, a4, f"bus=uart,baud={baud}", "")
          for baud in (4800, 38400)),
        posing(GU7003, "gu256x64d-7000", "bus=spi", "does not have this bus"),
        posing(GU7003, "gu256x64d-7000", "bus=uart", ""),
        posing(GU7003, "gu7000", f"{size}=<64>", "")]


def on_host() -> Iterator[Job]:
    yield stubbed("wirings", wirings())
    yield stubbed("edges", [(display, ["./edges"]) for display in (
        f"model={GU7003}", "replies=none", "mode=unbuffered")])
    yield stubbed("frames", frames(4))
    yield stubbed("interfaces", interfaces())
    yield stubbed("facts", facts())
    yield stubbed("config", [("keypad,mb=none,reset=none", ["./config"])])
    yield stubbed("recovery",
                  [(display, ["./recovery"]) for display in RECOVERIES])


def in_full(kernel: str) -> Iterator[Job]:
    yield programs(kernel, "frames", frames(4))
    yield programs(kernel, "interfaces", interfaces("./fbdev"))
    for part, start in enumerate(range(0, len(wirings()), PER_GUEST), 1):
        yield programs(kernel, f"wirings-{part}",
                       wirings()[start:start + PER_GUEST])


def sample() -> Job:
    """In one boot, as the debug kernel's scan for leaks is slow."""
    return programs("debug", "drawing", [
        # The first is behind the charlcd core, and the second is its twin.
        (f"model={GU7003},bus=uart",
         ["./text", "./own-node", "ROUNDS=30 ./parity"]),
        (f"model={GU7003},bus=uart", ["./fbdev"]),
        (f"model={A8_NARROW}", ["./text", "./fbdev"]),
        (f"model={A7},bus=i2c", ["./layout"]),
        (f"model={GU7003},rotation=180", ["./rotation"]),
        *frames(1)[::5], *wirings()[::15]])


def guests(kernel: str) -> Iterator[Job]:
    """What needs a real kernel, and a sample of the recoveries."""
    yield programs(kernel, "recovery", [
        (display, ["./recovery"] * (number % 3 == 1) + ["./mapped"])
        for number, display in enumerate(RECOVERIES)], "--cpus", "2")
    yield guest(kernel, "probe",
                ["vcc=regulator,default-brightness=3",
                 *(f"wait=no,{tree}" for tree, _ in BAD_TREES)],
                "sh probe.sh " + " ".join(name for _, name in BAD_TREES))
    yield guest(kernel, "new-device",
                [f"{wiring},dt.compatible=delete,wait=no,mb=none,reset=none"
                 for wiring in ("bus=i2c", "bus=i2c,smbus",
                                f"model={GU7003B},bus=i2c")],
                "sh new-device.sh")
    yield guest(kernel, "abi", [f"model={model}" for model in KINDS],
                "sh abi.sh " + " ".join(f"'{k}'" for k in KINDS.values()))
    yield guest(kernel, "console", ["", "console", ""], "sh console.sh",
                "--no-load", "--append", "fbcon=font:VGA8x8")


def charlcd() -> Job:
    """Only the debug kernel has the charlcd core."""
    return guest("debug", "charlcd", [""], "sh charlcd.sh", "--no-load",
                 "--modules", str(TOP / "selftests/modules"))
