dlpa_add_library(dlpa_common)
# Flags rather than paths, so that the linker takes xxHash and zstd as static or shared libraries to suit the program.
target_link_libraries(dlpa_common PUBLIC Threads::Threads
  PRIVATE CLI11::CLI11 nlohmann_json::nlohmann_json ${xxhash_LDFLAGS} ${zstd_LDFLAGS})
target_include_directories(dlpa_common SYSTEM PRIVATE ${xxhash_INCLUDE_DIRS} ${zstd_INCLUDE_DIRS})
set_source_files_properties(tool.cpp PROPERTIES COMPILE_DEFINITIONS DLPA_VERSION="${PROJECT_VERSION}")

add_library(dlpa_huge_pages OBJECT runtime/huge_pages.cpp)

if(link_statically)
  add_library(dlpa_fmt STATIC runtime/fmt_library.cpp)
  target_compile_options(dlpa_fmt PRIVATE -fkeep-inline-functions -ffunction-sections)
  target_compile_definitions(dlpa_fmt INTERFACE $<TARGET_PROPERTY:fmt::fmt,INTERFACE_COMPILE_DEFINITIONS>)
  target_include_directories(dlpa_fmt SYSTEM PUBLIC $<TARGET_PROPERTY:fmt::fmt,INTERFACE_INCLUDE_DIRECTORIES>)
  target_link_libraries(dlpa_common PUBLIC dlpa_fmt)
else()
  target_link_libraries(dlpa_common PUBLIC fmt::fmt)
endif()

file(GLOB launcher_sources CONFIGURE_DEPENDS launcher/*.cpp)
dlpa_add_program(dlpa "${launcher_sources}" dlpa_common)
