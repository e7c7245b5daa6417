add_compile_definitions(
  SGB_PROJ_DATA_DIR="${SGB_PROJ_DATA_DIR}" SGB_PROJ_SONAME="${SGB_PROJ_SONAME}"
  SGB_PROJ_LIBRARY_DIR="${SGB_PROJ_LIBRARY_DIR}" SGB_MODULE_FROM_BIN="${module_from_bin}")

# What libsgb holds. The command links it statically, as it uses more than sgb.h.
file(GLOB core_sources CONFIGURE_DEPENDS base/*.c geodesy/*.c catalogue/*.c proj/*.c route/*.c)
add_library(sgb_core STATIC ${core_sources})
target_link_libraries(sgb_core PUBLIC PkgConfig::TIFF m ${CMAKE_DL_LIBS} Threads::Threads)

file(GLOB file_sources CONFIGURE_DEPENDS table/*.c convert/*.c)
add_library(sgb_files STATIC ${file_sources})
target_link_libraries(sgb_files PUBLIC sgb_core)

file(GLOB embedded_files CONFIGURE_DEPENDS ${PROJECT_SOURCE_DIR}/sql/*.sql)
embed_files(sgb_embedded ${embedded_files})

file(GLOB command_sources CONFIGURE_DEPENDS cli/*.c db/*.c)
add_executable(sgb_command ${command_sources})
target_link_libraries(sgb_command PRIVATE sgb_files sgb_embedded PkgConfig::SQLITE)
set_target_properties(sgb_command PROPERTIES OUTPUT_NAME sgb)
add_dependencies(sgb_command proj_sgb)
