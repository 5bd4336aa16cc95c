# SPDX-License-Identifier: GPL-2.0
"""The binding: it is sound, agrees with the driver, and refuses things."""

import re
import shutil
from pathlib import Path

from rig import host, kernels

from . import boards, fdt, schema, tap
from .fdt import Node
from .schema import BINDING

PACKAGES = ("make", "gcc", "linux-libc-dev", "device-tree-compiler",
            "yamllint")
DRIVER = host.TOP / "drivers/auxdisplay/noritake"

A8, A7, GU7003 = "gu256x32d-k610a8", "gu112x16g-k610a7", "gu280x16g-7003"
A4, GU7000 = "gu126x64d-k610a4", "gu256x64d-7000"
PORT = "gpio-controller; #gpio-cells = <2>;"
DATA = f"data-gpios = {', '.join(['<&gpio 1 0>'] * 8)};"
PARALLEL = f"{DATA} enable-gpios = <&gpio 2 0>;"
HOG = "led-hog { gpio-hog; gpios = <0 0>; output-high; };"


def size(width: int, height: int) -> str:
    return f"noritake,width = <{width}>; noritake,height = <{height}>;"


# A part, properties, and a word of the complaint, if there must be one
CASES = [
    ("k610a8", size(256, 64), None),
    ("gu7000", size(280, 16), None),
    ("k610a8", size(280, 16), "noritake,width"),
    ("k610a7", size(30, 16), "noritake,width"),
    ("k610a4", size(128, 72), "noritake,height"),
    ("gu7000b", size(128, 20), "noritake,height"),
    ("gu7000", "", "noritake,width"),
    (A8, size(256, 32), "noritake,width"),
    (A8, f'{PORT} gpio-line-names = "led";', None),
    *((part, f"{PORT} noritake,port-outputs = <{mask}>;", None)
      for part in (A8, A4) for mask in (0, 0xff)),
    (A8, f"{PORT} noritake,port-outputs = <0x100>;", "noritake,port-outputs"),
    (A8, "noritake,port-outputs = <1>;", "gpio-controller"),
    (A7, f"{PORT} noritake,port-outputs = <1>;", "gpio-controller"),
    *((part, f"{PORT} {HOG}", None) for part in (A8, A4)),
    (A8, f"{PORT} hog-1 {{ gpio-hog; gpios = <1 0>, <2 1>; input; }};", None),
    (A8, HOG, "False schema"),
    (A8, f"{PORT} led-hog {{ gpios = <0 0>; output-high; }};", "gpio-hog"),
    (A8, f"{PORT} led {{ }};", "'led'"),
    *((part, "noritake,lock-eeprom;", None) for part in (A8, A4, A7, GU7003)),
    (A8, PARALLEL, None),
    (A8, f"noritake,keypad; {PORT}", "noritake,keypad"),
    (A8, f"noritake,keypad; {PARALLEL}", "noritake,keypad"),
    (A8, f"{PORT} {PARALLEL}", "gpio-controller"),
    (A8, DATA, "enable-gpios"),
    (A8, "autorepeat;", "noritake,keypad"),
    (A8, "linux,keymap = <2>;", "noritake,keypad"),
    (A8, "noritake,auto-send;", "noritake,receive-mode"),
    (A8, 'noritake,auto-send; noritake,receive-mode = "unbuffered";',
     "noritake,receive-mode"),
    (A8, "default-brightness = <8>;", "default-brightness"),
    (GU7003, "default-brightness = <8>;", None),
    (A8, "current-speed = <115200>;", "current-speed"),
    (A8, "spi-max-frequency = <4000000>;", "spi-max-frequency"),
    (A8, "spi-lsb-first;", "spi-lsb-first"),
    (A7, "noritake,keypad;", "noritake,keypad"),
    (A7, 'noritake,receive-mode = "unbuffered";', "noritake,receive-mode"),
    (A4, 'noritake,receive-mode = "buffered";', "noritake,receive-mode"),
    (GU7003, 'noritake,receive-mode = "packet";', "noritake,receive-mode"),
    (GU7003, "noritake,parity-even;", "noritake,parity-even"),
    (A8, "noritake,allow-bursts;", None),
    (A7, "noritake,allow-bursts; noritake,write-only;", None),
    (A8, f"noritake,allow-bursts; {PARALLEL}", "noritake,allow-bursts"),
    (GU7003, "noritake,allow-bursts;", "noritake,allow-bursts"),
    *((A4, f"current-speed = <{rate}>;", None) for rate in (4800, 38400)),
    *((A4, f"current-speed = <{rate}>;", "current-speed")
      for rate in (1200, 2400, 57600, 76800)),
    (GU7000, "current-speed = <115200>;", None),
    *((part, PARALLEL, None) for part in (
        GU7000, "gu140x16g-7040a", "gu140x16g-7042", "gu140x16j-7900b")),
    *((part, PARALLEL, "data-gpios") for part in (
        A7, GU7003, "gu144x16d-7053b", "gu128x32d-7901")),
    ("gu140x32f-7032", "spi-max-frequency = <500000>;", None),
    ("gu140x32f-7950", "spi-max-frequency = <500000>;", "spi-max-frequency"),
    ("gu140x32f-7903", "noritake,keypad;", "noritake,keypad"),
    (GU7000, "reg = <0 1>;", "reg: False"),
    (GU7000, "spi-max-frequency = <500000>;", "spi-max-frequency"),
    ("gu7000", f"{size(160, 32)} spi-max-frequency = <500000>;", None),
]


def build(source: str) -> Node:
    work = tap.scratch()
    (work / "in.dts").write_text(source)
    host.run(["cpp", "-nostdinc", "-undef", "-x", "assembler-with-cpp",
              f"-I{kernels.source()}/include", work / "in.dts", work / "dts"])
    host.run(["dtc", "-O", "dtb", "-o", work / "out.dtb", work / "dts"])
    return fdt.load(work / "out.dtb")


def names(pattern: str, *files: Path) -> set[str]:
    return {name for file in files
            for name in re.findall(pattern, file.read_text(), re.M)}


def test_the_schema_and_its_examples_are_valid() -> None:
    tap.silent(["yamllint", "-s", "-c", schema.bindings() / ".yamllint",
                BINDING])
    tree = tap.scratch()
    shutil.copytree(BINDING.parent, tree / "auxdisplay")
    (tree / "spi").symlink_to(schema.bindings() / "spi")
    tap.silent([*schema.tool("dt-doc-validate"), "-u", tree,
                tree / "auxdisplay"])
    examples = build(host.run([*schema.tool("dt-extract-example"), BINDING]))
    assert boards.displays(examples)
    tap.equal(schema.complaints({"examples": examples}), {"examples": set()})


def test_the_driver_and_binding_have_the_same_vendor_properties() -> None:
    tap.equal(names(r"^  (noritake,[\w-]+):$", BINDING),
              names(r'"(noritake,[\w-]+)"', *DRIVER.rglob("*.[ch]")))


def test_what_a_part_cannot_do_is_refused() -> None:
    found = schema.complaints({f"{model} {properties}": build(f"""/dts-v1/;
        / {{
            compatible = "foo"; model = "foo";
            #address-cells = <1>; #size-cells = <1>;
            gpio: gpio {{ {PORT} }};
            display {{ compatible = "noritake,{model}"; {properties} }};
        }};""") for model, properties, _ in CASES})
    for (case, said), (_, _, word) in zip(found.items(), CASES, strict=True):
        assert word in str(said) if word else not said, f"{case}: {said}"
