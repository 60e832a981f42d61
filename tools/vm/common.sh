# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=bash
# Sourced by the host scripts: where things are, and how to get packages.

TOP=$(cd "$(dirname "${BASH_SOURCE[0]}")/../.." && pwd)
CACHE=${PCA85162_CACHE:-${XDG_CACHE_HOME:-$HOME/.cache}/pca85162}
# Build products of this checkout.
BUILD=${PCA85162_BUILD:-$TOP/build}
PATH=$PATH:/usr/sbin:/sbin
# The last release. What it took must still load, and its package must upgrade.
RELEASED=c66e7be
export TOP CACHE BUILD RELEASED

say() {
	echo "$*" >&2
}

die() {
	say "${0##*/}: $*"
	exit 1
}

as_root() {
	if [ "$(id -u)" = 0 ]; then "$@"; else sudo "$@"; fi
}

# A source that fails, or a lock that another apt holds, need not stop an installation.
update_package_lists() {
	as_root apt-get -qq update >&2 || true
}

# need PACKAGE...: install the Debian packages that are missing.
need() {
	local package missing=()

	if ! command -v apt-get >/dev/null; then
		say "No apt-get here; assuming that you have the likes of: $*"
		return
	fi
	for package; do
		[ "$(dpkg-query -W -f '${db:Status-Status}' "$package" 2>/dev/null)" = installed ] ||
			missing+=("$package")
	done
	[ ${#missing[@]} -gt 0 ] || return 0

	say "Installing: ${missing[*]}"
	[ "$(id -u)" = 0 ] || command -v sudo >/dev/null ||
		die "as root, run: apt-get install ${missing[*]}"
	update_package_lists
	as_root env DEBIAN_FRONTEND=noninteractive apt-get -qq -y -o DPkg::Lock::Timeout=600 \
		--no-install-recommends install "${missing[@]}" >/dev/null ||
		die "could not install ${missing[*]}"
}

# kernel_source: print the kernel's source directory, unpacking Debian's if KSRC is not set.
kernel_source() {
	local tarball=/usr/src/linux-source-6.12.tar.xz dir

	if [ -n "${KSRC:-}" ]; then
		[ -f "$KSRC/drivers/auxdisplay/line-display.h" ] ||
			die "KSRC=$KSRC is not the source of Linux 6.12 or later"
		realpath "$KSRC"
		return
	fi
	if [ ! -f $tarball ]; then
		(need linux-source-6.12 xz-utils) || true
		[ -f $tarball ] || die "no $tarball; pass KSRC=<source of Linux 6.12>"
	fi

	dir=$CACHE/linux-$(stat -c %Y $tarball)
	mkdir -p "$CACHE"
	(
		flock 9
		[ ! -d "$dir" ] || exit 0
		say "Unpacking the kernel source into $dir"
		rm -rf "$dir.part" && mkdir "$dir.part" &&
			tar -C "$dir.part" --strip-components=1 -xf $tarball && mv "$dir.part" "$dir"
	) 9>"$dir.lock" || die "could not unpack $tarball"
	echo "$dir"
}

# mirror DIR PATH...: link the sources under PATH... into DIR, for kbuild to build there.
mirror() {
	local dir=$1

	shift
	mkdir -p "$dir"
	find "$dir" -xtype l -delete
	(cd "$TOP" && find "$@" -type f \( -name '*.[ch]' -o -name Makefile -o -name Kbuild \) \
		! -name '*.mod.c' -printf "$TOP/%p\0") |
		while IFS= read -r -d '' file; do
			local link=$dir/${file#"$TOP"/}

			[ "$link" -ef "$file" ] || { mkdir -p "${link%/*}" && ln -sf "$file" "$link"; }
		done
}
