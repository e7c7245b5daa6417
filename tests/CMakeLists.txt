include(GoogleTest)
set(CMAKE_CXX_STANDARD 17)
set(CMAKE_CXX_EXTENSIONS OFF)
set(CMAKE_RUNTIME_OUTPUT_DIRECTORY ${CMAKE_CURRENT_BINARY_DIR})
set(CMAKE_LIBRARY_OUTPUT_DIRECTORY ${CMAKE_CURRENT_BINARY_DIR})
get_filename_component(grids ${PROJECT_SOURCE_DIR}/../shared/grids ABSOLUTE)
set(SGB_TEST_GRIDS ${grids} CACHE PATH "Folder of IBGE's ProGriD grids, for the tests")
list(GET PROJ_LINK_LIBRARIES 0 proj_library)

# These two stand for other people's programs, so they have no sanitizer.
add_library(strange_proj MODULE module/strange_proj.c)
add_executable(host_program module/host_program.c)
target_link_libraries(host_program PRIVATE ${CMAKE_DL_LIBS})
foreach(target strange_proj host_program)
  target_compile_options(${target} PRIVATE -fno-sanitize=all)
  target_link_options(${target} PRIVATE -fno-sanitize=all)
endforeach()
target_compile_options(strange_proj PRIVATE -fsemantic-interposition)

file(GLOB support_sources CONFIGURE_DEPENDS support/*.cpp)
add_library(test_support STATIC ${support_sources})
target_include_directories(test_support PUBLIC .)
target_compile_options(test_support PUBLIC $<$<COMPILE_LANGUAGE:CXX>:-O0>)
target_link_libraries(test_support PUBLIC sgb_core PkgConfig::PROJ GTest::gmock GTest::gtest_main)
target_compile_definitions(
  test_support PUBLIC SOURCE_DIR="${PROJECT_SOURCE_DIR}" BUILD_DIR="${PROJECT_BINARY_DIR}"
  GRID_DIR="${SGB_TEST_GRIDS}" PROJ_DB="${SGB_PROJ_DATA_DIR}/proj.db" PROJ_LIBRARY="${proj_library}")

add_executable(module_tests module/in_process_test.cpp module/watch_test.cpp ${module_sources})
target_link_libraries(module_tests PRIVATE test_support sgb_catalogue m ${CMAKE_DL_LIBS})
gtest_discover_tests(module_tests DISCOVERY_MODE PRE_TEST)

file(GLOB case_sources CONFIGURE_DEPENDS cases/*.cpp fuzz/*.c)
add_executable(sgb_tests ${case_sources})
target_link_libraries(sgb_tests PRIVATE test_support sgb_workbooks)
target_compile_definitions(sgb_tests PRIVATE HOST_PROGRAM="$<TARGET_FILE:host_program>"
                                             STRANGE_PROJ="$<TARGET_FILE:strange_proj>")
add_dependencies(sgb_tests generated host_program strange_proj sgb_failing)
gtest_discover_tests(sgb_tests DISCOVERY_MODE PRE_TEST NO_PRETTY_VALUES)

# The linker sends our own allocations, and no other library's, through a heap that fails on demand.
add_library(failing_heap OBJECT allocation/failing_heap.c)
foreach(function malloc calloc realloc reallocarray strdup strndup vasprintf)
  target_link_options(failing_heap INTERFACE -Wl,--wrap=${function})
endforeach()
add_executable(sgb_failing allocation/by_environment.c $<TARGET_OBJECTS:sgb_command>)
get_target_property(command_libraries sgb_command LINK_LIBRARIES)
target_link_libraries(sgb_failing PRIVATE failing_heap ${command_libraries})
add_dependencies(sgb_failing sgb_command)

# The command again, with a record of its remedies for support/advice.h. It finds its files as sgb does.
add_executable(sgb_recording support/recorder.c $<TARGET_OBJECTS:sgb_command>)
target_link_libraries(sgb_recording PRIVATE ${command_libraries})
set_target_properties(sgb_recording PROPERTIES RUNTIME_OUTPUT_DIRECTORY $<TARGET_FILE_DIR:sgb_command>)
add_dependencies(sgb_recording sgb_command)
add_dependencies(test_support sgb_recording)

add_executable(allocation_tests allocation/route_allocation_test.cpp)
target_link_libraries(allocation_tests PRIVATE failing_heap test_support)
gtest_discover_tests(allocation_tests DISCOVERY_MODE PRE_TEST)

# The tests of the module run again on a libproj that binds its own symbols, as Ubuntu's does.
# SGB_TEST_SELF_BINDING may name the folder of a real one; by default it is a copy that is marked so.
set(marked_copy ${CMAKE_CURRENT_BINARY_DIR}/self-binding)
set(SGB_TEST_SELF_BINDING ${marked_copy} CACHE PATH "Folder of a libproj that binds its own symbols")
add_executable(mark_symbolic module/mark_symbolic.c)
add_custom_command(
  OUTPUT ${marked_copy}/${SGB_PROJ_SONAME} DEPENDS ${proj_library}
  COMMAND ${CMAKE_COMMAND} -E make_directory ${marked_copy}
  COMMAND mark_symbolic ${proj_library} ${marked_copy}/${SGB_PROJ_SONAME})
add_custom_target(self_binding_proj ALL DEPENDS ${marked_copy}/${SGB_PROJ_SONAME})
function(test_again_self_binding target label filter)
  gtest_discover_tests(${target} DISCOVERY_MODE PRE_TEST NO_PRETTY_VALUES TEST_PREFIX SelfBinding/ TEST_FILTER ${filter}
                       PROPERTIES LABELS ${label} ENVIRONMENT LD_LIBRARY_PATH=${SGB_TEST_SELF_BINDING})
endfunction()
test_again_self_binding(module_tests self-binding *)

if(NOT SGB_CLIENT_TESTS)
  return()
endif()
test_again_self_binding(sgb_tests heavy "Guard.*:Preloaded.*:*/Chains.*/native:*OldSystemsInCs2cs*/0-*OtherEpsg*")

add_executable(benchmark bench/benchmark.cpp bench/library.cpp bench/programs.cpp)
target_link_libraries(benchmark PRIVATE sgb PkgConfig::PROJ)
target_compile_definitions(benchmark PRIVATE GRID_DIR="${SGB_TEST_GRIDS}")
add_dependencies(benchmark sgb_command)

# These need QGIS, PostGIS, Python's libraries, npm or root; scripts/test.sh runs them with --clients.
file(GLOB client_sources CONFIGURE_DEPENDS clients/*.cpp)
add_executable(client_tests ${client_sources})
target_link_libraries(client_tests PRIVATE test_support)
target_compile_definitions(client_tests PRIVATE SELF_BINDING_DIR="${SGB_TEST_SELF_BINDING}")
add_dependencies(client_tests generated sgb sgb_failing self_binding_proj)
# The label heavy-slow is for what a release needs and a single change hardly does.
set(slow "Package.OnAFreshDebian*")
gtest_discover_tests(client_tests DISCOVERY_MODE PRE_TEST NO_PRETTY_VALUES TEST_FILTER -${slow}
                     PROPERTIES LABELS heavy TIMEOUT 1800)
gtest_discover_tests(client_tests DISCOVERY_MODE PRE_TEST NO_PRETTY_VALUES TEST_FILTER ${slow}
                     PROPERTIES LABELS heavy-slow TIMEOUT 1800)
