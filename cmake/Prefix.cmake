# What the build needs when PROJ is in a prefix of its own, such as a conda environment. A system's
# own PROJ needs none of it.
if(SGB_PROJ_LIBRARY_DIR MATCHES "^(/usr)?/lib(32|64|/${CMAKE_LIBRARY_ARCHITECTURE})?$")
  return()
endif()
add_compile_definitions(SGB_PROJ_HAS_OWN_PREFIX)

# The system's libproj, libtiff and LAPACK may have the sonames of the prefix's. An RPATH, unlike a
# RUNPATH, outranks LD_LIBRARY_PATH, so sgb always loads the libproj whose proj.db it reads.
list(APPEND CMAKE_INSTALL_RPATH ${SGB_PROJ_LIBRARY_DIR})
add_link_options(LINKER:--disable-new-dtags)

# The prefix's libproj may need a newer libstdc++ than the compiler's, and the tests link both.
add_link_options($<$<LINK_LANGUAGE:CXX>:-L${SGB_PROJ_LIBRARY_DIR}>)

# GNU libiconv's iconv.h hides libc's, and renames the functions to those of its own library.
find_library(SGB_ICONV_LIBRARY iconv PATHS ${SGB_PROJ_LIBRARY_DIR} NO_DEFAULT_PATH)
if(SGB_ICONV_LIBRARY)
  link_libraries($<BUILD_INTERFACE:${SGB_ICONV_LIBRARY}>)
endif()

# A process holds one libproj of a soname, so a GDAL from elsewhere would run on a PROJ that it was
# not built for.
list(GET GDAL_LINK_LIBRARIES 0 gdal_library)
file(REAL_PATH ${gdal_library} gdal_library)
cmake_path(IS_PREFIX SGB_PROJ_LIBRARY_DIR ${gdal_library} gdal_is_beside_proj)
if(NOT gdal_is_beside_proj)
  message(WARNING "PROJ is in ${SGB_PROJ_LIBRARY_DIR}, but GDAL is ${gdal_library}. "
                  "Install GDAL beside that PROJ, unless this one was built for it.")
endif()
