# SPDX-License-Identifier: GPL-2.0
"""The overlays: what each parameter does, and that the result is valid."""

import re

from rig import host

from . import boards, fdt, firmware, schema, tap
from .boards import PI3, PI4, configure, displays, labelled, pi_os
from .fdt import Node, cells, string

PACKAGES = ("make", "gcc", "linux-libc-dev", "device-tree-compiler")

PATHS = {"spi": "/soc/spi@7e204000/display@0",
         "i2c": "/soc/i2c@7e804000/display@38",
         "uart": "/soc/serial@7e201000/mcu",
         "parallel": "/display-26"}
DATA_PINS = (5, 6, 12, 13, 16, 19, 20, 21)
# KEY_NUMERIC_0 and its like, from S1 to S16
PHONE_PAD = [0x200 + "0123456789*#ABCD".index(key)
             for key in "123A456B789C*0#D"]
NEW_PIN, KEY_ENTER = 17, 28
PAGES = (host.TOP / "README.md", host.TOP / "dts/README",
         *host.TOP.glob("Documentation/**/*.rst"))

Effects = dict[str, dict[str, bytes]]


def effects(bus: str, gpio: int) -> Effects:
    """Settings, and the properties that they must give the display."""
    def pins(*numbers: int, low: bool = False) -> bytes:
        return b"".join(cells(gpio, number, low) for number in numbers)

    def flags(*names: str) -> Effects:
        return {name: {f"noritake,{name.replace('_', '-')}": b""}
                for name in names}

    common: Effects = {
        "model=gu180x32d-k610a8":
            {"compatible": string("noritake,gu180x32d-k610a8")},
        "model=GU180x32D-K610A8":
            {"compatible": string("noritake,gu180x32d-k610a8")},
        "model=GU180X32D-K610A8":
            {"compatible": string("noritake,gu180x32d-k610a8")},
        "model=GU280X16G-7003":
            {"compatible": string("noritake,gu280x16g-7003")},
        "model=GU140X16G-7040A":
            {"compatible": string("noritake,gu140x16g-7040a")},
        "width=200": {"noritake,width": cells(200)},
        "height=48": {"noritake,height": cells(48)},
        "busy=25": {"busy-gpios": pins(25)},
        "busy_active_low,busy=0": {"busy-gpios": pins(0, low=True)},
        "reset=24": {"reset-gpios": pins(24, low=True)},
        "reset=24,reset_active_low=off": {"reset-gpios": pins(24)},
        "busy_active_low,reset_active_low=off,power_active_low": {},
        "rotate=180": {"rotation": cells(180)},
        "brightness=0": {"default-brightness": cells(0)},
        "lock": {"noritake,lock-eeprom": b""},
        "lock=off": {},
        "console=off": {},
        **flags("console", "drm", "keep_on_shutdown", "no_area_write",
                "write_only")}
    serial: Effects = {
        **{f"mode={mode}": {"noritake,receive-mode": string(mode)}
           for mode in ("unbuffered", "buffered", "packet")},
        **flags("keypad"),
        "bursts": {"noritake,allow-bursts": b""},
        "bursts=off": {},
        "autorepeat": {"autorepeat": b""},
        **{f"key{key + 1}={KEY_ENTER}": {"linux,keymap": cells(*(
            n // 4 << 24 | n % 4 << 16 | (KEY_ENTER if n == key else code)
            for n, code in enumerate(PHONE_PAD)))} for key in range(16)},
        "gpio": {"gpio-controller": b"", "#gpio-cells": cells(2)},
        **{settings: {"gpio-controller": b"", "#gpio-cells": cells(2),
                      "noritake,port-outputs": cells(mask)}
           for settings, mask in (("outputs=0x0f", 15), ("outputs=0", 0),
                                  ("gpio,outputs=255", 255),
                                  ("outputs=0x80,gpio", 128))},
        "outputs=0x0f,gpio=off": {},
        "gpio=off": {}}
    own: dict[str, Effects] = {
        "spi": {**serial, **flags("lsb_first"),
                "cs=1": {"reg": cells(1)},
                "speed=250000": {"spi-max-frequency": cells(250000)},
                "cpol": {"spi-cpol": b""}},
        "i2c": {**serial, "addr=0x51": {"reg": cells(0x51)},
                "model=gu7000b,addr=0x70": {
                    "compatible": string("noritake,gu7000b"),
                    "reg": cells(0x70)}},
        "uart": {**serial, **flags("parity_even", "flow_control", "auto_send"),
                 "baud=76800": {"current-speed": cells(76800)}},
        "parallel": {**{f"d{n}={NEW_PIN}": {"data-gpios": pins(
                        *DATA_PINS[:n], NEW_PIN, *DATA_PINS[n + 1:])}
                        for n in range(8)},
                     "enable=22": {"enable-gpios": pins(22)},
                     "wr=22": {"enable-gpios": pins(22)},
                     "enable_active_low":
                         {"enable-gpios": pins(26, low=True)}}}
    return common | own[bus]


def merged(bus: str, *settings: str, board: str = PI3) -> Node:
    return configure(pi_os(board), ",".join([f"noritake-vfd-{bus}",
                                             *settings]))


def display(tree: Node) -> dict[str, bytes]:
    node, = displays(tree).values()
    return {name: value for name, value in node.properties.items()
            if name != "phandle"}


def parameters(bus: str) -> set[str]:
    return set(boards.overlay(bus).at("__overrides__").properties)


def test_without_parameters_only_the_bus_is_claimed() -> None:
    for board in PI3, PI4:
        for bus, path in PATHS.items():
            tree = merged(bus, board=board)
            tap.equal({*dict(tree.walk())} - {*dict(pi_os(board).walk())},
                      {path})
            tap.equal({*display(tree)} - {"compatible", "reg"},
                      {"data-gpios", "enable-gpios"} if bus == "parallel"
                      else set(), bus)
            parent = tree.at(path.rpartition("/")[0]).properties
            tap.equal(parent.get("status", b"okay\0"), b"okay\0", bus)


def test_fdtoverlay_merges_to_the_same_tree() -> None:
    def flat(tree: Node) -> dict[str, dict[str, bytes]]:
        return {path: node.properties for path, node in tree.walk()
                if path != "/__symbols__"}

    work = tap.scratch()
    for board in PI3, PI4:
        base = pi_os(board).save(work / "base.dtb")
        for bus in PATHS:
            tap.silent(["fdtoverlay", "-i", base, "-o", work / "out.dtb",
                        boards.overlays() / f"noritake-vfd-{bus}.dtbo"])
            assert flat(fdt.load(work / "out.dtb")) == flat(
                merged(bus, board=board)), f"{bus} on {board}"


def test_only_labels_that_every_pi_has_are_used() -> None:
    for bus in PATHS:
        tap.equal({*boards.overlay(bus).at("__fixups__").properties}
                  - {"gpio", "spi0", "i2c_arm", "uart0"}, set(), bus)


def test_each_parameter_sets_its_property_and_no_other() -> None:
    gpio = labelled(pi_os(PI3), "gpio").cell("phandle")
    for bus in PATHS:
        plain = display(merged(bus))
        tried = {"bus", "power", "irq"}    # These reach beyond the display.
        for settings, expected in effects(bus, gpio).items():
            tap.equal(display(merged(bus, settings)), plain | expected,
                      f"{bus},{settings}")
            tried.update(re.sub("=[^,]*", "", settings).split(","))
        tap.equal(parameters(bus) - tried, set(), f"untested on {bus}")


def test_power_adds_a_regulator_on_its_pin() -> None:
    for bus in PATHS:
        for low in 0, 1:
            tree = merged(bus, "power=22", f"power_active_low={low}")
            regulator = tree.at("regulator-vfd-22").properties
            tap.equal(display(tree)["vcc-supply"], regulator["phandle"])
            tap.equal(regulator["gpio"],
                      cells(labelled(tree, "gpio").cell("phandle"), 22, low))
            tap.equal("enable-active-high" in regulator, not low)


def test_irq_makes_its_pin_an_input_for_each_display() -> None:
    # A Compute Module has the pins above 27.
    for pins in (23, 22), (0, 27), (34, 35):
        tree = configure(pi_os(PI4), *(f"noritake-vfd-spi,cs={cs},irq={pin}"
                                       for cs, pin in enumerate(pins)))
        gpio = labelled(tree, "gpio")
        for pin, node in zip(pins, displays(tree).values(), strict=True):
            group = gpio.by_phandle(node.cell("pinctrl-0"))
            assert group and group in gpio.children, f"no group for {pin}"
            tap.equal(group.properties, {
                "brcm,pins": cells(pin), "brcm,function": cells(0),
                "phandle": node.properties["pinctrl-0"]})
            tap.equal(node.properties["pinctrl-names"], string("default"))
            tap.equal(node.cell("interrupt-parent"), gpio.cell("phandle"))
            tap.equal(node.properties["interrupts"], cells(pin, 2))


def test_every_other_pin_is_requested_as_a_gpio() -> None:
    """Which sets it up on a Pi 5, with no need of a pin group."""
    for bus in PATHS:
        places = fdt.strings(
            boards.overlay(bus).at("__fixups__").properties["gpio"])
        others = {name for name in (place.split(":")[1] for place in places)
                  if not re.fullmatch(r"gpio|\w+-gpios", name)}
        tap.equal(others, {"interrupt-parent", "target"} if bus == "spi"
                  else set(), bus)


def test_only_the_spidev_of_the_chip_select_is_disabled() -> None:
    for settings, disabled in (("cs=0", ["spidev@0"]), ("cs=1", ["spidev@1"]),
                               ("cs=1,bus=spi1", [])):
        tap.equal([node.name for node
                   in labelled(merged("spi", settings), "spi0").children
                   if node.properties.get("status") == b"disabled\0"],
                  disabled, settings)


def test_bus_takes_an_alias_or_a_path() -> None:
    for bus, other in ("spi", "spi1"), ("i2c", "i2c0"), ("uart", "uart1"):
        path, = fdt.strings(pi_os(PI3).at("aliases").properties[other])
        for name in other, path:
            found, = displays(merged(bus, f"bus={name}"))
            tap.equal(found.rpartition("/")[0], path)


def test_the_model_decides_the_i2c_address() -> None:
    for model in boards.models("i2c"):
        address = 0x50 if model[-1] in "bB" else 0x38
        (path, node), = displays(merged("i2c", f"model={model}")).items()
        tap.equal((path[-3:], node.cell("reg")), (f"@{address:x}", address))


def test_lines_that_the_binding_refuses_but_the_driver_takes_merge() -> None:
    tap.equal(display(merged("spi", "model=gu256x64d-7000"))["compatible"],
              string("noritake,gu256x64d-7000"))
    tap.equal(display(merged("uart", "model=gu126x64d-k610a4,baud=57600"))
              ["current-speed"], cells(57600))


def test_mistakes_are_refused() -> None:
    for setting, words in (("model=gu256x32d", "no match"),
                           ("mode=fast", "no match"),
                           ("busy=GPIO25", "no number"),
                           ("busy=0b11", "no number"),
                           ("baud=9600", "unknown parameter"),
                           ("bus=spi9", "invalid target-path")):
        with tap.raises(firmware.OverlayError, words):
            merged("spi", setting)


def test_displays_side_by_side_validate_on_the_pi_3_and_4() -> None:
    every = ("rotate=180,brightness=3,console,drm,keep_on_shutdown,"
             "no_area_write")
    lines = [f"noritake-vfd-{line}" for line in (
        "spi", "i2c", "parallel",
        f"spi,cs=1,{every},busy=25,reset=24,power=22,irq=23,speed=250000,cpol,"
        "lsb_first,mode=packet,bursts,keypad,autorepeat,key1=2",
        "spi,bus=spi1,model=gu280x16g-7003,busy=4,busy_active_low",
        "i2c,model=gu7000b,width=160,height=32,power=27,power_active_low",
        f"uart,{every},baud=76800,parity_even,flow_control,auto_send,"
        "mode=buffered,gpio,outputs=0xf0",
        f"parallel,{every},enable=17,enable_active_low,d0=18")]
    trees = {}
    for board in PI3, PI4:
        trees[board] = configure(pi_os(board), *lines)
        tap.equal(len(displays(trees[board])), len(lines))
        trees[f"bare {board}"] = pi_os(board)
    trees["wrong"] = merged("spi", "rotate=90")
    found = schema.complaints(trees)
    for board in PI3, PI4:
        tap.equal(found[board] - found[f"bare {board}"], set(), board)
    assert "rotation" in str(found["wrong"] - found[f"bare {PI3}"])


def test_the_readme_lists_every_parameter_in_80_columns() -> None:
    text = (host.TOP / "dts/README").read_text()
    assert max(map(len, text.splitlines())) <= 80
    listed = {}
    for bus, block in re.findall(
            r"^Name:   noritake-vfd-(\w+)\nInfo:   .*?\nLoad:   dtoverlay="
            r"noritake-vfd-\1,<param>=<val>\nParams:(.*?)(?:\n\n|\Z)",
            text, re.M | re.S):
        listed[bus] = {name for names in re.findall(
            r"^(?: | {8})((?:[\w<>]+,? ?)+)", block, re.M)
            for name in re.findall(r"[\w<>]+", names)}
    tap.equal(listed, {bus: {re.sub(r"\d+$", "<n>", name)
                             for name in parameters(bus)} for bus in PATHS})


def test_the_lines_in_the_manual_fit_and_apply() -> None:
    lines = [line for page in PAGES
             for line in re.findall(r"dtoverlay=noritake-vfd-[\w,=@/<>-]+",
                                    page.read_text()) if "<" not in line]
    assert lines
    for line in lines:
        assert len(line) <= firmware.LINE_LIMIT, line
        tree = pi_os(PI4)
        tree.make_child("i2c@0")    # As the i2c-gpio overlay names its bus
        configure(tree, line.removeprefix("dtoverlay="))


def test_the_manual_gives_the_rates_that_the_binding_allows() -> None:
    manual = " ".join((host.TOP / "Documentation/reference/device-tree.rst")
                      .read_text().split())
    lists = re.findall(r"current-speed:\n +enum: \[(.*), (\d+)\]",
                       schema.BINDING.read_text())
    for series, (most, last) in zip(("GU-7000", "A7", "A4"), lists,
                                    strict=True):
        assert f"{series}: {most} or {last}" in manual, series


def test_the_manual_gives_header_pins_that_match_its_gpios() -> None:
    """For a GU-7000, whose table has no diagram beside it."""
    header = {"5V": 2, "0V": 6, "TXD": 8, "MOSI": 19, "SCLK": 23, "CE0": 24,
              "SDA": 3, "SCL": 5, "GPIO24": 18, "GPIO25": 22}
    text = (host.TOP / "Documentation/wiring.rst").read_text()
    for bus, signals in (("UART", "5V TXD 0V GPIO25 GPIO24"),
                         ("SPI", "5V MOSI 0V GPIO25 SCLK GPIO24 CE0"),
                         ("I2C", "5V SDA 0V GPIO25 SCL GPIO24")):
        row, = re.findall(rf"^Pi header, {bus} (.*)", text, re.M)
        tap.equal([*map(int, row.split())],
                  [header[signal] for signal in signals.split()], bus)


def test_all_advice_to_use_i2c_gpio_names_the_pins() -> None:
    """That overlay's own default is GPIOs 23 and 24."""
    texts = {page: page.read_text()
             for page in (*PAGES, *host.TOP.glob("tools/vfdctl/**/*.c"))}
    advice = {page: text for page, text in texts.items() if "i2c-gpio" in text}
    assert advice
    for page, text in advice.items():
        assert "i2c-gpio,i2c_gpio_sda=2,i2c_gpio_scl=3" in text, page
        assert "bus=/i2c@0" in text, page
