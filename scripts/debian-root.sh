# shellcheck shell=bash
# Debian roots for the image and the package's check. They take minutes to make, so they are kept in $work.

repo=$(dirname "$(dirname "$(readlink -f "${BASH_SOURCE[0]}")")")
# shellcheck source=scripts/setup.sh
source "$repo/scripts/setup.sh"

work=${CROSSPATCH_WORK:-/var/tmp/crosspatch-image}

need_room() {
  [[ $(id -u) == 0 ]] || die "This makes a Debian root, which only root can do. Run it with sudo."
  mkdir -p "$work"
  [[ -O $work ]] || die "$work belongs to somebody else. Set CROSSPATCH_WORK to a folder of your own."
  (($(df --output=avail -BG "$work" | tr -dc 0-9) >= 8)) ||
    die "$work has less than 8 GB free. Set CROSSPATCH_WORK to a folder with more."
}

# Prints the path of the package: the one in CROSSPATCH_DEB, or else a new one.
built_package() (
  [[ -z ${CROSSPATCH_DEB:-} ]] || exec realpath -e "$CROSSPATCH_DEB"
  cd "$repo" || exit
  mapfile -t packages < <(product_packages)
  install_missing "${packages[@]}"
  lock_build "$repo"
  say "Building the package."
  rm -rf appliance-image/target distribution/target/lib
  mvn -B -q -Dmaven.test.skip=true -pl appliance-image -am package >&2 </dev/null || die "The build failed."
  realpath -e appliance-image/target/crosspatch_*.deb
)

# The Debian archives that this machine uses, as the lines of a sources.list.
apt_sources() {
  # shellcheck disable=SC2016 # apt expands these.
  apt-get indextargets --format 'deb $(REPO_URI) $(RELEASE) $(COMPONENT)' 'Created-By: Packages' 'Origin: Debian' | sort -u
}

apt_proxies() {
  apt-config dump --no-empty Acquire::http::Proxy Acquire::https::Proxy
}

# Runs a command in a root. The mounts are private to it, and end with it.
in_root() {
  # shellcheck disable=SC2016 # The inner shell expands these.
  unshare --mount --pid --fork --kill-child sh -ec '
    mount -t proc proc "$1/proc"
    mount --rbind /dev "$1/dev"
    exec chroot "$@"' sh "$1" \
    env -i PATH=/usr/sbin:/usr/bin:/sbin:/bin HOME=/root LC_ALL=C.UTF-8 DEBIAN_FRONTEND=noninteractive "${@:2}"
}

# Prints the path of a kept root, first having the function $2 fill it unless it was made today from the same recipe, $3.
kept_root() {
  local root=$work/$1 recipe
  recipe=$(date +%F && sha256sum <<<"$3")
  if [[ ! -f $root.recipe || $(<"$root.recipe") != "$recipe" ]]; then
    rm -rf --one-file-system "$root" "$root.recipe"
    "$2" "$root" >&2 || die "The $1 root could not be made."
    echo "$recipe" >"$root.recipe"
  fi
  echo "$root"
}

package_needs() {
  sed -n 's/^Depends: //p' "$repo/appliance-image/src/deb/control/control" | sed -E 's/ *[(|][^,]*//g; s/ //g'
}

fill_clean_root() {
  install_missing mmdebstrap
  [[ -n $(apt_sources) ]] || die "This machine has no list of Debian's packages. Run: sudo apt-get update"
  say "Making a minimal Debian with Java. This takes some minutes."
  apt_sources | mmdebstrap --variant=apt --include="$(package_needs)" --dpkgopt=force-unsafe-io \
    --aptopt=<(apt_proxies) "$(sed -n 's/^VERSION_CODENAME=//p' /etc/os-release)" "$1" -
}

# Prints the path of a minimal Debian with what the package depends on, and nothing else.
clean_root() {
  kept_root clean fill_clean_root "$(package_needs && apt_sources)"
}

fill_system_root() {
  local packages
  mapfile -t packages <"$repo/appliance-image/src/image/packages"
  say "Adding a kernel and systemd. This takes some minutes."
  cp -a "$work/clean" "$1" &&
    cp /etc/hosts "$1/etc/hosts" &&
    printf '#!/bin/sh\nexit 101\n' | install /dev/stdin "$1/usr/sbin/policy-rc.d" &&
    in_root "$1" apt-get -q update &&
    in_root "$1" apt-get -q -y --no-install-recommends install "${packages[@]}"
}

# Prints the path of the clean root with all that it takes to boot.
system_root() {
  local clean
  clean=$(clean_root) || exit
  kept_root system fill_system_root "$(cat "$clean.recipe" "$repo/appliance-image/src/image/packages")"
}
