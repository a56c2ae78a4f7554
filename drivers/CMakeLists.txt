file(GLOB sources CONFIGURE_DEPENDS dlv/*.cpp)
dlpa_add_program(dlpa "${sources}" dlpa_tool)

dlpa_add_library(dlpa_clingo HEAT warm FOLDERS clingo)
target_link_libraries(dlpa_clingo PUBLIC dlpa_grounder dlpa_solver_tool)
dlpa_add_program(dlpa-clingo clingo/main.cpp dlpa_clingo)
