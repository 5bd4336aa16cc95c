# SPDX-License-Identifier: GPL-2.0
"""The jobs for effects, the port, the EEPROM, packets and power."""

from .jobs import (A7, A7_TALL, A8, A8_NARROW, GU7003, GU7003_SMALL, SLOW,
                   TOP, Job, Run, programs, stubbed)


def effects() -> list[Run]:
    other = ("sim.flash_end=shown,sim.kill_settings=kept,sim.scan_us=100,"
             "sim.scroll_memory=overwritten,sim.test_byte=executed")
    third = "sim.flash_end=restored,sim.scroll_end=hidden,sim.mb=full"
    return [
        (f"model={A8_NARROW},sim.draw_line=plain",
         ["./windows", "./scroll", "./banner", "./commands"]),
        (f"model={A7},bus=i2c,{other}", ["./windows", "./scroll"]),
        (f"model={A7},mode=packet,{third}", ["./windows"]),
        (f"model={A7},rotation=180", ["./windows", "./scroll"]),
        (f"model={A7},{third}", ["./scroll"]),
        (f"model={GU7003}", ["./scroll", "./banner"]),
        (f"model={GU7003},bus=uart,sim.init_scroll=kept",
         ["./gu7000", "./commands"]),
    ]


def moving_text() -> list[Run]:
    """A sample of the benchmark. Time on the stub kernel is exact."""
    judged = ["./motion seam", "./steps"]
    return [
        (f"model={A8},bus=uart",
         ["LINK=uart ./motion scatter", "./motion lone", *judged]),
        (f"model={A7},bus=uart,rotation=180", ["./motion lone", "./steps"]),
        (f"model={A7_TALL},bus=spi", ["LINK=spi ./motion scatter", *judged]),
        (f"model={GU7003},bus=uart", ["./steps"]),
        (f"model={GU7003},bus=usb", ["LINK=uart ./motion scatter", *judged]),
    ]


def layers() -> list[Run]:
    anywhere = ["./layers", "./orbit"]
    with_windows = [*anywhere, "./layer-effects"]
    without = [*anywhere, *(f"./layer-effects {word}" for word in (
        "returns_to", "commands", "bounces"))]
    return [
        (f"model={A8}", [*with_windows, "./popup"]),
        (f"model={A8_NARROW},bus=i2c,rotation=180", with_windows),
        (f"model={A7},sim.scroll_memory=overwritten", with_windows),
        (f"model={A7_TALL},bus=uart", [*anywhere, "./popup"]),
        (f"model={GU7003}", [*without, "./popup"]),
        (f"model={GU7003},bus=usb,rotation=180", without),
    ]


def forgetting() -> list[Run]:
    any_part = [f"./forget {word}" for word in ("no_mode", "delay", "only_1")]
    return [(f"model={A8_NARROW}", ["./forget"]),
            (f"model={A8_NARROW},bus=uart", ["./forget a8"]),
            (f"model={GU7003}", any_part)]


def port() -> list[Run]:
    def eeprom(comms: str) -> str:
        return f"COMMS='{comms}' ./eeprom"

    keymap = "dt.linux,keymap=<0x00000160 0x01020166>"
    return [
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
    ]


def keys(presses: int) -> list[Run]:
    return [(f"keypad,bus={bus}",
             [f"PRESSES={presses} ./keypad no_press_is_lost"])
            for bus in ("spi", "i2c", "uart", "usb", "usb,adapter=ftdi")]


def on_host() -> list[Job]:
    return [stubbed("effects", [*effects(), *forgetting()]),
            stubbed("layers", layers()),
            stubbed("motion", moving_text()),
            stubbed("port", port()), stubbed("keys", keys(1000))]


def guest_only() -> list[Run]:
    return [(f"model={A7}", ["./tracing", "./examples"]),
            (f"model={A7},bus=i2c", ["./tracing"]),
            (f"model={GU7003}", ["./examples"])]


def in_full(kernel: str) -> Job:
    return programs(kernel, "features", [*effects(), *port(), *guest_only()])


def sample() -> Job:
    """Each feature once."""
    return programs("debug", "features", [
        (f"model={A7}", ["./windows", "./scroll", "./banner"]),
        (f"model={A7}", ["./layers"]),
        (f"model={GU7003},bus=uart", ["./gu7000", "./commands"]),
        ("keypad", ["./keypad"]),
        ("gpio-controller,bus=i2c,mode=packet",
         ["./port", "COMMS='19200 none packet' ./eeprom"]),
        (f"model={A7},bus=uart,mode=packet,reset=none", ["./packets"]),
        *guest_only()])


def key_sample() -> Job:
    return programs("6.12", "keys", keys(100))


def power() -> Job:
    """Only the debug kernel can rehearse a suspend."""
    return programs("debug", "power", [
        (f"model={A7},reset=none", ["./power"]),
        (f"model={A7},bus=i2c,keep-on-shutdown", ["./power"]),
        (f"model={GU7003_SMALL}", ["./power"]),
        (SLOW, ["./waits"]),
        *((wiring + ",keep-on-shutdown" * keep, ["sh shutdown.sh"])
          for wiring in (f"model={A7},vcc=regulator", f"model={A7},reset=none",
                         f"model={GU7003_SMALL}")
          for keep in (True, False)),
    ], "--modules", str(TOP / "selftests/modules"),
        setup="modprobe power-rehearsal")
