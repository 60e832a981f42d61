/* SPDX-License-Identifier: GPL-2.0 */
/* A row for each part: its name, and its &struct bu9796_part. Both device tables include this. */

BU9796_PART("bu9792", .outputs = 36)
BU9796_PART("bu9796", .outputs = 20)
