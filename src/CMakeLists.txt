# What libsgb holds. The command links it statically, for the catalogue and the adapters.
file(GLOB core_sources CONFIGURE_DEPENDS core/*/*.c adapters/system/*.c adapters/proj/*.c
     adapters/stored/*.c library/*/*.c)
list(FILTER core_sources EXCLUDE REGEX "/avx[0-9]+\\.c$")
set(core_libraries PkgConfig::TIFF PkgConfig::JANSSON m ${CMAKE_DL_LIBS} Threads::Threads)
if(CMAKE_SYSTEM_PROCESSOR STREQUAL x86_64)
  pkg_check_modules(SLEEF REQUIRED IMPORTED_TARGET sleef)
  list(APPEND core_libraries PkgConfig::SLEEF)
  list(APPEND core_sources core/kernel/avx2.c core/kernel/avx512.c)
  set_source_files_properties(core/kernel/avx2.c PROPERTIES COMPILE_OPTIONS "-mavx2;-mfma;-ffp-contract=fast")
  set_source_files_properties(core/kernel/avx512.c PROPERTIES COMPILE_OPTIONS "-mavx512f;-mavx512dq;-mfma;-ffp-contract=fast")
endif()
if(SGB_FUZZ) # to trace each comparison of a letter would take most of a fuzzer's time
  set_source_files_properties(core/base/name.c PROPERTIES COMPILE_OPTIONS -fno-sanitize-coverage=trace-cmp)
endif()
add_library(sgb_core STATIC ${core_sources})
target_link_libraries(sgb_core PUBLIC ${core_libraries})

# Symbols are hidden unless sgb.h marks them.
add_library(sgb SHARED $<TARGET_OBJECTS:sgb_core>)
target_link_libraries(sgb PRIVATE ${core_libraries})
target_link_options(sgb PRIVATE -Wl,--gc-sections)
target_include_directories(sgb INTERFACE $<INSTALL_INTERFACE:${CMAKE_INSTALL_INCLUDEDIR}>)
set_target_properties(sgb PROPERTIES VERSION ${PROJECT_VERSION} SOVERSION 0 LINKER_LANGUAGE C)

file(GLOB file_sources CONFIGURE_DEPENDS formats/table/*.c formats/convert/*.c)
add_library(sgb_files STATIC ${file_sources})
target_link_libraries(sgb_files PUBLIC sgb_core)
# Fields that are stored one by one and then loaded as a vector stall the loops over rows.
target_compile_options(sgb_files PRIVATE -fno-tree-slp-vectorize)

file(GLOB workbook_sources CONFIGURE_DEPENDS adapters/zip/*.c formats/workbook/*.c)
add_library(sgb_workbooks STATIC ${workbook_sources})
target_link_libraries(sgb_workbooks PUBLIC sgb_files PkgConfig::EXPAT loaded_libraries)

file(GLOB embedded_files CONFIGURE_DEPENDS ${PROJECT_SOURCE_DIR}/sql/*.sql)
file(GLOB plugin_files CONFIGURE_DEPENDS ${PROJECT_SOURCE_DIR}/qgis/proj_sgb/*.*)
embed_files(sgb_qgis_files ${plugin_files} ${PROJECT_SOURCE_DIR}/LICENSE)
embed_files(sgb_embedded ${embedded_files})

file(GLOB command_sources CONFIGURE_DEPENDS adapters/db/*.c formats/export/*.c formats/gis/*.c
     fronts/*/*.c)
add_executable(sgb_command ${command_sources})
target_link_libraries(sgb_command PRIVATE sgb_workbooks sgb_embedded sgb_qgis_files sgb_catalogue
                      PkgConfig::SQLITE)
set_target_properties(sgb_command PROPERTIES OUTPUT_NAME sgb)
add_dependencies(sgb_command proj_sgb)
