# The module reaches every child process, so it links libc and libm alone.
file(GLOB module_sources CONFIGURE_DEPENDS *.c)
set(module_sources ${module_sources} PARENT_SCOPE)
add_library(proj_sgb MODULE ${module_sources} ${formula_sources})
target_link_libraries(proj_sgb PRIVATE m ${CMAKE_DL_LIBS} Threads::Threads)
target_link_options(proj_sgb PRIVATE -Wl,--no-undefined)
set_target_properties(proj_sgb PROPERTIES LIBRARY_OUTPUT_DIRECTORY
                                          ${PROJECT_BINARY_DIR}/${SGB_MODULE_DIR})
