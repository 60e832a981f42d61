# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=sh
# In the PC guest: drive meter.c, and print a name and a number on each line.

insmod seglcd.ko
insmod pca85162.ko
lcd=/sys/bus/i2c/devices/0-0038
cd /sys/module/seglcd/parameters || exit

report() {
	read -r value _ <"$2"
	echo "$1 $value"
}

# repeat COUNT COMMAND...
repeat() {
	left=$1
	shift
	while [ $((left -= 1)) -ge 0 ]; do "$@"; done
}

show() {
	echo "$1" >$lcd/digits-0/message
	echo 1 >$lcd/sync
}

# count NAME COUNTER COMMAND...: also prints NAME_from and NAME_to, in seconds.
count() {
	name=$1 counter=$2
	shift 2
	report "${name}_from" /proc/uptime
	echo 0 >"$counter"
	"$@"
	report "$name" "$counter"
	report "${name}_to" /proc/uptime
}

flood() {
	echo 1 >$lcd/digits-0/message
	usleep 500
}

# No digit has a point, so each point takes a digit, which only the wiring at its place can tell.
for digits in 80 640; do
	echo 1 $digits 0 >board
	echo right >$lcd/digits-0/align
	repeat 5 show "$(printf "%0$((digits / 2))d" 0 | sed s/0/1./g)"
	report layout_$digits quickest_layout
done
repeat 5 show "$(printf %0640d 0)"

echo 16 40 0 >board
count flood_layouts layouts repeat 2000 flood

long=$(printf %04000d 0 | sed s/00/12/g)
for line in "$lcd"/digits-*; do
	echo scroll >"$line/overflow"
	echo "$long" >"$line/message"
	echo 1 >"$line/scroll_step_ms"
done
count scroll_layouts windows sleep 2

for icons in 640 5120; do
	echo 0 0 $icons >board
	report probe_$icons probe
	report led_core_$icons led_core
done
for icon in "$lcd"/leds/*00-0; do
	echo 1 >"$icon/brightness"
done

report irqs_off irqs_off
