/* SPDX-License-Identifier: GPL-2.0 */
/*
 * A row for each part: its id, its name, and the rest of its &struct pca85162_part, for which
 * part.c has the macros. Each table of parts includes this with a PCA85162_PART() of its own.
 *
 * Addresses, commands and RAM are from AN11494 table 1 and section 6.1. Clocks are from the data
 * sheets' tables of dynamic characteristics.
 */

PCA85162_PART(PCF8566, "pcf8566", OUTPUTS_24, .clock_hz = FRAMES(64))

PCA85162_PART(PCA85162, "pca85162", OUTPUTS_32, .subaddresses = 8, .clock_hz = 2640,
	      .top_clock_hz = 3600, .min_clock_hz = 960, .max_clock_hz = 4800)
PCA85162_PART(PCA85262, "pca85262", OUTPUTS_32, .subaddresses = 4, .clock_hz = 4800,
	      .top_clock_hz = 6240, .min_clock_hz = 960, .max_clock_hz = 6720,
	      .needs_dummy_byte = true)
/* Its own figures are not known. These are the PCA85162's, its fallback compatible. */
PCA85162_PART(PCF85162, "pcf85162", OUTPUTS_32, .subaddresses = 8, .clock_hz = 2640,
	      .top_clock_hz = 3600, .min_clock_hz = 960, .max_clock_hz = 4800)
PCA85162_PART(PCF8562, "pcf8562", OUTPUTS_32, .subaddresses = 8, .clock_hz = FRAMES(77))

PCA85162_PART(PCA85176, "pca85176", OUTPUTS_40, .clock_hz = FRAMES(77),
	      .fast_clock_hz = FRAMES(110))
PCA85162_PART(PCA85276, "pca85276", OUTPUTS_40, .clock_hz = 4800, .top_clock_hz = 6240,
	      .min_clock_hz = 960, .max_clock_hz = 6720, .needs_dummy_byte = true)
PCA85162_PART(PCA8576C, "pca8576c", OUTPUTS_40, .clock_hz = FRAMES(64))
PCA85162_PART(PCA8576D, "pca8576d", OUTPUTS_40, .clock_hz = FRAMES(77))
PCA85162_PART(PCA8576F, "pca8576f", OUTPUTS_40, .clock_hz = FRAMES(200), .needs_dummy_byte = true)
PCA85162_PART(PCF85176, "pcf85176", OUTPUTS_40, .clock_hz = FRAMES(77))
PCA85162_PART(PCF8576, "pcf8576", OUTPUTS_40, .clock_hz = FRAMES(64))
PCA85162_PART(PCF8576C, "pcf8576c", OUTPUTS_40, .clock_hz = FRAMES(64))
PCA85162_PART(PCF8576D, "pcf8576d", OUTPUTS_40, .clock_hz = FRAMES(77), .top_clock_hz = 2640,
	      .min_clock_hz = 960, .max_clock_hz = 2640)

PCA85162_PART(PCA85134, "pca85134", OUTPUTS_60, .clock_hz = FRAMES(82))
PCA85162_PART(PCA8534A, "pca8534a", OUTPUTS_60, .clock_hz = FRAMES(64))
PCA85162_PART(PCF85134, "pcf85134", OUTPUTS_60, .clock_hz = FRAMES(82))
PCA85162_PART(PCF8534A, "pcf8534a", OUTPUTS_60, .clock_hz = FRAMES(64))

PCA85162_PART(PCA85133, "pca85133", OUTPUTS_80, .clock_hz = FRAMES(82),
	      .fast_clock_hz = FRAMES(110))
PCA85162_PART(PCA85233, "pca85233", OUTPUTS_80, .clock_hz = FRAMES(150),
	      .fast_clock_hz = FRAMES(220), .needs_dummy_byte = true)
PCA85162_PART(PCA8533, "pca8533", OUTPUTS_80, .clock_hz = FRAMES(64))
PCA85162_PART(PCF85133, "pcf85133", OUTPUTS_80, .clock_hz = FRAMES(82),
	      .fast_clock_hz = FRAMES(110))
PCA85162_PART(PCF8533, "pcf8533", OUTPUTS_80, .clock_hz = FRAMES(64))

PCA85162_PART(PCA85132, "pca85132", OUTPUTS_160, .clock_hz = FRAMES(75))
PCA85162_PART(PCA85232, "pca85232", OUTPUTS_160, .clock_hz = 3500, .top_clock_hz = 4052,
	      .min_clock_hz = 700, .max_clock_hz = 5000, .has_prescaler = true)
PCA85162_PART(PCF85132, "pcf85132", OUTPUTS_160, .clock_hz = FRAMES(75))
PCA85162_PART(PCF8532, "pcf8532", OUTPUTS_160, .clock_hz = FRAMES(75))
