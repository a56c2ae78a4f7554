dlpa_add_library(dlpa_grounder)
target_link_libraries(dlpa_grounder PUBLIC dlpa_common PRIVATE taocpp::pegtl)

dlpa_add_program(dlpa-ground main.cpp dlpa_grounder)
