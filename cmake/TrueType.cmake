# Makes the target stb_truetype. Debian has stb as a library. Elsewhere it is a header, and conda-forge has only the copy
# that comes with Dear ImGui.
pkg_check_modules(stb QUIET IMPORTED_TARGET stb)
if(stb_LIBRARIES)
    add_library(stb_truetype ALIAS PkgConfig::stb)
    return()
endif()

find_file(ISOCAST_TRUETYPE_HEADER NAMES stb_truetype.h imstb_truetype.h PATH_SUFFIXES stb imgui REQUIRED)
set(folder ${CMAKE_CURRENT_BINARY_DIR}/stb)
file(CONFIGURE OUTPUT ${folder}/stb_truetype.h CONTENT "#include \"${ISOCAST_TRUETYPE_HEADER}\"\n")
file(CONFIGURE OUTPUT ${folder}/stb_truetype.cpp CONTENT "#define STB_TRUETYPE_IMPLEMENTATION\n#include <stb_truetype.h>\n")
add_library(stb_truetype STATIC ${folder}/stb_truetype.cpp)
target_include_directories(stb_truetype SYSTEM PUBLIC ${folder})
target_compile_options(stb_truetype PRIVATE -w)
