dlpa_add_library(dlpa_inspect)
target_link_libraries(dlpa_inspect PUBLIC dlpa_common)

add_executable(dlpa-inspect inspect/main.cpp)
target_link_libraries(dlpa-inspect PRIVATE dlpa_inspect)
