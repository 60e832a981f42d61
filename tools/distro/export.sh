# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=bash disable=SC2154
# Sourced by run: exports the driver into a copy of a kernel source, and checks it there.

in_tree=drivers/auxdisplay/pca85162
schemas=(Documentation/devicetree/bindings/auxdisplay/{"nxp,pca85162",segment-glass}.yaml)

export_twice() {
	rm -rf "$tree"
	# The export replaces files and never writes into them, so links will do.
	cp -al "$source" "$tree" || { rm -rf "$tree" && cp -a "$source" "$tree"; }
	make -s -C "$TOP" export KSRC="$tree"
	make -s -C "$TOP" export KSRC="$tree"

	cd "$tree" || return
	[ "$(cat drivers/auxdisplay/{Kconfig,Makefile} | grep -c pca85162/)" = 2 ]
	ls Documentation/ABI/testing/*pca85162* "${schemas[@]}"
	silent find $in_tree -name '*compat*' -o -name 'line-display.*'
}

check_kunit_report() {
	sed -n 's/.*Testing complete\. /# /p' "$work/kunit"
	grep 'PASSED.* pca85162' "$work/kunit"
}

# With modules on, so that build_as_module has little more to compile.
run_kunit() {
	cd "$tree" || return
	tools/testing/kunit/kunit.py run --kunitconfig $in_tree/tests --timeout 900 \
		--kconfig_add CONFIG_MODULES=y --build_dir "$tree-kunit" 2>&1 | tee "$work/kunit"
	check_kunit_report
	grep -x CONFIG_PCA85162=y "$tree-kunit/.config"
}

build_as_module() {
	local kmake=(make -s -j"$(nproc)" -C "$tree" O="$tree-kunit" ARCH=um)

	"$tree/scripts/config" --file "$tree-kunit/.config" -m PCA85162 -m PCA85162_KUNIT_TEST
	# Or kunit.py would take this configuration for its own.
	rm -rf "$tree-kunit/last_used_kunitconfig" "${tree:?}-kunit/$in_tree"
	"${kmake[@]}" olddefconfig
	"${kmake[@]}" vmlinux
	silent "${kmake[@]}" modules
	ls "$tree-kunit/$in_tree"/{pca85162,tests/pca85162-kunit}.ko
}

check_patch() {
	cd "$tree" || return
	find $in_tree Documentation/ABI/testing/*pca85162* "${schemas[@]}" -type f -print0 |
		silent xargs -0 -n 10 -P "$(nproc)" scripts/checkpatch.pl --strict --quiet --terse \
			--no-summary --show-types --file
}

# check_bindings DIRECTORY: with the dt-schema commands that are there.
check_bindings() {
	local names=("${schemas[@]##*/}")

	# Debian's Python, which has the modules that the tree's scripts need
	PATH=$1:/usr/bin:$PATH
	echo "# dt-schema $(dt-doc-validate --version)"

	cd "$tree" || return
	silent make -s O="$work/bindings" dt_binding_check \
		DT_SCHEMA_FILES="${names[0]}:${names[1]}"
	[ "$(find "$work/bindings" -name '*.example.dtb' | wc -l)" = 2 ]
}

check_style() {
	cd "$tree" || return
	silent /usr/bin/python3 scripts/dtc/dt-check-style --mode=strict "${schemas[@]}"
}

# export_into SOURCE NAME: sets tree. Always at one path, so that only the driver is compiled again.
export_into() {
	source=$1
	tree=$CACHE/export-$(sha256sum <<<"$source" | cut -c-12)
	exec 8>"$tree.lock"
	flock 8
	STEPS='' step "$2: make export" export_twice
}

# To spare building another kernel, the tree is only configured, and the exported directory is
# compiled against the kernel of "make test". Nothing of compat/ takes part.
build_against_test_kernel() {
	local kernel copy=$tree/$in_tree

	make -s -C "$tree" O="$work/configured" ARCH=um allnoconfig \
		KCONFIG_ALLCONFIG="$copy/tests/.kunitconfig"
	grep -x CONFIG_PCA85162_KUNIT_TEST=y "$work/configured/.config"

	kernel=$("$TOP/tools/vm/build-kernel")
	silent make -s -k -j"$(nproc)" -C "$kernel" ARCH=um M="$copy" \
		CONFIG_PCA85162=m CONFIG_PCA85162_KUNIT_TEST=m modules
	"$TOP/tools/vm/boot" --virtual-time sh -c "insmod '$copy/pca85162.ko' && dmesg --clear &&
		insmod '$copy/tests/pca85162-kunit.ko' && dmesg --notime" >"$work/ktap"
	"$tree/tools/testing/kunit/kunit.py" parse "$work/ktap" | tee "$work/kunit"
	check_kunit_report
}

test_export() {
	local source tree name

	source=$(kernel_source)
	name="Linux $(make -s -C "$source" kernelversion)"
	export_into "$source" "$name"
	step "$name: the exported driver and its KUnit tests" build_against_test_kernel
	rm -rf "$tree"
}

make_test() {
	make -s -C "$TOP" test KSRC="$source" >"$work/make-test" 2>&1 ||
		{ cat "$work/make-test"; return 1; }
	echo "# $(tail -1 "$work/make-test")"
}

test_newest() {
	local source tree name commands

	if ! source=$("$TOP/tools/distro/get-source"); then
		skip "the newest kernel source cannot be had, so nothing is tested on it"
		return
	fi
	need python3-ruamel.yaml yamllint python3-ply python3-git
	name="Linux $(make -s -C "$source" kernelversion)"
	export_into "$source" "$name"
	step "$name: built in, under kunit.py" run_kunit
	step "$name: as a module in the tree" build_as_module
	step "$name: checkpatch --strict" check_patch
	if commands=$("$TOP/tools/distro/get-dt-schema"); then
		step "$name: dt_binding_check" check_bindings "$commands"
	else
		skip "the newest dt-schema cannot be had, so dt_binding_check is not run"
	fi
	step "$name: strict dt-check-style" check_style
	rm -rf "$tree"
	step "$name: make test" make_test
}
