# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=bash disable=SC2154
# Sourced by run: counts steps, and shows the output of those that fail.

passed=0
failed=0
skipped=0

# step NAME COMMAND...: any command that fails inside it fails the step.
step() {
	local name=$1 start=$SECONDS status

	[[ $name == *"${STEPS:-}"* ]] || return 0
	shift
	# Not as a condition, where bash would ignore set -e.
	set +e
	(
		set -e
		"$@"
	) >"$work/log" 2>&1
	status=$?
	set -e

	if [ $status = 0 ]; then
		passed=$((passed + 1))
		echo "ok $name ($((SECONDS - start)) s)"
		grep -E '^(ok|#) ' "$work/log" | sed 's/^/    /' || true
	else
		failed=$((failed + 1))
		echo "not ok $name"
		tail -n 150 "$work/log" | sed 's/^/    /'
	fi
}

# skip REASON: for what depends on a Debian release that the mirror may not serve.
skip() {
	skipped=$((skipped + 1))
	echo "skip: $*"
}

# silent COMMAND...: it must succeed and print nothing.
silent() {
	local output

	output=$("$@" 2>&1) && [ -z "$output" ] && return
	echo "${output:-$1 failed}"
	return 1
}
