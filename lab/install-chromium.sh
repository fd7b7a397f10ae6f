#!/bin/sh
# Makes sure that the browser test has a Chromium to drive.
set -eu
for browser in "${CHROMIUM:-}" chromium chromium-browser google-chrome; do
	command -v "$browser" >/dev/null && exit 0
done
if [ "$(id -u)" -ne 0 ] || ! command -v apt-get >/dev/null; then
	echo "The browser test needs Chromium. Install it, or set CHROMIUM to the path of Chromium or Chrome." >&2
	exit 2
fi
apt-get update -qq
DEBIAN_FRONTEND=noninteractive apt-get install -qq --yes chromium >/dev/null
