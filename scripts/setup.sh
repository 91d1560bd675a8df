# shellcheck shell=bash
# What ./crosspatch and the scripts share: installing Debian packages, and locking the build.

say() {
  printf 'crosspatch: %s\n' "$*" >&2
}

die() {
  say "$@"
  exit 1
}

as_root() {
  if [[ $(id -u) == 0 ]]; then "$@"; else sudo "$@"; fi
}

# Prints those of the named packages that are not installed. Elsewhere than on Debian, that is left to the user.
missing_packages() {
  command -v dpkg-query >/dev/null || return 0
  local package
  for package in "$@"; do
    [[ $(dpkg-query -W -f ' ${db:Status-Status}' "$package" 2>/dev/null) == *' installed'* ]] || echo "$package"
  done
}

# Prints the packages that building and running need. A JDK or Maven from elsewhere will do.
product_packages() {
  command -v "${JAVA_HOME:+$JAVA_HOME/bin/}javac" >/dev/null || echo default-jdk-headless
  command -v mvn >/dev/null || echo maven
  printf '%s\n' libvo-amrwbenc0 libopencore-amrwb0
}

install_missing() {
  local missing
  mapfile -t missing < <(missing_packages "$@")
  ((${#missing[@]})) || return 0
  if [[ $(id -u) != 0 ]] && ! command -v sudo >/dev/null; then
    die "Packages are missing and there is no sudo. As root, run: apt-get install ${missing[*]}"
  fi
  say "Installing the missing Debian packages: ${missing[*]}"
  local apt=(env DEBIAN_FRONTEND=noninteractive apt-get -q -y -o DPkg::Lock::Timeout=300)
  as_root "${apt[@]}" update >&2 </dev/null || say "The package lists could not be updated; trying with the old ones."
  as_root "${apt[@]}" install --no-install-recommends "${missing[@]}" >&2 </dev/null ||
    die "The installation failed. Check the network, then run: sudo apt-get install ${missing[*]}"
}

# For a server that the scripts start themselves, on loopback. Debian would start it on every address as it installs it.
install_without_its_service() {
  [[ -n $(missing_packages "$1") ]] || return 0
  if [[ -d /run/systemd/system ]]; then
    say "Keeping the $1 service from starting; 'systemctl unmask $1' undoes that."
    as_root systemctl mask "$1.service"
  fi
  install_missing "$1"
}

# Builds tools/trials in the checkout named, and prints its class path.
trials_class_path() (
  mapfile -t packages < <(product_packages)
  install_missing "${packages[@]}"
  say "Building the trials."
  cd "$1" || exit
  lock_build "$PWD"
  mvn -B -q -DskipTests -pl tools/trials -am package >&2 || die "The build failed. See Maven's errors above."
  echo "$PWD/tools/trials/target/classes:$(<tools/trials/target/classpath.txt)"
)

# Waits until no other build runs in this checkout, and keeps others out until the calling shell ends.
lock_build() {
  exec 9<"$1/.mvn"
  flock -n 9 || {
    say "Waiting for another build in this checkout to finish."
    flock 9
  }
}
