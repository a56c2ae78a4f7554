dlpa_add_library(dlpa_grounder)
target_link_libraries(dlpa_grounder PUBLIC dlpa_common PRIVATE taocpp::pegtl)

add_executable(dlpa-ground main.cpp)
target_link_libraries(dlpa-ground PRIVATE dlpa_grounder)
