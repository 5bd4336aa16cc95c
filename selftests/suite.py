# SPDX-License-Identifier: GPL-2.0
"""What the suite runs: on the host, and in which guests on which displays."""

import dataclasses
import re
from pathlib import Path

TOP = Path(__file__).resolve().parent.parent
FILES = TOP / "build/selftests/guest/files"
PACKAGES = ("make", "gcc", "libc6-dev", "libpng-dev", "gcc-aarch64-linux-gnu",
            "libc6-dev-arm64-cross", "device-tree-compiler")

A8, A8_NARROW = "gu256x32d-k610a8", "gu180x32d-k610a8"
A7, A7_TALL = "gu112x16g-k610a7", "gu128x64c-k610a7"
GU7003 = "gu280x16g-7003"
A4, GU7003B = "gu126x64d-k610a4", "gu140x32f-7003b"

# What Documentation/ABI calls each
KINDS = {A8: "K610|A8", A7: "K610|A7", A4: "K610", GU7003: "GU-7000"}

PAIRS = [f"model={model},bus={bus}"
         for model in (A8, A8_NARROW, A7, A7_TALL, GU7003)
         for bus in ("spi", "i2c", "uart")
         if (model, bus) != (GU7003, "i2c")]

# The slowest module that the datasheets allow, and the slowest that other
# hosts' guesses do.
SLOW_K610 = "sim.scan_us=100,sim.reset_flush=yes"
SLOW_7003 = "sim.char_us=1000,sim.clear_us=100000,sim.init_us=50000"


def k610_wirings():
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
    yield "mode=unbuffered,sim.spi_idle=echo"
    yield "bus=i2c,dt.noritake,write-only="
    yield "bus=uart,mb=cts,replies=none,sim.mb_in_reset=no"
    yield "sim.spi_burst=30,sim.mb=full,sim.mb_full_at=64"
    for edge in "rising", "falling":
        yield f"bus=parallel,edge={edge}"
        for order in "msb", "lsb":
            yield f"edge={edge},order={order}"
    for parity in "none", "even":
        for baud in 1200, 2400, 4800, 9600, 19200, 38400, 57600, 76800:
            yield f"bus=uart,baud={baud},parity={parity}"
        for baud in 9600, 19200, 38400, 76800:
            yield f"model={A7},bus=uart,baud={baud},parity={parity}"
    yield from ("order=lsb,spi-lsb", "speed=1000000", "mb-inverted",
                "mb-inverted,mb=gpio,mode=unbuffered", "bus=parallel,mb=none",
                "mode=unbuffered,sim.mb_delay_us=0", "bus=uart,uart=mini",
                "bus=uart,mb=cts", "no-area-write,sim.area_write=no",
                "sim.macro_bytes=480", "sim.macro_bytes=480,mb=none",
                "sim.macro_bytes=480,mb=none,reset=none,vcc=regulator")


def gu7003_wirings():
    for mb in "irq", "gpio", "none":
        yield f"mb={mb}"
        yield f"bus=uart,baud=115200,mb={mb}"
    for baud in 9600, 19200, 38400:
        yield f"bus=uart,baud={baud}"
    yield from ("spi-lsb", "speed=2000000", "mb-inverted", "vcc=regulator",
                "reset=none", "bus=uart,baud=115200,mb=cts",
                "bus=uart,mb=none,reset=none")


def relatives():
    """Each row of the driver's table, and each series by its size alone."""
    ids = (TOP / "drivers/auxdisplay/noritake/ids.h").read_text()
    models = [model for model in re.findall(r'"noritake,(\w+-\w+)"', ids)
              if model not in (A8, A8_NARROW, A7, A7_TALL, GU7003)]
    for number, model in enumerate(models):
        buses = ("spi", "uart") + ("i2c",) * model.endswith(("8", "b"))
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
              f"model={GU7003}", f"model={GU7003},bus=uart,reset=none"]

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


@dataclasses.dataclass
class Job:
    name: str
    command: list[str]


def guest(kernel, name, displays, script, *options):
    command = [str(TOP / "tools/vfd-qemu"), "--kernel", kernel,
               "--files", str(FILES), "--timeout", "1200", *options]
    for display in displays:
        command += ["--display", display]
    return Job(f"{kernel}/{name}",
               [*command, "--", f"cd /files; export DATA=/files; {script}"])


def programs(kernel, name, runs, *options, setup="true"):
    """Each run is a display and the test programs to run on it."""
    # A blanked display gets no checks, and so costs nothing while it waits.
    blank = "for fb in /sys/class/graphics/fb[0-9]*/blank; do echo 1 >$fb; done"
    steps = [setup, blank]
    for number, (display, commands) in enumerate(runs):
        steps += [f"echo '# Subtest: {display}'; VFD={number} {program} "
                  "|| bad=1" for program in commands]
        steps.append(f"echo 1 >/sys/class/graphics/fb{number}/blank")
    return guest(kernel, name, [display for display, _ in runs],
                 "; ".join(["bad=0", *steps, "exit $bad"]), *options)


def guests(kernel, frames):
    yield programs(kernel, "frames", [
        (pair, [f"FRAMES={frames} ./frames", "./wiring"]) for pair in PAIRS])

    everything = ["./text", "./layout", "./fbdev"]
    yield programs(kernel, "interfaces", [
        (f"model={A8_NARROW}", everything),
        (f"model={GU7003},bus=uart", everything),
        (f"model={A7},bus=i2c", ["./text", "./layout"]),
        (f"model={A7_TALL}", ["./layout"]),
        (f"model={A8}", ["./layout"]),
        (f"model={A8_NARROW},rotation=180", ["./rotation"]),
        (f"model={GU7003},rotation=180", ["./rotation"]),
    ])

    for part, start in enumerate(range(0, len(WIRINGS), PER_GUEST), 1):
        yield programs(kernel, f"wirings-{part}", [
            (wiring, ["./wiring"])
            for wiring in WIRINGS[start:start + PER_GUEST]])

    yield programs(kernel, "relatives", [
        (relative, ["FRAMES=1 ./frames random", "./wiring"])
        for relative in relatives()])

    yield programs(kernel, "recovery",
                   [(display, ["./recovery"]) for display in RECOVERIES],
                   "--cpus", "2")
    yield guest(kernel, "probe",
                ["vcc=regulator,default-brightness=3",
                 *(f"wait=no,{tree}" for tree, _ in BAD_TREES)],
                "sh probe.sh " + " ".join(name for _, name in BAD_TREES))
    yield guest(kernel, "abi", [f"model={model}" for model in KINDS],
                "sh abi.sh " + " ".join(f"'{k}'" for k in KINDS.values()))
    yield guest(kernel, "console", ["", "console", ""], "sh console.sh",
                "--no-load", "--append", "fbcon=font:VGA8x8")


def features(kernel):
    """Between them, the displays have each reading of the unknowns."""
    other = ("sim.flash_end=shown,sim.kill_settings=kept,sim.scan_us=100,"
             "sim.scroll_memory=overwritten,sim.test_byte=executed")
    third = "sim.flash_end=restored,sim.scroll_end=hidden,sim.mb=full"
    yield programs(kernel, "effects", [
        (f"model={A8_NARROW},sim.draw_line=plain",
         ["./windows", "./scroll", "./commands"]),
        (f"model={A7},bus=i2c,{other}", ["./windows", "./scroll"]),
        (f"model={A7},mode=packet,{third}", ["./windows"]),
        (f"model={A7},rotation=180", ["./windows", "./scroll"]),
        (f"model={A7},{third}", ["./scroll", "./examples"]),
        (f"model={GU7003}", ["./scroll", "./examples"]),
        (f"model={A7}", ["./tracing"]),
        (f"model={A7},bus=i2c", ["./tracing"]),
        (f"model={GU7003},bus=uart,sim.init_scroll=kept",
         ["./gu7000", "./commands"]),
    ])

    def eeprom(comms):
        return f"COMMS='{comms}' ./eeprom"

    keymap = "dt.linux,keymap=<0x00000160 0x01020166>"
    yield programs(kernel, "port", [
        ("keypad", ["./keypad"]),
        (f"keypad,irq=none,mode=unbuffered,{keymap}", ["./keypad"]),
        ("keypad,bus=i2c,mb=none,dt.autorepeat=", ["./keypad"]),
        ("keypad,bus=uart,mode=packet,auto-send,sim.key_release=announced",
         ["./keypad"]),
        ("gpio-controller", ["./port", eeprom("19200 none buffered")]),
        ("gpio-controller,bus=uart,mode=buffered,auto-send,baud=76800,"
         "parity=even,sim.macro_write_us=9000",
         ["./port", eeprom(" 76800  EVEN buffered auto-send")]),
        ("gpio-controller,bus=i2c,mode=packet",
         ["./port", eeprom("19200 none packet")]),
        ("gpio-controller,replies=none", ["./port"]),
        *((f"model={A7},bus={bus},mode=packet,reset={reset}", ["./packets"])
          for bus, reset in (("spi", "none"), ("i2c", "wired"),
                             ("uart", "none"))),
    ])


def key_marathon():
    return programs("6.12", "keys", [
        (f"keypad,bus={bus}", ["PRESSES=1000 ./keypad no_press_is_lost"])
        for bus in ("spi", "i2c", "uart")])


def power():
    """Only the debug kernel can rehearse a suspend."""
    return programs("debug", "power", [
        (f"model={A7},reset=none", ["./power"]),
        (f"model={A7},bus=i2c,keep-on-shutdown", ["./power"]),
        (f"model={GU7003}", ["./power"]),
    ], "--modules", str(TOP / "selftests/modules"),
        setup="modprobe power-rehearsal")


def charlcd_guests():
    """Only the debug kernel has the charlcd core."""
    yield programs("debug", "parity-k610",
                   [(f"model={A7}", ["./parity"]), (f"model={A7}", [])])
    yield programs("debug", "parity-gu7000", [
        (f"model={GU7003},bus=uart", ["./text", "ROUNDS=30 ./parity"]),
        (f"model={GU7003},bus=uart", [])])
    yield guest("debug", "charlcd", [""], "sh charlcd.sh", "--no-load",
                "--modules", str(TOP / "selftests/modules"))


def optional_jobs():
    """Run only when asked for by name."""
    import suite_healing

    return [*guests("6.1", frames=4), *guests("newest", frames=4),
            *suite_healing.soak_jobs(),
            *(job for kernel in ("6.1", "6.12", "newest")
              for job in features(kernel))]


def jobs():
    """The longest come first, to keep every core busy to the end."""
    import suite_healing    # These import this
    import suite_system
    import suite_vfdctl

    return [
        *guests("debug", frames=1),
        *features("debug"),
        power(),
        *charlcd_guests(),
        *suite_system.jobs(),
        *suite_vfdctl.jobs(),
        *suite_healing.jobs(),
        key_marathon(),
        *guests("6.12", frames=4),
        Job("lint", [str(TOP / "selftests/lint")]),
        Job("commands", [str(TOP / "selftests/commands")]),
        Job("rig", [str(TOP / "selftests/rig/run")]),
        *(Job(name, ["make", "-s", "-C", str(TOP / "selftests" / name), "run"])
          for name in ("bench", "host", "sim")),
    ]
