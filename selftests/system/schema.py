# SPDX-License-Identifier: GPL-2.0
"""Validate trees with dt-schema, against our binding and those it meets."""

import functools
import re
from pathlib import Path

from rig import debian, host, kernels

from . import tap
from .fdt import Node

BINDING = (host.TOP / "Documentation/devicetree/bindings/auxdisplay"
           / "noritake,vfd.yaml")
# The kernel's whole set takes minutes to load.
NEIGHBOURS = ("spi/spi-controller.yaml", "*/*-peripheral-props.yaml",
              "spi/brcm,bcm2835-spi.yaml", "i2c/brcm,bcm2835-i2c.yaml",
              "serial/serial.yaml", "serial/pl011.yaml", "arm/primecell.yaml",
              "regulator/regulator.yaml", "regulator/fixed-regulator.yaml")


def bindings() -> Path:
    return kernels.source() / "Documentation/devicetree/bindings"


def tool(name: str) -> list[str | Path]:
    """A command of Debian 12's dt-schema, with that release's Python.

    Debian 13 has no such package.
    """
    def fill(entry: Path) -> None:
        with debian.archive() as apt:
            apt.unpack(entry, *apt.closure("dt-schema"))

    root = host.cached(f"dt-schema-{host.recipe(fill, debian)}",
                       "fetching dt-schema", fill)
    return ["env", f"PYTHONHOME={root}/usr", root / "usr/bin/python3",
            root / "usr/bin" / name]


@functools.cache
def processed() -> Path:
    result = tap.scratch() / "schema.json"
    tap.silent([*tool("dt-mk-schema"), "-j", "-o", result, BINDING,
                *(file for name in NEIGHBOURS
                  for file in bindings().glob(name))])
    return result


def complaints(trees: dict[str, Node]) -> dict[str, set[str]]:
    """Return what dt-validate has to say of each tree."""
    directory = tap.scratch()
    said = tap.output([*tool("dt-validate"), "-s", processed(), *(
        tree.save(directory / f"{n}.dtb")
        for n, tree in enumerate(trees.values()))])
    found: dict[str, set[str]] = {name: set() for name in trees}
    for line in said.splitlines():
        if not line.startswith("\t"):
            match = re.fullmatch(rf"{directory}/(\d+)\.dtb: ?(.*)", line)
            assert match, said
            found[list(trees)[int(match[1])]].add(match[2])
    return found
