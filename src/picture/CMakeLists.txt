include(${PROJECT_SOURCE_DIR}/cmake/TrueType.cmake)
# Each distribution has its own folder for the font.
find_file(ISOCAST_FONT DejaVuSans.ttf REQUIRED
          PATH_SUFFIXES share/fonts/truetype/dejavu share/fonts/dejavu-sans-fonts share/fonts/dejavu share/fonts/TTF
                        share/fonts/truetype fonts)

isocast_layer(picture)
target_link_libraries(isocast_picture PUBLIC isocast_raycast isocast_scene PRIVATE stb_truetype)

get_filename_component(font_folder ${ISOCAST_FONT} DIRECTORY)
isocast_embed(isocast_picture fontFiles ${font_folder} ${ISOCAST_FONT})
