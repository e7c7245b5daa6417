# The core of sgb.html, compiled to WebAssembly. scripts/page.sh runs this.
cmake_minimum_required(VERSION 3.22)
set(CMAKE_SYSTEM_NAME Generic)
set(CMAKE_C_COMPILER clang)
set(CMAKE_C_COMPILER_TARGET wasm32-wasi)
set(CMAKE_EXPORT_COMPILE_COMMANDS ON)
project(proj-sgb-page LANGUAGES C)
option(SGB_WERROR "Treat compiler warnings as errors" OFF)
find_package(Python3 REQUIRED COMPONENTS Interpreter)
get_filename_component(root ${PROJECT_SOURCE_DIR} DIRECTORY)

file(GLOB sources CONFIGURE_DEPENDS core/*.c ${root}/src/core/*/*.c ${root}/src/library/route/*.c
     ${root}/src/formats/table/*.c ${root}/src/formats/convert/*.c)
list(FILTER sources EXCLUDE REGEX "/src/.*/(avx[0-9]+|geoid_text|ports)\\.c$")
foreach(name adapters/system/path fronts/language/choice fronts/cli/command fronts/cli/help fronts/cli/tell
        fronts/cli/shared_options fronts/cli/table_job fronts/cli/table_output fronts/cli/transform_table)
  list(APPEND sources ${root}/src/${name}.c)
endforeach()

# The script is quick, and touches its file only when that changes.
find_file(SGB_PROJ_DB proj.db PATHS ENV PROJ_DATA /usr/share/proj REQUIRED)
execute_process(COMMAND ${Python3_EXECUTABLE} -B ${PROJECT_SOURCE_DIR}/codes.py ${SGB_PROJ_DB} codes.inc
                WORKING_DIRECTORY ${PROJECT_BINARY_DIR} COMMAND_ERROR_IS_FATAL ANY)

include(${root}/cmake/Catalogue.cmake)
add_compile_definitions(_GNU_SOURCE)
add_compile_options(-std=c11 -O2 -flto -Wall -Wextra -Wno-missing-field-initializers -Werror=format -fno-math-errno
                    -msimd128 -mnontrapping-fptoint -msign-ext -mbulk-memory $<$<BOOL:${SGB_WERROR}>:-Werror>)
add_link_options(-Wl,--strip-all,--stack-first,-z,stack-size=4194304
                 -Wl,--allow-undefined-file=${PROJECT_SOURCE_DIR}/core/never_reached.txt)
add_executable(core.wasm ${sources})
target_link_libraries(core.wasm PRIVATE sgb_catalogue)
target_include_directories(core.wasm PRIVATE ${root}/src ${root}/data ${PROJECT_BINARY_DIR})
target_include_directories(core.wasm SYSTEM PRIVATE core/posix)
