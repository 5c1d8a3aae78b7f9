# Installs what the checks and the benchmarks need, on Debian 12. Source it.
#   SPLINECAST_TOOLS  where the tools are kept (default: ~/.cache/splinecast-tools)

root=$(cd "$(dirname "${BASH_SOURCE[0]}")/.." && pwd)
tools=$(realpath -m "${SPLINECAST_TOOLS:-$HOME/.cache/splinecast-tools}")

as_root() {
  if ((EUID == 0)); then "$@"; else sudo "$@"; fi
}

install_debian() {
  local package missing=()
  for package; do
    [[ $(dpkg-query -W -f '${db:Status-Status}' "$package" 2>/dev/null) == installed ]] || missing+=("$package")
  done
  ((${#missing[@]})) || return 0
  echo "Installing ${missing[*]}" >&2
  as_root apt-get update -qq
  as_root env DEBIAN_FRONTEND=noninteractive apt-get install -qq -y --no-install-recommends "${missing[@]}" >/dev/null
}

with_pip() {
  python3 -c "import ensurepip" 2>/dev/null || install_debian python3-venv
  python3 -m venv "$1"
  "$1/bin/pip" install --quiet --disable-pip-version-check "${@:2}"
}

with_npm() {
  command -v npm >/dev/null || install_debian npm
  npm install --loglevel error --no-audit --no-fund --prefix "$1" "${@:2}" >/dev/null
}

# The programs land in FOLDER/env/bin: micromamba wants a folder of its own, and the record is in FOLDER.
with_conda() {
  if ! command -v micromamba >/dev/null; then
    echo "error: micromamba is not on the PATH. It is needed to install ${*:2} from conda-forge" >&2
    return 1
  fi
  rm -rf "$1/env"
  micromamba create --quiet --yes --prefix "$1/env" --override-channels -c conda-forge "${@:2}" >/dev/null
}

# Optimising a tool would cost minutes and save seconds. Some optimise their dependencies even for debugging.
with_cargo() {
  CARGO_PROFILE_DEV_DEBUG=false CARGO_INCREMENTAL=0 cargo install --quiet --debug --locked --root "$1" "${@:2}" \
    --config 'profile.dev.package."*".opt-level=0'
}

# install_into FOLDER INSTALLER PACKAGE...: installs the packages that the folder's record lacks.
install_into() {
  local folder=$tools/$1 installer=$2 record
  shift 2
  record=$folder/installed.txt
  mkdir -p "$folder"
  touch "$record"
  grep -qvxFf "$record" < <(printf '%s\n' "$@") || return 0
  echo "Installing $*" >&2
  "$installer" "$folder" "$@"
  printf '%s\n' "$@" >"$record"
}

# Sets SPLINECAST to the release build, made now, unless it names a binary already.
find_binary() {
  if [[ -z ${SPLINECAST:-} ]]; then
    cargo build --release --quiet --manifest-path "$root/Cargo.toml" -p splinecast
    SPLINECAST=${CARGO_TARGET_DIR:-$root/target}/release/splinecast
  fi
  SPLINECAST=$(realpath -m "$SPLINECAST")
}
