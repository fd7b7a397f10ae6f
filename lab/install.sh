#!/bin/sh
# Usage: install.sh PYTHON VENV REQUIREMENTS...
# Brings a virtual environment up to date with each requirements file.
set -eu
python=$1 venv=$2
shift 2

fail() {
	echo "$*" >&2
	exit 2
}

create() {
	remedy="Install Python 3.11 or later, or name one: make lab PYTHON=python3.12. (make reproduce needs no Python.)"
	command -v "$python" >/dev/null || fail "JupyterLab needs Python, and $python was not found. $remedy"
	"$python" -c 'import sys; sys.exit(sys.version_info < (3, 11))' ||
		fail "$python is $("$python" -V 2>&1), which is too old for JupyterLab. $remedy"
	"$python" -m venv --clear "$venv" ||
		fail "$python could not create $venv. On Debian and Ubuntu: apt-get install python3-venv"
}

# Also true after an interrupted set-up, or once the Python it was made from has been removed.
"$venv/bin/python" -c 'import pip' 2>/dev/null || create

for requirements; do
	installed="$venv/installed-$(basename "$requirements")"
	cmp -s "$requirements" "$installed" && continue
	echo "Installing $requirements into $venv"
	"$venv/bin/python" -m pip install --quiet --disable-pip-version-check --requirement "$requirements" ||
		fail "pip could not install $requirements. Check the network, or delete $venv, and try again."
	cp "$requirements" "$installed"
done
