# Starts the JVM. Shared by ./sojourn in a checkout and bin/sojourn in the archive.
# shellcheck shell=bash

fail() {
    echo "error: $1" >&2
    exit 1
}

# Prints the module whose program serves a command line.
module_for() {
    case ${1:-} in
        bench | tune) echo jmh ;;
        *) echo cli ;;
    esac
}

# Passes on what the JVM itself writes, except its routine notices.
drop_notices() {
    trap '' INT TERM
    while IFS= read -r line; do
        case $line in
            "WARNING: Using incubator modules"* | "Picked up "* | "NOTE: Picked up "*) ;;
            *) printf '%s\n' "$line" ;;
        esac
    done
}

# launch MODULE CLASSPATH ARGUMENT...
launch() {
    local module=$1 classpath=$2 java=${JAVA_HOME:+$JAVA_HOME/bin/}java extra
    shift 2
    command -v "$java" >/dev/null || fail "Java was not found; install version 17 or later, or set JAVA_HOME"
    read -ra extra <<<"${SOJOURN_JAVA_OPTS:-}"
    local flags=(
        --add-modules=jdk.incubator.vector --enable-native-access=ALL-UNNAMED
        -XX:ObjectAlignmentInBytes=64 -XX:MaxRAMPercentage=85 -XX:+UseParallelGC -XX:NewRatio=15 -XX:-UsePerfData
        --add-opens=java.base/java.io=ALL-UNNAMED -Dsojourn.stderr=3 -Djna.platform.library.path=
    )
    [[ -t 2 && ${TERM:-dumb} != dumb ]] && flags+=(-Dsojourn.terminal=true)
    exec "$java" "${flags[@]}" ${properties[@]+"${properties[@]}"} ${extra[@]+"${extra[@]}"} -cp "$classpath" "dev.sojourn.$module.Main" "$@" \
        3>&2 2> >(drop_notices >&2)
}
