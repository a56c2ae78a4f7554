dlpa_add_library(dlpa_inspect HEAT warm FOLDERS inspect)
target_link_libraries(dlpa_inspect PUBLIC dlpa_tool)

dlpa_add_program(dlpa-inspect inspect/main.cpp dlpa_inspect)
