# Starts the JVM. Shared by ./sojourn in a checkout and bin/sojourn in the archive.
# shellcheck shell=bash

fail() {
    echo "error: $1" >&2
    exit 1
}

java=$(command -v "${JAVA_HOME:+$JAVA_HOME/bin/}java") || fail "Java was not found; install version 17 or later, or set JAVA_HOME"
flags=()

common=(-XX:ObjectAlignmentInBytes=64 -XX:-UsePerfData -Xlog:disable)
[[ $OSTYPE == linux* ]] && common+=(-XX:+UseTransparentHugePages)

# A job's arrays are few and large, so nearly all of the heap is old generation. Vector code boxes until C2 arrives,
# and a small young generation keeps that garbage from touching a gigabyte.
jvm=(
    "${common[@]}" --add-modules=jdk.incubator.vector --enable-native-access=ALL-UNNAMED
    -XX:MaxRAMPercentage=85 -XX:+UseParallelGC -XX:MaxNewSize=48m
    -Djna.platform.library.path= --add-opens=java.base/java.io=ALL-UNNAMED
)

# share_classes FOLDER CLASSPATH: keeps a class-data archive there, which halves the start-up.
# If it cannot be made, an empty file stands in, and the JVM does without.
share_classes() {
    local key archive jar jars stale=
    key=$(cksum <<<"$java$2")
    archive=$1/classes-${key%% *}.jsa
    IFS=: read -ra jars <<<"$2"
    for jar in "$java" "${jars[@]}"; do
        [[ $jar -nt $archive ]] && stale=yes
    done
    if [[ $stale ]] && mkdir -p "$1" 2>/dev/null && touch "$archive.$$" 2>/dev/null; then
        {
            "$java" "${jvm[@]}" -Xshare:off "-XX:DumpLoadedClassList=$archive.$$.list" -cp "$2" dev.sojourn.cli.Rehearsal &&
                "$java" "${jvm[@]}" -Xshare:dump "-XX:SharedClassListFile=$archive.$$.list" \
                    "-XX:SharedArchiveFile=$archive.$$" -cp "$2"
        } >/dev/null 2>&1 </dev/null || true
        mv -f "$archive.$$" "$archive" 2>/dev/null || true
        rm -f "$archive.$$.list"
    fi
    [[ ! -s $archive ]] || flags+=("-XX:SharedArchiveFile=$archive")
}

# Passes on what the JVM itself writes, except its routine notices.
drop_notices() {
    trap '' INT TERM
    while IFS= read -r line; do
        case $line in
            "WARNING: Using incubator modules"* | "Picked up "* | "NOTE: Picked up "*) ;;
            "Unrecognized option: --"*) echo "error: this Java is too old; install version 17 or later, or set JAVA_HOME" ;;
            *) printf '%s\n' "$line" ;;
        esac
    done
}

# launch MODULE CLASSPATH ARGUMENT...
launch() {
    local module=$1 classpath=$2 extra
    shift 2
    read -ra extra <<<"${SOJOURN_JAVA_OPTS:-}"
    # Help needs no modules, no heap and no optimising compiler, and starts sooner without them.
    case ${!#} in
        -h | --help | -V | --version) jvm=("${common[@]}" -XX:+UseSerialGC -Xmx64m -XX:TieredStopAtLevel=1) extra=() ;;
        *) flags+=(-Dsojourn.stderr=3) ;;
    esac
    [[ -t 2 && ${TERM:-dumb} != dumb ]] && flags+=(-Dsojourn.terminal=true)
    # In the plain C locale, Java 17 cannot name a file or read an argument beyond ASCII.
    [[ $OSTYPE == linux* && ${LC_ALL:-${LC_CTYPE:-${LANG:-C}}} =~ ^(C|POSIX)$ ]] && export LC_ALL=C.UTF-8
    exec "$java" "${jvm[@]}" "${flags[@]}" ${extra[@]+"${extra[@]}"} -cp "$classpath" "dev.sojourn.$module.Main" "$@" \
        3>&2 2> >(drop_notices >&2)
}
