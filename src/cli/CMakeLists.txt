find_package(CLI11 REQUIRED)
find_package(nlohmann_json REQUIRED)

file(GLOB sources CONFIGURE_DEPENDS *.cpp)
add_executable(isocast ${sources})
set_target_properties(isocast PROPERTIES RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR})
target_compile_definitions(isocast PRIVATE ISOCAST_VERSION="${PROJECT_VERSION}")
target_link_libraries(isocast PRIVATE isocast_app CLI11::CLI11 nlohmann_json::nlohmann_json)
isocast_compile(isocast COLD ${sources})
