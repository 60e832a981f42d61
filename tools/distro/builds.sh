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

links_to_library() {
	nm -u "$work/build/pca85162.ko" | grep -w linedisp_register
}

cross_build() {
	local kdir

	kdir=$(kernel "$1" "vmlinux modules")
	build "$1" "$kdir"
	links_to_library
	build "$1" "$kdir" LINEDISP=compat
	! links_to_library
}

# The kernel is only prepared, so the symbols are those of the full one.
build_without() {
	local full kdir

	full=$(kernel arm "vmlinux modules")
	kdir=$(kernel arm modules_prepare "$@")
	cp "$full/Module.symvers" "$kdir"
	build arm "$kdir"
}

build_without_any() {
	local kdir

	kdir=$(kernel x86_64 "vmlinux modules" OF PM SUSPEND NEW_LEDS LEDS_CLASS DEBUG_FS \
		REGULATOR COMMON_CLK)
	build x86_64 "$kdir"
}

test_builds() {
	need gcc-arm-linux-gnueabihf gcc-aarch64-linux-gnu libelf-dev
	step "W=1 for arm, with both linedisps" cross_build arm
	step "W=1 for arm64, with both linedisps" cross_build arm64
	step "W=1 without PM" build_without PM SUSPEND
	step "W=1 without LEDS_CLASS" build_without NEW_LEDS LEDS_CLASS
	step "W=1 without debugfs" build_without DEBUG_FS
	step "W=1 without OF, PM, LEDS_CLASS, debugfs, regulators and clocks" build_without_any
}
