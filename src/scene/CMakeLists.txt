find_package(nlohmann_json REQUIRED)

isocast_layer(scene COLD)
target_link_libraries(isocast_scene PUBLIC isocast_analysis PRIVATE nlohmann_json::nlohmann_json)
