# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=bash disable=SC2154
# Sourced by run: installs the driver in a scratch Debian system, and boots that.

root=$work/root

# inside COMMAND...: run it as root of the scratch system. The mounts end with it.
inside() {
	# shellcheck disable=SC2016
	unshare --map-root-user --mount sh -ec '
		mount --rbind /dev "$0/dev"
		mount --rbind /proc "$0/proc"
		exec chroot "$0" "$@"' "$root" env -i PATH=/usr/sbin:/usr/bin HOME=/root "$@"
}

# release SERIES: print the full name of the system's 6.1 or 6.12.
release() {
	basename "$root/lib/modules/$1".*
}

headers() {
	echo "/lib/modules/$(release "$1")/build"
}

make_system() {
	local archive series out

	archive=$("$TOP/tools/distro/make-root")
	mkdir -p "$root/opt/test"
	tar -C "$root" --no-same-owner --exclude='./dev/*' -xpf "$archive"

	cp "$TOP"/tools/distro/guest/{init,*.py} "$TOP/tools/emulator/emulator.py" "$root/opt/test"
	sed -n '/^ACTION==/,/[^\\]$/p' "$TOP/Documentation/instruments.md" |
		grep . >"$root/opt/test/70-display.rules"
	for series in 6.1 6.12; do
		out=/opt/test/$(release $series)
		copy_sources "$root$out" tools/emulator tools/distro/guest
		echo 'obj-m := tools/emulator/ tools/distro/guest/' >"$root$out/Kbuild"
		inside make -s -j"$(nproc)" -C "$(headers $series)" M="$out" modules
		find "$root$out/tools" -name '*.ko' -exec mv -t "$root$out" {} +
	done
	chmod -R a+rX "$root/opt"
	touch "$work/system-made"
}

# build_on_headers SERIES ARGUMENT...: without BTF, or kbuild says that it skips it.
build_on_headers() {
	rm -rf "$root/tmp/build"
	copy_sources "$root/tmp/build" Makefile Kbuild drivers compat tools/distro/early-6.1.h
	silent inside make -s -j"$(nproc)" -C /tmp/build KDIR="$(headers "$1")" W=1 \
		CONFIG_DEBUG_INFO_BTF_MODULES= "${@:2}"
}

install_package() {
	local series

	PCA85162_BUILD=$root/tmp make -s -C "$TOP" deb
	inside sh -c 'dpkg -i /tmp/pca85162-dkms_*.deb'
	for series in 6.1 6.12; do
		inside dkms status -k "$(release $series)" | grep '^pca85162/.*: installed'
	done
	ls "$root"/usr/share/pca85162/overlays/pca85162{,-clock}.{dtso,dtbo}
}

purge_package() {
	inside dpkg --purge pca85162-dkms
	silent find "$root"/{usr,var/lib} -name '*pca85162*'
}

# Only what is committed gets here.
clone() {
	git clone -q --bare --no-local "$TOP" "$root/srv/pca85162.git"
	inside git clone -q file:///srv/pca85162.git /root/pca85162
}

install_by_dkms() {
	inside dkms install /root/pca85162 -k "$(release "$1")"
}

install_by_make() {
	inside make -j"$(nproc)" -C /root/pca85162 KDIR="$(headers "$1")" install
	rm -rf "$root/root/pca85162"
}

# boot SERIES package|make|dkms
boot() {
	echo "# $(release "$1")"
	"$TOP/tools/distro/boot" "$root" "$(release "$1")" "$2"
}

test_installs() {
	local series

	need qemu-system-x86 acpica-tools cpio git kmod xz-utils device-tree-compiler
	step "a Debian system with the emulator" make_system
	[ -e "$work/system-made" ] || return 0

	for series in 6.1 6.12; do
		step "W=1 on Debian's $series headers, which have no OF" build_on_headers $series
	done
	step "W=1 on 6.1 without its cleanup.h" build_on_headers 6.1 \
		KCFLAGS="-include /tmp/build/tools/distro/early-6.1.h"
	# 5.15 has some of what 5.10 lacks, and 6.1 has all of it.
	step "W=1 on 6.1 with the help for Linux 5" build_on_headers 6.1 \
		KCFLAGS="-include /tmp/build/compat/linux-5.h"

	step "install the package" install_package
	for series in 6.1 6.12; do
		step "the package on $series" boot $series package
	done
	step "purge the package" purge_package

	step "clone the repository" clone
	step "dkms install from the clone" install_by_dkms 6.1
	step "make install from the clone" install_by_make 6.12
	step "the clone on 6.1" boot 6.1 dkms
	step "the clone on 6.12" boot 6.12 make
}
