# Helpers for building for other targets. Source this after lib.sh.

# Tools that are fetched or built once. It is outside the build folder's profiles, so it can be cached by itself.
ISOPIX_TOOLS=${ISOPIX_TOOLS:-${CARGO_TARGET_DIR:-$PWD/target}/tools}

# Runs a cargo command for another target: cross_cargo TARGET build --release ...
#
# It uses rustup's standard library for the target. Where rustup cannot fetch one, it uses conda-forge's
# Rust, which has a standard library for wasm32 and the source to build the others from.
cross_cargo() {
    local target=$1 command=$2
    shift 2
    if has_rustup_target "$target"; then
        cargo "$command" --target "$target" "$@"
        return
    fi
    local rust=$ISOPIX_TOOLS/rust
    if [[ ! -x $rust/bin/cargo ]]; then
        if ! command -v micromamba >/dev/null; then
            echo "No standard library for $target. Run 'rustup target add $target', or install micromamba." >&2
            return 1
        fi
        micromamba create --quiet --yes --no-deps --prefix "$rust" --channel conda-forge \
            {rust,rust-src,rust-std-wasm32-unknown-unknown,rust-std-x86_64-unknown-linux-gnu}=1.96.0 >&2
    fi
    if [[ -d $rust/lib/rustlib/$target ]]; then
        PATH=$rust/bin:$PATH cargo "$command" --target "$target" "$@"
    else
        PATH=$rust/bin:$PATH RUSTC_BOOTSTRAP=1 cargo "$command" -Zbuild-std --target "$target" "$@"
    fi
}

# Whether the installed Rust can build for a target, after asking rustup for it if need be.
has_rustup_target() {
    [[ -d $(rustc --print sysroot)/lib/rustlib/$1 ]] && return
    # An earlier run found that rustup has no network, and waiting for it again is slow.
    [[ ! -d $ISOPIX_TOOLS/rust ]] && command -v rustup >/dev/null && timeout 120 rustup target add "$1" >/dev/null 2>&1
}

# Runs wasm-bindgen at the version in Cargo.lock: the tool and the crate must match exactly.
wasm_bindgen() {
    local version
    version=$(sed -n '/^name = "wasm-bindgen"$/{n;s/version = "\(.*\)"/\1/p}' Cargo.lock)
    local root=$ISOPIX_TOOLS/wasm-bindgen-$version
    if [[ ! -x $root/bin/wasm-bindgen ]]; then
        # Optimising it would take longer than all its runs together.
        CARGO_PROFILE_DEV_DEBUG=false cargo install --quiet --debug wasm-bindgen-cli --version "$version" \
            --bin wasm-bindgen --root "$root" >&2
    fi
    "$root/bin/wasm-bindgen" "$@"
}

# Writes glue.js, its types and glue_bg.wasm for a build: wasm_glue BUILD.wasm FOLDER
#
# Each call of its `createGlue` gives glue for a new instance, since one that has trapped cannot be used again.
wasm_glue() {
    local script
    wasm_bindgen --target no-modules --remove-name-section --out-name glue --out-dir "$2" "$1"
    script=$(<"$2/glue.js")
    printf 'export function createGlue() {\n%s\nreturn wasm_bindgen;\n}\n' "$script" >"$2/glue.js"
    echo 'export function createGlue(): typeof wasm_bindgen;' >>"$2/glue.d.ts"
}
