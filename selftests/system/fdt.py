# SPDX-License-Identifier: GPL-2.0
"""Device trees as nested objects, from a blob and back."""

import dataclasses
import struct
from collections.abc import Iterator
from pathlib import Path

from rig.host import run

BEGIN_NODE, END_NODE, PROPERTY, END = 1, 2, 3, 9


def cells(*values: int) -> bytes:
    return struct.pack(f">{len(values)}I", *values)


def string(text: str) -> bytes:
    return text.encode() + b"\0"


def strings(value: bytes) -> list[str]:
    return value.decode().split("\0")[:-1]


@dataclasses.dataclass(eq=False)
class Node:
    name: str
    properties: dict[str, bytes] = dataclasses.field(default_factory=dict)
    children: list["Node"] = dataclasses.field(default_factory=list)

    def cell(self, name: str) -> int:
        """A one-cell property, or 0 if there is none."""
        return int.from_bytes(self.properties.get(name, b""))

    def child(self, name: str) -> "Node | None":
        return next((c for c in self.children if c.name == name), None)

    def make_child(self, name: str) -> "Node":
        if not self.child(name):
            self.children.append(Node(name))
        return self.at(name)

    def at(self, path: str) -> "Node":
        node = self
        for name in filter(None, path.split("/")):
            if not (found := node.child(name)):
                raise KeyError(path)
            node = found
        return node

    def walk(self, path: str = "") -> Iterator[tuple[str, "Node"]]:
        yield path or "/", self
        for child in self.children:
            yield from child.walk(f"{path}/{child.name}")

    def by_phandle(self, phandle: int) -> "Node | None":
        return next((node for _, node in self.walk()
                     if node.cell("phandle") == phandle != 0), None)

    def source(self) -> str:
        return "".join([
            f"{self.name or '/'} {{\n",
            *(f"{name} = [{value.hex()}];\n"
              for name, value in self.properties.items()),
            *(child.source() for child in self.children), "};\n"])

    def save(self, path: Path) -> Path:
        source = path.with_suffix(".dts")
        source.write_text(f"/dts-v1/;\n{self.source()}")
        run(["dtc", "-q", "-O", "dtb", "-o", path, source])
        return path


def load(path: Path) -> Node:
    blob = path.read_bytes()
    at, names = struct.unpack_from(">II", blob, 8)

    def text(start: int) -> str:
        return blob[start:blob.index(0, start)].decode()

    stack = [Node("")]
    while (token := int.from_bytes(blob[at:at + 4])) != END:
        at += 4
        if token == BEGIN_NODE:
            stack[-1].children.append(Node(text(at)))
            stack.append(stack[-1].children[-1])
            at += len(stack[-1].name) + 1
        elif token == END_NODE:
            stack.pop()
        elif token == PROPERTY:
            size, name = struct.unpack_from(">II", blob, at)
            stack[-1].properties[text(names + name)] = blob[at + 8:][:size]
            at += 8 + size
        at += -at % 4
    return stack[0].children[0]
