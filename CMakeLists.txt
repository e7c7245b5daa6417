cmake_minimum_required(VERSION 3.22)
file(STRINGS src/sgb.h version REGEX "^#define SGB_VERSION ")
string(REGEX MATCH "[0-9.]+" version "${version}")
project(proj-sgb VERSION ${version} DESCRIPTION "Brazil's historical datums for PROJ" LANGUAGES C)

option(SGB_WERROR "Treat compiler warnings as errors" OFF)
option(SGB_SANITIZE "Build with AddressSanitizer and UndefinedBehaviorSanitizer" OFF)
option(SGB_FUZZ "Build the libFuzzer target; needs Clang" OFF)
option(SGB_TESTS "Build the tests, where GoogleTest is installed" ON)
option(SGB_CLIENT_TESTS "With the tests, build those that need PROJ's clients, and the benchmark" ON)

if(NOT CMAKE_BUILD_TYPE)
  set(CMAKE_BUILD_TYPE Release CACHE STRING "Build type" FORCE)
endif()
set(CMAKE_C_STANDARD 11)
set(CMAKE_C_STANDARD_REQUIRED ON)
set(CMAKE_C_EXTENSIONS OFF)
set(CMAKE_C_VISIBILITY_PRESET hidden)
set(CMAKE_POSITION_INDEPENDENT_CODE ON)
set(CMAKE_EXPORT_COMPILE_COMMANDS ON)

include(GNUInstallDirs)
include(cmake/Embed.cmake)
find_package(PkgConfig REQUIRED)
find_package(Threads REQUIRED)
include(cmake/Proj.cmake)
include(cmake/Loaded.cmake)
include(cmake/PatchDigest.cmake)
pkg_check_modules(EXPAT REQUIRED IMPORTED_TARGET expat)
pkg_check_modules(SQLITE REQUIRED IMPORTED_TARGET sqlite3)
pkg_check_modules(TIFF REQUIRED IMPORTED_TARGET libtiff-4>=4.5)
pkg_check_modules(JANSSON REQUIRED IMPORTED_TARGET jansson)

# The build tree has the layout of an installation, so sgb finds its files from either.
set(CMAKE_RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/${CMAKE_INSTALL_BINDIR})
set(CMAKE_LIBRARY_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/${CMAKE_INSTALL_LIBDIR})
set(SGB_MODULE_DIR ${CMAKE_INSTALL_LIBDIR}/proj-sgb)
file(RELATIVE_PATH module_from_bin /${CMAKE_INSTALL_BINDIR} /${SGB_MODULE_DIR}/libproj_sgb.so)

include_directories(src data)
include_directories(SYSTEM ${PROJ_INCLUDE_DIRS})
add_compile_definitions(
  _GNU_SOURCE SGB_PROJ_DATA_DIR="${SGB_PROJ_DATA_DIR}" SGB_PROJ_SONAME="${SGB_PROJ_SONAME}"
  SGB_PROJ_LIBRARY_DIR="${SGB_PROJ_LIBRARY_DIR}" SGB_MODULE_FROM_BIN="${module_from_bin}")
add_compile_options(-Wall -Wextra -Wshadow -Wconversion -fno-math-errno
                    $<$<BOOL:${SGB_WERROR}>:-Werror>)

# The module is preloaded into programs that have no sanitizer runtime, so it comes before those
# flags. The tests compile its sources again with them.
include(cmake/Catalogue.cmake)
add_subdirectory(plugin)
include(cmake/Prefix.cmake) # after the module, which takes nothing from PROJ's prefix
if(SGB_SANITIZE)
  add_compile_options(-fsanitize=address,undefined,float-cast-overflow -fno-sanitize-recover=all
                      -fno-omit-frame-pointer)
  add_link_options(-fsanitize=address,undefined)
endif()
if(SGB_FUZZ)
  add_compile_options(-fsanitize=fuzzer-no-link -g)
  file(GLOB fuzz_sources CONFIGURE_DEPENDS tests/fuzz/fuzz_*.c)
  foreach(source ${fuzz_sources})
    get_filename_component(target ${source} NAME_WE)
    add_executable(${target} ${source} tests/fuzz/in_memory.c)
    target_compile_definitions(${target} PRIVATE ${target}=LLVMFuzzerTestOneInput)
    target_link_libraries(${target} PRIVATE sgb_workbooks -fsanitize=fuzzer)
  endforeach()
endif()
add_subdirectory(src)

include(cmake/Install.cmake)

if(SGB_TESTS)
  include(CheckLanguage)
  if(NOT CMAKE_CXX_COMPILER)
    unset(CMAKE_CXX_COMPILER CACHE) # check_language would remember that there was none
  endif()
  check_language(CXX)
  if(CMAKE_CXX_COMPILER)
    enable_language(CXX)
    find_package(GTest CONFIG QUIET)
  endif()
  if(TARGET GTest::gmock)
    enable_testing()
    add_subdirectory(tests)
  else()
    message(STATUS "No C++ compiler or no GoogleTest: the tests are left out")
  endif()
endif()
