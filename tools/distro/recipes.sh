# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=bash disable=SC2154
# Sourced by run: carries out the commands in the manual's recipes for Yocto and Buildroot. Neither
# system is in Debian, so what they would do around those commands is imitated here.

# recipe LANGUAGE: print the manual's block in that language.
recipe() {
	sed -n "/^\`\`\`$1\$/,/^\`\`\`\$/{//!p}" "$TOP/Documentation/install.md" | grep .
}

# setting NAME: print what the Yocto recipe assigns or adds to it.
setting() {
	recipe bitbake | grep -F "$1 " | sed -n 's/^[^ ]* +\?= "\(.*\)"$/\1/p' | grep .
}

# fresh_sources: a copy of the project in $work/recipe/source, and an empty $work/recipe/root.
fresh_sources() {
	rm -rf "$work/recipe"
	mkdir -p "$work/recipe"/{source,root}
	cp -r "$TOP"/{COPYING,Kbuild,Makefile,compat,drivers,packaging} "$work/recipe/source"
	make -s -C "$work/recipe/source" clean
}

# check_root GROUP: the module and the rule are installed, and the rule is for that group.
check_root() {
	find "$work/recipe/root/lib/modules" -name pca85162.ko | grep .
	grep "chgrp $1 " "$work/recipe/root/lib/udev/rules.d/60-pca85162.rules"
}

# Yocto keeps the kernel's source apart from its build directory.
yocto_recipe() {
	local kdir arguments group

	kdir=$(bare_pc_kernel)
	fresh_sources
	export S=$work/recipe/source D=$work/recipe/root nonarch_base_libdir=/lib
	STAGING_KERNEL_DIR=$(kernel_source)
	export STAGING_KERNEL_DIR
	cd "$S" || return

	[ "$(setting LIC_FILES_CHKSUM)" = "file://COPYING;md5=$(md5sum <COPYING | cut -c-32)" ]
	[ "$(recipe bitbake | grep -c '^S *=')" = 0 ]
	arguments="-s -j$(nproc) $(setting EXTRA_OEMAKE) O=$kdir"
	sh -ec "make $arguments $(setting MAKE_TARGETS)"
	sh -ec "make $arguments DEPMOD=echo MODLIB=$D/lib/modules/any modules_install"
	recipe bitbake | sed -n '/^do_install:append/,/^}/{//!p}' | sh -eu

	# shellcheck disable=SC2016
	sh -ec "ls $D$(setting 'FILES:${PN}')/*.rules"
	# shellcheck disable=SC2016
	group=$(setting 'GROUPADD_PARAM:${PN}')
	check_root "${group##* }"
}

buildroot_recipe() {
	local kdir

	kdir=$(bare_pc_kernel)
	fresh_sources
	cd "$work/recipe" || return
	recipe make >pca85162.mk
	cat >>pca85162.mk <<-'END'
		source/installed: ; $(PCA85162_INSTALL_TARGET_CMDS)
		group: ; @echo $(word 3,$(PCA85162_USERS))
	END
	make -s -j"$(nproc)" -C "$kdir" M="$PWD/source/." modules
	make -s -C "$kdir" M="$PWD/source/." INSTALL_MOD_PATH="$PWD/root" DEPMOD=echo modules_install
	make -s -f pca85162.mk INSTALL=install TARGET_DIR="$PWD/root" source/installed
	check_root "$(make -s -f pca85162.mk group)"
}

# Both systems have BusyBox's find unless told otherwise.
rule_with_busybox() {
	local display=$work/recipe/display command

	rm -rf "$display"
	mkdir -p "$display"/{digits,power}
	cd "$display" || return
	touch enable name uevent digits/message power/control
	chmod 644 enable uevent digits/message power/control
	chmod 444 name
	command=$(sed -n 's|^RUN+="/usr/bin/\(find .*\)"$|\1|p' "$TOP/packaging/60-pca85162.rules")
	command=${command/\%S%p/.}
	sh -efc "busybox ${command/chgrp pca85162/chgrp $(id -g)}"
	find . -type f -perm -g=w | sort | diff - <(printf '%s\n' ./digits/message ./enable)
}

test_recipes() {
	need libelf-dev busybox-static
	step "the commands of the Yocto recipe" yocto_recipe
	step "the commands of the Buildroot recipe" buildroot_recipe
	step "the udev rule's command with BusyBox" rule_with_busybox
}
