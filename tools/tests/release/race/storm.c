// SPDX-License-Identifier: GPL-2.0
/*
 * All files at once. Each line has three writers of its message, two of its other files and a
 * reader, and the icons and the display's own files have a writer each. The reader must find only
 * whole values that were written. KASAN judges the rest.
 */
#include <pthread.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/resource.h>
#include <time.h>
#include <unistd.h>

#include "race.h"

#define FONT_SIZE	128
/* The test goes on until each thread has had this many turns. */
#define MIN_TURNS	10

struct worker {
	bool (*turn)(struct worker *worker);
	int line;
	unsigned int seed;
	atomic_ulong turns;
	pthread_t thread;
};

struct setting {
	const char *file;
	const char *values[3];
};

static const struct setting line_settings[] = {
	{ "align", { "left", "right", "right" } },
	{ "overflow", { "auto", "scroll", "marquee" } },
	{ "blink_digits", { "\n", "0", "0-1" } },
	{ "timeout_ms", { "0", "0", "100" } },
	{ "keep_in_sleep", { "0", "0", "1" } },
};

static const struct setting controls[] = {
	{ "enable", { "1", "1", "0" } },
	{ "blink", { "0", "0", "1" } },
	{ "blink_mode", { "normal", "normal", "alternate" } },
	{ "blink_period_ms", { "50", "120", "1164" } },
	{ "input_bank", { "both", "0", "1" } },
	{ "output_bank", { "0", "0", "1" } },
	{ "refresh_ms", { "2000", "0", "100" } },
	{ "timeout_ms", { "0", "0", "100" } },
	{ "lamp_test", { "0", "0", "1" } },
	{ "ram", { "\1", "\17\17\17", "0123456789abcdef" } },
	{ "sync", { "1", "1", "1" } },
};

static const struct setting icons[] = {
	{ DEVICE "::alarm/brightness", { "0", "1", "1" } },
	{ DEVICE "::alarm/blink", { "0", "0", "1" } },
	{ DEVICE "::status/brightness", { "0", "1", "1" } },
	{ DEVICE "::status/trigger", { "none", "timer", "display-blink" } },
};

/* The first is the value at probe. */
static const char * const steps[] = { "500\n", "0\n", "1\n", "20\n" };

/* Message n is the numeral n, this many times: cleared, still, scrolling, and of many slab sizes */
static const int lengths[] = { 0, 1, 2, 3, 7, 9, 40, 200, 1000, 4000 };
static char messages[ARRAY_SIZE(lengths)][FILE_SIZE];

/* The font at probe, and its negative */
static char fonts[2][FILE_SIZE];

static atomic_bool stop;

static unsigned int pick(struct worker *worker, unsigned int count)
{
	return rand_r(&worker->seed) % count;
}

static const char *line_dir(struct worker *worker)
{
	return line_dirs[worker->line][pick(worker, WAYS)];
}

static bool put_any(struct worker *worker, const char *dir, const struct setting *list, int count)
{
	const struct setting *setting = &list[pick(worker, count)];

	return put(dir, setting->file, setting->values[pick(worker, ARRAY_SIZE(setting->values))]);
}

static bool write_message(struct worker *worker)
{
	return put(line_dir(worker), "message", messages[pick(worker, ARRAY_SIZE(messages))]);
}

static bool write_line_file(struct worker *worker)
{
	const char *dir = line_dir(worker);

	switch (pick(worker, 3)) {
	case 0:
		return put(dir, "scroll_step_ms", steps[pick(worker, ARRAY_SIZE(steps))]);
	case 1:
		return put_bytes(dir, "map_seg7", fonts[pick(worker, 2)], FONT_SIZE);
	default:
		return put_any(worker, dir, line_settings, ARRAY_SIZE(line_settings));
	}
}

static bool write_control(struct worker *worker)
{
	return put_any(worker, ".", controls, ARRAY_SIZE(controls));
}

static bool write_icon(struct worker *worker)
{
	return put_any(worker, "leds", icons, ARRAY_SIZE(icons));
}

static bool read_line(struct worker *worker)
{
	const char *dir = line_dir(worker);
	char buf[FILE_SIZE];
	bool known = false;
	int len;

	len = get(dir, "message", buf);
	if (len < 0)
		return false;
	for (unsigned int i = 0; i < ARRAY_SIZE(messages); i++)
		known |= !strcmp(buf, messages[i]);
	if (!known)
		fail("%s/message has %d bytes that nobody wrote: \"%.60s\"", dir, len, buf);

	if (get(dir, "scroll_step_ms", buf) < 0)
		return false;
	known = false;
	for (unsigned int i = 0; i < ARRAY_SIZE(steps); i++)
		known |= !strcmp(buf, steps[i]);
	if (!known)
		fail("%s/scroll_step_ms is \"%s\", which nobody wrote", dir, buf);

	len = get(dir, "map_seg7", buf);
	if (len < 0)
		return false;
	if (len != FONT_SIZE || (memcmp(buf, fonts[0], len) && memcmp(buf, fonts[1], len)))
		fail("%s/map_seg7 is neither of the fonts that were written", dir);

	return true;
}

/* A thread for each of these, and on every line for each of the next */
static bool (* const display_turns[])(struct worker *) = { write_control, write_icon };
static bool (* const line_turns[])(struct worker *) = {
	write_message, write_message, write_message, write_line_file, write_line_file, read_line,
};

static void *work(void *data)
{
	struct worker *worker = data;

	/* If the kernel's threads had only an equal share, each bind would take seconds. */
	if (setpriority(PRIO_PROCESS, 0, 15))
		fail("cannot lower a thread's priority");

	while (!stop) {
		if (worker->turn(worker))
			worker->turns++;
		else
			usleep(1000);
	}

	return NULL;
}

static void prepare(void)
{
	for (unsigned int i = 0; i < ARRAY_SIZE(messages); i++) {
		memset(messages[i], '0' + i, lengths[i]);
		messages[i][lengths[i]] = '\n';
	}

	get(line_dirs[0][BY_LINK], "map_seg7", fonts[0]);
	for (int i = 0; i < FONT_SIZE; i++)
		fonts[1][i] = fonts[0][i] ^ 0x7f;
}

static void run_storm(int seconds, bool unbinds)
{
	struct worker workers[ARRAY_SIZE(display_turns) + LINES * ARRAY_SIZE(line_turns)];
	unsigned long turns = 0, rebinds = 0;
	struct worker *worker = workers;
	time_t end = time(NULL) + seconds;

	prepare();
	for (unsigned int i = 0; i < ARRAY_SIZE(display_turns); i++)
		*worker++ = (struct worker) { .turn = display_turns[i] };
	for (int line = 0; line < LINES; line++) {
		for (unsigned int i = 0; i < ARRAY_SIZE(line_turns); i++)
			*worker++ = (struct worker) { .turn = line_turns[i], .line = line };

		/* One test judges what a line reads at probe, and the other looks past that. */
		if (unbinds)
			read_line(&(struct worker) { .line = line });
		else
			put(line_dirs[line][BY_LINK], "message", messages[1]);
	}

	files_may_go = unbinds;
	for (unsigned int i = 0; i < ARRAY_SIZE(workers); i++) {
		workers[i].seed = i;
		if (pthread_create(&workers[i].thread, NULL, work, &workers[i]))
			fail("cannot start a thread");
	}

	/* A slow host gets longer, until the guest's time limit. */
	for (bool enough = false; !enough || time(NULL) < end;) {
		usleep(200000);
		if (unbinds) {
			set_bound(false);
			set_bound(true);
			rebinds++;
		}

		enough = !unbinds || rebinds >= MIN_TURNS;
		for (unsigned int i = 0; i < ARRAY_SIZE(workers); i++)
			enough &= workers[i].turns >= MIN_TURNS;
	}

	stop = true;
	for (unsigned int i = 0; i < ARRAY_SIZE(workers); i++) {
		pthread_join(workers[i].thread, NULL);
		turns += workers[i].turns;
	}
	printf("%lu writes and reads, %lu unbinds\n", turns, rebinds);
}

void storm(int seconds)
{
	run_storm(seconds, false);
}

void storm_with_unbinds(int seconds)
{
	run_storm(seconds, true);
}
