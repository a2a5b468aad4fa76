#!/bin/sh
# Installs Debian's Chromium if there is none and that needs no password.

for name in "${CHROMIUM:-chromium}" chromium chromium-browser google-chrome; do
    command -v "$name" >/dev/null && exit 0
done

as_root() {
    if [ "$(id -u)" = 0 ]; then "$@"; else sudo -n "$@"; fi
}

if command -v apt-get >/dev/null && as_root true 2>/dev/null; then
    echo "Installing Chromium for the browser tests"
    as_root apt-get update -qq
    as_root env DEBIAN_FRONTEND=noninteractive \
        apt-get install -qq --no-install-recommends chromium fonts-liberation >/dev/null && exit 0
fi

echo "No Chromium for the browser tests: install it, or set CHROMIUM to its path." >&2
[ -z "${CI:-}" ]
