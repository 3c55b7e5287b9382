pkg_check_modules(stb REQUIRED IMPORTED_TARGET stb)
find_file(ISOCAST_FONT DejaVuSans.ttf PATHS /usr/share/fonts PATH_SUFFIXES truetype/dejavu dejavu TTF REQUIRED)

isocast_layer(picture)
target_link_libraries(isocast_picture PUBLIC isocast_raycast isocast_scene PRIVATE PkgConfig::stb)

get_filename_component(font_folder ${ISOCAST_FONT} DIRECTORY)
isocast_embed(isocast_picture fontFiles ${font_folder} ${ISOCAST_FONT})
