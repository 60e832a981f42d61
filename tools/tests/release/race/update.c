// SPDX-License-Identifier: GPL-2.0
/*
 * No picture may have a part of an update. Each update puts one numeral on all four digits of the
 * lines b and c, and lights the alarm if it is odd. These are neighbours in the RAM, and so reach
 * the chip in one message. The emulator logs the picture after each message.
 *
 * Two threads write updates, while a third writes line a. Meanwhile the main thread makes one kind
 * of trouble after the other.
 */
#include <pthread.h>
#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/wait.h>
#include <time.h>
#include <unistd.h>

#include "race.h"

/* Each kind of trouble comes at least this often, and the glass changes this often meanwhile. */
#define MIN_TURNS	10

/* The emulator's hexadecimal digits for a digit's two outputs: segments a to d, and e to g */
static const char numerals[][3] = { "f3", "60", "b5", "f4", "66", "d6", "d7", "70", "f7", "f6" };

static atomic_bool stop;

struct tally {
	int whole, torn;
	char first_torn[128];
};

static void update(unsigned int *seed)
{
	int n = rand_r(seed) % ARRAY_SIZE(numerals);
	char line[64];

	snprintf(line, sizeof(line), "digits-b=%d%d\talarm=%d\tdigits-c=%d%d\n", n, n, n % 2, n, n);
	if (!put(".", "update", line))
		usleep(1000);
}

static void *keep_updating(void *first_seed)
{
	unsigned int seed = (long)first_seed;

	while (!stop)
		update(&seed);

	return NULL;
}

static void *keep_writing(void *unused)
{
	unsigned int seed = 0;

	while (!stop) {
		put("digits-a", "message", rand_r(&seed) % 2 ? "17" : "40");
		usleep(rand_r(&seed) % 3000);
	}

	return NULL;
}

/* @lit starts at line b. Returns its numeral, or -1 if it is no update's. */
static int numeral_of(const char *lit)
{
	for (unsigned int n = 0; n < ARRAY_SIZE(numerals); n++) {
		const char *digit = numerals[n];
		char wanted[16];

		sprintf(wanted, "%s%s%s%s%d", digit, digit, digit, digit, n % 2);
		if (!strncmp(lit, wanted, strlen(wanted)))
			return n;
	}

	return -1;
}

/* Counts the changes of the lines b and c and the alarm that the log has. Dark is neither kind. */
static struct tally judge_log(void)
{
	static const char prefix[] = " picture 0x38:0:";
	FILE *log = fopen(EMULATOR "/log", "r");
	struct tally tally = { };
	char line[FILE_SIZE];
	int last = -1;

	if (!log)
		fail("the emulator has no log");

	while (fgets(line, sizeof(line), log)) {
		const char *lit = strstr(line, prefix);
		int numeral;

		if (strstr(line, " overflow"))
			fail("the emulator's log is full");
		if (!lit)
			continue;

		lit += strlen(prefix) + LINE_OUTPUTS;
		numeral = numeral_of(lit);
		if (numeral >= 0)
			tally.whole += numeral != last;
		else if (strspn(lit, "0") <= 2 * LINE_OUTPUTS && !tally.torn++)
			snprintf(tally.first_torn, sizeof(tally.first_torn), "%.100s", line);
		last = numeral;
	}
	fclose(log);

	return tally;
}

static void rest(unsigned int *seed)
{
	usleep(rand_r(seed) % 100000);
}

static void kill_a_writer(unsigned int *seed)
{
	pid_t writer = fork();
	int status;

	if (writer < 0)
		fail("cannot start a process");
	while (!writer)
		update(seed);

	rest(seed);
	kill(writer, SIGKILL);
	if (waitpid(writer, &status, 0) != writer || !WIFSIGNALED(status))
		fail("a writer ended before it was killed");
}

static void rebind(unsigned int *seed)
{
	rest(seed);
	set_bound(false);
	set_bound(true);
}

/* 5 is EIO. No message fails in its middle: there the bus itself would tear the picture. */
static void fail_the_bus(unsigned int *seed)
{
	static const char * const faults[] = {
		"fail-message 0 5 before", "fail-message 1 5 after", "down 5",
	};

	put(EMULATOR, "control", faults[rand_r(seed) % ARRAY_SIZE(faults)]);
	rest(seed);
	put(EMULATOR, "control", "up");
	rest(seed);
}

/* The update that the files have must be the one on the glass. */
static void check_last_update(const char *trouble)
{
	char b[FILE_SIZE], c[FILE_SIZE], state[FILE_SIZE];

	put(".", "sync", "1");
	get("digits-b", "message", b);
	get("digits-c", "message", c);
	if (strcmp(b, c) || numeral_of(lit_outputs(state) + LINE_OUTPUTS) != b[0] - '0')
		fail("after %s the lines read %.2s and %.2s, and %s", trouble, b, c, state);
}

static void race_against(const char *name, void (*trouble)(unsigned int *seed), int seconds)
{
	void *(*const jobs[])(void *) = { keep_updating, keep_updating, keep_writing };
	time_t end = time(NULL) + seconds;
	pthread_t threads[ARRAY_SIZE(jobs)];
	unsigned int seed = 0;
	struct tally tally;
	int turns = 0;

	files_may_go = trouble == rebind;
	bus_may_fail = trouble == fail_the_bus;
	stop = false;
	for (unsigned long i = 0; i < ARRAY_SIZE(jobs); i++) {
		if (pthread_create(&threads[i], NULL, jobs[i], (void *)i))
			fail("cannot start a thread");
	}

	/* A slow host gets longer, until the guest's time limit. */
	for (; turns < MIN_TURNS || time(NULL) < end || judge_log().whole < MIN_TURNS; turns++)
		trouble(&seed);
	/* So that an update follows the last bind */
	update(&seed);

	stop = true;
	for (unsigned int i = 0; i < ARRAY_SIZE(jobs); i++)
		pthread_join(threads[i], NULL);
	files_may_go = false;
	bus_may_fail = false;
	check_last_update(name);

	tally = judge_log();
	if (tally.torn)
		fail("%s: %d pictures have a part of an update. The first: %s", name, tally.torn,
		     tally.first_torn);
	printf("%s: %d pictures; ", name, tally.whole);

	/* A violation must stay for test_race.py to find. */
	if (get(EMULATOR, "violations", (char [FILE_SIZE]) { }) <= 0)
		put(EMULATOR, "control", "clear");
}

void updates(int seconds)
{
	put(EMULATOR, "control", "set history 1");
	race_against("writes", rest, seconds);
	race_against("kills", kill_a_writer, seconds);
	race_against("unbinds", rebind, seconds);
	race_against("bus errors", fail_the_bus, seconds);

	put("digits-b", "message", "17");
	put(".", "sync", "1");
	if (judge_log().torn != 1)
		fail("a picture that was torn on purpose went unnoticed");
	printf("none torn\n");
}
