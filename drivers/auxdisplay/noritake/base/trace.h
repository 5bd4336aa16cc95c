/* SPDX-License-Identifier: GPL-2.0 */
#undef TRACE_SYSTEM
#define TRACE_SYSTEM noritake_vfd

#if !defined(VFD_TRACE_H) || defined(TRACE_HEADER_MULTI_READ)
#define VFD_TRACE_H

#include <linux/string.h>
#include <linux/tracepoint.h>

#define VFD_TRACE_NAME_SIZE	16

/* An update of the glass has ended. */
TRACE_EVENT(vfd_update,
	    TP_PROTO(int id, u32 bytes, u64 plan_ns, u64 total_ns),
	    TP_ARGS(id, bytes, plan_ns, total_ns),
	    TP_STRUCT__entry(__field(int, id)
			     __field(u32, bytes)
			     __field(u64, plan_ns)
			     __field(u64, total_ns)),
	    TP_fast_assign(__entry->id = id;
			   __entry->bytes = bytes;
			   __entry->plan_ns = plan_ns;
			   __entry->total_ns = total_ns;),
	    TP_printk("vfd%d bytes=%u plan_ns=%llu total_ns=%llu",
		      __entry->id, __entry->bytes, __entry->plan_ns, __entry->total_ns));

/* A transfer on the bus has ended, and the module has at most @backlog_us of work left. */
TRACE_EVENT(vfd_burst,
	    TP_PROTO(int id, u32 bytes, u32 backlog_us),
	    TP_ARGS(id, bytes, backlog_us),
	    TP_STRUCT__entry(__field(int, id)
			     __field(u32, bytes)
			     __field(u32, backlog_us)),
	    TP_fast_assign(__entry->id = id;
			   __entry->bytes = bytes;
			   __entry->backlog_us = backlog_us;),
	    TP_printk("vfd%d bytes=%u backlog_us=%u",
		      __entry->id, __entry->bytes, __entry->backlog_us));

/* The driver has asked for the module's checksum. @got is negative if none came. */
TRACE_EVENT(vfd_check,
	    TP_PROTO(int id, int expected, int got),
	    TP_ARGS(id, expected, got),
	    TP_STRUCT__entry(__field(int, id)
			     __field(int, expected)
			     __field(int, got)),
	    TP_fast_assign(__entry->id = id;
			   __entry->expected = expected;
			   __entry->got = got;),
	    TP_printk("vfd%d expected=%d got=%d", __entry->id, __entry->expected, __entry->got));

/* The driver no longer knows what the module holds. @cause names an &enum vfd_fault. */
TRACE_EVENT(vfd_fault,
	    TP_PROTO(int id, int error, const char *cause),
	    TP_ARGS(id, error, cause),
	    TP_STRUCT__entry(__field(int, id)
			     __field(int, error)
			     __array(char, cause, VFD_TRACE_NAME_SIZE)),
	    TP_fast_assign(__entry->id = id;
			   __entry->error = error;
			   strscpy(__entry->cause, cause, VFD_TRACE_NAME_SIZE);),
	    TP_printk("vfd%d error=%d cause=%s", __entry->id, __entry->error, __entry->cause));

/* The health machine has changed state. @status is what users now read in sysfs. */
TRACE_EVENT(vfd_health,
	    TP_PROTO(int id, const char *from, const char *event, const char *to,
		     const char *status),
	    TP_ARGS(id, from, event, to, status),
	    TP_STRUCT__entry(__field(int, id)
			     __array(char, from, VFD_TRACE_NAME_SIZE)
			     __array(char, event, VFD_TRACE_NAME_SIZE)
			     __array(char, to, VFD_TRACE_NAME_SIZE)
			     __array(char, status, VFD_TRACE_NAME_SIZE)),
	    TP_fast_assign(__entry->id = id;
			   strscpy(__entry->from, from, VFD_TRACE_NAME_SIZE);
			   strscpy(__entry->event, event, VFD_TRACE_NAME_SIZE);
			   strscpy(__entry->to, to, VFD_TRACE_NAME_SIZE);
			   strscpy(__entry->status, status, VFD_TRACE_NAME_SIZE);),
	    TP_printk("vfd%d from=%s event=%s to=%s status=%s", __entry->id,
		      __entry->from, __entry->event, __entry->to, __entry->status));

#endif

#undef TRACE_INCLUDE_PATH
#define TRACE_INCLUDE_PATH base
#define TRACE_INCLUDE_FILE trace
#include <trace/define_trace.h>
