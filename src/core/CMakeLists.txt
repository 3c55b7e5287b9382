find_package(glm REQUIRED)
find_package(fmt REQUIRED)
find_package(TBB REQUIRED)

isocast_layer(core)
target_link_libraries(isocast_core PUBLIC isocast_platform glm::glm fmt::fmt PRIVATE TBB::tbb)
string(COMPARE EQUAL "${ISOCAST_SANITIZE}" thread plain_threads)
target_compile_definitions(isocast_core PRIVATE ISOCAST_PLAIN_THREADS=$<IF:${plain_threads},true,false>)
