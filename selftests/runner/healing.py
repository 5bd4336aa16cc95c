# SPDX-License-Identifier: GPL-2.0
"""The jobs for healing, lifetime and fuzzing, and the long ones of a soak."""

from .jobs import (A7, GU7003_SMALL, TOP, Job, Run, guest, make, programs,
                   stubbed)

SMALL_A8 = "gu144x16d-k610a8"
A8 = f"model={SMALL_A8}"
LOCKED = f"{A8},sim.locked=yes"

# A display, and its share of a soak's faults. Refreshing a write-only K610
# takes 8 KiB of filler, so those have few.
CAMPAIGN = [
    (f"{LOCKED},sim.scan_us=100", 70),
    (f"{LOCKED},reset=none,sim.mb=full", 70),
    (f"{LOCKED},mode=unbuffered,sim.bad_hex=drop", 60),
    (f"{LOCKED},mode=packet", 60),
    (f"model={A7},mode=packet,reset=none", 60),
    (f"model={A7},mb=none,reset=none,sim.spi_idle=echo", 60),
    (f"{LOCKED},bus=i2c", 70),
    (f"model={A7},bus=i2c,reset=none,mb=gpio", 70),
    (f"{LOCKED},bus=i2c,mode=packet,reset=none,sim.sum_framing=yes", 60),
    (f"{LOCKED},bus=uart,baud=38400", 60),
    (f"model={A7},bus=uart,reset=none,mb=cts,sim.reset_flush=yes", 60),
    (f"model={A7},bus=uart,baud=76800,mode=packet", 60),
    (f"{LOCKED},bus=uart,mode=packet,reset=none,mb=none", 50),
    (f"{LOCKED},replies=none,mb=none", 15),
    (f"model={A7},bus=i2c,replies=none,reset=none,mb=none", 15),
    (f"{LOCKED},bus=parallel", 10),
    (f"model={GU7003_SMALL}", 50),
    (f"model={GU7003_SMALL},bus=uart,sim.init_scroll=kept", 40),
    (f"model={GU7003_SMALL},bus=uart,reset=none,mb=none", 30),
    (f"model={GU7003_SMALL}b,bus=i2c,mb=gpio", 40),
]


def campaign(share: int = 1, first_seed: int = 1) -> list[Run]:
    """With one in share of the faults."""
    return [
        (display, [f"SEED={seed} FAULTS={max(faults // share, 1)} ./campaign"])
        for seed, (display, faults) in enumerate(CAMPAIGN, first_seed)]


def healing() -> list[Run]:
    seven = f"model={GU7003_SMALL}"
    return [
        (f"{A8},gpio-controller",
         ["./checks", "./refresh", "CAUSE='bit order' ./offline"]),
        (f"{A8},keypad", ["./keyscan"]),
        (f"{A8},reset=none,mb=none", ["./checks eeprom", "./checks longest"]),
        (f"model={A7},bus=i2c,reset=none",
         ["./checks itself", "CAUSE=address ./offline until"]),
        (f"model={A7},bus=uart,mode=packet",
         ["./checks blanked", "CAUSE='baud rate' ./offline"]),
        (f"model={A7},replies=none,reset=none,mb=none",
         ["./refresh a_refresh", "./refresh reset"]),
        (f"model={A7}", ["./unheard"]),
        (f"model={A7},bus=uart,reset=none,mb=none", ["./unheard"]),
        (f"{seven},sim.init_scroll=kept",
         ["./refresh", "CAUSE='sign of life' ./offline"]),
        (f"{seven},mb=none", ["./refresh moved"]),
        (f"{seven},bus=uart,reset=none,mb=none", ["./refresh nothing"]),
        (f"model={A7}", ["./health"]),
        (f"model={A7},bus=uart", ["./health"]),
    ]


# The order of the last three is that of misfits.sh.
MISFITS = [
    ("bus=uart,sim.baud=9600", "ok:baud rate"),
    ("bus=uart,sim.parity=even", "ok:parity"),
    ("sim.order=lsb", "ok:bit order"),
    ('bus=uart,dt.noritake,receive-mode="packet"', "offline:receive-mode"),
    ("bus=i2c,dt.reg=<0x39>", "offline:address"),
    ("dt.busy-gpios=<&sim 0 1>", "offline:polarity"),
    ("bus=i2c,replies=none", "ok:write-only"),
    ("present=no", "offline:sign of life"),
    ("present=no,mb=none", "ok:no replies"),
]

# A fault in the tree, and the property that the message must name
BAD_TREES = [
    ('dt.compatible="noritake,k610a8"', "noritake,width"),
    ('dt.compatible="noritake,k610a8",dt.noritake,width=<258>,'
     "dt.noritake,height=<32>", "noritake,width"),
    ('dt.compatible="noritake,k610a8",dt.noritake,width=<128>,'
     "dt.noritake,height=<0xfffffff8>", "noritake,height"),
    ("dt.noritake,height=", "noritake,height"),
    (f"model={A7},dt.noritake,keypad=", "noritake,keypad"),
    ("bus=parallel,dt.noritake,keypad=", "noritake,keypad"),
    ("keypad,dt.linux,keymap=<0x04000002>", "linux,keymap"),
    ("keypad,dt.linux,keymap=", "linux,keymap"),
    ("keypad,dt.linux,keymap=<0x0000ffff>", "linux,keymap"),
    ("keypad,dt.gpio-controller=", "gpio-controller"),
    (f"model={GU7003_SMALL},dt.gpio-controller=", "gpio-controller"),
    ("dt.noritake,auto-send=", "noritake,auto-send"),
    ("bus=uart,dt.noritake,auto-send=", "noritake,auto-send"),
    (f'model={GU7003_SMALL},bus=uart,dt.noritake,receive-mode="packet"',
     "noritake,receive-mode"),
    ('bus=parallel,dt.noritake,receive-mode="packet"',
     "noritake,receive-mode"),
]


def misfits() -> Job:
    return guest("6.12", "misfits",
                 [f"model={A7},{display}" for display, _ in MISFITS],
                 "sh misfits.sh " + " ".join(f"'{m}'" for _, m in MISFITS))


def bad_trees() -> Job:
    return guest("6.12", "port-trees",
                 ["vcc=regulator,default-brightness=3",
                  *(f"wait=no,{tree}" for tree, _ in BAD_TREES)],
                 "sh probe.sh " + " ".join(name for _, name in BAD_TREES))


KEYS, LINES = f"{A8},keypad", f"{A8},bus=i2c,gpio-controller"
SERIAL = f"model={GU7003_SMALL},bus=uart,baud=115200"


def lifetime() -> Job:
    """Each display has a bus, and so a bus module, to itself."""
    return programs("debug", "lifetime", [
        (KEYS, ["./lifetime", "REMOVAL=noritake_vfd_spi ./lifetime",
                "STRIDE=20 ./unwind"]),
        (LINES, ["./lifetime", "REMOVAL=noritake_vfd_i2c ./lifetime effect"]),
        (SERIAL, ["./lifetime",
                  "REMOVAL=noritake_vfd_serdev ./lifetime transfer"]),
    ], "--cpus", "2")


def overlay() -> Job:
    return programs(
        "debug", "overlay-removal",
        [(f'{KEYS},wait=no,reset=none,dt.status="disabled"',
          [f"REMOVAL=overlay ./lifetime {test}"
           for test in ("transfer", "effect", "load")])],
        "--modules", str(TOP / "selftests/modules"),
        setup="modprobe -a overlay-rehearsal noritake-vfd-spi; "
              "cat display.dtbo >/sys/kernel/debug/overlay-rehearsal")


def on_host() -> list[Job]:
    return [stubbed("campaign", campaign()), stubbed("healing", healing()),
            Job("fuzz", make("fuzz", "run"))]


def guests() -> list[Job]:
    return [lifetime(), overlay(),
            programs("6.12", "campaign", campaign(share=30)), misfits(),
            bad_trees()]


def soak_jobs() -> list[Job]:
    return [
        programs("6.12", "soak-campaign-1", campaign()[0::2]),
        programs("6.12", "soak-campaign-2", campaign()[1::2]),
        programs("debug", "soak-rebinding", [
            (KEYS, ["ROUNDS=80 ./lifetime load"]),
            (LINES, ["ROUNDS=80 ./lifetime load"]),
            (SERIAL, ["ROUNDS=40 ./lifetime load"])], "--cpus", "2"),
        programs("debug", "soak-allocations", [
            (KEYS, ["./unwind"]), (LINES, ["STRIDE=3 ./unwind"])]),
    ]
