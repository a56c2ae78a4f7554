dlpa_add_library(dlpa_common)
target_link_libraries(dlpa_common PUBLIC fmt::fmt Threads::Threads PRIVATE CLI11::CLI11 nlohmann_json::nlohmann_json PkgConfig::xxhash PkgConfig::zstd)
set_source_files_properties(tool.cpp PROPERTIES COMPILE_DEFINITIONS DLPA_VERSION="${PROJECT_VERSION}")
