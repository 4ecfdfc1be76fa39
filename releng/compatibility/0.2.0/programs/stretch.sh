#!/bin/sh
awk -v load="$1" 'BEGIN { printf "stretch %.12e\n", load / 50 }'
