// SPDX-License-Identifier: GPL-2.0
/* What a test program sees of the stubs. Paths outside /dev, /sys and /run are the host's. */
#include <fcntl.h>
#include <fnmatch.h>

#include "internal.h"
#include "syscalls.h"

/* Every call takes some time, so that a program which polls sees things happen. */
#define SYSCALL_NS	2000
#define SLEEP_SLACK_US	50

static bool path_is_ours(const char *path)
{
	return !strncmp(path, "/dev/", 5) || !strncmp(path, "/sys/", 5) ||
	       !strncmp(path, "/run/", 5);
}

static void enter(void)
{
	thread_spend(SYSCALL_NS);
	user_enter();
}

static long leave(long result)
{
	user_leave();
	assert_no_locks_held("on its way back to user space");
	if (result >= 0)
		return result;
	errno = -result;

	return -1;
}

/* A system call that a suspend has interrupted is restarted after the resume. */
#define SYSCALL(call) ({				\
	long __result;					\
							\
	do {						\
		enter();				\
		__result = leave(call);			\
	} while (__result < 0 && errno == ERESTARTSYS);	\
	__result;					\
})

int __wrap_open(const char *path, int flags, ...)
{
	return path_is_ours(path) ? SYSCALL(fd_open(path, flags)) : open(path, flags, 0666);
}

int __wrap_close(int fd)
{
	return fd_is_ours(fd) ? SYSCALL(fd_close(fd)) : close(fd);
}

ssize_t __wrap_read(int fd, void *to, size_t len)
{
	return fd_is_ours(fd) ? SYSCALL(fd_read(fd, to, len, NULL)) : read(fd, to, len);
}

ssize_t __wrap_write(int fd, const void *from, size_t len)
{
	return fd_is_ours(fd) ? SYSCALL(fd_write(fd, from, len, NULL)) : write(fd, from, len);
}

ssize_t __wrap_pread(int fd, void *to, size_t len, off_t pos)
{
	return SYSCALL(pos < 0 ? -EINVAL : fd_read(fd, to, len, &pos));
}

ssize_t __wrap_pwrite(int fd, const void *from, size_t len, off_t pos)
{
	return SYSCALL(pos < 0 ? -EINVAL : fd_write(fd, from, len, &pos));
}

int __wrap_ioctl(int fd, unsigned long request, unsigned long arg)
{
	return SYSCALL(fd_ioctl(fd, request, arg));
}

int __wrap_fsync(int fd)
{
	return SYSCALL(fd_fsync(fd));
}

static int count_ready(struct pollfd *fds, nfds_t count)
{
	int ready = 0;

	for (struct pollfd *at = fds; at < fds + count; at++) {
		at->revents = at->fd < 0 ? 0 :
			      fd_poll(at->fd) & (at->events | POLLERR | POLLHUP | POLLNVAL);
		ready += !!at->revents;
	}

	return ready;
}

int __wrap_poll(struct pollfd *fds, nfds_t count, int timeout_ms)
{
	ktime_t deadline = timeout_ms < 0 ? KTIME_MAX : ktime_add_ms(ktime_get(), timeout_ms);
	DEFINE_WAIT(wait);

	do
		prepare_to_wait(&pollers, &wait, TASK_INTERRUPTIBLE);
	while (!count_ready(fds, count) && schedule_hrtimeout(&deadline, HRTIMER_MODE_ABS));
	finish_wait(&pollers, &wait);

	return SYSCALL(count_ready(fds, count));
}

static ssize_t stream_read(void *fd, char *to, size_t len)
{
	return __wrap_read((long)fd, to, len);
}

static int stream_close(void *fd)
{
	return __wrap_close((long)fd);
}

/* fopen() can open the stubs' files only for reading. */
FILE *__wrap_fopen(const char *path, const char *mode)
{
	static const cookie_io_functions_t calls = { .read = stream_read, .close = stream_close };
	long fd;

	if (!path_is_ours(path))
		return fopen(path, mode);

	WARN_ON(*mode != 'r');
	fd = __wrap_open(path, O_RDONLY);

	return fd < 0 ? NULL : fopencookie((void *)fd, mode, calls);
}

int __wrap_access(const char *path, int mode)
{
	if (!path_is_ours(path))
		return access(path, mode);

	return SYSCALL(tree_find(NULL, path) ? 0 : -ENOENT);
}

char *__wrap_realpath(const char *path, char *resolved)
{
	if (!path_is_ours(path))
		return realpath(path, resolved);
	if (__wrap_access(path, F_OK))
		return NULL;
	tree_path(tree_find(NULL, path), resolved);

	return resolved;
}

/* Adds the real path of all that @pattern matches under @directory. */
static void glob_under(struct dentry *directory, const char *pattern, glob_t *found)
{
	const char *rest = strchrnul(pattern, '/');
	char text[PATH_MAX];
	struct dentry *child;

	if (!*pattern) {
		tree_path(directory, text);
		found->gl_pathv = reallocarray(found->gl_pathv, found->gl_pathc + 1,
					       sizeof(*found->gl_pathv));
		found->gl_pathv[found->gl_pathc++] = strdup(text);
		return;
	}

	strscpy(text, pattern, rest - pattern + 1);
	list_for_each_entry(child, &directory->children, link)
		if (!fnmatch(text, child->name, 0))
			glob_under(child->target ?: child, rest + !!*rest, found);
}

int __wrap_glob(const char *pattern, int flags, void *on_error, glob_t *found)
{
	WARN_ON(!path_is_ours(pattern) || flags);
	*found = (glob_t){ };
	glob_under(tree_find(NULL, "/"), pattern + 1, found);

	return found->gl_pathc ? 0 : GLOB_NOMATCH;
}

void __wrap_globfree(glob_t *found)
{
	while (found->gl_pathc)
		free(found->gl_pathv[--found->gl_pathc]);
	free(found->gl_pathv);
}

static int sleep_us(unsigned long us)
{
	usleep_range(us, us + SLEEP_SLACK_US);

	return SYSCALL(0);
}

int __wrap_usleep(useconds_t us)
{
	return sleep_us(us);
}

unsigned int __wrap_sleep(unsigned int seconds)
{
	return sleep_us(seconds * USEC_PER_SEC);
}

int __wrap_clock_gettime(clockid_t clock, struct timespec *time)
{
	ktime_t now = SYSCALL(ktime_get());

	*time = (struct timespec){ now / NSEC_PER_SEC, now % NSEC_PER_SEC };

	return 0;
}

static unsigned int unjoined;

int __wrap_pthread_create(pthread_t *thread, const pthread_attr_t *attr,
			  void *(*function)(void *data), void *data)
{
	*thread = (pthread_t)thread_start("a thread of the test", function, data);
	unjoined++;

	return 0;
}

int __wrap_pthread_join(pthread_t thread, void **result)
{
	void *returned = thread_join((struct task_struct *)thread);

	if (result)
		*result = returned;
	unjoined--;

	return 0;
}

void __wrap_exit(int status)
{
	if (unjoined)
		panic("the test exits without joining its threads");
	program_exit(status);
}
