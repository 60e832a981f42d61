// SPDX-License-Identifier: GPL-2.0
/* Decodes messages bit by bit as NXP's documents describe, using none of the encoder. */

#include <linux/bits.h>
#include <linux/errno.h>
#include <linux/kernel.h>
#include <linux/string.h>

#include "model.h"

/* One message, as one chip sees it */
struct transfer {
	struct model *model;
	const struct pca85162_chip *wiring;
	struct model_chip *chip;
	unsigned int pointer;
	bool low_loaded, high_loaded;
	u64 acknowledged;	/* bit n for data byte n */
};

static void complain(struct model *model, const char *what)
{
	model->complaint = model->complaint ?: what;
}

static unsigned int columns(const struct transfer *t)
{
	unsigned int outputs = t->wiring->part->outputs;

	if (t->model->wide_ram && outputs == 32)
		return 40;

	return t->model->wide_ram && outputs == 60 ? 80 : outputs;
}

static void model_command(struct transfer *t, u8 op)
{
	unsigned int outputs = t->wiring->part->outputs;

	if (outputs <= 40)
		op = op & 0x40 ? op | 0x80 : op & 0x3f;

	if (op < 0x80 && outputs < 160) {
		t->pointer = op % columns(t);
		t->low_loaded = true;
		t->high_loaded = true;
	} else if (op <= 0x09) {
		t->pointer = op << 4 | (t->pointer & 0x0f);
		t->high_loaded = true;
	} else if ((op & 0xf0) == 0x40) {
		t->pointer = (t->pointer & 0xf0) | (op & 0x0f);
		t->low_loaded = true;
	} else if ((op & 0xf0) == 0xc0) {
		t->chip->mode = op & 0x0f;
	} else if ((op & 0xf8) == 0xe0) {
		t->chip->counter = op & 7;
	} else if ((op & 0xf8) == 0xf0) {
		t->chip->blink = op & 7;
	} else if ((op & 0xfc) == 0xf8) {
		t->chip->input_bank = op >> 1 & 1;
		t->chip->output_bank = op & 1;
	} else if ((op & 0xf8) != 0xe8 || strcmp(t->wiring->part->name, "pca85232")) {
		complain(t->model, "unknown opcode");
	}
}

static void model_advance(struct transfer *t)
{
	t->pointer = 0;
	t->chip->counter++;
	if (t->model->wraps)
		t->chip->counter %= t->wiring->part->subaddresses;
}

/* Returns whether this chip acknowledges the byte. */
static bool model_data_byte(struct transfer *t, u8 byte)
{
	static const u8 rows_by_mode[] = { 4, 1, 2, 3 };
	unsigned int rows = rows_by_mode[t->chip->mode & 3];
	unsigned int first_row = rows <= 2 ? 2 * t->chip->input_bank : 0;
	bool mine = false;

	for (unsigned int bit = 0; bit < 8; bit++) {
		u8 *column = &t->chip->ram[t->pointer], row = BIT(first_row + bit % rows);

		mine = t->chip->counter == t->wiring->subaddress;
		if (mine)
			*column = byte & 0x80 >> bit ? *column | row : *column & ~row;

		if ((bit == 7 || bit % rows == rows - 1) && ++t->pointer == columns(t))
			model_advance(t);
	}

	/* By the note the counter has moved on by the time of the acknowledge. */
	return t->model->refuses ? t->chip->counter == t->wiring->subaddress : mine;
}

/* Returns the number of data bytes in @msg. */
static unsigned int model_listen(struct transfer *t, const struct pca85162_message *msg)
{
	const u8 *byte = msg->buf, *end = byte + msg->len;
	const struct model_chip *chip = t->chip;
	bool more = true;

	while (more && byte < end) {
		more = *byte & 0x80;
		if (t->wiring->part->outputs > 40 && *byte++ & 0x40)
			break;
		model_command(t, *byte++);
	}

	if (more)
		complain(t->model, "message is cut short, or chains its data bytes");
	if (byte == end)
		return 0;

	if (chip->mode < 0 || chip->input_bank < 0 || chip->counter < 0 || !t->low_loaded ||
	    !t->high_loaded) {
		complain(t->model, "data without mode, bank, chip or pointer");
		return 0;
	}

	for (unsigned int i = 0; byte + i < end; i++)
		t->acknowledged |= model_data_byte(t, byte[i]) ? BIT_ULL(i) : 0;

	return end - byte;
}

static int model_message(struct model *model, const struct pca85162_message *msg)
{
	unsigned int data_bytes = 0;
	bool answered = false;
	u64 acknowledged = 0;

	if (msg->len > model->max_len)
		complain(model, "message is too long");

	for (unsigned int i = 0; i < model->cascade->num_chips; i++) {
		struct transfer t = { model, &model->cascade->chips[i], &model->chips[i] };

		if (t.wiring->address != msg->address || t.chip->lost)
			continue;

		answered = true;
		data_bytes = model_listen(&t, msg);
		acknowledged |= t.acknowledged;
	}

	if (!answered)
		return -ENXIO;

	return acknowledged == BIT_ULL(data_bytes) - 1 ? 0 : -EREMOTEIO;
}

int model_send(void *context, const struct pca85162_message *msg)
{
	struct model *model = context;
	size_t used = strlen(model->log);

	if (msg->kind == PCA85162_DUMMY_BYTE && model->no_dummy_byte)
		return -EOPNOTSUPP;

	scnprintf(model->log + used, sizeof(model->log) - used, "%s%s%s%s%*ph",
		  used ? " | " : "", msg->after_blanking ? "wait " : "",
		  msg->address ? "second: " : "",
		  msg->kind == PCA85162_DUMMY_BYTE ? "dummy" : "", msg->len, msg->buf);

	if (msg->kind == PCA85162_DUMMY_BYTE)
		return 0;
	if (!model->fail_in--)
		return model->error;
	if (model->doubles)
		model_message(model, msg);

	return model_message(model, msg);
}

void model_power_on(struct model *model, u8 junk)
{
	for (unsigned int i = 0; i < PCA85162_MAX_CHIPS; i++) {
		model->chips[i] = (struct model_chip) {
			.mode = -1, .counter = -1, .input_bank = -1, .output_bank = -1, .blink = -1,
		};
		memset(model->chips[i].ram, junk, sizeof(model->chips[i].ram));
	}
}

/* What the RAM holds for @output, counted along the cascade, with bit n for BPn */
u8 model_output(const struct model *model, unsigned int bank, unsigned int output)
{
	const struct pca85162_cascade *cascade = model->cascade;
	unsigned int i = 0;

	while (output >= cascade->chips[i].part->outputs)
		output -= cascade->chips[i++].part->outputs;

	return model->chips[i].ram[output] >> 2 * bank & (BIT(cascade->backplanes) - 1);
}
