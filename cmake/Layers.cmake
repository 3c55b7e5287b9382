# isocast_compile(TARGET [COLD] SOURCE...): how a target's sources are compiled.
#
# Most of a build goes into parsing the same headers again, so the sources of each folder are compiled as one. Names
# in anonymous namespaces therefore have to differ within a folder. COLD marks code in which no time is spent.
function(isocast_compile target)
    cmake_parse_arguments(PARSE_ARGV 1 is COLD "" "")
    set_target_properties(${target} PROPERTIES UNITY_BUILD ${ISOCAST_UNITY} UNITY_BUILD_MODE GROUP)
    foreach(source IN LISTS is_UNPARSED_ARGUMENTS)
        cmake_path(GET source PARENT_PATH folder)
        cmake_path(GET folder FILENAME name)
        set_source_files_properties(${source} PROPERTIES UNITY_GROUP ${name})
    endforeach()
    if(is_COLD)
        target_compile_options(${target} PRIVATE $<$<CONFIG:Release>:-O1>)
    endif()
endfunction()

# isocast_layer(NAME [COLD]): the sources below the current folder, as the static library isocast_NAME.
function(isocast_layer name)
    file(GLOB_RECURSE sources CONFIGURE_DEPENDS *.cpp)
    add_library(isocast_${name} STATIC ${sources})
    target_include_directories(isocast_${name} PUBLIC ${PROJECT_SOURCE_DIR}/src)
    isocast_compile(isocast_${name} ${ARGN} ${sources})
endfunction()

# isocast_embed(TARGET FUNCTION BASE FILE...): compiles the files into the target. See core/embedded.h.
function(isocast_embed target function base)
    set(output ${CMAKE_CURRENT_BINARY_DIR}/${function}.cpp)
    set(script ${PROJECT_SOURCE_DIR}/cmake/Embed.cmake)
    add_custom_command(OUTPUT ${output} DEPENDS ${ARGN} ${script} VERBATIM
        COMMAND ${CMAKE_COMMAND} -DOUTPUT=${output} -DFUNCTION=${function} -DBASE=${base} "-DFILES=${ARGN}" -P ${script})
    target_sources(${target} PRIVATE ${output})
    set_source_files_properties(${output} PROPERTIES COMPILE_OPTIONS -Wno-overlength-strings)
endfunction()
