/* SPDX-License-Identifier: GPL-2.0 */
#ifndef RACE_H
#define RACE_H

#include <stdatomic.h>
#include <stdbool.h>
#include <stddef.h>
#include <stdnoreturn.h>

#define ARRAY_SIZE(array)	(sizeof(array) / sizeof(*(array)))

/* The display of race-board.c */
#define DEVICE		"0-0038"
#define LINES		3
#define LINE_OUTPUTS	4

#define EMULATOR	"/sys/kernel/debug/lcd-emulator"

/* Room for the longest file */
#define FILE_SIZE	4100

/*
 * A line's directory has two names: the driver's link, and the library's linedisp.N, which
 * appears first.
 */
enum { BY_LINK, BY_NUMBER, WAYS };
extern char line_dirs[LINES][WAYS][32];

/* While this is set, a file that is missing is no failure. */
extern atomic_bool files_may_go;
/* While this is set, EIO is none. */
extern atomic_bool bus_may_fail;

noreturn void fail(const char *format, ...);
bool put_bytes(const char *dir, const char *file, const void *data, size_t len);
bool put(const char *dir, const char *file, const char *text);
int get(const char *dir, const char *file, char *buf);
const char *lit_outputs(char *state);
void set_bound(bool bound);
void run_on_cpu(int cpu);

void storm(int seconds);
void storm_with_unbinds(int seconds);
void last_write(int rounds);
void first_write(int binds);
void real_time(int rounds);
void updates(int seconds);

#endif
