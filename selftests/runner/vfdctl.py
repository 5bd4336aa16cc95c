# SPDX-License-Identifier: GPL-2.0
"""The jobs for vfdctl."""

from .jobs import A7, A8_NARROW, GU7000, GU7003, TOP, Job

RUN = str(TOP / "selftests/vfdctl/run")

# The scripts know these by their numbers.
COMMANDS = ["keypad", f"model={GU7003}",
            f"model={A8_NARROW},bus=i2c,rotation=180", f"model={A7},bus=uart"]

DOCTOR = [
    "sim.draw_line=plain,sim.area_pen=ignored",
    "bus=uart,sim.draw_line=plain,sim.area_pen=obeyed,"
    "sim.pattern_order=columns",
    f"model={GU7003}",
    "dt.busy-gpios=<&sim 0 1>",
    "sim.order=lsb",
    "bus=uart,sim.baud=9600",
    "sim.area_write=no",
    "replies=none,mb=none,lock",
    f'model={A8_NARROW},dt.compatible="noritake,gu256x32d-k610a8"',
    "mode=unbuffered,reset=none",
    "bus=i2c,present=no",
    "rotation=180",
    "sim.spi_burst=20",
    "bursts,replies=none,sim.spi_burst=8",
    "bus=spi",
    f"model={GU7003},reset=none",
    "wait=no,dt.rotation=<90>",
]

ADAPTERS = [f"bus=usb,wait=no,{wiring}" for wiring in (
    f"model={GU7000}", "keypad,mb=cts,reset=wired,adapter=ftdi",
    "keypad,mb=cts,mb-inverted,reset=wired,reset-inverted")]
NO_NODE = "bus=i2c,dt.compatible=delete,wait=no"

SEND = ["bus=spi", f"model={GU7000},bus=usb"]


def jobs() -> list[Job]:
    return [
        Job("6.12/vfdctl-commands", [RUN, "commands.sh", *COMMANDS],
            boots=True),
        Job("6.12/vfdctl-layers", [RUN, "layers.sh", *COMMANDS[:2]],
            boots=True),
        Job("6.12/vfdctl-doctor", [RUN, "doctor.sh", *DOCTOR],
            boots=True),
        Job("debug/vfdctl-attach",
            [RUN, "attach.sh", *ADAPTERS, NO_NODE, "--kernel=debug"],
            boots=True),
        Job("6.12/vfdctl-attach", [RUN, "attach.sh", *ADAPTERS, NO_NODE],
            boots=True),
        Job("6.12/vfdctl-send", [RUN, "send.sh", *SEND], boots=True),
        Job("6.12/vfdctl-streams", [RUN, "streams.sh", *SEND], boots=True),
        Job("vfdctl-images", [RUN]),
        Job("vfdctl-art", [RUN, "art.py"]),
        Job("vfdctl-fonts", [RUN, "fonts.py"]),
        Job("vfdctl-text", [RUN, "text.py"])]
