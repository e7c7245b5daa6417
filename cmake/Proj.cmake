# Finds PROJ, and two facts that let sgb start without loading it: its soname and its data folder.
pkg_check_modules(PROJ REQUIRED IMPORTED_TARGET proj>=8.0)

pkg_get_variable(proj_data_dir proj datadir)
if(NOT EXISTS "${proj_data_dir}/proj.db")
  set(proj_data_dir ${PROJ_PREFIX}/share/proj)
endif()
set(SGB_PROJ_DATA_DIR ${proj_data_dir} CACHE PATH "Folder of proj.db when PROJ_DATA is unset")

list(GET PROJ_LINK_LIBRARIES 0 proj_library)
file(REAL_PATH ${proj_library} proj_library)
string(REGEX MATCH "libproj\\.so\\.[0-9]+" SGB_PROJ_SONAME ${proj_library})
if(NOT SGB_PROJ_SONAME)
  message(FATAL_ERROR "proj-sgb needs PROJ as a shared library; found ${proj_library}")
endif()
get_filename_component(SGB_PROJ_LIBRARY_DIR ${proj_library} DIRECTORY)
