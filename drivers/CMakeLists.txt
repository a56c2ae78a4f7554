file(GLOB sources CONFIGURE_DEPENDS dlv/*.cpp)
dlpa_add_program(dlpa "${sources}" dlpa_tool)
