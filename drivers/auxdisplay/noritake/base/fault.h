/* SPDX-License-Identifier: GPL-2.0 */
#ifndef VFD_FAULT_H
#define VFD_FAULT_H

/**
 * enum vfd_fault - why the driver no longer knows what a module holds
 * @VFD_OK: nothing went wrong
 * @VFD_FAULT_BUS: the bus could not move the bytes
 * @VFD_FAULT_STAYS_BUSY: the busy line stayed high long after the module should have finished
 * @VFD_FAULT_WRONG_ANSWER: the module gave a wrong checksum, or kept refusing a packet
 * @VFD_FAULT_NO_ANSWER: the module did not answer a request
 * @VFD_FAULT_NOT_PACKETS: the module answers, but is not set to packet mode
 * @VFD_FAULT_RESTARTED: the module has restarted, has gone, or has come back
 * @VFD_FAULT_CANCELLED: the worker is being paused, and gave up between two commands
 *
 * Every function that talks to the module returns one of these. Users never see
 * them: a request that fails because of a fault returns -EIO.
 */
enum vfd_fault {
	VFD_OK,
	VFD_FAULT_BUS,
	VFD_FAULT_STAYS_BUSY,
	VFD_FAULT_WRONG_ANSWER,
	VFD_FAULT_NO_ANSWER,
	VFD_FAULT_NOT_PACKETS,
	VFD_FAULT_RESTARTED,
	VFD_FAULT_CANCELLED,
};

#endif
