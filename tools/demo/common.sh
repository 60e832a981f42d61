# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=bash
# Sourced by "make demo" and "make run": overlays for the emulator's bus, and the guest.
# shellcheck source=tools/vm/common.sh
. "$(dirname "${BASH_SOURCE[0]}")/../vm/common.sh"

here=$TOP/tools/demo
kernel=$("$TOP/tools/vm/build-kernel")
# Not in TMPDIR, which may be somewhere that the guest mounts over.
overlays=$(mktemp -d /tmp/pca85162-demo.XXXXXX)
trap 'rm -rf "$overlays"' EXIT

# graft NAME SOURCE: move the display of $overlays/NAME.in, which was made from SOURCE, to the
# emulator's board. That gives NAME.dtbo and NAME.wiring.
graft() {
	dtc -q -i "$(dirname -- "$2")" -I dts -O dts -o "$overlays/$1.flat" "$overlays/$1.in" &&
		python3 -B "$here/graft.py" "$2" "$overlays/$1.wiring" <"$overlays/$1.flat" \
			>"$overlays/$1.dtso" &&
		dtc -q -@ -o "$overlays/$1.dtbo" "$overlays/$1.dtso"
}

# from_table NAME TABLE OPTION...: make $overlays/NAME.dtbo.
from_table() {
	"$TOP/tools/pca85162-glass" overlay "${@:3}" -- "$2" >"$overlays/$1.in" || return
	graft "$1" "$2"
}

# from_source NAME DTSO: likewise, from an overlay for any board.
from_source() {
	[ -f "$2" ] || die "$2: no such file"
	cpp -nostdinc -undef -D__DTS__ -I "$kernel/source/scripts/dtc/include-prefixes" \
		-x assembler-with-cpp -o "$overlays/$1.in" "$(realpath "$2")"
	graft "$1" "$2"
}

# from_glass NAME: likewise, from GLASS, CHIP and GLASS_OPTIONS.
from_glass() {
	local options log=$overlays/$1.log status=0

	if [[ $GLASS == *.dts || $GLASS == *.dtso ]]; then
		[ -z "${CHIP:-}${GLASS_OPTIONS:-}" ] ||
			die "CHIP and GLASS_OPTIONS are for a pin table; an overlay says all that itself"
		from_source "$1" "$GLASS"
	else
		read -ra options <<<"${GLASS_OPTIONS:-}"
		from_table "$1" "$GLASS" ${CHIP:+--chip "$CHIP"} "${options[@]}" 2>"$log" || status=$?
		# Our default must not override a chip that the table names.
		if grep -q 'error: --chip is required' "$log"; then
			from_table "$1" "$GLASS" --chip pca85162 "${options[@]}" 2>"$log" &&
				status=0
		fi
		# The bus and the pins of a Raspberry Pi do not matter here.
		sed '/note: the overlay \(is for\|has CS\)/d' "$log" >&2
		return $status
	fi
}

# from_example NAME TABLE OPTION...: as from_table, without saying how the table was read.
from_example() {
	from_table "$@" --chip pca85162 2>"$overlays/$1.log" || die "$(cat "$overlays/$1.log")"
}

# Print the directory of the modules. kbuild takes seconds to find that it has
# nothing to do, so it is asked only when a source file has changed.
modules() {
	local stamp=$BUILD/${kernel##*/}/demo-sources sources known directory

	sources=$(cd "$TOP" && find Kbuild compat drivers tools/emulator tools/vm "$kernel/linux" \
		-type f -printf '%p %C@\n' | sha256sum)
	if [ -f "$stamp" ] && { read -r known && read -r directory; } <"$stamp" &&
		[ "$known" = "$sources" ] && [ -f "$directory/pca85162.ko" ]; then
		echo "$directory"
		return
	fi
	say "Building the modules"
	directory=$("$TOP/tools/vm/build-modules") || return
	printf '%s\n' "$sources" "$directory" >"$stamp"
	echo "$directory"
}

# guest BOOT_OPTION... -- PROGRAM ARGUMENT...: run a Python program of this directory in the
# guest, with the directory of the modules before its arguments.
guest() {
	local options=() directory

	while [ "$1" != -- ]; do
		options+=("$1")
		shift
	done
	# The tests have built the modules already.
	directory=${PCA85162_MODULES:-$(modules)}
	"$TOP/tools/vm/boot" --kernel "$kernel" "${options[@]}" \
		env "PYTHONPATH=$TOP/tools/glass:$TOP/tools/emulator" "NO_COLOR=${NO_COLOR:-}" \
		python3 -S "$here/$2" "$directory" "${@:3}"
}

# Tell whether the glass can be drawn live on the terminal.
is_live() {
	[ -t 0 ] && [ -t 1 ] && [ "${TERM:-dumb}" != dumb ]
}
