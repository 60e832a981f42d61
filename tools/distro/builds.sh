# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=bash disable=SC2154
# Sourced by run: builds for other processors and configurations.

declare -A compilers=([arm]=arm-linux-gnueabihf- [arm64]=aarch64-linux-gnu- [x86_64]='')

# kernel ARCH TARGETS [OPTION...]: print the directory of a kernel without these options.
kernel() {
	ARCH=$1 CROSS_COMPILE=${compilers[$1]} "$TOP/tools/distro/build-kernel" "${@:2}"
}

# build ARCH KDIR ARGUMENT...
build() {
	rm -rf "$work/build"
	copy_sources "$work/build" Makefile Kbuild drivers compat
	silent make -s -j"$(nproc)" -C "$work/build" ARCH="$1" CROSS_COMPILE="${compilers[$1]}" \
		KDIR="$2" W=1 "${@:3}"
}

# compile_only ARCH [OPTION...]: the kernel is only prepared, so it has no symbols to link to.
compile_only() {
	local kdir

	kdir=$(kernel "$1" modules_prepare "${@:2}")
	rm -rf "$work/build"
	copy_sources "$work/build" Kbuild drivers compat
	silent make -s -j"$(nproc)" -C "$kdir" ARCH="$1" CROSS_COMPILE="${compilers[$1]}" \
		M="$work/build" W=1 pca85162.o
	nm -u "$work/build/pca85162.o" | grep -w linedisp_register
}

# bare_pc_kernel: print the directory of a whole kernel that lacks all that the driver can do without.
bare_pc_kernel() {
	kernel x86_64 "vmlinux modules" OF PM SUSPEND NEW_LEDS LEDS_CLASS LEDS_TRIGGERS DEBUG_FS \
		REGULATOR COMMON_CLK
}

link_without_any() {
	local kdir

	kdir=$(bare_pc_kernel)
	build x86_64 "$kdir"
}

# font_bytes HEADER: print the default 14-segment font that it gives.
font_bytes() {
	mkdir -p "$work/font"
	echo 'obj-m := font.o' >"$work/font/Kbuild"
	printf '#include %s\nSEG14_DEFAULT_MAP(font);\n' "$1" >"$work/font/font.c"
	make -s -C "$(kernel arm modules_prepare PM SUSPEND LEDS_TRIGGERS)" ARCH=arm \
		CROSS_COMPILE="${compilers[arm]}" M="$work/font" font.o >&2
	"${compilers[arm]}readelf" -x .data "$work/font/font.o" | grep '^  0x'
}

compare_fonts() {
	font_bytes '<linux/map_to_14segment.h>' >"$work/kernel-font"
	font_bytes "\"$TOP/compat/include/linux/map_to_14segment.h\"" | diff - "$work/kernel-font"
}

test_builds() {
	need gcc-arm-linux-gnueabihf libelf-dev
	step "W=1 for arm without PM and LED triggers" compile_only arm PM SUSPEND LEDS_TRIGGERS
	step "W=1 for arm without LEDs and debugfs" compile_only arm NEW_LEDS LEDS_CLASS \
		LEDS_TRIGGERS DEBUG_FS
	step "the 14-segment font for Linux 5 is the kernel's" compare_fonts
	step "W=1 and linked without OF, PM, LEDs, debugfs, regulators and clocks" link_without_any
}
