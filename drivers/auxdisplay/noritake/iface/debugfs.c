// SPDX-License-Identifier: GPL-2.0
/* /sys/kernel/debug/noritake-vfd/vfdN: where the time goes, and what is known of the link. */
#include <linux/debugfs.h>
#include <linux/seq_file.h>

#include "iface/iface.h"

static struct dentry *vfd_debugfs_root;

static const char *vfd_replies_kind(const struct vfd_facts *facts)
{
	if (!facts->answers)
		return "none";

	return facts->channel.tagged ? "tagged" : "bare";
}

static void vfd_debugfs_show_link(struct seq_file *file, const struct vfd_facts *facts)
{
	const struct vfd_channel *channel = &facts->channel;

	seq_printf(file, "busy_line %s\n", facts->busy_line);
	seq_printf(file, "busy_now %d\n", facts->busy_now);
	seq_printf(file, "busy_seen %d\n", facts->busy_seen);
	seq_printf(file, "busy_means %s\n", facts->busy_means_working ? "working" : "unknown");
	seq_printf(file, "replies %s\n", vfd_replies_kind(facts));
	seq_printf(file, "replies_heard %d\n", facts->heard);
	seq_printf(file, "acks %d\n", channel->acks);
	seq_printf(file, "prompt %d\n", channel->answers_early);
	seq_printf(file, "counts_framing %d\n", facts->answers && channel->counts_framing);
}

static int vfd_counters_show(struct seq_file *file, void *unused)
{
	struct vfd_facts facts;
	const struct vfd_counters *counters = &facts.counters;

	vfd_engine_facts(file->private, &facts);

	seq_printf(file, "updates %llu\n", counters->updates);
	seq_printf(file, "plan_ns %llu\n", counters->plan_ns);
	seq_printf(file, "last_plan_ns %llu\n", counters->last_plan_ns);
	seq_printf(file, "bytes %llu\n", counters->bytes);
	seq_printf(file, "bursts %llu\n", counters->bursts);
	seq_printf(file, "write_ns %llu\n", counters->write_ns);
	seq_printf(file, "wait_ns %llu\n", counters->wait_ns);
	seq_printf(file, "interrupts %u\n", facts.interrupts);
	seq_printf(file, "checks %llu\n", counters->checks);
	seq_printf(file, "naks %llu\n", counters->naks);
	seq_printf(file, "faults %llu\n", counters->faults);
	seq_printf(file, "refreshes %llu\n", counters->refreshes);
	seq_printf(file, "state_bytes %zu\n", facts.state_bytes);
	vfd_debugfs_show_link(file, &facts);
	seq_printf(file, "health %s\n", facts.health);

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
