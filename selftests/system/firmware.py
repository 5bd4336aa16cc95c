# SPDX-License-Identifier: GPL-2.0
"""Apply an overlay and its parameters as a Raspberry Pi's firmware does.

Debian has no dtmerge. This follows the behaviour of the dtoverlay library in
raspberrypi/utils, and refuses the syntax that our overlays have no use for.
The order matters: labels are resolved everywhere, then parameters are applied,
then fragments that aim into the overlay itself, and then the rest.
"""

import functools
import re
from collections.abc import Iterator

from .fdt import Node, cells, string, strings

LINE_LIMIT = 98
WORDS = {**dict.fromkeys(("y", "yes", "on", "true", "down"), 1),
         **dict.fromkeys(("n", "no", "off", "false", ""), 0), "up": 2}
# As strtoull() reads them
BASES = {"0[xX][0-9a-fA-F]+": 16, "0[0-7]*": 8, "[1-9][0-9]*": 10}
SIZES = {";": 2, ":": 4}
TARGET = re.compile(r"""(?P<name>[^.;:\#?!\[{=]+)
                        (?:(?P<size>[;:])(?P<offset>\d+) | (?P<flag>[?!]))?
                        (?:=(?P<literal>.+) | \{(?P<table>.+)\})?""", re.X)
ENTRY = re.compile(r"([^=,]*)(?:=(?:'([^']*)'|([^,']+)))?(?:,|\Z)")


class OverlayError(Exception):
    """What the firmware would log."""


def patch(node: Node, name: str, offset: int, data: bytes) -> None:
    old = node.properties.get(name, b"").ljust(offset, b"\0")
    node.properties[name] = old[:offset] + data + old[offset + len(data):]


def resolve(base: Node, overlay: Node) -> None:
    shift = max(node.cell("phandle") for _, node in base.walk())
    for _, node in overlay.walk():
        if node.cell("phandle"):
            node.properties["phandle"] = cells(node.cell("phandle") + shift)
    for path, fixups in overlay.at("__local_fixups__").walk():
        node = overlay.at(path)
        for name, offsets in fixups.properties.items():
            for at in range(0, len(offsets), 4):
                offset = int.from_bytes(offsets[at:at + 4])
                old = int.from_bytes(node.properties[name][offset:offset + 4])
                patch(node, name, offset, cells(old + shift))

    symbols = base.at("__symbols__").properties
    for label, places in overlay.at("__fixups__").properties.items():
        if label not in symbols:
            raise OverlayError(f"no symbol {label}")
        phandle = base.at(strings(symbols[label])[0]).properties["phandle"]
        for path, name, where in (p.split(":") for p in strings(places)):
            patch(overlay.at(path), name, int(where), phandle)


def targets(overlay: Node, parameter: str) -> Iterator[tuple[int, str]]:
    """What a parameter acts on: phandles, each with its instruction."""
    data = overlay.at("__overrides__").properties.get(parameter)
    if data is None:
        raise OverlayError(f"unknown parameter {parameter}")
    while data:
        end = data.index(0, 4)
        yield int.from_bytes(data[:4]), data[4:end].decode()
        data = data[end + 1:]


def entries(table: str) -> dict[str, str]:
    """A look-up table. The key "" stands for any other."""
    return {key: quoted or bare or key
            for key, quoted, bare in ENTRY.findall(table)
            if key or quoted or bare}


def number(value: str) -> int:
    for pattern, base in BASES.items():
        if re.fullmatch(pattern, value):
            return int(value, base)
    if value not in WORDS:
        raise OverlayError(f"{value} is no number")
    return WORDS[value]


def switch_fragments(overlay: Node, switches: str, value: str) -> None:
    given = number(value)
    for switch in re.split(r"(?<=\d)(?=\D)", switches):
        awake = {"+": 1, "-": 0, "=": given, "!": not given}[switch[0]]
        body, = overlay.at(f"fragment@{switch[1:]}").children
        body.name = "__overlay__" if awake else "__dormant__"


def override(node: Node, instruction: str, value: str) -> None:
    if not (target := TARGET.fullmatch(instruction)):
        raise OverlayError(f"cannot follow {instruction}")
    name, value = target["name"], target["literal"] or value
    if target["table"]:
        table = entries(target["table"])
        # The firmware goes on to compare later keys with the default's value.
        if "" in list(table)[:-1]:
            raise OverlayError(f"the default of {name} is not last")
        if not (found := table.get(value, table.get(""))):
            raise OverlayError(f"no match for {value}")
        value = found

    if target["flag"]:
        node.properties.pop(name, None)
        if bool(number(value)) == (target["flag"] == "?"):
            node.properties[name] = b""
    elif target["size"]:
        # A reg sets the unit address, but is never created.
        if name != "reg" or name in node.properties:
            patch(node, name, int(target["offset"]),
                  number(value).to_bytes(SIZES[target["size"]]))
        if name == "reg":
            node.name = re.sub("@.*", f"@{number(value):x}", node.name)
    elif name == "name":
        node.name = value
    else:
        node.properties[name] = string(value)


def set_parameter(overlay: Node, setting: str) -> None:
    parameter, equals, value = setting.partition("=")
    value = value if equals else "true"
    for phandle, instruction in targets(overlay, parameter):
        if not phandle:
            switch_fragments(overlay, instruction, value)
        elif node := overlay.by_phandle(phandle):
            override(node, instruction, value)
        else:
            raise OverlayError(f"{parameter} names no node")


def merge(target: Node, body: Node, outermost: bool = True) -> None:
    target.properties |= {name: value
                          for name, value in body.properties.items()
                          if not (outermost and name == "phandle")}
    for child in body.children:
        merge(target.make_child(child.name), child, outermost=False)


def find_target(base: Node, fragment: Node) -> Node:
    if "target-path" not in fragment.properties:
        if not (node := base.by_phandle(fragment.cell("target"))):
            raise OverlayError(f"{fragment.name} has no target")
        return node
    path, = strings(fragment.properties["target-path"])
    try:
        if not path.startswith("/"):
            path, = strings(base.at("aliases").properties[path])
        return base.at(path)
    except KeyError:
        raise OverlayError(f"invalid target-path {path}") from None


def merge_inward(overlay: Node) -> list[tuple[Node, Node]]:
    """Merge the fragments that aim into the overlay itself. Return each other
    fragment that is awake, with its body."""
    outward = []
    for fragment in overlay.children:
        body = fragment.child("__overlay__")
        if body and fragment.name.startswith("fragment@"):
            if inner := overlay.by_phandle(fragment.cell("target")):
                merge(inner, body)
                body.name = "__dormant__"
            else:
                outward.append((fragment, body))
    return outward


def apply(base: Node, overlay: Node, settings: list[str]) -> None:
    """Change base, and use overlay up."""
    resolve(base, overlay)
    for setting in settings:
        set_parameter(overlay, setting)
    for fragment, body in merge_inward(overlay):
        merge(find_target(base, fragment), body)


def for_running_kernel(overlay: Node, settings: list[str]) -> Node:
    """Prepare overlay as the dtoverlay command does: with its parameters
    applied, but with its labels left for the kernel to resolve."""
    # Nodes are renamed and merged, so each carries its fixups as properties.
    for path, fixups in overlay.at("__local_fixups__").walk():
        for name, offsets in fixups.properties.items():
            overlay.at(path).properties[f"{name}:"] = offsets
    for label, places in overlay.at("__fixups__").properties.items():
        for path, place in (p.split(":", 1) for p in strings(places)):
            overlay.at(path).properties[place] = label.encode()
    for setting in settings:
        set_parameter(overlay, setting)
    merge_inward(overlay)

    overlay.children = [node for node in overlay.children
                        if node.name.startswith("fragment@")]
    local, labels = Node("__local_fixups__"), Node("__fixups__")
    for path, node in overlay.walk():
        for place in [name for name in node.properties if ":" in name]:
            value = node.properties.pop(place)
            name, offset = place.split(":")
            if name in node.properties and offset:
                labels.properties[value.decode()] = labels.properties.get(
                    value.decode(), b"") + string(f"{path}:{place}")
            elif name in node.properties:
                functools.reduce(Node.make_child, path.split("/")[1:],
                                 local).properties[name] = value
    overlay.children += [labels, local]
    return overlay
