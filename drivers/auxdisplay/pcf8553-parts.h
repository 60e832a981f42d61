/* SPDX-License-Identifier: GPL-2.0 */
/* A row for each part: its name, and its &struct pcf8553_part. Both device tables include this. */

PCF8553_PART("pca8553", .outputs = 40, .max_hz = 256, .addresses = 4)
PCF8553_PART("pca8561", .outputs = 18, .max_hz = 256, .addresses = 4)
PCF8553_PART("pcf8551", .outputs = 36, .max_hz = 128, .addresses = 1)
PCF8553_PART("pcf8553", .outputs = 40, .max_hz = 128, .addresses = 4)
