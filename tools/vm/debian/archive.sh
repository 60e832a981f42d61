# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=bash
# Sourced after common.sh: packages of Debian's other releases and processors, from the
# mirror that apt is configured with. The system's sources and packages are not touched.

# system_sources FORMAT [CONDITION...]: list the Debian sources that apt has.
system_sources() {
	apt-get indextargets --format "$1" 'Origin: Debian' 'Component: main' \
		'Identifier: Packages' "${@:2}" | sort -u
}

# sources_of SUITE...: print their lines for sources.list. "host" is what the system has.
# A suite of security updates comes with the release that it updates.
# shellcheck disable=SC2016
sources_of() {
	local deb='deb [signed-by=/usr/share/keyrings/debian-archive-keyring.gpg]' suite uri

	[ -n "$(system_sources '$(RELEASE)')" ] || update_package_lists
	uri=$(system_sources '$(REPO_URI)' 'Label: Debian' | head -1)
	[ -n "$uri" ] || die "apt has no Debian mirror"
	for suite; do
		if [ "$suite" = host ]; then
			system_sources "$deb"' $(REPO_URI) $(RELEASE) main'
		else
			echo "$deb $uri ${suite%-security} main"
		fi
		if [[ $suite == *-security ]]; then
			system_sources "$deb"' $(REPO_URI) '"$suite main" 'Label: Debian-Security'
		fi
	done
}

# open_archive SUITE ARCHITECTURE: the one that the functions below look in.
# If the mirror does not answer, that is the lists of the last time.
open_archive() {
	archive=$CACHE/apt/$1-$2
	mkdir -p "$archive/lists/partial"
	exec 7>"$archive/in-use"
	flock 7
	sources_of "$1" >"$archive/sources.list"
	cat >"$archive/options" <<-EOF
		Dir::Etc { SourceList "$archive/sources.list"; SourceParts "/dev/null"; };
		Dir::State { Lists "$archive/lists"; status "/dev/null"; };
		Dir::Cache "$archive";
		APT::Architecture "$2";
		APT::Sandbox::User "$(id -un)";
		Acquire { Languages "none"; Retries "1"; http::Timeout "30"; };
		#clear APT::Architectures;
		#clear APT::Update::Post-Invoke;
		#clear APT::Update::Post-Invoke-Success;
	EOF
	apt-get -c "$archive/options" -qq update >&2 || true
}

# last_package PATTERN: print the name with the highest number among those that match.
last_package() {
	apt-cache -c "$archive/options" pkgnames | grep -Ex "$1" | sort -V | tail -1 | grep .
}

# package_field PACKAGE FIELD
package_field() {
	apt-cache -c "$archive/options" --no-all-versions show "$1" | sed -n "s/^$2: //p"
}

# package_files PACKAGE: print a tar archive of its files.
package_files() (
	download=$(mktemp -d)
	trap 'rm -rf "$download"' EXIT
	cd "$download" && apt-get -c "$archive/options" -qq download "$1" >&2 &&
		dpkg-deb --fsys-tarfile ./*.deb
)
