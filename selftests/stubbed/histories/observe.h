/* SPDX-License-Identifier: GPL-2.0 */
/* The simulator's functions that observe.c stands in front of, as the linker names them. */
#ifndef OBSERVE_H
#define OBSERVE_H

#include "board.h"
#include "internal.h"

typeof(board_init) __real_board_init, __wrap_board_init;
typeof(vfdsim_parser_finish) __real_vfdsim_parser_finish, __wrap_vfdsim_parser_finish;
typeof(vfdsim_fault_due) __real_vfdsim_fault_due, __wrap_vfdsim_fault_due;
typeof(vfdsim_reset_line) __real_vfdsim_reset_line, __wrap_vfdsim_reset_line;
typeof(vfdsim_spi_byte) __real_vfdsim_spi_byte, __wrap_vfdsim_spi_byte;
typeof(vfdsim_i2c_write) __real_vfdsim_i2c_write, __wrap_vfdsim_i2c_write;
typeof(vfdsim_uart_byte) __real_vfdsim_uart_byte, __wrap_vfdsim_uart_byte;

#endif
