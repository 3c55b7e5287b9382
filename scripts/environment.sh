# shellcheck shell=bash
# Sourced by the other scripts. Decides where packages come from, and has the build find those of conda-forge.
#
# ISOCAST_PACKAGES is apt, conda, or system for those that you have installed yourself. By default it is what build/ was
# made with, or else apt where there is apt, and conda elsewhere.

checkout="$(cd "$(dirname "${BASH_SOURCE[0]}")/.." && pwd)"
conda_prefix="$checkout/.conda"

usual_packages=conda
if [[ -f "$checkout/build/packages" ]]; then
    usual_packages="$(<"$checkout/build/packages")"
elif command -v apt-get >/dev/null && command -v dpkg-query >/dev/null; then
    usual_packages=apt
fi
export ISOCAST_PACKAGES="${ISOCAST_PACKAGES:-$usual_packages}"

case "$ISOCAST_PACKAGES" in
apt | system) ;;
conda)
    export PATH="$conda_prefix/bin:$PATH" CC="$conda_prefix/bin/cc" CXX="$conda_prefix/bin/c++"
    export CMAKE_PREFIX_PATH="$conda_prefix"
    export PKG_CONFIG_LIBDIR="$conda_prefix/lib/pkgconfig:$conda_prefix/share/pkgconfig"
    export CMAKE_TOOLCHAIN_FILE="$checkout/cmake/Conda.cmake"
    ;;
*)
    echo "ISOCAST_PACKAGES is '$ISOCAST_PACKAGES', but has to be apt, conda or system." >&2
    exit 1
    ;;
esac
