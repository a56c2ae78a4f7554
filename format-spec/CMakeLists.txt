dlpa_add_library(dlpa_inspect)
target_link_libraries(dlpa_inspect PUBLIC dlpa_common)

dlpa_add_program(dlpa-inspect inspect/main.cpp dlpa_inspect)
