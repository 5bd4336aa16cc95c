# SPDX-License-Identifier: GPL-2.0
"""The tests of behaviour again, under the other readings of the unknowns.

The rest of the suite mostly has the simulator's defaults. Here the display
scan always adds its 100 us. Those readings that only change the link, or
that take a feature away, are among the wirings in drawing.py.
"""

from .jobs import A7, A8_NARROW, GU7003, Job, programs, stubbed

A8 = "gu144x16d-k610a8"


def readings(*settings: str) -> str:
    return ",".join(f"sim.{setting}" for setting in " ".join(settings).split())


SECOND = readings(
    "scan_us=100 mb=full reset_flush=yes reset_hex=kept bad_hex=drop",
    "sum_hex=decoded sum_framing=yes spi_reply=last spi_idle=ones",
    "spi_burst=30 mb_in_reset=no scroll_memory=overwritten flash_end=shown",
    "kill_settings=kept test_byte=executed test_memory=cleared",
    "draw_line=plain area_pen=obeyed")
THIRD = readings(
    "scan_us=100 mb_delay_us=0 bad_hex=literal spi_idle=echo",
    "scroll_end=hidden flash_end=restored test_memory=kept draw_line=plain",
    "area_pen=ignored")
OF_AN_A8 = readings("key_release=announced macro_write_us=9000")
OF_A_GU7000 = readings(
    "sbusy=buffer char_us=1000 init_us=50000 init_scroll=kept init_power=on")

DRAWING = ["FRAMES=1 ./frames", "./text", "./layout"]
EFFECTS = ["./windows", "./scroll", "./commands each", "./commands lines"]
HEALING = ["./checks", "./refresh", "./recovery"]


def on_host() -> Job:
    return stubbed("readings", [
        (f"model={A8_NARROW},{SECOND}", DRAWING + EFFECTS),
        (f"model={GU7003},{OF_A_GU7000}",
         ["./text", "./gu7000", "./scroll", "./recovery"]),
        (f"model={A8},reset=none,{THIRD}", ["./text", *EFFECTS, *HEALING]),
        (f"model={A8},keypad,{SECOND},{OF_AN_A8}", ["./keypad"]),
        (f"model={A8},gpio-controller,{SECOND},{OF_AN_A8}",
         ["./port", "COMMS='19200 none buffered' ./eeprom"]),
        (f"model={A7},{SECOND}", HEALING),
    ])


def in_guest() -> Job:
    """A sample of those, and the programs that only a guest can run."""
    return programs("6.12", "readings", [
        (f"model={A8_NARROW},{SECOND}", ["./fbdev", "./commands lines"]),
        (f"model={GU7003},{OF_A_GU7000}", ["./fbdev", "./mapped", "./wiring"]),
        (f"model={A8},reset=none,{THIRD}", ["./mapped", "./recovery"]),
        (f"model={A7},{SECOND}", ["./mapped", "./windows a_flash_runs"]),
    ])
