// SPDX-License-Identifier: GPL-2.0
/* The kernel's log, and /dev/kmsg. */
#include "internal.h"

#define LINE_SIZE	512

struct record {
	ktime_t time;
	enum log_level level;
	char text[LINE_SIZE];
};

static struct record *records;
static size_t record_count;

static const char *format_record(const struct record *record)
{
	static char line[LINE_SIZE + 32];

	scnprintf(line, sizeof(line), "[%5lld.%06lld] %s", record->time / NSEC_PER_SEC,
		  ktime_to_us(record->time % NSEC_PER_SEC), record->text);

	return line;
}

static const char *speaker_of(const struct device *dev)
{
	if (dev->driver)
		return dev->driver->name;
	if (dev->bus)
		return dev->bus->name;

	return dev->class ? dev->class->name : "";
}

static void add_record(enum log_level level, const struct device *dev, int error,
		       const char *format, va_list args)
{
	struct record *record;
	int len;

	records = reallocarray(records, record_count + 1, sizeof(*records));
	if (!records)
		abort();
	record = &records[record_count++];
	record->time = ktime_get();
	record->level = level;

	len = scnprintf(record->text, LINE_SIZE, "%s %s: ", speaker_of(dev), dev_name(dev));
	if (error)
		len += scnprintf(record->text + len, LINE_SIZE - len, "error %pe: ",
				 ERR_PTR(error));
	vscnprintf(record->text + len, LINE_SIZE - len, format, args);
	record_log(format_record(record));
}

void dev_log(enum log_level level, const struct device *dev, const char *format, ...)
{
	va_list args;

	va_start(args, format);
	add_record(level, dev, 0, format, args);
	va_end(args);
}

int dev_err_probe(const struct device *dev, int error, const char *format, ...)
{
	va_list args;

	va_start(args, format);
	add_record(LOGLEVEL_ERR, dev, error, format, args);
	va_end(args);

	return error;
}

void log_print_latest(void)
{
	for (size_t i = record_count - min_t(size_t, record_count, 10); i < record_count; i++)
		printf("# %s", format_record(&records[i]));
}

/* The file's position counts records. A read never blocks. */
static ssize_t kmsg_read(struct file *file, char *to, size_t len, loff_t *pos)
{
	const struct record *record;

	if (*pos >= record_count)
		return -EAGAIN;
	record = &records[*pos];

	return scnprintf(to, len, "%u,%ld,%lld,-;%s", record->level, (long)(*pos)++,
			 ktime_to_us(record->time), record->text);
}

void log_init(void)
{
	static const struct file_operations kmsg_fops = { .read = kmsg_read };

	tree_device_file(&kmsg_fops, NULL, "/dev", "kmsg");
}
