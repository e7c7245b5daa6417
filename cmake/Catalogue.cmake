# The library sgb_catalogue holds po/pt_BR.po, as gettext compiles it. The page's build uses it too.
include(${CMAKE_CURRENT_LIST_DIR}/Embed.cmake)
find_program(SGB_MSGFMT msgfmt REQUIRED)
get_filename_component(catalogue_source ${CMAKE_CURRENT_LIST_DIR}/../po/pt_BR.po ABSOLUTE)
set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS ${catalogue_source})

# A translation whose conversions differ from the English stops the build.
execute_process(COMMAND ${SGB_MSGFMT} --check-format --endianness=little --no-hash
                        -o ${PROJECT_BINARY_DIR}/pt_BR.mo ${catalogue_source} COMMAND_ERROR_IS_FATAL ANY)
embed_files(sgb_catalogue ${PROJECT_BINARY_DIR}/pt_BR.mo)
