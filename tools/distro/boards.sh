# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=bash disable=SC2154
# Sourced by run: runs guest/smoke on Debian's kernels for arm and arm64, and on its 5.10.

board=$work/board

# prepare ARCH KERNEL: with what get-kernel printed, build the modules, and gather the guest's files.
prepare() {
	local kernel=$2 arguments

	# The modpost that Debian builds for PCs misjudges the size of 32-bit device tables.
	if [ "$1" = arm ]; then
		cp "$(kernel arm modules_prepare PM SUSPEND LEDS_TRIGGERS)/scripts/mod/modpost" \
			"$kernel/build/scripts/mod/modpost.real-lsb-32"
	fi
	rm -rf "$board"
	mkdir -p "$board/initrd/bin"
	ln -s "$kernel" "$board/kernel"
	cp "$kernel/busybox" "$board/initrd/bin"
	cp "$TOP/tools/distro/guest/smoke" "$board/initrd/init"

	# Without BTF, or kbuild says that it skips it.
	arguments=(CC="${compilers[$1]}gcc" CONFIG_DEBUG_INFO_BTF_MODULES=)
	build "$1" "$kernel/build" "${arguments[@]}"
	cp "$work/build/pca85162.ko" "$board/initrd"

	copy_sources "$board/rig" compat tools/emulator tools/distro/guest
	echo 'obj-m := tools/emulator/' >"$board/rig/Kbuild"
	# The PC has no device tree, and the oldest kernel.
	[ "$1" != x86_64 ] || cat >>"$board/rig/Kbuild" <<-EOF
		obj-m += tools/distro/guest/
		subdir-ccflags-y := -std=gnu11 -I$board/rig/compat/include -include linux-5.h \\
			-I$board/rig/compat -I$board/rig/tools/distro/guest/linux-5.10 \\
			-include linux/devm-helpers.h -DRIG_LACKS_SWNODE -Wno-declaration-after-statement
	EOF
	make -s -j"$(nproc)" -C "$kernel/build" M="$board/rig" "${arguments[@]}" modules
	find "$board/rig" -name '*.ko' -exec cp -t "$board/initrd" {} +
}

# add_displays DTB: make board.dtb of it.
add_displays() {
	dtc -@ -q -o "$board/emulator.dtbo" -I dts "$TOP/tools/distro/guest/board.dtso"
	dtc -@ -q -o "$board/pi.dtbo" -I dts "$TOP/dt-bindings/raspberrypi.dtso"
	fdtoverlay -i "$1" -o "$board/board.dtb" "$board"/{emulator,pi}.dtbo
}

# smoke CONSOLE QEMU...: the guest is stopped from outside, as raspi3b's cannot end by itself.
smoke() {
	local guest

	(cd "$board/initrd" && find . | cpio --quiet -o -H newc -R 0:0) >"$board/initrd.cpio"
	: >"$board/serial"
	timeout --foreground 600 "${@:2}" -nodefaults -display none -serial "file:$board/serial" \
		-kernel "$board/kernel/vmlinuz" -initrd "$board/initrd.cpio" \
		-append "console=$1 loglevel=5 oops=panic cryptomgr.notests slub_debug=FZP" </dev/null &
	guest=$!
	while kill -0 $guest && ! grep -Eq '^done|end Kernel panic' "$board/serial"; do
		sleep 0.5
	done
	kill $guest || true
	tr -d '\r' <"$board/serial" | tee "$board/console"
	grep -qx 'done' "$board/console"
	! grep -E -f "$TOP/tools/vm/warnings" -e 'BUG ' -e '^not ok' "$board/console"
}

arm_on_virt() {
	local qemu=(qemu-system-arm -machine 'virt,highmem=off' -m 256M)

	prepare arm "$1"
	"${qemu[@]}" -nodefaults -display none -machine "dumpdtb=$board/virt.dtb"
	add_displays "$board/virt.dtb"
	smoke ttyAMA0 "${qemu[@]}" -dtb "$board/board.dtb"
}

arm64_on_raspi3b() {
	prepare arm64 "$1"
	add_displays "$board/kernel/dtbs/broadcom/bcm2837-rpi-3-b.dtb"
	# The first serial port is Bluetooth's.
	smoke ttyS1 qemu-system-aarch64 -machine raspi3b -serial null -dtb "$board/board.dtb"
}

overlays_on_each_pi() {
	PI_TREES="$1/dtbs/bcm2*-rpi-*.dtb" TESTS=pi_overlays "$TOP/tools/tests/run" host |
		sed 's/^host: /# /'
}

oldest_on_pc() {
	prepare x86_64 "$1"
	iasl -p "$board/board" "$TOP/tools/distro/board.asl" >/dev/null
	smoke ttyS0 qemu-system-x86_64 -m 256M -acpitable "file=$board/board.aml"
}

test_boards() {
	local get=$TOP/tools/distro/get-kernel kernel suite

	need gcc-arm-linux-gnueabihf gcc-aarch64-linux-gnu qemu-system-arm qemu-system-x86 \
		acpica-tools cpio device-tree-compiler libelf1
	kernel=$("$get" host armhf '6\.12\.[0-9]+\+deb12-armmp')
	step "arm on QEMU's virt" arm_on_virt "$kernel"
	step "the overlays on the kernel's device tree of each Raspberry Pi" overlays_on_each_pi "$kernel"
	kernel=$("$get" host arm64 '6\.12\.[0-9]+\+deb12-arm64')
	step "arm64 on QEMU's raspi3b" arm64_on_raspi3b "$kernel"
	# The later 5.10 has backports of things that compat/ supplies for the earlier.
	for suite in bullseye bullseye-security; do
		if kernel=$("$get" $suite amd64 '5\.10\.[0-9-]+-amd64'); then
			step "Linux 5.10 of $suite on a PC" oldest_on_pc "$kernel"
		else
			skip "Linux 5.10 of $suite cannot be had"
		fi
	done
}
