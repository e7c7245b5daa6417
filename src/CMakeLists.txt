add_compile_definitions(SGB_PROJ_DATA_DIR="${SGB_PROJ_DATA_DIR}" SGB_PROJ_SONAME="${SGB_PROJ_SONAME}"
                        SGB_MODULE_FROM_BIN="${module_from_bin}")

file(GLOB core_sources CONFIGURE_DEPENDS base/*.c geodesy/*.c catalogue/*.c proj/*.c)
add_library(sgb_core STATIC ${core_sources})
target_link_libraries(sgb_core PUBLIC m ${CMAKE_DL_LIBS} Threads::Threads)

file(GLOB embedded_files CONFIGURE_DEPENDS ${PROJECT_SOURCE_DIR}/sql/*.sql)
embed_files(sgb_embedded ${embedded_files})

file(GLOB command_sources CONFIGURE_DEPENDS cli/*.c db/*.c)
add_executable(sgb_command ${command_sources})
target_link_libraries(sgb_command PRIVATE sgb_core sgb_embedded PkgConfig::SQLITE)
set_target_properties(sgb_command PROPERTIES OUTPUT_NAME sgb)
add_dependencies(sgb_command proj_sgb)
