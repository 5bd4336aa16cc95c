// SPDX-License-Identifier: GPL-2.0
/*
 * An I2C controller with the limits of i2c-bcm2835: no clock stretching, a
 * read only as the last message, and a NAK that does not say where it struck.
 */
#include <linux/completion.h>
#include <linux/i2c.h>
#include <linux/of.h>

#include "board.h"

#define I2C_BYTE_CLOCKS	9

enum board_i2c_phase { I2C_ADDRESS, I2C_DATA, I2C_STOP };

struct board_i2c {
	struct board *board;
	struct i2c_adapter adapter;
	struct completion complete;
	u32 hz;
	struct i2c_msg *msg, *end;
	enum board_i2c_phase phase;
	unsigned int done;
	bool acked;
};

static void board_i2c_next(struct board_i2c *i2c, u64 when, enum board_i2c_phase phase)
{
	/* A start or a stop condition takes about one clock. */
	static const u64 clocks[] = {
		[I2C_ADDRESS] = 1 + I2C_BYTE_CLOCKS,
		[I2C_DATA] = I2C_BYTE_CLOCKS,
		[I2C_STOP] = 1,
	};

	i2c->phase = phase;
	i2c->board->due = when + div_u64(clocks[phase] * NSEC_PER_SEC, i2c->hz);
}

static void board_i2c_step(struct board *board, u64 when)
{
	struct board_i2c *i2c = board->bus_data;
	struct i2c_msg *msg = i2c->msg;

	switch (i2c->phase) {
	case I2C_ADDRESS:
		i2c->acked = vfdsim_i2c_start(board->sim, when, i2c->hz, msg->addr,
					      msg->flags & I2C_M_RD);
		i2c->done = 0;
		break;
	case I2C_DATA:
		if (msg->flags & I2C_M_RD)
			msg->buf[i2c->done] = vfdsim_i2c_read(board->sim, when);
		else
			i2c->acked = vfdsim_i2c_write(board->sim, when, msg->buf[i2c->done]);
		i2c->done++;
		break;
	case I2C_STOP:
		vfdsim_i2c_stop(board->sim, when);
		board->bus_irq = true;
		return;
	}

	if (i2c->acked && i2c->done < msg->len)
		board_i2c_next(i2c, when, I2C_DATA);
	else if (i2c->acked && ++i2c->msg < i2c->end)
		board_i2c_next(i2c, when, I2C_ADDRESS);
	else
		board_i2c_next(i2c, when, I2C_STOP);
}

static void board_i2c_interrupt(struct board *board)
{
	struct board_i2c *i2c = board->bus_data;

	complete(&i2c->complete);
}

static const struct board_bus board_i2c_bus = {
	.step = board_i2c_step,
	.interrupt = board_i2c_interrupt,
};

static int board_i2c_xfer(struct i2c_adapter *adapter, struct i2c_msg *msgs, int count)
{
	struct board_i2c *i2c = i2c_get_adapdata(adapter);
	struct board *board = i2c->board;
	unsigned long flags;
	u64 now;
	int i;

	for (i = 0; i < count - 1; i++)
		if (msgs[i].flags & I2C_M_RD)
			return -EOPNOTSUPP;

	now = board_lock(board, &flags);
	i2c->msg = msgs;
	i2c->end = msgs + count;
	board_i2c_next(i2c, now, I2C_ADDRESS);
	board->transfers++;
	board_unlock(board, flags);

	wait_for_completion(&i2c->complete);
	return i2c->acked ? count : -EREMOTEIO;
}

static u32 board_i2c_functionality(struct i2c_adapter *adapter)
{
	bool smbus_only = of_property_read_bool(adapter->dev.of_node, "vfdsim,smbus-only");

	return I2C_FUNC_SMBUS_EMUL | (smbus_only ? 0 : I2C_FUNC_I2C);
}

static const struct i2c_algorithm board_i2c_algorithm = {
	.master_xfer = board_i2c_xfer,
	.functionality = board_i2c_functionality,
};

static const struct i2c_adapter_quirks board_i2c_quirks = {
	.flags = I2C_AQ_NO_CLK_STRETCH,
};

static void board_i2c_remove(void *data)
{
	struct board_i2c *i2c = data;

	i2c_del_adapter(&i2c->adapter);
	board_attach(i2c->board, NULL, NULL);
}

int board_i2c_add(struct board *board)
{
	struct board_i2c *i2c;
	int ret;

	i2c = devm_kzalloc(board->dev, sizeof(*i2c), GFP_KERNEL);
	if (!i2c)
		return -ENOMEM;
	i2c->board = board;
	init_completion(&i2c->complete);
	i2c->hz = I2C_MAX_STANDARD_MODE_FREQ;
	of_property_read_u32(board->dev->of_node, "clock-frequency", &i2c->hz);
	if (!i2c->hz)
		return -EINVAL;

	strscpy(i2c->adapter.name, dev_name(board->dev), sizeof(i2c->adapter.name));
	i2c->adapter.owner = THIS_MODULE;
	i2c->adapter.nr = board->index;
	i2c->adapter.algo = &board_i2c_algorithm;
	i2c->adapter.quirks = &board_i2c_quirks;
	i2c->adapter.dev.parent = board->dev;
	i2c->adapter.dev.of_node = board->dev->of_node;
	i2c_set_adapdata(&i2c->adapter, i2c);

	board_attach(board, &board_i2c_bus, i2c);
	ret = i2c_add_numbered_adapter(&i2c->adapter);
	if (ret) {
		board_attach(board, NULL, NULL);
		return ret;
	}
	return devm_add_action_or_reset(board->dev, board_i2c_remove, i2c);
}
