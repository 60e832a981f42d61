// SPDX-License-Identifier: GPL-2.0
/* Races after which the glass is checked: a write that was accepted must not get lost. */
#define _GNU_SOURCE
#include <pthread.h>
#include <sched.h>
#include <stdio.h>
#include <string.h>
#include <time.h>
#include <unistd.h>

#include "race.h"

/*
 * A line's texts, and the emulator's hexadecimal digit for each of its outputs. A digit's first
 * output has the segments a to d, and its second e to g.
 */
static const struct {
	const char *text, *lit;
} samples[] = {
	{ "17\n", "6070" },
	{ "40\n", "66f3" },
};

static pthread_barrier_t barrier;
static int rounds_wanted;

/* Returns the sample that the line's message reads as and its glass shows, or else -1. */
static int settled(int line, bool explain)
{
	char message[FILE_SIZE], state[FILE_SIZE];
	const char *lit;

	get(line_dirs[line][BY_LINK], "message", message);
	lit = lit_outputs(state) + line * LINE_OUTPUTS;

	for (unsigned int i = 0; i < ARRAY_SIZE(samples); i++) {
		if (!strcmp(message, samples[i].text) &&
		    !strncmp(lit, samples[i].lit, LINE_OUTPUTS))
			return i;
	}

	if (explain)
		printf("%s reads \"%.*s\", and its outputs are %.*s\n", line_dirs[line][BY_LINK],
		       (int)strcspn(message, "\n"), message, LINE_OUTPUTS, lit);
	return -1;
}

static pthread_t start_rival(void *(*rival)(void *), int rounds)
{
	pthread_t thread;

	setlinebuf(stdout);
	rounds_wanted = rounds;
	pthread_barrier_init(&barrier, NULL, 2);
	if (pthread_create(&thread, NULL, rival, NULL))
		fail("cannot start a thread");
	run_on_cpu(0);

	return thread;
}

/* Unlike the barrier, this lets both threads go within microseconds of each other. */
static void meet(void)
{
	static atomic_uint arrivals;
	unsigned int both = (arrivals++ | 1) + 1;

	while (arrivals < both)
		;
}

static void write_lines(int sample)
{
	pthread_barrier_wait(&barrier);
	for (int line = 0; line < LINES; line++) {
		meet();
		put(line_dirs[line][BY_LINK], "message", samples[sample].text);
	}
	pthread_barrier_wait(&barrier);
}

static void *second_writer(void *unused)
{
	run_on_cpu(1);
	for (int round = 0; round < rounds_wanted; round++)
		write_lines(!(round % 2));

	return NULL;
}

/* Two CPUs write at once. Whichever wins must win both in the file and on the glass. */
void last_write(int rounds)
{
	pthread_t thread = start_rival(second_writer, rounds);
	int second_won = 0;

	for (int round = 0; round < rounds; round++) {
		write_lines(round % 2);
		put(".", "sync", "1");
		for (int line = 0; line < LINES; line++) {
			int winner = settled(line, true);

			if (winner < 0)
				fail("the file and the glass differ in round %d", round);
			second_won += winner != round % 2;
		}
	}

	pthread_join(thread, NULL);
	printf("%d races, of which the second CPU won %d\n", rounds * LINES, second_won);
}

static void *eager_writer(void *unused)
{
	run_on_cpu(1);
	for (int round = 0; round < rounds_wanted; round++) {
		/* The library's name comes first, so it gets most of the rounds. */
		int way = round % 4 ? BY_NUMBER : BY_LINK;
		unsigned int pending = (1 << LINES) - 1;

		pthread_barrier_wait(&barrier);
		for (int line = 0; pending; line = (line + 1) % LINES) {
			if (pending >> line & 1 &&
			    put(line_dirs[line][way], "message", samples[round % 2].text))
				pending &= ~(1 << line);
		}
		pthread_barrier_wait(&barrier);
	}

	return NULL;
}

/* One CPU binds, while the other writes each message once, as soon as the file takes it. */
void first_write(int binds)
{
	pthread_t thread = start_rival(eager_writer, binds);
	int lost = 0;

	files_may_go = true;
	for (int round = 0; round < binds; round++) {
		set_bound(false);
		pthread_barrier_wait(&barrier);
		set_bound(true);
		pthread_barrier_wait(&barrier);
		put(".", "sync", "1");
		for (int line = 0; line < LINES; line++)
			lost += settled(line, lost < 3) != round % 2;
	}

	pthread_join(thread, NULL);
	if (lost)
		fail("%d of %d writes were lost", lost, binds * LINES);
	printf("%d writes in %d binds\n", binds * LINES, binds);
}

/* Well below the 950 ms after which the kernel takes the CPU from a real-time thread */
#define PROMPT_MS	400

static atomic_int rounds_written, rounds_seen, rounds_prompt;

static long now_ms(void)
{
	struct timespec now;

	clock_gettime(CLOCK_MONOTONIC, &now);
	return now.tv_sec * 1000 + now.tv_nsec / 1000000;
}

/* Linux lends the CPU to other threads for 50 ms in each second. This one uses that up. */
static void *hog(void *unused)
{
	run_on_cpu(1);
	while (rounds_seen < rounds_wanted)
		;

	return NULL;
}

static void *busy_writer(void *unused)
{
	struct sched_param real_time = { .sched_priority = 50 };

	run_on_cpu(1);
	if (sched_setscheduler(0, SCHED_FIFO, &real_time))
		fail("cannot become a real-time thread");

	for (int round = 0; round < rounds_wanted; round++) {
		long before = now_ms();

		put(line_dirs[0][BY_LINK], "message", samples[round % 2].text);
		rounds_written++;
		while (rounds_seen <= round)
			;
		rounds_prompt += now_ms() - before < PROMPT_MS;
	}

	return NULL;
}

/* A real-time writer keeps its CPU busy until its text is on the glass. */
void real_time(int rounds)
{
	pthread_t other, thread;

	/* A refresh would show a text whose own update is stuck. */
	put(".", "refresh_ms", "0");
	other = start_rival(hog, rounds);
	if (pthread_create(&thread, NULL, busy_writer, NULL))
		fail("cannot start a thread");

	for (; rounds_seen < rounds; rounds_seen++) {
		while (rounds_written == rounds_seen || settled(0, false) != rounds_seen % 2)
			usleep(5000);
	}

	pthread_join(thread, NULL);
	pthread_join(other, NULL);
	printf("%d of %d writes were shown within %d ms\n", rounds_prompt, rounds, PROMPT_MS);
	if (rounds_prompt < rounds * 3 / 4)
		fail("the driver waits for the writer's CPU");
}
