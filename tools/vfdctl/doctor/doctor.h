/* SPDX-License-Identifier: GPL-2.0 */
/* The parts of vfdctl doctor. */
#ifndef VFDCTL_DOCTOR_H
#define VFDCTL_DOCTOR_H

#include "display/display.h"

#define TREE	"/proc/device-tree"

/* doctor.c: results and questions for the user. @check is the name of the check. */
void doctor_pass(const char *check, const char *text);
void doctor_note(const char *check, const char *text);
void doctor_fail(const char *check, const char *symptom, const char *advice);
unsigned int doctor_faults(void);
bool doctor_may_ask(void);
unsigned int doctor_ask(const char *question, const char *const *answers);
void doctor_wait(const struct display *display);

/* report.c */
void doctor_fact(const char *name, const char *value);
void report_print(FILE *file);
void report_check_path(const char *path);
const char *report_free_name(void);
void report_save(const char *path, bool replace);

/* kernel.c */
void check_kernel(void);
bool module_is_installed(const char *module);
const char *module_advice(const char *module);

/* system.c: from the device tree to a bound driver */
void check_system(void);
void check_node(const char *node);
void report_node(const struct display *display);
const char *node_string(const char *node, const char *property);
bool node_is_enabled(const char *node);
const char *node_device(const char *node, const char *buses);
const char *kernel_log(const char *device, const char *start);

/* firmware.c */
bool board_is_compatible(const char *name);
const char *firmware_config(void);
const char *firmware_setting(const char *config, const char *name);
void check_models(void);

/* uart.c */
void check_enable_uart(const char *port);
void check_rivals(const char *tty, const char *alias);
void check_uart(const char *node);

/* adapter.c: the route through "vfdctl attach" */
void check_adapter(const char *tty);
bool check_adapters(void);
bool suggest_adapter(void);
void check_adapter_speed(const struct display *display);

/* advice.c */
const char *setup_advice(const struct display *display);
const char *stretching_advice(const struct display *display);
const char *garbling_advice(const struct display *display);
const char *parameter_advice(const char *diagnosis);
const char *advice_for_attach(const char *advice);

/* diagnosis.c */
bool check_state(const struct display *display);
bool diagnosis_has(const char *words);

/* link.c */
void check_link(const struct display *display);
void check_load(const struct display *display);
void report_link(const struct display *display);

/* glass.c */
void glass_take_over(const struct display *display);
void glass_restore(void);
void glass_show(const struct vfd_dots *dots);
void glass_command(const u8 *bytes, size_t len);
bool glass_takes_commands(void);
void glass_set(const char *file, const char *value);

/* patterns.c */
void show_test_card(const struct display *display);
void check_patterns(const struct display *display);
void probe_unknowns(const struct display *display);
void end_patterns(const struct display *display);

#endif
