// SPDX-License-Identifier: GPL-2.0
/*
 * A serdev controller that acts as a Pi's PL011 or mini UART does behind
 * serial_core and serdev-ttyport.
 *
 * A byte passes through the tty's queue, the FIFO and the shift register. A
 * flush empties only the first. CTS is looked at only before a byte starts, and
 * reads "not clear" when it is not wired.
 */
#include <linux/delay.h>
#include <linux/kfifo.h>
#include <linux/of.h>
#include <linux/sched/signal.h>
#include <linux/serdev.h>
#include <linux/termios.h>

#include "board.h"
#include "compat.h"

#define UART_QUEUE		4096
#define UART_WAKEUP_BELOW	256
#define UART_FIFO		16
#define UART_MINI_FIFO		8
#define UART_CLOSING_WAIT	(30 * HZ)
#define UART_BAUD_AT_OPEN	9600
/* With few bytes in its FIFO the receiver interrupts only after this silence. */
#define UART_RX_TIMEOUT_BITS	32
/* Beyond this difference in rate, the last bits of a byte are misread. */
#define UART_TOLERANCE_PERCENT	4

struct board_uart {
	struct board *board;
	struct serdev_controller *controller;
	bool mini, cts_wired;
	u32 clock;

	/* Under the board's lock */
	bool open, flow_control, wakeup_wanted;
	u32 baud;
	enum vfdsim_parity parity;
	bool shifting;
	u8 shift;
	DECLARE_KFIFO(queue, u8, UART_QUEUE);
	DECLARE_KFIFO(fifo, u8, UART_FIFO);
	/* Filled under the lock, and drained by rx_work alone */
	DECLARE_KFIFO(rx, u8, UART_QUEUE);

	wait_queue_head_t queue_empty;
	struct hrtimer rx_timer;
	struct work_struct rx_work;
};

static u64 uart_bits_ns(struct board_uart *uart, u64 bits)
{
	return div_u64(bits * NSEC_PER_SEC, uart->baud);
}

static u64 uart_frame_ns(struct board_uart *uart)
{
	return uart_bits_ns(uart, uart->parity == VFDSIM_PARITY_NONE ? 10 : 11);
}

static unsigned int uart_fifo_size(struct board_uart *uart)
{
	return uart->mini ? UART_MINI_FIFO : UART_FIFO;
}

/* CTS is active low, so MB can drive it directly. */
static bool uart_cts(struct board_uart *uart)
{
	return uart->cts_wired && !(uart->board->gpio.levels & BIT(BOARD_PIN_MB));
}

static void uart_fill_fifo(struct board_uart *uart)
{
	u8 byte;

	while (kfifo_len(&uart->fifo) < uart_fifo_size(uart) && kfifo_get(&uart->queue, &byte))
		kfifo_put(&uart->fifo, byte);
	if (uart->wakeup_wanted && kfifo_len(&uart->queue) < UART_WAKEUP_BELOW) {
		uart->wakeup_wanted = false;
		uart->board->bus_irq = true;
	}
}

/* Starts the next byte, if there is one and nothing holds it back. */
static void uart_start(struct board *board, u64 when)
{
	struct board_uart *uart = board->bus_data;

	if (uart->shifting || (uart->flow_control && !uart_cts(uart)) ||
	    !kfifo_get(&uart->fifo, &uart->shift))
		return;
	uart->shifting = true;
	board->due = when + uart_frame_ns(uart);

	if (kfifo_len(&uart->fifo) <= uart_fifo_size(uart) / 2 && !kfifo_is_empty(&uart->queue)) {
		uart_fill_fifo(uart);
		board->bus_irq |= kfifo_is_empty(&uart->queue);
	}
}

static void uart_step(struct board *board, u64 when)
{
	struct board_uart *uart = board->bus_data;

	vfdsim_uart_byte(board->sim, when, uart->baud, uart->parity, uart->shift);
	uart->shifting = false;
	uart_start(board, when);
}

static void uart_interrupt(struct board *board)
{
	struct board_uart *uart = board->bus_data;

	/* Closing waits for this interrupt by way of the RCU grace period. */
	if (READ_ONCE(uart->open))
		serdev_controller_write_wakeup(uart->controller);
	wake_up_interruptible(&uart->queue_empty);
}

/* What a receiver at @baud makes of a byte from the module */
u8 board_uart_hears(struct board *board, u32 baud, u8 byte)
{
	struct vfdsim_status status;

	vfdsim_status(board->sim, &status);
	return abs((s64)status.baud - baud) * 100 > baud * UART_TOLERANCE_PERCENT ? ~byte : byte;
}

static void uart_received(struct board *board, u64 when, u8 byte)
{
	struct board_uart *uart = board->bus_data;
	u64 waited = board_now() - when, timeout;

	if (!uart->open)
		return;
	kfifo_put(&uart->rx, board_uart_hears(board, uart->baud, byte));

	timeout = uart_bits_ns(uart, UART_RX_TIMEOUT_BITS);
	if (uart->mini || kfifo_len(&uart->rx) >= UART_FIFO / 2 || waited > timeout)
		timeout = waited;
	hrtimer_start(&uart->rx_timer, timeout - waited, HRTIMER_MODE_REL_HARD);
}

static const struct board_bus uart_bus = {
	.step = uart_step,
	.mb_changed = uart_start,
	.received = uart_received,
	.interrupt = uart_interrupt,
};

static enum hrtimer_restart uart_rx_timer(struct hrtimer *timer)
{
	struct board_uart *uart = container_of(timer, struct board_uart, rx_timer);

	queue_work(system_long_wq, &uart->rx_work);
	return HRTIMER_NORESTART;
}

/* As in a tty, what the client leaves is offered again when more arrives. */
static void uart_rx_work(struct work_struct *work)
{
	struct board_uart *uart = container_of(work, struct board_uart, rx_work);
	size_t len, taken;
	u8 bytes[64];

	do {
		len = kfifo_out_peek(&uart->rx, bytes, sizeof(bytes));
		if (!len)
			return;
		taken = serdev_controller_receive_buf(uart->controller, bytes, len);
		if (WARN_ON_ONCE(taken > len))
			taken = len;
	} while (kfifo_out(&uart->rx, bytes, taken));
}

static struct board_uart *to_uart(struct serdev_controller *controller)
{
	return serdev_controller_get_drvdata(controller);
}

static VFDSIM_SERDEV_COUNT uart_write_buf(struct serdev_controller *controller,
					  const u8 *bytes, size_t len)
{
	struct board_uart *uart = to_uart(controller);
	unsigned long flags;
	size_t queued = 0;
	u64 now;

	now = board_lock(uart->board, &flags);
	if (uart->open) {
		queued = kfifo_in(&uart->queue, bytes, len);
		uart->wakeup_wanted = true;
		uart->board->transfers++;
		uart_fill_fifo(uart);
		uart_start(uart->board, now);
	}
	board_unlock(uart->board, flags);
	return queued;
}

static void uart_write_flush(struct serdev_controller *controller)
{
	struct board_uart *uart = to_uart(controller);
	unsigned long flags;

	board_lock(uart->board, &flags);
	kfifo_reset(&uart->queue);
	uart->board->bus_irq = true;
	board_unlock(uart->board, flags);
}

static bool uart_tx_empty(struct board_uart *uart)
{
	unsigned long flags;
	bool empty;

	board_lock(uart->board, &flags);
	empty = !uart->shifting && kfifo_is_empty(&uart->fifo);
	board_unlock(uart->board, flags);
	return empty;
}

/* No interrupt tells of an empty transmitter, so serial_core polls for it. */
static void uart_wait_until_sent(struct serdev_controller *controller, long timeout)
{
	struct board_uart *uart = to_uart(controller);
	long interval = max(nsecs_to_jiffies(uart_frame_ns(uart) / 5), 1UL);
	long drain = nsecs_to_jiffies(uart_frame_ns(uart) * uart_fifo_size(uart) +
				      20 * NSEC_PER_MSEC);
	unsigned long start;

	timeout = wait_event_interruptible_timeout(uart->queue_empty,
						   kfifo_is_empty(&uart->queue),
						   timeout ?: MAX_SCHEDULE_TIMEOUT);
	if (timeout <= 0)
		return;
	if (!uart->flow_control)
		timeout = min(timeout, 2 * drain);

	start = jiffies;
	while (!uart_tx_empty(uart)) {
		msleep_interruptible(jiffies_to_msecs(min(interval, timeout)));
		if (signal_pending(current) || jiffies - start > timeout)
			break;
	}
}

static unsigned int uart_grant(struct board_uart *uart, unsigned int baud)
{
	/* The PL011 divides by 16 and a number in 64ths, the mini UART by 8n. */
	u32 base = uart->mini ? uart->clock / 8 : uart->clock * 4;
	u32 fastest = uart->clock / (uart->mini ? 8 : 16);

	baud = clamp(baud, 50U, fastest);
	return DIV_ROUND_CLOSEST(base, DIV_ROUND_CLOSEST(base, baud));
}

static unsigned int uart_set_baudrate(struct serdev_controller *controller, unsigned int baud)
{
	struct board_uart *uart = to_uart(controller);
	unsigned long flags;

	baud = uart_grant(uart, baud);
	board_lock(uart->board, &flags);
	uart->baud = baud;
	board_unlock(uart->board, flags);
	return baud;
}

static int uart_set_parity(struct serdev_controller *controller, enum serdev_parity parity)
{
	static const enum vfdsim_parity parities[] = {
		[SERDEV_PARITY_NONE] = VFDSIM_PARITY_NONE,
		[SERDEV_PARITY_EVEN] = VFDSIM_PARITY_EVEN,
		[SERDEV_PARITY_ODD] = VFDSIM_PARITY_ODD,
	};
	struct board_uart *uart = to_uart(controller);
	unsigned long flags;

	if (uart->mini && parity != SERDEV_PARITY_NONE)
		return -EINVAL;
	board_lock(uart->board, &flags);
	uart->parity = parities[parity];
	board_unlock(uart->board, flags);
	return 0;
}

static void uart_set_flow_control(struct serdev_controller *controller, bool enable)
{
	struct board_uart *uart = to_uart(controller);
	unsigned long flags;
	u64 now;

	now = board_lock(uart->board, &flags);
	uart->flow_control = enable && !uart->mini;
	uart_start(uart->board, now);
	board_unlock(uart->board, flags);
}

static int uart_get_tiocm(struct serdev_controller *controller)
{
	struct board_uart *uart = to_uart(controller);
	unsigned long flags;
	bool cts;

	board_lock(uart->board, &flags);
	cts = uart_cts(uart);
	board_unlock(uart->board, flags);
	return TIOCM_RTS | TIOCM_DTR | (cts ? TIOCM_CTS : 0);
}

static int uart_open(struct serdev_controller *controller)
{
	struct board_uart *uart = to_uart(controller);
	unsigned long flags;

	board_lock(uart->board, &flags);
	uart->baud = uart_grant(uart, UART_BAUD_AT_OPEN);
	uart->parity = VFDSIM_PARITY_NONE;
	uart->flow_control = !uart->mini;
	kfifo_reset(&uart->rx);
	WRITE_ONCE(uart->open, true);
	board_unlock(uart->board, flags);
	return 0;
}

static void uart_close(struct serdev_controller *controller)
{
	struct board_uart *uart = to_uart(controller);
	unsigned long flags;

	board_lock(uart->board, &flags);
	WRITE_ONCE(uart->open, false);
	board_unlock(uart->board, flags);
	hrtimer_cancel(&uart->rx_timer);
	cancel_work_sync(&uart->rx_work);

	uart_wait_until_sent(controller, UART_CLOSING_WAIT);
	board_lock(uart->board, &flags);
	kfifo_reset(&uart->queue);
	kfifo_reset(&uart->fifo);
	board_unlock(uart->board, flags);
	synchronize_rcu();
}

static const struct serdev_controller_ops uart_ops = {
	.open = uart_open,
	.close = uart_close,
	.write_buf = uart_write_buf,
	.write_flush = uart_write_flush,
	.wait_until_sent = uart_wait_until_sent,
	.set_baudrate = uart_set_baudrate,
	.set_parity = uart_set_parity,
	.set_flow_control = uart_set_flow_control,
	.get_tiocm = uart_get_tiocm,
};

static void uart_free(void *data)
{
	struct board_uart *uart = data;

	board_attach(uart->board, NULL, NULL);
	serdev_controller_put(uart->controller);
}

static void uart_remove(void *controller)
{
	serdev_controller_remove(controller);
}

int board_uart_add(struct board *board)
{
	struct device_node *node = board->dev->of_node;
	struct board_uart *uart;
	int ret;

	uart = devm_kzalloc(board->dev, sizeof(*uart), GFP_KERNEL);
	if (!uart)
		return -ENOMEM;
	uart->board = board;
	uart->mini = of_property_read_bool(node, "vfdsim,mini-uart");
	uart->cts_wired = of_property_read_bool(node, "vfdsim,mb-on-cts");
	ret = of_property_read_u32(node, "clock-frequency", &uart->clock);
	if (ret)
		return ret;
	INIT_KFIFO(uart->queue);
	INIT_KFIFO(uart->fifo);
	INIT_KFIFO(uart->rx);
	init_waitqueue_head(&uart->queue_empty);
	hrtimer_setup(&uart->rx_timer, uart_rx_timer, CLOCK_MONOTONIC, HRTIMER_MODE_REL_HARD);
	INIT_WORK(&uart->rx_work, uart_rx_work);

	uart->controller = vfdsim_serdev_alloc(board->dev);
	if (!uart->controller)
		return -ENOMEM;
	uart->controller->ops = &uart_ops;
	serdev_controller_set_drvdata(uart->controller, uart);

	board_attach(board, &uart_bus, uart);
	ret = devm_add_action_or_reset(board->dev, uart_free, uart);
	if (ret)
		return ret;
	ret = serdev_controller_add(uart->controller);
	if (ret)
		return ret;
	return devm_add_action_or_reset(board->dev, uart_remove, uart->controller);
}
