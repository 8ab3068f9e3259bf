# Helpers that the other scripts source.

# Installs the Debian packages that are missing.
install_packages() {
    local -a missing=() as_root=()
    local package
    if ! command -v apt-get >/dev/null; then
        echo "This is not Debian or Ubuntu. Install your system's equivalent of: $*" >&2
        return 1
    fi
    for package in "$@"; do
        [[ $(dpkg-query -W -f='${db:Status-Status}' "$package" 2>/dev/null) == installed ]] || missing+=("$package")
    done
    ((${#missing[@]} > 0)) || return 0
    ((EUID == 0)) || as_root=(sudo)
    "${as_root[@]}" apt-get update -qq
    "${as_root[@]}" env DEBIAN_FRONTEND=noninteractive apt-get install -qq -y --no-install-recommends "${missing[@]}" >/dev/null
}

# Mesa complains on every start without this folder, which containers and servers often lack.
ensure_runtime_dir() {
    if [[ -z ${XDG_RUNTIME_DIR:-} ]]; then
        export XDG_RUNTIME_DIR=${CARGO_TARGET_DIR:-$PWD/target}/runtime
        mkdir -p "$XDG_RUNTIME_DIR"
    fi
}

# Builds debug/isopix as the tests do. `cargo build` has other features, and would compile it all again.
build_command() {
    cargo test --quiet --locked --no-run --test cli
}
