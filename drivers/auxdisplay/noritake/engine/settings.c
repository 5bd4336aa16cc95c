// SPDX-License-Identifier: GPL-2.0
/* Sends the module's settings, as opposed to its picture, and notes what it then holds. */
#include "engine/engine.h"

#define VFD_KEY_SCAN_TRIES	3

/* One byte is the outputs' levels and the inputs' pull-ups. It means nothing without directions. */
void vfd_settings_port(struct vfd_engine *engine)
{
	const struct vfd_port *port = &engine->port;
	u8 levels = (READ_ONCE(port->levels) & ~port->inputs) |
		    (READ_ONCE(port->pull_ups) & port->inputs);

	if (port->directed)
		engine->protocol->port->set_levels(&engine->enc, levels);
}

/* Takes the module from between commands to a dark screen with nothing running. */
void vfd_settings_clear(struct vfd_engine *engine)
{
	struct vfd_held *held = &engine->held;

	engine->cmdset->init(&engine->enc);
	vfd_scene_clear(&held->scene);
	vfd_effects_forget(&engine->effects);
	held->brightness = VFD_UNKNOWN;
	held->power = VFD_UNKNOWN;
	held->scripted = false;
	engine->redraw_at = 0;
	vfd_settings_port(engine);
}

/* A module that has just been set up jumps to its level; one that was dark fades up from it. */
void vfd_settings_light(struct vfd_engine *engine, bool power)
{
	unsigned int brightness = engine->settings.brightness;
	struct vfd_held *held = &engine->held;
	unsigned int fade = 0;

	if (engine->drawn_at && held->power != VFD_UNKNOWN)
		fade = READ_ONCE(engine->vfd->controls.fade);

	if (held->brightness != brightness)
		engine->cmdset->brightness(&engine->enc, brightness, fade);
	if (held->power != power)
		engine->cmdset->power(&engine->enc, power);

	held->brightness = brightness;
	held->power = power;
}

/*
 * Has a module with a keypad scan it. That writes the EEPROM, so it is done once,
 * and only on a link that has just proved itself. But if the command is lost on
 * the way, no key will ever work.
 */
int vfd_settings_key_scan(struct vfd_engine *engine)
{
	struct vfd_keys *keys = &engine->keys;
	int ret;

	if (!keys->report || keys->scanning || !engine->channel->answers)
		return 0;

	ret = vfd_check(engine);
	if (ret)
		return ret;

	engine->protocol->port->scan_keys(&engine->enc);
	ret = vfd_batch_confirm(engine);
	keys->scanning = !ret || ++keys->scan_failures == VFD_KEY_SCAN_TRIES;

	return ret;
}

/* Darkens the glass before the host sleeps or halts. The worker has been paused. */
void vfd_settings_power_off(struct vfd_engine *engine)
{
	struct vfd_encoder *enc = &engine->enc;

	if (!engine->health.between_commands)
		return;

	vfd_stream_discard(&enc->stream);
	if (engine->held.saver)
		engine->cmdset->saver(enc, VFD_SAVER_NONE);
	engine->cmdset->power(enc, false);
	vfd_stream_barrier(&enc->stream);
}
