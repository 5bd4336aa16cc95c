// SPDX-License-Identifier: GPL-2.0
/* What must hold however a module is wired and set up. It is short, as there are many ways. */
#include "display.h"

TEST(a_picture_and_then_text_are_exact_when_the_wait_ends)
{
	struct typeface face = { vfd.gu7000, VFDSIM_FONT_5X7, 1, 0, 0 };
	bool write_only = vfd.gu7000 || sim_config(&vfd, "bus=parallel") ||
			  sim_config(&vfd, "replies=none") || sim_config(&vfd, "spi_reply=none") ||
			  has_property("noritake,write-only");
	struct picture wanted;

	/* One band is more than a buffer holds, and longer than an I2C command may be. */
	display_picture(&vfd, &wanted);
	picture_noise(&wanted, 50);
	picture_fill(&wanted, 0, 8, vfd.width - 4, vfd.height - 8, false);
	display_draw(&vfd, &wanted);
	SHOWS(&wanted);
	CHECK(sim_status(&vfd, "idle"));

	/* Read-back works wherever there is a way for it, and nothing else was mistaken for it. */
	READS(sys_path(&vfd, "verified"), write_only ? "0" : "1");

	/* A line that speaks only of the buffer may never have to move. */
	if (sim_config(&vfd, "mb=irq") && !sim_config(&vfd, "mb=full") &&
	    !sim_config(&vfd, "sbusy=buffer"))
		CHECK(sim_status(&vfd, "mb_interrupts") > 0);

	/* The cursor under a character calls for the K610's slowest drawing command. */
	display_print(&vfd, "Café 21°C 5€ a_b\r");
	display_print(&vfd, "\033[LC");
	display_print(&vfd, "\033[Lc");
	display_picture(&vfd, &wanted);
	typeset(&wanted, &face, 0, 0, "Café 21°C 5€ a_b");
	SHOWS(&wanted);
	CHECK(sim_status(&vfd, "idle"));

	usleep(400000);
	READS(sys_path(&vfd, "state"), "ok");
	EQUAL(counter(&vfd, "faults"), 0);
	EQUAL(sim_status(&vfd, "eeprom_writes"), 0);
}
