// SPDX-License-Identifier: GPL-2.0
/* Structures with locks in them that binding gets from kmalloc(), named after who asks. */

#include <linux/device.h>
#include <linux/i2c.h>

#include "base.h"
#include "display/line.h"

static struct device device_create_groups_vargs_size __used;
static struct device_private device_add_size __used;
static struct i2c_client i2c_new_client_device_size __used;
static struct pca85162_line pca85162_add_line_size __used;
