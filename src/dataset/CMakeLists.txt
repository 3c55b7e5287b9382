isocast_layer(dataset)
target_link_libraries(isocast_dataset PUBLIC isocast_geometry)

file(GLOB samples CONFIGURE_DEPENDS LIST_DIRECTORIES false ${PROJECT_SOURCE_DIR}/data/*.*)
isocast_embed(isocast_dataset sampleFiles ${PROJECT_SOURCE_DIR}/data ${samples})
