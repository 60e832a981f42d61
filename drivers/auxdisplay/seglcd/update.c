// SPDX-License-Identifier: GPL-2.0
/*
 * The file "update": several lines and icons in one write. All of it is checked first, and then
 * written under the picture's lock, so no frame can have a part of it.
 */

#include <linux/cleanup.h>
#include <linux/err.h>
#include <linux/errno.h>
#include <linux/kstrtox.h>
#include <linux/mm.h>
#include <linux/slab.h>
#include <linux/string.h>

#include "core.h"

/* One NAME=VALUE, for either a line or an icon */
struct entry {
	struct seglcd_line *line;
	struct seglcd_icon *icon;
	const char *value;
	size_t len;
	unsigned long brightness;
};

static struct seglcd_line *find_line(struct seglcd_display *display, const char *name)
{
	for (unsigned int i = 0; i < display->glass.num_lines; i++) {
		if (!strcmp(name, display->glass.lines[i].name))
			return &display->picture.lines[i];
	}

	return NULL;
}

/* Parse the bytes from @name up to @end, and cut them into two strings. */
static int parse_entry(struct seglcd_display *display, char *name, char *end, struct entry *entry)
{
	char *equals;

	*end = '\0';
	equals = strchr(name, '=');
	if (!equals)
		return -EINVAL;

	*equals = '\0';
	entry->value = equals + 1;
	entry->len = end - entry->value;
	entry->line = find_line(display, name);
	entry->icon = seglcd_find_icon(display, name);

	if (IS_ERR(entry->icon))
		return PTR_ERR(entry->icon);
	if (!entry->icon)
		return entry->line ? 0 : -ENOENT;
	if (entry->line || strlen(entry->value) != entry->len ||
	    kstrtoul(entry->value, 10, &entry->brightness))
		return -EINVAL;

	return seglcd_icon_has_trigger(entry->icon) ? -EBUSY : 0;
}

static void write_entries(struct seglcd_display *display, const struct entry *entries,
			  unsigned int count)
{
	struct seglcd_write write = {
		.now = seglcd_begin_write(display),
		.settings = &display->picture.settings,
	};

	for (const struct entry *entry = entries; entry < entries + count; entry++) {
		write.buf = entry->value;
		write.count = entry->len;

		if (entry->line)
			seglcd_line_set_message(entry->line, &write);
		else
			seglcd_icon_set_brightness(entry->icon, entry->brightness);
	}

	seglcd_end_write(display, write.now);
}

/* Take all of an update, or return an error and change nothing. */
int seglcd_write_update(struct seglcd_display *display, const char *buf, size_t size)
{
	unsigned int count = 1;
	char *start;
	int ret;

	/* sysfs cuts a longer write down to a page. The newline shows that nothing is missing. */
	if (!size || size >= PAGE_SIZE || memchr(buf, '\n', size) != buf + size - 1)
		return -EINVAL;

	for (size_t i = 0; i < size; i++)
		count += buf[i] == '\t';

	struct entry *entries __free(kvfree) = kvcalloc(count, sizeof(*entries), GFP_KERNEL);
	char *text __free(kfree) = kmemdup(buf, size, GFP_KERNEL);
	if (!entries || !text)
		return -ENOMEM;

	start = text;
	for (unsigned int i = 0; i < count; i++) {
		char *end = memscan(start, '\t', text + size - 1 - start);

		ret = parse_entry(display, start, end, &entries[i]);
		if (ret)
			return ret;

		start = end + 1;
	}

	write_entries(display, entries, count);

	return 0;
}
