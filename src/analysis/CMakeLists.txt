find_package(nlohmann_json REQUIRED)

isocast_layer(analysis)
target_link_libraries(isocast_analysis PUBLIC isocast_dataset PRIVATE nlohmann_json::nlohmann_json)
