#!/bin/sh
# SPDX-License-Identifier: GPL-2.0-only
# A player's display from four processes that know nothing of each other.
# Each line on standard input is a new volume: now-playing.sh 'A title'
set -eu
title=${1:-'Dvořák: Symfonie č. 9, Z nového světa'}
columns=$(lcdctl info | sed -n 's/^columns: //p')
rows=$(lcdctl info | sed -n 's/^rows: //p')

# The driver moves the title, and the label beside it stands still.
lcdctl print -r 0 ♫
lcdctl print -r 0 -c 2 -w $((columns - 8)) --overflow marquee -- "$title"

while :; do
	lcdctl print -r 0 -c $((columns - 5)) --height 1 -- "$(date +%R)"
	sleep 5
done &
clock=$!

for percent in $(seq 40 100); do
	lcdctl bar -r 1 -- "$percent"
	sleep 2
done &
bar=$!

trap 'kill $clock $bar 2>/dev/null || true; lcdctl clear' EXIT
trap exit INT TERM
while read -r volume; do
	lcdctl print --for 2 -r $((rows - 1)) -a center -- "🔊 Volume $volume%"
done
