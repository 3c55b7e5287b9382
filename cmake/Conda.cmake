# The toolchain file of a build with conda-forge's packages, which must not be mixed with the system's.
set(CMAKE_IGNORE_PREFIX_PATH / /usr /usr/local)
# An installed program goes on using the environment's libraries.
set(CMAKE_INSTALL_RPATH_USE_LINK_PATH ON)
