# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=bash disable=SC2154
# Sourced by run: exports the driver into a copy of the kernel source, and builds it there.

in_tree=drivers/auxdisplay/pca85162

export_twice() {
	rm -rf "$tree"
	# The export replaces files and never writes into them, so links will do.
	cp -al "$source" "$tree" || { rm -rf "$tree" && cp -a "$source" "$tree"; }
	make -s -C "$TOP" export KSRC="$tree"
	make -s -C "$TOP" export KSRC="$tree"

	cd "$tree" || return
	[ "$(cat drivers/auxdisplay/{Kconfig,Makefile} | grep -c pca85162/)" = 2 ]
	ls Documentation/ABI/testing/*pca85162* \
		Documentation/devicetree/bindings/auxdisplay/{"nxp,pca85162",segment-glass}.yaml
	silent find $in_tree -name '*compat*' -o -name 'line-display.*'
}

run_kunit() {
	cd "$tree" || return
	nice tools/testing/kunit/kunit.py run --kunitconfig $in_tree/tests \
		--build_dir "$tree-kunit" 2>&1 | tee "$work/kunit"
	sed -n 's/.*Testing complete\. /# /p' "$work/kunit"
	grep 'PASSED.* pca85162' "$work/kunit"
	grep -x CONFIG_PCA85162=y "$tree-kunit/.config"
}

build_as_module() {
	local kmake=(make -s -j"$(nproc)" -C "$tree" O="$tree-module" ARCH=um)

	{
		printf 'CONFIG_%s=y\n' 64BIT MODULES
		sed '/^CONFIG_PCA85162/s/=y/=m/' "$tree/$in_tree/tests/.kunitconfig"
	} >"$work/module.config"
	"${kmake[@]}" KCONFIG_ALLCONFIG="$work/module.config" allnoconfig
	rm -rf "${tree:?}-module/$in_tree"
	nice "${kmake[@]}" vmlinux
	silent "${kmake[@]}" modules
	ls "$tree-module/$in_tree"/{pca85162,tests/pca85162-kunit}.ko
}

test_export() {
	local source tree

	source=$(kernel_source)
	# Always at one path, so that only the driver is compiled again.
	tree=$CACHE/export-$(sha256sum <<<"$source" | cut -c-12)
	exec 8>"$tree.lock"
	flock 8
	step "make export" export_twice
	step "built in, under kunit.py" run_kunit
	step "as a module in the tree" build_as_module
	rm -rf "$tree"
}
