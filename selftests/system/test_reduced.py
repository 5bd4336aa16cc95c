# SPDX-License-Identifier: GPL-2.0
"""The driver builds with every feature off, and with each feature alone.

Each build is made from a copy that lacks the sources of what is off. A warning
of the compiler fails it, and so does a symbol that modpost cannot find.
"""

from rig import host, kernels, modules

from . import tap

PACKAGES = kernels.COMPILER

# What shows that a feature is in the kernel modules: its own code, its
# commands in the families' folders, and its use of the kernel
MARKS = {
    "keypad": {"vfd_keypad_probe", "vfd_k610_keypad_ops",
               "input_register_device"},
    "port": {"vfd_port_probe", "vfd_k610_port_ops",
             "devm_gpiochip_add_data_with_key"},
    "commands": {"vfd_commands_probe", "vfd_k610_command_ops",
                 "vfd_k610_eeprom_ops", "vfd_gu7000_command_ops"},
    "effects": {"vfd_effects_probe", "vfd_k610_effect_ops",
                "vfd_gu7000_effect_ops"},
    "layers": {"vfd_layers_probe", "vfd_request_parse"},
    "drm": {"vfd_drm_probe", "drm_dev_register"},
    "fb_workarounds": {"iterate_fd"},
}


def build_with(*wanted: str) -> None:
    tree = modules.Tree(kernels.get("6.12"))
    with host.locked(tree.top):
        output = tree.build_driver([], modules.OPTIONAL.keys() - wanted)

    symbols = set(host.run(["aarch64-linux-gnu-nm", "--just-symbols",
                            *output.glob("*.ko")]).split())
    for name in modules.OPTIONAL:
        tap.equal(symbols & MARKS[name],
                  MARKS[name] if name in wanted else set(), name)
    tap.equal((output / "noritake-vfd-drm.ko").exists(), "drm" in wanted,
              "noritake-vfd-drm.ko exists")


def build_feature(*wanted: str) -> None:
    """The workarounds are no feature, so they keep their default."""
    build_with(*wanted, "fb_workarounds")


def test_every_folder_of_features_is_known_here() -> None:
    top = host.TOP / "drivers/auxdisplay/noritake/features"
    tap.equal({source.parent.name for source in top.glob("*/*.c")},
              modules.OPTIONAL.keys() - {"fb_workarounds"})


def test_every_feature_off() -> None:
    build_feature()


def test_every_feature_and_the_fbdev_workarounds_off() -> None:
    build_with()


def test_keypad_alone() -> None:
    build_feature("keypad")


def test_port_alone() -> None:
    build_feature("port")


def test_commands_alone() -> None:
    build_feature("commands")


def test_effects_alone() -> None:
    build_feature("effects")


def test_layers_alone() -> None:
    build_feature("layers")


def test_drm_alone() -> None:
    build_feature("drm")
