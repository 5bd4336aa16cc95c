/* SPDX-License-Identifier: GPL-2.0 */
/* The tty core, for one port and one line discipline. */
#ifndef STUBS_TTY_H
#define STUBS_TTY_H

#include <termios.h>

#define N_NULL			27
#define ASYNC_LOW_LATENCY	0x2000
#define TTY_DO_WRITE_WAKEUP	0
#define TTY_DRIVER_REAL_RAW	1
#define TTY_DRIVER_DYNAMIC_DEV	2
#define ENOIOCTLCMD		515
#define capable(...)		true

enum { TTY_DRIVER_TYPE_SERIAL, TTY_DRIVER_TYPE_PTY, PTY_TYPE_MASTER };

struct tty_struct;

#define poll_table		void
#define __poll_t		unsigned int

struct ktermios {
	tcflag_t c_iflag, c_cflag;
	cc_t c_line;
	speed_t c_ospeed;
};

struct serial_struct {
	int flags;
};

struct tty_operations {
	int (*open)(struct tty_struct *tty, struct file *file);
	void (*close)(struct tty_struct *tty, struct file *file);
	void (*hangup)(struct tty_struct *tty);
	ssize_t (*write)(struct tty_struct *tty, const u8 *bytes, size_t len);
	unsigned int (*write_room)(struct tty_struct *tty);
	unsigned int (*chars_in_buffer)(struct tty_struct *tty);
	void (*set_termios)(struct tty_struct *tty, const struct ktermios *old);
	int (*tiocmget)(struct tty_struct *tty);
	int (*tiocmset)(struct tty_struct *tty, unsigned int set, unsigned int clear);
	int (*get_serial)(struct tty_struct *tty, struct serial_struct *serial);
	int (*set_serial)(struct tty_struct *tty, struct serial_struct *serial);
};

struct tty_driver {
	const char *driver_name, *name;
	int name_base, type, subtype;
	struct ktermios init_termios;
	const struct tty_operations *ops;
};

struct tty_port_operations {
};

struct tty_port {
	const struct tty_port_operations *ops;
	struct tty_struct *tty;
};

struct tty_struct {
	struct tty_driver *driver;
	const struct tty_operations *ops;
	struct tty_port *port;
	struct device *dev;
	struct ktermios termios;
	unsigned long flags;
	int count;
	void *disc_data;
};

struct tty_ldisc_ops {
	struct module *owner;
	const char *name;
	int num;
	int (*open)(struct tty_struct *tty);
	void (*close)(struct tty_struct *tty);
	int (*ioctl)(struct tty_struct *tty, unsigned int cmd, unsigned long arg);
	int (*compat_ioctl)(struct tty_struct *tty, unsigned int cmd, unsigned long arg);
	__poll_t (*poll)(struct tty_struct *tty, struct file *file, poll_table *wait);
	size_t (*receive_buf2)(struct tty_struct *tty, const u8 *bytes, const u8 *flags,
			       size_t len);
	void (*write_wakeup)(struct tty_struct *tty);
};

/* For a line discipline */

int tty_register_ldisc(struct tty_ldisc_ops *ops);
void tty_unregister_ldisc(struct tty_ldisc_ops *ops);
int tty_set_termios(struct tty_struct *tty, const struct ktermios *termios);

#define tty_name(tty)				dev_name((tty)->dev)
#define tty_chars_in_buffer(tty)		((tty)->ops->chars_in_buffer(tty))
#define tty_get_baud_rate(tty)			((tty)->termios.c_ospeed)
#define tty_termios_encode_baud_rate(termios, in, out) ((void)(in), (termios)->c_ospeed = (out))
#define C_PARENB(tty)				((tty)->termios.c_cflag & PARENB)
#define C_PARODD(tty)				((tty)->termios.c_cflag & PARODD)
#define C_HUPCL(tty)				((tty)->termios.c_cflag & HUPCL)

/* The simulated adapter cannot be flushed, and no program polls it. */
#define tty_driver_flush_buffer(tty)		((void)(tty))
#define tty_hung_up_p(...)			false
#define EPOLLHUP				0x10
#define poll_wait(...)				((void)0)

/* For a tty's driver */

struct device *tty_port_register_device(struct tty_port *port, struct tty_driver *driver,
					unsigned int index, struct device *parent);
void tty_unregister_device(struct tty_driver *driver, unsigned int index);
void tty_insert_flip_string(struct tty_port *port, const u8 *bytes, size_t len);
void tty_port_tty_wakeup(struct tty_port *port);
void tty_vhangup(struct tty_struct *tty);

#define tty_std_termios				((struct ktermios){ })
#define tty_alloc_driver(...)			kzalloc(sizeof(struct tty_driver), GFP_KERNEL)
#define tty_driver_kref_put			kfree
#define tty_set_operations(driver, operations)	((driver)->ops = (operations))
#define tty_register_driver(...)		0
#define tty_port_open(port, opened, ...)	((port)->tty = (opened), 0)
#define tty_port_hangup(port)			((port)->tty = NULL)
#define tty_port_close(port, ...)		tty_port_hangup(port)
#define tty_port_tty_get(port)			((port)->tty)
#define tty_kref_put(tty)			((void)(tty))
#define tty_unregister_driver			tty_kref_put
#define tty_port_init				tty_kref_put
#define tty_port_destroy			tty_kref_put
#define tty_flip_buffer_push			tty_kref_put

#endif
