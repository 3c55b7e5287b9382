pkg_check_modules(xcb REQUIRED IMPORTED_TARGET xcb)

isocast_layer(platform)
target_link_libraries(isocast_platform PRIVATE PkgConfig::xcb ${CMAKE_DL_LIBS})
