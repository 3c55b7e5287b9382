# Mesa's software drivers for OpenGL and Vulkan, for scripts/try-systems.
name: isocast-mesa26
channels:
  - conda-forge
  - nodefaults
dependencies:
  - libvulkan-loader
  - mesa-lavapipe=26
  - mesa-llvmpipe=26
