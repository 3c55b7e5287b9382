find_package(embree 3 REQUIRED)

isocast_layer(geometry)
target_link_libraries(isocast_geometry PUBLIC isocast_io isocast_trace PRIVATE embree)
