# SPDX-License-Identifier: GPL-2.0
"""The lint of the driver's folders, on small trees that break each rule."""

import subprocess

from rig import host

from . import tap

PACKAGES = ("gcc", "binutils")


def function(name: str, *callees: str) -> str:
    """Declared on the spot, so that no include gives the calls away."""
    return ("".join(f"void {callee}(void);\n" for callee in callees)
            + f"void {name}(void) {{ "
            + "".join(f"{callee}(); " for callee in callees) + "}\n")


def lint(files: dict[str, str], built: bool = True) -> str:
    root = tap.scratch()
    files = {"core.c": function("probe"), **files}
    for name, text in files.items():
        (root / name).parent.mkdir(parents=True, exist_ok=True)
        (root / name).write_text(text)
    for name in files:
        if built and name.endswith(".c"):
            host.run(["gcc", "-I.", "-c", name, "-o", name[:-1] + "o"], root)
    done = subprocess.run([host.TOP / "selftests/folders", root], text=True,
                          stdout=subprocess.PIPE)
    tap.equal(done.returncode, bool(done.stdout), "exit status")
    return done.stdout.strip()


def test_uses_that_go_down_pass() -> None:
    tap.equal(lint({
        "parts.c": '#include "k610/k610.h"\n' + function("find", "draw"),
        "iface/fb.c": '#include "engine/vfd.h"\n' + function("fb", "turn"),
        "engine/vfd.h": "",
        "engine/turn.c": function("turn", "pace"),
        "k610/k610.h": "/* The K610 */",
        "k610/draw.c": function("draw", "pace"),
        "link/pace.c": function("pace")}), "")


def test_an_include_that_goes_up_fails() -> None:
    for name in '"screen/scene.h"', '"../screen/scene.h"', "<screen/scene.h>":
        tap.equal(lint({"screen/scene.h": "",
                        "link/link.h": f"#include {name}"}),
                  "link/link.h includes screen/scene.h, which goes up the "
                  "folders")


def test_a_call_that_goes_up_or_sideways_fails() -> None:
    tap.equal(lint({"link/pace.c": function("pace", "probe")}),
              "link/pace.c uses probe of core.c, which goes up the folders")
    tap.equal(lint({"plan/a.c": function("a", "b"),
                    "text/b.c": function("b")}),
              "plan/a.c uses b of text/b.c, which goes sideways")


def test_files_that_call_each_other_fail() -> None:
    for others in ({"engine/b.c": function("b", "a")},
                   {"engine/b.c": function("b", "c"),
                    "engine/c.c": function("c", "a")}):
        said = lint({"engine/a.c": function("a", "b"), **others})
        assert said.startswith("calls go in a circle"), said
        assert "engine/a.c -> engine/b.c" in said, said


def test_the_engine_may_not_know_a_feature() -> None:
    tap.equal(lint({"engine/a.c": function("a", "b"),
                    "features/port/b.c": function("b")}),
              "engine/a.c uses b of features/port/b.c, which goes up the "
              "folders")


def test_a_feature_sees_no_other_feature_and_no_engine_state() -> None:
    for header, why in (("features/keypad/keys.h", "is another feature's own"),
                        ("engine/engine.h", "is the engine's own")):
        tap.equal(lint({"features/port/a.h": f'#include "{header}"',
                        header: ""}),
                  f"features/port/a.h includes {header}, which {why}")
    tap.equal(lint({"features/port/a.h": '#include "engine/feature.h"',
                    "engine/feature.h": ""}), "")


def test_a_family_may_use_a_features_table_but_not_the_engine() -> None:
    tap.equal(lint({"k610/port.h": '#include "features/port/ops.h"',
                    "features/port/ops.h": ""}), "")
    tap.equal(lint({"k610/a.c": function("a", "b"),
                    "engine/b.c": function("b")}),
              "k610/a.c uses b of engine/b.c, which is not for a family to "
              "use")


def test_only_the_table_of_parts_may_know_a_family() -> None:
    tap.equal(lint({"engine/a.c": function("a", "b"),
                    "k610/b.c": function("b")}),
              "engine/a.c uses b of k610/b.c, which goes up the folders")
    tap.equal(lint({"config.c": function("a", "b"),
                    "k610/b.c": function("b")}),
              "config.c uses b of k610/b.c, which is a family's own")
    for name in "K610", "gu7000", "GU-7000", "A8":
        tap.equal(lint({"engine/a.h": f"/* On the {name} */"}),
                  f"engine/a.h names a family: {name}")


def test_a_front_end_may_not_see_the_link_even_through_the_engine() -> None:
    tap.equal(lint({"iface/fb.h": '#include "engine/vfd.h"',
                    "engine/vfd.h": '#include "link/link.h"',
                    "link/link.h": ""}),
              "iface/fb.h includes link/link.h, which is the engine's to use")
    tap.equal(lint({"iface/fb.h": '#include "engine/health.h"',
                    "engine/health.h": ""}),
              "iface/fb.h includes engine/health.h, which is the engine's own")


def test_only_the_config_reader_may_read_a_property() -> None:
    for call in ("device_property_present", "fwnode_property_read_u32",
                 "of_get_property", "fwnode_irq_get"):
        tap.equal(lint({"config.c": function("read_config", call)}), "")
        tap.equal(lint({"bus/spi.c": function("setup", call)}),
                  f"bus/spi.c calls {call}, which only config.c may")


def test_what_it_cannot_judge_fails() -> None:
    tap.equal(lint({"misc/a.h": ""}), "misc/ has no place in LEVELS")
    tap.equal(lint({}, built=False), "core.c has no object")
