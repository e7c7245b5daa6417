# What the module shares with the command: the formulas, the catalogue, and where copies are kept.
file(GLOB shared_sources CONFIGURE_DEPENDS RELATIVE ${PROJECT_SOURCE_DIR}/src ../src/geodesy/*.c)
list(APPEND shared_sources base/error.c base/memory.c base/name.c base/number.c base/text.c catalogue/catalogue.c
     catalogue/chain.c catalogue/datum.c catalogue/outline.c adapter/disk.c adapter/file.c
     adapter/inputs.c adapter/moves.c adapter/path.c adapter/sidecars.c adapter/staging.c adapter/stale.c
     adapter/process.c adapter/search.c db/cache.c db/setting.c db/stamp.c)
list(TRANSFORM shared_sources PREPEND ${PROJECT_SOURCE_DIR}/src/)
file(GLOB own_sources CONFIGURE_DEPENDS *.c)
set(module_sources ${own_sources} ${shared_sources} PARENT_SCOPE)

# The module reaches every child process, so it links libc and libm alone.
add_library(proj_sgb MODULE ${own_sources} ${shared_sources})
target_include_directories(proj_sgb SYSTEM PRIVATE ${SQLITE_INCLUDE_DIRS})
target_link_libraries(proj_sgb PRIVATE m ${CMAKE_DL_LIBS} Threads::Threads)
target_link_options(proj_sgb PRIVATE -Wl,--no-undefined)
set_target_properties(proj_sgb PROPERTIES LIBRARY_OUTPUT_DIRECTORY
                                          ${PROJECT_BINARY_DIR}/${SGB_MODULE_DIR})
