dlpa_add_library(dlpa_solver)
target_link_libraries(dlpa_solver PUBLIC dlpa_common PRIVATE nlohmann_json::nlohmann_json)

dlpa_add_program(dlpa-solve main.cpp dlpa_solver)
dlpa_add_program(dlpa-cluster cluster/main.cpp dlpa_solver)
