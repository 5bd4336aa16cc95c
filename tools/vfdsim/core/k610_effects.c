// SPDX-License-Identifier: GPL-2.0
/*
 * K610 commands that act over time: windows, scrolling, fades and the self-test.
 *
 * Their lengths, times and parameters are checked, but they are not drawn, so
 * each command that would start something visible is recorded as unmodelled.
 */
#include "k610.h"

#define SCROLL_BUFFER	256
/* Scroll speeds are multiples of about 70 Hz, which suggests the rate of the scan. */
#define SCAN_NS		(14 * VFDSIM_MS)

static void unmodelled(struct vfdsim *sim, const char *what)
{
	vfdsim_flag(sim, VFDSIM_UNMODELLED, "%s is not simulated", what);
}

void vfdsim_k610_self_test(struct vfdsim *sim, const u8 *cmd)
{
	sim->k610.checksum = 0;
	unmodelled(sim, "the self-test");
}

void vfdsim_k610_window(struct vfdsim *sim, const u8 *cmd)
{
	switch (cmd[1]) {
	case 0x82:
		vfdsim_k610_check_corners(sim, cmd + 2);
		break;
	case 0x83:
		vfdsim_in_range(sim, "the window mode", cmd[2], 0, 3);
		break;
	case 0x84:
		unmodelled(sim, "a visible window");
		break;
	case 0x86:
		if (cmd[2])
			unmodelled(sim, "a window's flash");
		break;
	case 0x88:
		if (vfdsim_in_range(sim, "the wipe", cmd[2], 0, 0x0b))
			unmodelled(sim, "a wipe");
		break;
	case 0x89:
		vfdsim_in_range(sim, "the wipe speed", cmd[2], 0, 0x10);
		break;
	case 0x8d:
		vfdsim_in_range(sim, "the pattern", cmd[2], 0, 0x0f);
		break;
	case 0x8f:
		vfdsim_in_range(sim, "the pattern option", cmd[2], 0, 0x0f);
		break;
	case 0x91:
		vfdsim_in_range(sim, "the scroll speed", cmd[2], 0, 8);
		break;
	default:	/* select, kill, flash speed, pattern data: any value will do */
		break;
	}
}

static void scroll_byte(struct vfdsim *sim, u8 byte)
{
	u32 len = sim->parser.data_index;

	if (byte) {
		/* The closing 00H needs a place too. */
		if (len == SCROLL_BUFFER - 1)
			vfdsim_flag(sim, VFDSIM_OVERFLOW, "scroll text of over %u bytes", len);
		return;
	}
	vfdsim_expect_no_more(sim);
	if (len || sim->parser.cmd[2] & 0x10)
		unmodelled(sim, "scrolling");
	vfdsim_stall(sim, len * K610_BYTE_US * VFDSIM_US, NULL);
}

void vfdsim_k610_scroll_text(struct vfdsim *sim, const u8 *cmd)
{
	if (cmd[2] & ~0x33)
		vfdsim_flag(sim, VFDSIM_RANGE, "scroll mode %02X has undefined bits", cmd[2]);
	vfdsim_expect(sim, ~0U, K610_BYTE_US, scroll_byte);
}

void vfdsim_k610_fade(struct vfdsim *sim, const u8 *cmd)
{
	if (cmd[2] & ~0x37)
		vfdsim_flag(sim, VFDSIM_RANGE, "fade level %02X has undefined bits", cmd[2]);
	if (sim->brightness != (cmd[2] & 7U))
		unmodelled(sim, "the course of a fade");
	sim->brightness = cmd[2] & 7;
}

void vfdsim_k610_delay(struct vfdsim *sim, const u8 *cmd)
{
	u8 delay = cmd[2];

	/* F8H and FAH-FDH wait for an effect, and none ever runs. */
	if (delay <= 0xf0)
		vfdsim_stall(sim, delay ? delay * 10 * VFDSIM_MS : SCAN_NS, NULL);
	else if (delay != 0xf8 && (delay < 0xfa || delay > 0xfd))
		vfdsim_flag(sim, VFDSIM_RANGE, "there is no delay %02X", delay);
}
