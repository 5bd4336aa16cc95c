// SPDX-License-Identifier: GPL-2.0
#include <fcntl.h>
#include <glob.h>
#include <stdarg.h>
#include <time.h>
#include <unistd.h>

#include "util.h"

#define NS_PER_S	(1000 * NS_PER_MS)

static void complain(const char *fmt, va_list args)
{
	int error = errno;

	fflush(stdout);
	fputs("vfdctl: ", stderr);
	errno = error;
	vfprintf(stderr, fmt, args);
	fputc('\n', stderr);
}

void warning(const char *fmt, ...)
{
	va_list args;

	va_start(args, fmt);
	complain(fmt, args);
	va_end(args);
}

void die(const char *fmt, ...)
{
	va_list args;

	va_start(args, fmt);
	complain(fmt, args);
	va_end(args);
	exit(EXIT_FAILURE);
}

void *allocated(void *memory)
{
	if (!memory)
		die("out of memory");

	return memory;
}

static void **kept;
static size_t kept_count, kept_for_good;

/*
 * Keeps @memory reachable until the program exits. Paths and values are too small to be worth
 * freeing, except in an endless loop; see keep_release().
 */
void *keep(void *memory)
{
	kept = allocated(reallocarray(kept, kept_count + 1, sizeof(*kept)));
	kept[kept_count++] = allocated(memory);

	return memory;
}

/* Protects all that has been kept so far from keep_release(). */
void keep_all(void)
{
	kept_for_good = kept_count;
}

/* Frees what has been kept since the last keep_all(). */
void keep_release(void)
{
	while (kept_count > kept_for_good)
		free(kept[--kept_count]);
}

char *format(const char *fmt, ...)
{
	int error = errno;
	va_list args;
	char *string;

	va_start(args, fmt);
	if (vasprintf(&string, fmt, args) < 0)
		string = NULL;
	va_end(args);
	keep(string);
	errno = error;

	return string;
}

/* Returns the file's contents plus a NUL, which @len does not count; or NULL, with errno set. */
char *read_file(const char *path, size_t *len)
{
	int fd = open(path, O_RDONLY), error;
	char piece[4096], *bytes = NULL;
	FILE *memory;
	ssize_t got;
	size_t size;

	if (fd < 0)
		return NULL;

	memory = allocated(open_memstream(&bytes, &size));
	while ((got = read(fd, piece, sizeof(piece))) > 0)
		fwrite(piece, 1, got, memory);
	error = errno;
	fclose(memory);
	close(fd);
	keep(bytes);
	if (len)
		*len = size;
	errno = error;

	return got ? NULL : bytes;
}

/* Like read_file(), but removes a final newline. */
char *read_line(const char *path)
{
	size_t len;
	char *line = read_file(path, &len);

	if (line && len && line[len - 1] == '\n')
		line[len - 1] = '\0';

	return line;
}

/* Returns @path with its symbolic links resolved, or "" if there is no such file. */
char *resolve(const char *path)
{
	return keep(realpath(path, NULL) ?: strdup(""));
}

static int by_version(const void *a, const void *b)
{
	return strverscmp(*(char *const *)a, *(char *const *)b);
}

/* Returns the paths that match @pattern, ending in NULL, and sorted so that vfd2 precedes vfd10. */
char **matches(const char *pattern)
{
	glob_t found = { };
	char **paths;

	glob(pattern, GLOB_NOSORT | GLOB_BRACE, NULL, &found);
	paths = keep(calloc(found.gl_pathc + 1, sizeof(*paths)));
	for (size_t i = 0; i < found.gl_pathc; i++)
		paths[i] = format("%s", found.gl_pathv[i]);
	qsort(paths, found.gl_pathc, sizeof(*paths), by_version);
	globfree(&found);

	return paths;
}

bool exists(const char *path)
{
	return !access(path, F_OK);
}

/* Writes @bytes with a single write(), as sysfs requires. Returns 0 or an errno. */
int write_file(const char *path, const void *bytes, size_t len)
{
	int fd = open(path, O_WRONLY), error;
	ssize_t done;

	if (fd < 0)
		return errno;

	done = write(fd, bytes, len);
	error = done < 0 ? errno : (size_t)done < len ? E2BIG : 0;
	close(fd);

	return error;
}

/* Like strerror(), but with advice for a device that cannot be opened. */
const char *access_hint(int error)
{
	return error == EACCES ? "permission denied; join the video group, or use sudo" :
	       error == EBUSY ? "another program has it open" : strerror(error);
}

FILE *output_open(const char *path)
{
	FILE *file = strcmp(path, "-") ? fopen(path, "wb") : stdout;

	if (!file)
		die("cannot create %s: %m", path);

	return file;
}

void output_close(FILE *file, const char *path)
{
	if (fflush(file) || ferror(file) || (file != stdout && fclose(file)))
		die("cannot write %s: %m", strcmp(path, "-") ? path : "standard output");
}

int64_t now_ns(void)
{
	struct timespec now;

	clock_gettime(CLOCK_MONOTONIC, &now);

	return now.tv_sec * NS_PER_S + now.tv_nsec;
}

void sleep_until(int64_t ns)
{
	struct timespec then = { .tv_sec = ns / NS_PER_S, .tv_nsec = ns % NS_PER_S };

	clock_nanosleep(CLOCK_MONOTONIC, TIMER_ABSTIME, &then, NULL);
}

void sleep_ms(unsigned int ms)
{
	sleep_until(now_ns() + ms * NS_PER_MS);
}
