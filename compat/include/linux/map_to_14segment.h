/* SPDX-License-Identifier: GPL-2.0 */
/*
 * 14-segment fonts, as far as the driver uses them, for the kernels before 5.16. The default
 * font has the shapes of the kernel's own, which is Glider bv's, so that text looks the same.
 */
#ifndef PCA85162_COMPAT_14SEGMENT_H
#define PCA85162_COMPAT_14SEGMENT_H

#include <asm/byteorder.h>
#include <linux/errno.h>
#include <linux/kernel.h>
#include <linux/types.h>

enum {
	BIT_SEG14_A, BIT_SEG14_B, BIT_SEG14_C, BIT_SEG14_D, BIT_SEG14_E, BIT_SEG14_F, BIT_SEG14_G1,
	BIT_SEG14_G2, BIT_SEG14_H, BIT_SEG14_I, BIT_SEG14_J, BIT_SEG14_K, BIT_SEG14_L, BIT_SEG14_M,
};

struct seg14_conversion_map {
	__be16 table[128];
};

static inline int map_to_seg14(struct seg14_conversion_map *font, int c)
{
	return (unsigned int)c < ARRAY_SIZE(font->table) ? be16_to_cpu(font->table[c]) : -EINVAL;
}

#define COMPAT_GLYPHS(first, a, b, c, d, e, f, g, h) \
	[first] = cpu_to_be16(a), cpu_to_be16(b), cpu_to_be16(c), cpu_to_be16(d), \
	cpu_to_be16(e), cpu_to_be16(f), cpu_to_be16(g), cpu_to_be16(h)

#define SEG14_DEFAULT_MAP(name) struct seg14_conversion_map name = { { \
	COMPAT_GLYPHS(' ', 0x0000, 0x0006, 0x0202, 0x12ce, 0x12ed, 0x0c24, 0x2559, 0x0200), \
	COMPAT_GLYPHS('(', 0x2400, 0x0900, 0x3f00, 0x12c0, 0x0800, 0x00c0, 0x2000, 0x0c00), \
	COMPAT_GLYPHS('0', 0x0c3f, 0x0406, 0x00db, 0x008f, 0x00e6, 0x2069, 0x00fd, 0x1401), \
	COMPAT_GLYPHS('8', 0x00ff, 0x00ef, 0x1200, 0x0a00, 0x2440, 0x00c8, 0x0980, 0x1421), \
	COMPAT_GLYPHS('@', 0x02bb, 0x00f7, 0x128f, 0x0039, 0x120f, 0x0079, 0x0071, 0x00bd), \
	COMPAT_GLYPHS('H', 0x00f6, 0x1209, 0x000e, 0x2470, 0x0038, 0x0536, 0x2136, 0x003f), \
	COMPAT_GLYPHS('P', 0x00f3, 0x203f, 0x20f3, 0x00ed, 0x1201, 0x003e, 0x0c30, 0x2836), \
	COMPAT_GLYPHS('X', 0x2d00, 0x1500, 0x0c09, 0x0039, 0x2100, 0x000f, 0x2800, 0x0008), \
	COMPAT_GLYPHS('`', 0x0100, 0x1058, 0x2078, 0x00d8, 0x088e, 0x0858, 0x14c0, 0x048e), \
	COMPAT_GLYPHS('h', 0x1070, 0x1000, 0x0a10, 0x3600, 0x0030, 0x10d4, 0x1050, 0x00dc), \
	COMPAT_GLYPHS('p', 0x0170, 0x0486, 0x0050, 0x2088, 0x0078, 0x001c, 0x0810, 0x2814), \
	COMPAT_GLYPHS('x', 0x28c0, 0x028e, 0x0848, 0x0949, 0x1200, 0x2489, 0x0cc0, 0x0000), \
} }

#endif
