# Finds the installed JDKs. Sourced by the scripts that try several.
# shellcheck shell=bash

# Prints "feature-version folder" for each JDK from 17 on, oldest first.
jdks() {
    local home version
    for home in "$(dirname "$(dirname "$(readlink -f "$(command -v javac)")")")" "${JAVA_HOME:-}" \
        /usr/lib/jvm/* /Library/Java/JavaVirtualMachines/*/Contents/Home; do
        [[ -x $home/bin/javac && -f $home/release ]] || continue
        version=$(sed -n 's/^JAVA_VERSION="\([0-9]*\).*/\1/p' "$home/release")
        ((version < 17)) || echo "$version $home"
    done | sort -n -u
}
