dlpa_add_library(dlpa_solver)
target_link_libraries(dlpa_solver PUBLIC dlpa_common PRIVATE nlohmann_json::nlohmann_json)

add_executable(dlpa-solve main.cpp)
target_link_libraries(dlpa-solve PRIVATE dlpa_solver)
