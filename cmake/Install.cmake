# What is generated with the built command, what is installed, and the Debian package.
include(CMakePackageConfigHelpers)

set(grid_dir ${CMAKE_INSTALL_DATADIR}/proj-sgb/grids)
set(generated ${PROJECT_BINARY_DIR}/sgb.1)
foreach(frame nswc9z2 nwl10d nwl9d)
  foreach(format_and_suffix "ntv2;gsb" "gtiff;tif")
    list(GET format_and_suffix 0 format)
    list(GET format_and_suffix 1 suffix)
    set(grid ${PROJECT_BINARY_DIR}/${grid_dir}/br_sgb_${frame}_sirgas2000.${suffix})
    add_custom_command(
      OUTPUT ${grid} DEPENDS sgb_command
      COMMAND ${CMAKE_COMMAND} -E env SGB_LANG=en $<TARGET_FILE:sgb_command>
              export --from ${frame} --to sirgas2000 --format ${format} -o ${grid} 2> ${grid}.txt)
    list(APPEND generated ${grid})
  endforeach()
endforeach()
file(MAKE_DIRECTORY ${PROJECT_BINARY_DIR}/${grid_dir})
add_custom_command(
  OUTPUT ${PROJECT_BINARY_DIR}/sgb.1 DEPENDS sgb_command packaging/manual.sh
  COMMAND bash ${PROJECT_SOURCE_DIR}/packaging/manual.sh $<TARGET_FILE:sgb_command> > ${PROJECT_BINARY_DIR}/sgb.1)
add_custom_target(generated ALL DEPENDS ${generated})

# Both files find the prefix from their own place, so `cmake --install --prefix` can choose any.
set(package_dir ${CMAKE_INSTALL_LIBDIR}/cmake/sgb)
file(RELATIVE_PATH prefix_from_pc /${CMAKE_INSTALL_LIBDIR}/pkgconfig /)
configure_file(packaging/sgb.pc.in sgb.pc @ONLY)
write_basic_package_version_file(sgbConfigVersion.cmake COMPATIBILITY AnyNewerVersion)

# To leave room for an RPATH that it rewrites on installing, CMake adds an empty entry, which the
# loader takes for the current folder. These two get their final RPATH at once instead.
if(CMAKE_INSTALL_RPATH)
  set_target_properties(sgb sgb_command PROPERTIES BUILD_WITH_INSTALL_RPATH ON)
endif()

install(TARGETS sgb EXPORT sgb)
install(TARGETS sgb_command)
install(TARGETS proj_sgb DESTINATION ${SGB_MODULE_DIR})
install(EXPORT sgb NAMESPACE sgb:: FILE sgbConfig.cmake DESTINATION ${package_dir})
install(FILES ${PROJECT_BINARY_DIR}/sgbConfigVersion.cmake DESTINATION ${package_dir})
install(FILES ${PROJECT_BINARY_DIR}/sgb.pc DESTINATION ${CMAKE_INSTALL_LIBDIR}/pkgconfig)
install(FILES src/sgb.h TYPE INCLUDE)
install(FILES ${PROJECT_BINARY_DIR}/sgb.1 DESTINATION ${CMAKE_INSTALL_MANDIR}/man1)
install(FILES packaging/completion.sh RENAME sgb
        DESTINATION ${CMAKE_INSTALL_DATADIR}/bash-completion/completions)
install(DIRECTORY ${PROJECT_BINARY_DIR}/${grid_dir} data/examples
        DESTINATION ${CMAKE_INSTALL_DATADIR}/proj-sgb)
set(SGB_PAGE ${PROJECT_SOURCE_DIR}/build-page/sgb.html CACHE FILEPATH "The page of scripts/page.sh, installed if it is there")
install(FILES ${SGB_PAGE} DESTINATION ${CMAKE_INSTALL_DATADIR}/proj-sgb OPTIONAL)
install(DIRECTORY docs TYPE DOC)
install(FILES README.md LICENSE TYPE DOC)

# libproj and LAPACK are loaded at run time, where dpkg-shlibdeps cannot see them.
string(REPLACE ".so." "" proj_package ${SGB_PROJ_SONAME})
set(CPACK_GENERATOR DEB)
set(CPACK_STRIP_FILES ON)
set(CPACK_PACKAGE_CONTACT "The proj-sgb contributors")
set(CPACK_PACKAGE_DESCRIPTION
    "Makes PROJ and its clients run IBGE's chains for NSWC-9Z2, NWL-10D, Corrego Alegre,\nPSAD56 and SAD69, and converts, fits and exports coordinates.")
set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)
set(CPACK_DEBIAN_PACKAGE_SECTION science)
set(CPACK_DEBIAN_PACKAGE_SHLIBDEPS ON)
set(CPACK_DEBIAN_PACKAGE_DEPENDS "${proj_package}, proj-data, proj-bin, liblapack3 | liblapack.so.3")
list(JOIN SGB_LOADED_PACKAGES ", " CPACK_DEBIAN_PACKAGE_RECOMMENDS)
set(CPACK_DEBIAN_PACKAGE_CONTROL_STRICT_PERMISSION ON)
file(GLOB CPACK_DEBIAN_PACKAGE_CONTROL_EXTRA ${PROJECT_SOURCE_DIR}/packaging/deb/*)
include(CPack)
