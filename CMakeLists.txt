cmake_minimum_required(VERSION 3.25)
project(Isocast VERSION 0.1.0 DESCRIPTION "Exact isosurfaces of volume data" LANGUAGES C CXX)

set(CMAKE_CXX_STANDARD 20)
set(CMAKE_CXX_STANDARD_REQUIRED ON)
set(CMAKE_CXX_EXTENSIONS OFF)
set(CMAKE_EXPORT_COMPILE_COMMANDS ON)
# No source uses modules, so newer versions of CMake need not scan for them.
set(CMAKE_CXX_SCAN_FOR_MODULES OFF)
if(NOT CMAKE_BUILD_TYPE)
    set(CMAKE_BUILD_TYPE Release CACHE STRING "Build type" FORCE)
endif()
find_program(CMAKE_CXX_COMPILER_LAUNCHER ccache)
add_compile_options(-Wall -Wextra -Wpedantic -Wshadow -Wconversion -Wno-sign-conversion
                    -Wno-missing-field-initializers -fno-math-errno)

# GCC 12 sees an overflow in fmt 9 where there is none.
add_compile_options($<$<CXX_COMPILER_ID:GNU>:-Wno-stringop-overflow>)
option(ISOCAST_UNITY "Compile the sources of each folder as one" ON)
option(ISOCAST_TESTS "Build the tests, which need GoogleTest" OFF)
string(COMPARE NOTEQUAL "${CMAKE_SYSTEM_NAME}" Linux is_not_linux)
option(ISOCAST_PORTABLE "Use the fallbacks in src/platform/portable for what is Linux's alone" ${is_not_linux})
option(ISOCAST_FUZZ "Build libFuzzer targets instead, which need Clang" OFF)
if(ISOCAST_FUZZ)
    add_compile_options(-O1 -gline-tables-only -D_GLIBCXX_ASSERTIONS -fsanitize=fuzzer-no-link,address,undefined
                        -fno-sanitize-recover=all -Wno-deprecated-declarations)
    add_link_options(-fsanitize=address,undefined)
endif()
set(ISOCAST_SANITIZE "" CACHE STRING "What to pass to -fsanitize: address,undefined or thread")
if(ISOCAST_SANITIZE)
    add_compile_options(-g1 -fno-omit-frame-pointer -fsanitize=${ISOCAST_SANITIZE} -fno-sanitize-recover=all)
    # The standard library's checks, and GLM's, which are on unless NDEBUG is set.
    add_compile_options(-D_GLIBCXX_ASSERTIONS -UNDEBUG)
    add_link_options(-fsanitize=${ISOCAST_SANITIZE})
endif()

find_package(PkgConfig REQUIRED)
include(cmake/Layers.cmake)

# It uses all layers. It comes first so that its long compilation does not run last, with the other cores idle.
add_subdirectory(src/cli)
# Each layer uses those before it, and none after.
foreach(layer platform core math kernels trace raycast io geometry dataset analysis scene picture app)
    add_subdirectory(src/${layer})
endforeach()

include(cmake/Install.cmake)

if(ISOCAST_FUZZ)
    add_subdirectory(tests/fuzz)
elseif(ISOCAST_TESTS)
    enable_testing()
    add_subdirectory(tests)
endif()
