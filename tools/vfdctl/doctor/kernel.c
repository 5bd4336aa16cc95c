// SPDX-License-Identifier: GPL-2.0
/* Checks that the driver is, or can be, built for this kernel. See also packaging/check-kernel. */
#include <elf.h>
#include <sys/utsname.h>

#include "doctor/doctor.h"

/* A Pi 5 has no 32-bit kernel, and a Pi 4 has none after Raspberry Pi OS 12. */
static const struct {
	const char *chip;
	const char *flavour;
} kernels_32[] = {
	{ "brcm,bcm2711", "7l" },
	{ "brcm,bcm2837", "7" },
};

static char *kernel_file(const char *name)
{
	struct utsname system;

	uname(&system);

	return format("/lib/modules/%s/%s", system.release, name);
}

bool module_is_installed(const char *module)
{
	char *index = read_file(kernel_file("modules.dep"), NULL);

	return index && strstr(index, format("%s.ko", module));
}

/*
 * Detects a 32-bit system on a 64-bit kernel. It looks at dpkg, which decides what headers can
 * be installed; vfdctl itself may be built for either word size.
 */
static bool is_32_bits_on_64(void)
{
	struct utsname system;
	size_t len;
	char *dpkg = read_file("/usr/bin/dpkg", &len);

	uname(&system);

	return (!strcmp(system.machine, "aarch64") || !strcmp(system.machine, "armv8l")) &&
	       dpkg && len > EI_CLASS && !memcmp(dpkg, ELFMAG, SELFMAG) &&
	       dpkg[EI_CLASS] == ELFCLASS32;
}

static bool driver_cannot_be_built(void)
{
	return !exists(kernel_file("build")) && is_32_bits_on_64();
}

/* Advice for a @module that is not loaded */
const char *module_advice(const char *module)
{
	if (module_is_installed(module))
		return format("Run \"sudo modprobe %s\", and see what it says.\n"
			      "If that works, look for a blacklist in /etc/modprobe.d.", module);
	if (driver_cannot_be_built())
		return "It cannot be built for this kernel.";

	return "It is not installed for this kernel, as happens after an upgrade.\n"
	       "Install the kernel's headers, then run \"sudo dkms autoinstall\".";
}

static const char *kernel_advice(void)
{
	for (size_t i = 0; i < ARRAY_SIZE(kernels_32); i++) {
		const char *chip = kernels_32[i].chip, *flavour = kernels_32[i].flavour;
		char *image = matches(format("/boot{,/firmware}/kernel%s.img", flavour))[0];

		if (image && board_is_compatible(chip))
			return format("Install the 64-bit Raspberry Pi OS, or change kernels.\n"
				      "For that, remove any kernel= line from %.*sconfig.txt,\n"
				      "and end it with:\n"
				      "  [all]\n"
				      "  arm_64bit=0\n"
				      "Reboot, and then run:\n"
				      "  sudo apt install linux-headers-rpi-v%s\n"
				      "  %s", (int)(basename(image) - image), image, flavour,
				      matches("/usr/src/noritake-vfd-*/dkms.conf")[0] ?
				      "sudo dkms autoinstall" : "sudo make install");
	}

	return "It has no 32-bit kernel for this board.\n"
	       "Write the 64-bit Raspberry Pi OS to a card with Raspberry Pi Imager,\n"
	       "and install the driver there.";
}

void check_kernel(void)
{
	if (!exists("/sys/module/noritake_vfd") && !module_is_installed("noritake-vfd") &&
	    driver_cannot_be_built())
		doctor_fail("kernel",
			    "this is a 32-bit system on a 64-bit kernel\n"
			    "That kernel's headers cannot be installed here, so the driver cannot be built for it.",
			    kernel_advice());
}
