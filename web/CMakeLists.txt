# The core of sgb.html, compiled to WebAssembly once for each language. scripts/page.sh runs this.
cmake_minimum_required(VERSION 3.22)
set(CMAKE_SYSTEM_NAME Generic)
set(CMAKE_C_COMPILER clang)
set(CMAKE_C_COMPILER_TARGET wasm32-wasi)
set(CMAKE_EXPORT_COMPILE_COMMANDS ON)
project(proj-sgb-page LANGUAGES C)
option(SGB_WERROR "Treat compiler warnings as errors" OFF)
find_package(Python3 REQUIRED COMPONENTS Interpreter)
get_filename_component(root ${PROJECT_SOURCE_DIR} DIRECTORY)

file(GLOB sources RELATIVE ${root} CONFIGURE_DEPENDS core/*.c)
file(GLOB more RELATIVE ${root} CONFIGURE_DEPENDS ${root}/src/core/*/*.c ${root}/src/library/route/*.c
     ${root}/src/formats/table/*.c ${root}/src/formats/convert/*.c)
list(FILTER more EXCLUDE REGEX "/(avx[0-9]+|geoid_text|ports)\\.c$")
list(APPEND sources ${more} src/adapters/system/path.c src/fronts/cli/command.c
     src/fronts/cli/shared_options.c src/fronts/cli/transform_table.c)

# The scripts are quick, and touch only what has changed.
function(run_script name)
  execute_process(COMMAND ${Python3_EXECUTABLE} -B ${PROJECT_SOURCE_DIR}/${name} ${ARGN}
                  WORKING_DIRECTORY ${PROJECT_BINARY_DIR} COMMAND_ERROR_IS_FATAL ANY)
endfunction()

find_file(SGB_PROJ_DB proj.db PATHS ENV PROJ_DATA /usr/share/proj REQUIRED)
run_script(codes.py ${SGB_PROJ_DB} codes.inc)

add_compile_definitions(_GNU_SOURCE)
add_compile_options(-std=c11 -O2 -flto -Wall -Wextra -Wno-missing-field-initializers -Werror=format -fno-math-errno
                    -msimd128 -mnontrapping-fptoint -msign-ext -mbulk-memory $<$<BOOL:${SGB_WERROR}>:-Werror>)
add_link_options(-Wl,--strip-all,--stack-first,-z,stack-size=4194304
                 -Wl,--allow-undefined-file=${PROJECT_SOURCE_DIR}/core/never_reached.txt)
foreach(language en pt)
  run_script(translate.py copy ${language})
  set(tree ${PROJECT_BINARY_DIR}/${language})
  list(TRANSFORM sources PREPEND ${tree}/ OUTPUT_VARIABLE own)
  add_executable(${language}.wasm ${own})
  target_include_directories(${language}.wasm PRIVATE ${tree}/src ${tree}/data ${PROJECT_BINARY_DIR})
  target_include_directories(${language}.wasm SYSTEM PRIVATE core/posix)
endforeach()
