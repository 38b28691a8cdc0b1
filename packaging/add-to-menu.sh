#!/bin/sh
# Puts the bundle that holds this script in the user's application menu. Run it again after moving the bundle.
set -eu
here=$(cd "$(dirname "$0")" && pwd)
menu="${XDG_DATA_HOME:-$HOME/.local/share}/applications"
# A desktop entry's quoted command escapes these four, then every backslash again, and doubles %.
command=$(printf '%s' "$here/pace" | sed 's/["`$\\]/\\&/g; s/\\/\\\\/g; s/%/%%/g')
mkdir -p "$menu"
{
    grep -v -e '^Exec=' -e '^Icon=' "$here/pace.desktop"
    printf 'Exec="%s" %%F\nIcon=%s\n' "$command" "$here/pace.png"
} >"$menu/pace.desktop"
echo "Added $menu/pace.desktop"
