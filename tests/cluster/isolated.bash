# shellcheck shell=bash
# Sourced by a script that starts servers. It starts over with a network, processes and a /run of its own, so that the
# servers listen on a private loopback only, and end with it however it ends. Exit status 77: that is not possible here.
if [[ -z ${DLPA_SCRATCH:-} ]]; then
    apart=(unshare --net --uts --mount --pid --mount-proc --kill-child)
    if ((EUID != 0)) || ! "${apart[@]}" true; then
        echo "skipped: $0 needs root, and namespaces" >&2
        exit 77
    fi
    DLPA_SCRATCH=$(mktemp -d)
    export DLPA_SCRATCH
    trap 'rm -rf "$DLPA_SCRATCH"' EXIT
    "${apart[@]}" "$0" "$@"
    exit
fi
trap 'exit 1' INT TERM # process 1 ignores what it does not trap
ip link set lo up
ip address add 127.0.0.2/8 dev lo # with 127.0.0.1 alone, getaddrinfo takes IPv4 to be absent
hostname localhost
mount -t tmpfs none /run
scratch=$DLPA_SCRATCH
chmod 755 "$scratch"

await() {
    for _ in {1..600}; do
        "$@" >/dev/null 2>&1 && return
        sleep 0.1
    done
    echo "waited in vain for: $*" >&2
    tail -n 20 "$scratch"/*.log >&2
    return 1
}
