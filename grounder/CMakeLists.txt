dlpa_add_library(dlpa_grounder)
target_link_libraries(dlpa_grounder PUBLIC dlpa_common PRIVATE taocpp::pegtl ${sqlite_LDFLAGS})
target_include_directories(dlpa_grounder SYSTEM PRIVATE ${sqlite_INCLUDE_DIRS})
if(link_statically)
  add_library(dlpa_no_extensions STATIC ../common/runtime/no_extensions.cpp)
  target_link_libraries(dlpa_grounder PRIVATE dlpa_no_extensions -Wl,--wrap=dlopen,--undefined=__wrap_dlopen)
endif()

dlpa_add_program(dlpa-ground main.cpp dlpa_grounder)
