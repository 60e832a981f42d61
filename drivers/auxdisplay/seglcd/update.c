// SPDX-License-Identifier: GPL-2.0
/*
 * The file "update": several lines and icons in one write. All of it is checked first, and then
 * written under the picture's lock, so no frame can have a part of it.
 */

#include <linux/array_size.h>
#include <linux/bitmap.h>
#include <linux/cleanup.h>
#include <linux/err.h>
#include <linux/errno.h>
#include <linux/kstrtox.h>
#include <linux/mm.h>
#include <linux/slab.h>
#include <linux/string.h>

#include "display.h"
#include "line.h"
#include "picture.h"

/* The file that an entry stands for */
enum entry_file {
	LINE_BLINK_DIGITS,
	LINE_BLINK_MARKS,
	ICON_BLINK,
	LINE_MESSAGE,
	ICON_BRIGHTNESS,
};

/* Those that are named after a slash */
static const char * const file_names[] = {
	[LINE_BLINK_DIGITS] = "blink_digits",
	[LINE_BLINK_MARKS] = "blink_marks",
	[ICON_BLINK] = "blink",
};

/* One NAME=VALUE, for either a line or an icon */
struct entry {
	enum entry_file file;
	struct seglcd_line *line;
	struct seglcd_icon *icon;
	const char *value;
	size_t len;
	union {
		DECLARE_BITMAP(list, SEGLCD_MAX_DIGITS);
		bool blink;
		unsigned long brightness;
	};
};

static struct seglcd_line *find_line(struct seglcd_display *display, const char *name)
{
	for (unsigned int i = 0; i < display->glass.num_lines; i++) {
		if (!strcmp(name, display->glass.lines[i].name))
			return &display->picture.lines[i];
	}

	return NULL;
}

static int parse_name(struct seglcd_display *display, char *path, struct entry *entry)
{
	const char *name = strsep(&path, "/");
	int file;

	entry->line = find_line(display, name);
	entry->icon = seglcd_find_icon(display, name);
	entry->file = entry->line ? LINE_MESSAGE : ICON_BRIGHTNESS;

	if (path) {
		file = match_string(file_names, ARRAY_SIZE(file_names), path);
		if (file < 0)
			return -ENOENT;

		entry->file = file;
		if (file == ICON_BLINK)
			entry->line = NULL;
		else
			entry->icon = NULL;
	}

	if (IS_ERR(entry->icon))
		return PTR_ERR(entry->icon);
	if (entry->line && entry->icon)
		return -EINVAL;

	return entry->line || entry->icon ? 0 : -ENOENT;
}

static int parse_value(struct entry *entry)
{
	if (entry->file == LINE_MESSAGE)
		return 0;
	if (strlen(entry->value) != entry->len)
		return -EINVAL;

	switch (entry->file) {
	case ICON_BLINK:
		return kstrtobool(entry->value, &entry->blink);
	case ICON_BRIGHTNESS:
		if (kstrtoul(entry->value, 10, &entry->brightness))
			return -EINVAL;
		return seglcd_icon_has_trigger(entry->icon) ? -EBUSY : 0;
	default:
		if (bitmap_parselist(entry->value, entry->list,
				     entry->line->layout.wiring->num_digits))
			return -EINVAL;
		return 0;
	}
}

/* Parse the bytes from @name up to @end, and cut them into strings. */
static int parse_entry(struct seglcd_display *display, char *name, char *end, struct entry *entry)
{
	char *equals;
	int ret;

	*end = '\0';
	equals = strchr(name, '=');
	if (!equals)
		return -EINVAL;

	*equals = '\0';
	entry->value = equals + 1;
	entry->len = end - entry->value;

	ret = parse_name(display, name, entry);
	if (ret)
		return ret;

	return parse_value(entry);
}

static void write_entry(struct seglcd_picture *picture, const struct entry *entry)
{
	switch (entry->file) {
	case LINE_BLINK_DIGITS:
		seglcd_line_set_field(entry->line, SEGLCD_FIELD_DIGITS, entry->list);
		break;
	case LINE_BLINK_MARKS:
		seglcd_line_set_field(entry->line, SEGLCD_FIELD_MARKS, entry->list);
		break;
	case LINE_MESSAGE:
		seglcd_set_message(picture, entry->line, entry->value, entry->len);
		break;
	case ICON_BLINK:
		seglcd_icon_set_blink(entry->icon, entry->blink);
		break;
	case ICON_BRIGHTNESS:
		seglcd_icon_set_brightness(entry->icon, entry->brightness);
		break;
	}
}

static void write_entries(struct seglcd_display *display, const struct entry *entries,
			  unsigned int count)
{
	seglcd_picture_lock(&display->picture);

	for (unsigned int i = 0; i < count; i++)
		write_entry(&display->picture, &entries[i]);

	/* It is one write, so only the fields that it leaves can restart the blinking. */
	for (unsigned int i = 0; i < count; i++) {
		if (entries[i].line)
			seglcd_touch_line(&display->picture, entries[i].line);
	}

	seglcd_end_write(display);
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
