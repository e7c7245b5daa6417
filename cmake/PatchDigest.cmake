# A private copy of proj.db is current while all that makes the patch is unchanged. A digest of
# those files tells that at no cost to `sgb run`. The command and the module both compile it in.
file(GLOB patch_inputs CONFIGURE_DEPENDS data/*.* sql/* src/core/base/* src/core/catalogue/* src/core/geodesy/*
     src/adapters/db/patch.c)
set(patch_digest ${PROJECT_VERSION})
foreach(file IN LISTS patch_inputs)
  file(SHA256 ${file} file_digest)
  string(SHA256 patch_digest "${patch_digest}${file_digest}")
endforeach()
set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS ${patch_inputs})
file(GENERATE OUTPUT ${PROJECT_BINARY_DIR}/generated/patch_digest.h
     CONTENT "#define SGB_PATCH_DIGEST \"${patch_digest}\"\n")
include_directories(${PROJECT_BINARY_DIR}/generated)
