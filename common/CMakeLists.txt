dlpa_add_library(dlpa_common HEAT warm
  FOLDERS base containers io text term table program diagnostics formats/dlpg formats/exchange formats/json formats)
# Flags rather than paths, so that the linker takes xxHash and zstd as static or shared libraries to suit the program.
target_link_libraries(dlpa_common PUBLIC Threads::Threads fmt::fmt-header-only
  PRIVATE nlohmann_json::nlohmann_json ${xxhash_LDFLAGS} ${zstd_LDFLAGS})
target_include_directories(dlpa_common SYSTEM PRIVATE ${xxhash_INCLUDE_DIRS} ${zstd_INCLUDE_DIRS})
target_compile_definitions(dlpa_common PRIVATE DLPA_VERSION="${PROJECT_VERSION}")

dlpa_add_library(dlpa_tool HEAT cold FOLDERS tool)
target_link_libraries(dlpa_tool PUBLIC dlpa_common PRIVATE CLI11::CLI11)

add_library(dlpa_huge_pages OBJECT runtime/huge_pages.cpp)
