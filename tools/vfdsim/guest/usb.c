// SPDX-License-Identifier: GPL-2.0
/*
 * A USB-serial adapter, as a tty named ttyUSBN.
 *
 * Bytes wait in the host until the next frame of the USB, and then in the adapter's FIFO. The tty
 * counts only the bytes in the host, so a drain ends early. Replies wait for the adapter's latency
 * timer. The plain adapter has the worst habits of the common chips: its timer is always 16 ms,
 * and its CTS is as old as the timer's last tick. An FTDI asks the chip for CTS, which takes a
 * frame, and shortens its timer to 1 ms for ASYNC_LOW_LATENCY.
 */
#include <linux/delay.h>
#include <linux/kfifo.h>
#include <linux/math64.h>
#include <linux/of.h>
#include <linux/serial.h>
#include <linux/tty.h>
#include <linux/tty_flip.h>

#include "board.h"
#include "compat.h"

#define USB_QUEUE		4096
#define USB_FIFO		128
#define USB_FRAME_NS		NSEC_PER_MSEC
#define USB_LATENCY_NS		(16 * NSEC_PER_MSEC)

struct board_usb {
	struct board *board;
	struct tty_driver *driver;
	struct tty_port port;
	struct mutex plug_lock;		/* against two changes of @plugged at once */
	bool ftdi, cts_wired, rts_wired, rts_inverted;

	/* Under the board's lock */
	bool plugged, low_latency, rts, in_reset;
	bool mb, mb_seen;		/* the level of MB now, and at the timer's last tick */
	u64 mb_tick;
	u32 baud;
	enum vfdsim_parity parity;
	u64 frame_at, shifted_at;
	u8 shift;
	DECLARE_KFIFO(queue, u8, USB_QUEUE);
	DECLARE_KFIFO(fifo, u8, USB_FIFO);
	/* Filled under the lock, and drained by @rx_work alone */
	DECLARE_KFIFO(rx, u8, USB_QUEUE);
	u64 rx_at;

	struct hrtimer rx_timer;
	struct work_struct rx_work, wakeup_work;
};

static struct board_usb *to_usb(struct tty_struct *tty)
{
	return container_of(tty->port, struct board_usb, port);
}

static u64 usb_next_tick(u64 now, u32 period)
{
	return (div_u64(now, period) + 1) * period;
}

static void usb_plan(struct board_usb *usb, u64 now)
{
	unsigned int bits = usb->parity == VFDSIM_PARITY_NONE ? 10 : 11;

	if (usb->shifted_at == VFDSIM_NEVER && kfifo_get(&usb->fifo, &usb->shift))
		usb->shifted_at = now + div_u64((u64)bits * NSEC_PER_SEC, usb->baud);
	if (usb->frame_at == VFDSIM_NEVER && !kfifo_is_empty(&usb->queue))
		usb->frame_at = usb_next_tick(now, USB_FRAME_NS);
	usb->board->due = min(usb->frame_at, usb->shifted_at);
}

static void usb_step(struct board *board, u64 when)
{
	struct board_usb *usb = board->bus_data;
	u8 byte;

	if (usb->shifted_at <= when) {
		usb->shifted_at = VFDSIM_NEVER;
		vfdsim_uart_byte(board->sim, when, usb->baud, usb->parity, usb->shift);
	}
	if (usb->frame_at <= when) {
		usb->frame_at = VFDSIM_NEVER;
		while (!kfifo_is_full(&usb->fifo) && kfifo_get(&usb->queue, &byte))
			kfifo_put(&usb->fifo, byte);
		board->bus_irq = true;
	}
	usb_plan(usb, when);
}

/* Call this before MB's level is changed or read. */
static void usb_sample_mb(struct board_usb *usb, u64 now)
{
	if (now < usb->mb_tick)
		return;
	usb->mb_seen = usb->mb;
	usb->mb_tick = usb_next_tick(now, USB_LATENCY_NS);
}

static void usb_mb_changed(struct board *board, u64 when)
{
	struct board_usb *usb = board->bus_data;

	usb_sample_mb(usb, when);
	usb->mb = board->gpio.levels & BIT(BOARD_PIN_MB);
}

static void usb_received(struct board *board, u64 when, u8 byte)
{
	struct board_usb *usb = board->bus_data;

	if (!usb->plugged)
		return;
	kfifo_put(&usb->rx, board_uart_hears(board, usb->baud, byte));
	if (when < usb->rx_at)
		return;

	usb->rx_at = usb_next_tick(when, usb->low_latency ? USB_FRAME_NS : USB_LATENCY_NS);
	hrtimer_start(&usb->rx_timer, usb->rx_at - BOARD_HEAD_START, HRTIMER_MODE_ABS_HARD);
}

static void usb_interrupt(struct board *board)
{
	struct board_usb *usb = board->bus_data;

	queue_work(system_long_wq, &usb->wakeup_work);
}

static const struct board_bus usb_bus = {
	.step = usb_step,
	.mb_changed = usb_mb_changed,
	.received = usb_received,
	.interrupt = usb_interrupt,
};

static enum hrtimer_restart usb_rx_timer(struct hrtimer *timer)
{
	queue_work(system_long_wq, &container_of(timer, struct board_usb, rx_timer)->rx_work);
	return HRTIMER_NORESTART;
}

static void usb_rx_work(struct work_struct *work)
{
	struct board_usb *usb = container_of(work, struct board_usb, rx_work);
	u8 bytes[64];
	size_t len;

	while ((len = kfifo_out(&usb->rx, bytes, sizeof(bytes))))
		tty_insert_flip_string(&usb->port, bytes, len);
	tty_flip_buffer_push(&usb->port);
}

static void usb_wakeup_work(struct work_struct *work)
{
	tty_port_tty_wakeup(&container_of(work, struct board_usb, wakeup_work)->port);
}

/* Under the lock. RTS is active low, so it can drive /RES directly. Without power it floats. */
static void usb_drive_rts(struct board_usb *usb, u64 now, bool rts)
{
	bool in_reset = usb->rts_wired && usb->plugged && rts != usb->rts_inverted;

	usb->rts = rts;
	if (in_reset == usb->in_reset)
		return;
	usb->in_reset = in_reset;
	vfdsim_reset_line(usb->board->sim, now, in_reset);
	board_note_reset(usb->board, now);
}

/* Waits for the frame in which a request reaches the chip. */
static void usb_control_transfer(void)
{
	u64 now = board_now();
	unsigned long us = DIV_ROUND_UP((u32)(usb_next_tick(now, USB_FRAME_NS) - now), 1000);

	usleep_range(us, us + 1);
}

static int usb_tiocmset(struct tty_struct *tty, unsigned int set, unsigned int clear)
{
	struct board_usb *usb = to_usb(tty);
	unsigned long flags;
	bool plugged;
	u64 now;

	usb_control_transfer();
	now = board_lock(usb->board, &flags);
	plugged = usb->plugged;
	usb_drive_rts(usb, now, set & TIOCM_RTS || (usb->rts && !(clear & TIOCM_RTS)));
	board_unlock(usb->board, flags);
	return plugged ? 0 : -ENODEV;
}

static int usb_tiocmget(struct tty_struct *tty)
{
	struct board_usb *usb = to_usb(tty);
	unsigned long flags;
	int lines;

	if (usb->ftdi)
		usb_control_transfer();
	usb_sample_mb(usb, board_lock(usb->board, &flags));
	lines = usb->rts ? TIOCM_RTS : 0;
	if (usb->cts_wired && !(usb->ftdi ? usb->mb : usb->mb_seen))
		lines |= TIOCM_CTS;
	if (!usb->plugged)
		lines = -ENODEV;
	board_unlock(usb->board, flags);
	return lines;
}

static void usb_set_termios(struct tty_struct *tty, const struct ktermios *old)
{
	struct board_usb *usb = to_usb(tty);
	unsigned long flags;

	board_lock(usb->board, &flags);
	usb->baud = tty_get_baud_rate(tty) ?: 9600;
	usb->parity = !C_PARENB(tty) ? VFDSIM_PARITY_NONE :
		      C_PARODD(tty) ? VFDSIM_PARITY_ODD : VFDSIM_PARITY_EVEN;
	board_unlock(usb->board, flags);
}

/* As in the tty core, every open asserts RTS. */
static int usb_open(struct tty_struct *tty, struct file *file)
{
	usb_set_termios(tty, NULL);
	usb_tiocmset(tty, TIOCM_RTS, 0);
	return tty_port_open(tty->port, tty, file);
}

static void usb_close(struct tty_struct *tty, struct file *file)
{
	if (tty->count == 1 && C_HUPCL(tty))
		usb_tiocmset(tty, 0, TIOCM_RTS);
	tty_port_close(tty->port, tty, file);
}

static void usb_hangup(struct tty_struct *tty)
{
	tty_port_hangup(tty->port);
}

static VFDSIM_TTY_RESULT usb_write(struct tty_struct *tty, const u8 *bytes, VFDSIM_TTY_COUNT len)
{
	struct board_usb *usb = to_usb(tty);
	int queued = -ENODEV;
	unsigned long flags;
	u64 now;

	now = board_lock(usb->board, &flags);
	if (usb->plugged) {
		queued = kfifo_in(&usb->queue, bytes, len);
		usb->board->transfers++;
		usb_plan(usb, now);
	}
	board_unlock(usb->board, flags);
	return queued;
}

static unsigned int usb_chars_in_buffer(struct tty_struct *tty)
{
	struct board_usb *usb = to_usb(tty);
	unsigned long flags;
	unsigned int len;

	board_lock(usb->board, &flags);
	len = kfifo_len(&usb->queue);
	board_unlock(usb->board, flags);
	return len;
}

static unsigned int usb_write_room(struct tty_struct *tty)
{
	return USB_QUEUE - usb_chars_in_buffer(tty);
}

static int usb_get_serial(struct tty_struct *tty, struct serial_struct *serial)
{
	serial->flags = READ_ONCE(to_usb(tty)->low_latency) ? ASYNC_LOW_LATENCY : 0;
	return 0;
}

static int usb_set_serial(struct tty_struct *tty, struct serial_struct *serial)
{
	struct board_usb *usb = to_usb(tty);

	WRITE_ONCE(usb->low_latency, usb->ftdi && serial->flags & ASYNC_LOW_LATENCY);
	return 0;
}

static const struct tty_operations usb_ops = {
	.open = usb_open,
	.close = usb_close,
	.hangup = usb_hangup,
	.write = usb_write,
	.write_room = usb_write_room,
	.chars_in_buffer = usb_chars_in_buffer,
	.set_termios = usb_set_termios,
	.tiocmget = usb_tiocmget,
	.tiocmset = usb_tiocmset,
	.get_serial = usb_get_serial,
	.set_serial = usb_set_serial,
};

/* Either way the chip starts afresh, and the bytes that it held are lost. */
static void usb_switch(struct board_usb *usb, bool plugged)
{
	unsigned long flags;
	u64 now;

	now = board_lock(usb->board, &flags);
	usb->plugged = plugged;
	usb->low_latency = false;
	kfifo_reset(&usb->queue);
	kfifo_reset(&usb->fifo);
	usb->shifted_at = VFDSIM_NEVER;
	usb->frame_at = VFDSIM_NEVER;
	usb_plan(usb, now);
	usb_drive_rts(usb, now, false);
	board_unlock(usb->board, flags);
}

static int usb_plug_in(struct board_usb *usb)
{
	usb_switch(usb, true);
	return PTR_ERR_OR_ZERO(tty_port_register_device(&usb->port, usb->driver, 0,
							usb->board->dev));
}

static void usb_unplug(struct board_usb *usb)
{
	struct tty_struct *tty = tty_port_tty_get(&usb->port);

	usb_switch(usb, false);
	if (tty)
		tty_vhangup(tty);
	tty_kref_put(tty);
	tty_unregister_device(usb->driver, 0);
}

/* Plugs the adapter in, or pulls it out. The module has a supply of its own. */
int board_usb_plug(struct board *board, bool plugged)
{
	struct board_usb *usb = board->bus_data;
	int ret = 0;

	if (board->bus != &usb_bus)
		return -ENODEV;

	mutex_lock(&usb->plug_lock);
	if (plugged && !usb->plugged)
		ret = usb_plug_in(usb);
	else if (!plugged && usb->plugged)
		usb_unplug(usb);
	mutex_unlock(&usb->plug_lock);
	return ret;
}

static int usb_add_driver(struct board_usb *usb)
{
	struct tty_driver *driver;
	int ret;

	driver = tty_alloc_driver(1, TTY_DRIVER_REAL_RAW | TTY_DRIVER_DYNAMIC_DEV);
	if (IS_ERR(driver))
		return PTR_ERR(driver);

	driver->driver_name = "vfdsim";
	driver->name = "ttyUSB";
	driver->name_base = usb->board->index;
	driver->type = TTY_DRIVER_TYPE_SERIAL;
	driver->init_termios = tty_std_termios;
	driver->init_termios.c_cflag = B9600 | CS8 | CREAD | HUPCL | CLOCAL;
	tty_set_operations(driver, &usb_ops);
	ret = tty_register_driver(driver);
	if (ret)
		tty_driver_kref_put(driver);
	else
		usb->driver = driver;
	return ret;
}

static void usb_remove(void *data)
{
	struct board_usb *usb = data;

	board_usb_plug(usb->board, false);
	board_attach(usb->board, NULL, NULL);
	hrtimer_cancel(&usb->rx_timer);
	cancel_work_sync(&usb->rx_work);
	cancel_work_sync(&usb->wakeup_work);
	tty_unregister_driver(usb->driver);
	tty_driver_kref_put(usb->driver);
	tty_port_destroy(&usb->port);
}

int board_usb_add(struct board *board)
{
	static const struct tty_port_operations no_port_ops;
	struct device_node *node = board->dev->of_node;
	struct board_usb *usb;
	int ret;

	usb = devm_kzalloc(board->dev, sizeof(*usb), GFP_KERNEL);
	if (!usb)
		return -ENOMEM;
	usb->board = board;
	usb->ftdi = of_property_read_bool(node, "vfdsim,ftdi");
	usb->cts_wired = of_property_read_bool(node, "vfdsim,mb-on-cts");
	usb->rts_wired = of_property_read_bool(node, "vfdsim,reset-on-rts");
	usb->rts_inverted = of_property_read_bool(node, "vfdsim,rts-inverted");
	usb->mb = board->gpio.levels & BIT(BOARD_PIN_MB);
	mutex_init(&usb->plug_lock);
	INIT_KFIFO(usb->queue);
	INIT_KFIFO(usb->fifo);
	INIT_KFIFO(usb->rx);
	hrtimer_setup(&usb->rx_timer, usb_rx_timer, CLOCK_MONOTONIC, HRTIMER_MODE_ABS_HARD);
	INIT_WORK(&usb->rx_work, usb_rx_work);
	INIT_WORK(&usb->wakeup_work, usb_wakeup_work);
	tty_port_init(&usb->port);
	usb->port.ops = &no_port_ops;

	ret = usb_add_driver(usb);
	if (ret)
		return ret;
	board_attach(board, &usb_bus, usb);
	ret = devm_add_action_or_reset(board->dev, usb_remove, usb);
	if (ret)
		return ret;
	return usb_plug_in(usb);
}
