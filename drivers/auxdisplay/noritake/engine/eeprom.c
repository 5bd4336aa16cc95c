// SPDX-License-Identifier: GPL-2.0
/*
 * The lock and the wear limit of the module's EEPROM, which the keypad, the port and
 * macros share. The EEPROM cannot be read back, so this file knows only what the driver
 * has done since probe.
 */
#include "engine/engine.h"

/* The wear limit allows this many writes in quick succession, and after that one a minute. */
#define VFD_WRITES_AT_ONCE	32

struct vfd_eeprom {
	bool locked;		/* the driver has locked the EEPROM */
	ktime_t paid_until;	/* grows a minute with each write, starting from now */
};

int vfd_eeprom_probe(struct vfd_engine *engine)
{
	engine->eeprom = vfd_zalloc(engine->vfd, sizeof(*engine->eeprom));

	return engine->eeprom ? 0 : -ENOMEM;
}

bool vfd_eeprom_is_locked(const struct vfd_engine *engine)
{
	return engine->eeprom->locked;
}

void vfd_eeprom_set_locked(struct vfd_engine *engine, bool locked)
{
	engine->eeprom->locked = locked;
}

/* Whether the wear limit allows one more write now */
bool vfd_eeprom_may_write(const struct vfd_engine *engine)
{
	return ktime_ms_delta(engine->eeprom->paid_until, ktime_get()) <=
	       (VFD_WRITES_AT_ONCE - 1) * VFD_MINUTE_MS;
}

/* Counts one write against the wear limit. If the limit forbids it, warns and returns false. */
bool vfd_eeprom_count_write(struct vfd_engine *engine)
{
	struct vfd_eeprom *eeprom = engine->eeprom;

	if (!vfd_eeprom_may_write(engine)) {
		dev_warn_ratelimited(engine->vfd->dev.parent,
				     "sparing the EEPROM: it is written at most once a minute now\n");
		return false;
	}
	eeprom->paid_until = ktime_add_ms(max(eeprom->paid_until, ktime_get()), VFD_MINUTE_MS);

	return true;
}
