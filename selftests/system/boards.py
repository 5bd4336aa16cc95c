# SPDX-License-Identifier: GPL-2.0
"""Debian's trees for the Raspberry Pi, with our overlays from config.txt."""

import functools
from pathlib import Path

from rig import host, kernels

from . import fdt, firmware, tap
from .fdt import Node, cells, string, strings

PI3, PI4 = "bcm2837-rpi-3-b", "bcm2711-rpi-4-b"


@functools.cache
def overlays() -> Path:
    directory = tap.scratch()
    tap.silent(["make", "-s", "-C", host.TOP / "dts", f"O={directory}"])
    return directory


def overlay(bus: str) -> Node:
    return fdt.load(overlays() / f"noritake-vfd-{bus}.dtbo")


def labelled(tree: Node, label: str) -> Node:
    return tree.at(*strings(tree.at("__symbols__").properties[label]))


def debian(board: str) -> Node:
    kernel = kernels.get("6.12")
    return fdt.load(kernel.path / f"root/usr/lib/linux-image-{kernel.release}"
                    / f"broadcom/{board}.dtb")


def pi_os(board: str) -> Node:
    """Add what Raspberry Pi OS has besides, after dtoverlay=disable-bt."""
    tree = debian(board)
    symbols = tree.at("__symbols__").properties
    symbols |= {"spi0": symbols["spi"], "i2c_arm": symbols["i2c1"]}
    tree.at("aliases").properties |= {
        label: symbols[label] for label in ("spi1", "i2c0", "uart1")}
    last = max(node.cell("phandle") for _, node in tree.walk())
    labelled(tree, "spi0").children += [
        Node(f"spidev@{n}", {"compatible": string("spidev"), "reg": cells(n),
                             "phandle": cells(last + 1 + n)})
        for n in (0, 1)]
    labelled(tree, "uart0").children.remove(labelled(tree, "bt"))
    return tree


def configure(tree: Node, *lines: str, directory: Path | None = None) -> Node:
    """Apply lines of config.txt, less their "dtoverlay=", to tree."""
    for name, *settings in (line.split(",") for line in lines):
        firmware.apply(tree, fdt.load((directory or overlays())
                                      / f"{name}.dtbo"), settings)
    return tree


def displays(tree: Node) -> dict[str, Node]:
    return {path: node for path, node in tree.walk() if
            node.properties.get("compatible", b"").startswith(b"noritake,")}


def models(bus: str) -> dict[str, str]:
    """Map each value of an overlay's model parameter to its compatible."""
    _, lookup = next(firmware.targets(overlay(bus), "model"))
    return firmware.entries(lookup.removeprefix("compatible{")[:-1])
