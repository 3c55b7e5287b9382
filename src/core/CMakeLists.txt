find_package(glm REQUIRED)
find_package(fmt REQUIRED)
find_package(TBB REQUIRED)

isocast_layer(core)
target_link_libraries(isocast_core PUBLIC isocast_platform glm::glm fmt::fmt PRIVATE TBB::tbb)
target_compile_definitions(isocast_core PRIVATE ISOCAST_PLAIN_THREADS=$<IF:$<STREQUAL:${ISOCAST_SANITIZE},thread>,true,false>)
