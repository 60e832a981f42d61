// SPDX-License-Identifier: GPL-2.0
/* The race test's program in the guest: its arguments, and its access to the display's files. */
#define _GNU_SOURCE
#include <errno.h>
#include <fcntl.h>
#include <sched.h>
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "race.h"

char line_dirs[LINES][WAYS][32];
atomic_bool files_may_go, bus_may_fail;

noreturn void fail(const char *format, ...)
{
	va_list args;

	/* The first thread to fail has the last word. */
	flockfile(stderr);
	va_start(args, format);
	vfprintf(stderr, format, args);
	va_end(args);
	fputc('\n', stderr);
	_exit(1);
}

/* An icon's files are closed, with EBUSY, just before they go. */
static bool gone(const char *dir, int error)
{
	return error == ENOENT || error == ENODEV || (error == EBUSY && !strcmp(dir, "leds"));
}

/* One read or write. Returns its length, or -1 after an error that is allowed. */
static int transfer(const char *dir, const char *file, int mode, void *data, size_t len)
{
	int fd, ret = -1, error;
	char path[128];

	snprintf(path, sizeof(path), "%s/%s", dir, file);
	fd = open(path, mode);
	if (fd >= 0)
		ret = mode == O_RDONLY ? read(fd, data, len) : write(fd, data, len);
	error = errno;
	if (fd >= 0)
		close(fd);

	if (ret < 0 && !(files_may_go && gone(dir, error)) && !(bus_may_fail && error == EIO))
		fail("%s %s: %s", mode == O_RDONLY ? "reading" : "writing", path, strerror(error));

	return ret;
}

bool put_bytes(const char *dir, const char *file, const void *data, size_t len)
{
	int ret = transfer(dir, file, O_WRONLY, (void *)data, len);

	if (ret >= 0 && (size_t)ret != len)
		fail("%s/%s took %d of %zu bytes", dir, file, ret, len);

	return ret >= 0;
}

bool put(const char *dir, const char *file, const char *text)
{
	return put_bytes(dir, file, text, strlen(text));
}

/* Reads into FILE_SIZE bytes, and ends them with a NUL. Returns as transfer(). */
int get(const char *dir, const char *file, char *buf)
{
	int len = transfer(dir, file, O_RDONLY, buf, FILE_SIZE - 1);

	buf[len < 0 ? 0 : len] = '\0';
	return len;
}

/* Reads the emulator's state, and returns where in it the digits for the chip's outputs start. */
const char *lit_outputs(char *state)
{
	const char *field;

	get(EMULATOR, "state", state);
	field = strstr(state, " steady=");
	if (!field)
		fail("the emulator has no chip");

	return field + strlen(" steady=");
}

void set_bound(bool bound)
{
	if (!put("/sys/bus/i2c/drivers/pca85162", bound ? "bind" : "unbind", DEVICE))
		fail("cannot %s", bound ? "bind" : "unbind");
}

void run_on_cpu(int cpu)
{
	cpu_set_t set;

	CPU_ZERO(&set);
	CPU_SET(cpu, &set);
	if (sched_setaffinity(0, sizeof(set), &set))
		fail("there is no CPU %d", cpu);
}

/* Each prints one line. test_race.py gives it a number of seconds or of rounds. */
static const struct {
	const char *name;
	void (*run)(int count);
} races[] = {
	{ "writers", storm },
	{ "unbinds", storm_with_unbinds },
	{ "last-write", last_write },
	{ "first-write", first_write },
	{ "real-time", real_time },
	{ "updates", updates },
};

int main(int argc, char **argv)
{
	int count = argc == 3 ? atoi(argv[2]) : 0;
	cpu_set_t cpus;

	if (count <= 0)
		fail("usage: race NAME COUNT");
	if (sched_getaffinity(0, sizeof(cpus), &cpus) || CPU_COUNT(&cpus) < 2)
		fail("a race needs two CPUs");
	if (chdir("/sys/bus/i2c/devices/" DEVICE))
		fail("there is no display");

	for (int line = 0; line < LINES; line++) {
		char *link = line_dirs[line][BY_LINK];

		sprintf(link, "digits-%c", 'a' + line);
		if (readlink(link, line_dirs[line][BY_NUMBER], sizeof(**line_dirs) - 1) < 0)
			fail("there is no %s", link);
	}

	for (unsigned int i = 0; i < ARRAY_SIZE(races); i++) {
		if (!strcmp(argv[1], races[i].name)) {
			races[i].run(count);
			return 0;
		}
	}

	fail("there is no race called %s", argv[1]);
}
