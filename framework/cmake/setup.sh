# shellcheck shell=bash
# Shared by the run scripts: installs what is missing, and builds. Source it; do not run it.

root=$(cd "$(dirname "${BASH_SOURCE[0]}")/../.." && pwd)
# shellcheck disable=SC2034  # The scripts that source this use it.
build=$root/build
# Debian's own interpreter is the one that sees Debian's Python packages.
python=/usr/bin/python3
cores=$(nproc 2>/dev/null || getconf _NPROCESSORS_ONLN)

# packages_of GROUP...: prints the groups' packages, one a line.
packages_of() {
  awk -v groups=" $* " 'index(groups, " " $1 " ") { for (i = 2; i <= NF; ++i) print $i }' \
    "$root/framework/cmake/packages.txt"
}

is_debian_12() {
  grep -qx 'ID=debian' /etc/os-release 2>/dev/null && grep -qx 'VERSION_ID="12"' /etc/os-release
}

# when_apt_is_free COMMAND...: repeats an apt-get command while another process holds one of apt's
# locks. Apt's own DPkg::Lock::Timeout does not cover those of the lists and the downloads.
when_apt_is_free() {
  local patience=${IPPKIT_APT_WAIT:-1800} began=$SECONDS errors status has_said=
  while :; do
    status=0
    { errors=$("$@" 2>&1 >&3) || status=$?; } 3>&2
    if ((status == 0 || SECONDS - began >= patience)) || [[ $errors != *'Could not get lock'* ]]; then
      [[ -z $errors ]] || echo "$errors" >&2
      return "$status"
    fi
    [[ $has_said ]] || echo "Waiting up to $patience s for another process to release apt's lock" >&2
    has_said=yes
    sleep 2
  done
}

# install_packages GROUP...: on Debian 12 installs what is missing; elsewhere says what is needed.
install_packages() {
  local package missing=() as_root=()
  for package in $(packages_of "$@"); do
    if [[ $(dpkg-query -W -f '${db:Status-Status}' "$package" 2>/dev/null) != installed ]]; then
      missing+=("$package")
    fi
  done
  ((${#missing[@]} > 0)) || return 0
  if ! is_debian_12; then
    echo "This is not Debian 12, so nothing is installed. If the build fails, install your" \
      "system's equivalents of: ${missing[*]}" >&2
    return 0
  fi
  if ((EUID != 0)); then
    if ! command -v sudo >/dev/null; then
      echo "Run this as root, then try again: apt-get install ${missing[*]}" >&2
      return 1
    fi
    as_root=(sudo)
  fi
  echo "Installing ${missing[*]}" >&2
  when_apt_is_free "${as_root[@]}" env LC_ALL=C apt-get update -qq
  when_apt_is_free "${as_root[@]}" env LC_ALL=C DEBIAN_FRONTEND=noninteractive \
    apt-get install -y -qq --no-install-recommends "${missing[@]}"
}

# make_environment: makes $python the system's interpreter, with the system's packages and those of
# tests/requirements.txt. If that fails, $python still works, but may lack the latter.
make_environment() {
  local folder=$build/venv
  [[ -x $folder/bin/pip ]] || "$python" -m venv --system-site-packages "$folder" || return
  python=$folder/bin/python3
  "$python" -m pip install --quiet --requirement "$root/tests/requirements.txt" >&2
}

# build_in FOLDER [CMAKE OPTION]...
build_in() {
  local folder=$1 generator=()
  shift
  if [[ ! -f $folder/CMakeCache.txt ]] && command -v ninja >/dev/null; then
    generator=(-G Ninja)
  fi
  cmake -S "$root" -B "$folder" "${generator[@]}" --log-level=NOTICE "$@" >&2
  cmake --build "$folder" --parallel "$cores" >&2
}

# run_ctest FOLDER
run_ctest() {
  ctest --test-dir "$1" --parallel "$cores" --output-on-failure --no-tests=error
}
