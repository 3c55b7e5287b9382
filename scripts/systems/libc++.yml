# LLVM's standard library, for scripts/try-systems. Debian 12 has its runtime only up to version 19.
name: isocast-libcxx
channels:
  - conda-forge
  - nodefaults
dependencies:
  - libcxx-devel=22
