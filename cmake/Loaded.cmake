# The libraries that the command loads only for files that need them. Each gets its headers, and a
# definition with the path of its soname.
add_library(loaded_libraries INTERFACE)
foreach(name gdal zip md)
  string(TOUPPER ${name} prefix)
  pkg_search_module(${prefix} REQUIRED ${name} lib${name})
  list(GET ${prefix}_LINK_LIBRARIES 0 library)
  file(REAL_PATH ${library} library)
  string(REGEX MATCH ".*/lib${name}\\.so\\.[0-9]+" library ${library})
  if(NOT library)
    message(FATAL_ERROR "proj-sgb needs lib${name} as a shared library")
  endif()
  target_compile_definitions(loaded_libraries INTERFACE SGB_${prefix}_LIBRARY="${library}")
  target_include_directories(loaded_libraries SYSTEM INTERFACE ${${prefix}_INCLUDE_DIRS})
  # Debian names a library's package after its soname.
  string(REGEX REPLACE ".*/(.*)\\.so\\." "\\1" package ${library})
  list(APPEND SGB_LOADED_PACKAGES ${package})
endforeach()
