/* SPDX-License-Identifier: GPL-2.0 */
/*
 * In test programs, the linker replaces each call of NAME() with __wrap_NAME(). The Makefile
 * reads the list of names from this file.
 */
#ifndef STUBBED_SYSCALLS_H
#define STUBBED_SYSCALLS_H

#include <glob.h>
#include <poll.h>
#include <pthread.h>

int __wrap_open(const char *path, int flags, ...);
int __wrap_close(int fd);
ssize_t __wrap_read(int fd, void *to, size_t len);
ssize_t __wrap_write(int fd, const void *from, size_t len);
ssize_t __wrap_pread(int fd, void *to, size_t len, off_t pos);
ssize_t __wrap_pwrite(int fd, const void *from, size_t len, off_t pos);
int __wrap_ioctl(int fd, unsigned long request, unsigned long arg);
int __wrap_fsync(int fd);
int __wrap_poll(struct pollfd *fds, nfds_t count, int timeout_ms);
struct _IO_FILE *__wrap_fopen(const char *path, const char *mode);

int __wrap_access(const char *path, int mode);
char *__wrap_realpath(const char *path, char *resolved);
int __wrap_glob(const char *pattern, int flags, void *on_error, glob_t *found);
void __wrap_globfree(glob_t *found);

int __wrap_usleep(useconds_t us);
unsigned int __wrap_sleep(unsigned int seconds);
int __wrap_clock_gettime(clockid_t clock, struct timespec *time);

int __wrap_pthread_create(pthread_t *thread, const pthread_attr_t *attr,
			  void *(*function)(void *data), void *data);
int __wrap_pthread_join(pthread_t thread, void **result);
void __wrap_exit(int status);

#endif
