find_package(CLI11 REQUIRED)
find_package(nlohmann_json REQUIRED)

file(GLOB sources CONFIGURE_DEPENDS *.cpp)
add_executable(isocast ${sources})
set_target_properties(isocast PROPERTIES RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR})
target_compile_definitions(isocast PRIVATE ISOCAST_VERSION="${PROJECT_VERSION}")
target_link_libraries(isocast PRIVATE isocast_app CLI11::CLI11 nlohmann_json::nlohmann_json)
isocast_compile(isocast COLD ${sources})

set(manual_page ${PROJECT_SOURCE_DIR}/packaging/isocast.1.in)
set_target_properties(isocast PROPERTIES LINK_DEPENDS ${manual_page})
add_custom_command(TARGET isocast POST_BUILD VERBATIM
    COMMAND ${CMAKE_COMMAND} -DPROGRAM=$<TARGET_FILE:isocast> -DTEMPLATE=${manual_page} -DPROJECT_VERSION=${PROJECT_VERSION}
            -DOUTPUT=${PROJECT_BINARY_DIR}/isocast.1 -P ${PROJECT_SOURCE_DIR}/cmake/ManualPage.cmake)
