# The peer that Debian does not package. bench/run installs it in build/ospray.
name: isocast-bench
channels:
  - conda-forge
  - nodefaults
dependencies:
  - ospray=3.2
