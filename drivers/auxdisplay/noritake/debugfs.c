// SPDX-License-Identifier: GPL-2.0
/* /sys/kernel/debug/noritake-vfd/vfdN, and the trace events: where the time goes. */
#include <linux/debugfs.h>
#include <linux/seq_file.h>

#include "session.h"

#define CREATE_TRACE_POINTS
#include "trace.h"

static struct dentry *vfd_debugfs_root;

static void vfd_debugfs_show_link(struct seq_file *file, struct vfd_link *link)
{
	const struct vfd_readback *readback = &link->readback;

	seq_printf(file, "busy_line %s\n",
		   link->irq ? "irq" : link->busy ? "gpio" : link->bus->busy ? "cts" : "none");
	seq_printf(file, "busy_now %d\n", vfd_link_read_busy(link) > 0);
	seq_printf(file, "busy_seen %d\n", link->alive);
	seq_printf(file, "busy_means %s\n", link->working && link->alive ? "working" : "unknown");
	seq_printf(file, "replies %s\n",
		   !readback->works ? "none" : readback->decoder.tagged ? "tagged" : "bare");
	seq_printf(file, "replies_heard %d\n", readback->works || readback->heard);
	seq_printf(file, "acks %d\n", readback->acks);
	seq_printf(file, "prompt %d\n", readback->prompt);
	seq_printf(file, "counts_framing %d\n", readback->works && readback->counts_framing);
}

/* The worker may be changing these meanwhile; they are for people, and need no lock. */
static int vfd_counters_show(struct seq_file *file, void *unused)
{
	struct vfd *vfd = file->private;
	const struct vfd_counters *counters = &vfd->link.counters;

	seq_printf(file, "updates %llu\n", counters->updates);
	seq_printf(file, "plan_ns %llu\n", counters->plan_ns);
	seq_printf(file, "last_plan_ns %llu\n", counters->last_plan_ns);
	seq_printf(file, "bytes %llu\n", counters->bytes);
	seq_printf(file, "bursts %llu\n", counters->bursts);
	seq_printf(file, "write_ns %llu\n", counters->write_ns);
	seq_printf(file, "wait_ns %llu\n", counters->wait_ns);
	seq_printf(file, "interrupts %u\n", atomic_read(&vfd->link.edges));
	seq_printf(file, "checks %llu\n", counters->checks);
	seq_printf(file, "naks %llu\n", counters->naks);
	seq_printf(file, "faults %llu\n", counters->faults);
	seq_printf(file, "refreshes %llu\n", counters->refreshes);
	seq_printf(file, "state_bytes %zu\n", sizeof(*vfd) + sizeof(*vfd->session));
	vfd_debugfs_show_link(file, &vfd->link);

	return 0;
}
DEFINE_SHOW_ATTRIBUTE(vfd_counters);

static void vfd_debugfs_remove(void *file)
{
	debugfs_remove(file);
}

int vfd_debugfs_probe(struct vfd *vfd)
{
	return devm_add_action_or_reset(vfd->dev.parent, vfd_debugfs_remove,
					debugfs_create_file(dev_name(&vfd->dev), 0444,
							    vfd_debugfs_root, vfd,
							    &vfd_counters_fops));
}

void vfd_debugfs_init(void)
{
	vfd_debugfs_root = debugfs_create_dir("noritake-vfd", NULL);
}

void vfd_debugfs_exit(void)
{
	debugfs_remove(vfd_debugfs_root);
}
