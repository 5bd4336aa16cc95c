# SPDX-License-Identifier: GPL-2.0
"""A part is one row in the driver. These name each other place that lacks it,
or that has one which the driver does not."""

import re

from rig import host, simtool
from rig.display import PARTS

from . import boards
from .schema import BINDING

PACKAGES = ("make", "gcc", "device-tree-compiler")

ROWS = re.findall(
    r'^VFD_PART\("([\w-]+)", "([\w-]+)", \w+, (\d+), (\d+),',
    (host.TOP / "drivers/auxdisplay/noritake/parts-list.h").read_text(), re.M)
IDS = {name for name, *_ in ROWS}
# The other rows stand for a whole series.
SIZES = {name: f"{width}x{height}" for name, _, width, height in ROWS
         if int(width)}


def agree(place: str, theirs: set[str], ours: set[str]) -> None:
    assert ours, "parts-list.h has no rows"
    assert theirs == ours, "\n".join(
        [f"{place} lacks {name}" for name in sorted(ours - theirs)]
        + [f"{place} has {name}, which the driver lacks"
           for name in sorted(theirs - ours)])


def test_each_id_is_its_model_in_lower_case() -> None:
    assert [name for name, *_ in ROWS] == [row[1].lower() for row in ROWS]
    assert len(IDS) == len(ROWS), "a row is there twice"


def test_the_binding() -> None:
    assert host.run([host.TOP / "dts/list-parts", "binding"]) == (
        BINDING.read_text()), "run: make -C dts binding"
    agree(str(BINDING.relative_to(host.TOP)),
          set(re.findall(r"^ {10}- noritake,([\w-]+)$", BINDING.read_text(),
                         re.M)), IDS)


def test_the_overlays() -> None:
    for bus in "spi", "i2c", "uart", "parallel":
        agree(f"the {bus} overlay",
              {f"{model}={compatible}"
               for model, compatible in boards.models(bus).items()},
              {f"{spelling}=noritake,{name}" for name, printed, *_ in ROWS
               for spelling in (name, printed, name.upper())})


def test_the_simulator() -> None:
    listed = host.run([simtool.program(), "parts"]).lower()
    agree("tools/vfdsim/core/parts.c",
          {" at ".join(part) for part
           in re.findall(r"^(gu\S+)\s+(\d+x\d+)", listed, re.M)},
          {f"{name} at {size}" for name, size in SIZES.items()})


def test_the_rig() -> None:
    agree("tools/rig/display.py", set(PARTS), set(SIZES))


def test_the_manual() -> None:
    page = "Documentation/reference/parts.rst"
    table = (host.TOP / page).read_text()
    by_ending = {f"{size}-{ending}" for size, endings
                 in re.findall(r"^(gu\d+x\d+\w) (.*)", table.lower(), re.M)
                 for ending in re.findall(r"\w+", endings)}
    in_full = set(re.findall(r"gu\d+x\d+\w-\w+", table.lower()))
    agree(page, in_full | by_ending, set(SIZES))
