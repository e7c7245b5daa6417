# What the module shares with the command: the formulas, the catalogue, and where copies are kept.
file(GLOB shared_sources CONFIGURE_DEPENDS ../src/core/geodesy/*.c ../src/core/base/*.c
     ../src/adapters/system/*.c)
# It reads no files of points, and in some prefixes encoding.c would need libiconv.
list(FILTER shared_sources EXCLUDE REGEX "/(encoding|date|markup|family|loader)\\.c$")
foreach(name core/catalogue/catalogue core/catalogue/chain core/catalogue/datum core/catalogue/formats
        core/catalogue/outline adapters/proj/search adapters/db/cache adapters/db/setting adapters/db/stamp
        fronts/language/choice)
  list(APPEND shared_sources ${PROJECT_SOURCE_DIR}/src/${name}.c)
endforeach()
file(GLOB own_sources CONFIGURE_DEPENDS *.c)
set(module_sources ${own_sources} ${shared_sources} PARENT_SCOPE)

# The module reaches every child process, so it links libc and libm alone.
add_library(proj_sgb MODULE ${own_sources} ${shared_sources})
target_include_directories(proj_sgb SYSTEM PRIVATE ${SQLITE_INCLUDE_DIRS})
target_link_libraries(proj_sgb PRIVATE sgb_catalogue m ${CMAKE_DL_LIBS} Threads::Threads)
target_link_options(proj_sgb PRIVATE -Wl,--no-undefined)
set_target_properties(proj_sgb PROPERTIES LIBRARY_OUTPUT_DIRECTORY
                                          ${PROJECT_BINARY_DIR}/${SGB_MODULE_DIR})
