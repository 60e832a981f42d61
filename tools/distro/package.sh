# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=bash disable=SC2154
# Sourced by run: checks the Debian package without installing it.

build_package() {
	PCA85162_BUILD=$work make -s -C "$TOP" deb
	dpkg-deb -x "$work"/*.deb "$work/unpacked"
}

check_lintian() {
	silent lintian --allow-root --fail-on error,warning "$work"/*.deb
}

# The packaged tool must run, and man must show each option that any of its commands has.
check_manual_page() {
	local tool=$work/unpacked/usr/bin/pca85162-glass commands command option

	LC_ALL=C.UTF-8 man -l "$work/unpacked/usr/share/man/man1/pca85162-glass.1.gz" >"$work/page"
	commands=$("$tool" --help | sed -n '/^  COMMAND/,/^$/s/^    \([a-z-]\+\).*/\1/p' | grep .)
	for command in $commands; do
		sed -n "/^THE ${command^^} COMMAND/,/^[A-Z]/p" "$work/page" >"$work/section"
		"$tool" "$command" --help | grep -Eo -- '--[a-z-]+' | while read -r option; do
			grep -m 1 -F -- "$option" "$work/section"
		done
	done
}

test_package() {
	need lintian man-db
	STEPS='' step "make deb" build_package
	step "lintian" check_lintian
	step "the manual page" check_manual_page
}
