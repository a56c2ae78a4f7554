# What `cmake --install` puts where. The component "programs" is for users, and "library" for other solvers.
include(CMakePackageConfigHelpers)

set(packaging ${CMAKE_CURRENT_LIST_DIR})
set(staged ${PROJECT_BINARY_DIR}/packaging)
set(programs dlpa dlpa-clingo dlpa-cluster dlpa-ground dlpa-inspect dlpa-solve)
file(MAKE_DIRECTORY ${staged})

# Programs

set(CMAKE_INSTALL_DEFAULT_COMPONENT_NAME programs)
install(TARGETS ${programs})

# Links under the names of other systems. They have a folder of their own, so that they shadow those systems only for
# whoever puts it on the PATH. The build tree has the same folder.
set(stand_ins ${CMAKE_INSTALL_LIBEXECDIR}/dlpa)
file(RELATIVE_PATH installed_programs ${CMAKE_INSTALL_FULL_LIBEXECDIR}/dlpa ${CMAKE_INSTALL_FULL_BINDIR})
file(MAKE_DIRECTORY ${PROJECT_BINARY_DIR}/libexec/dlpa ${staged}/links)
function(dlpa_add_links program)
  foreach(name IN LISTS ARGN)
    file(CREATE_LINK ../../bin/${program} ${PROJECT_BINARY_DIR}/libexec/dlpa/${name} SYMBOLIC)
    file(CREATE_LINK ${installed_programs}/${program} ${staged}/links/${name} SYMBOLIC)
    install(FILES ${staged}/links/${name} DESTINATION ${stand_ins})
  endforeach()
endfunction()
dlpa_add_links(dlpa-clingo clingo gringo clasp)
dlpa_add_links(dlpa dlv dlv2)

# The help of dlpa lists the options of the other programs, so its page needs them built.
foreach(program IN LISTS programs)
  set(page ${staged}/${program}.1.gz)
  add_custom_command(OUTPUT ${page} COMMAND ${packaging}/man-page $<TARGET_FILE:${program}> ${page}
    DEPENDS ${programs} ${packaging}/man-page ${packaging}/man-page.awk VERBATIM)
  list(APPEND pages ${page})
  install(FILES ${packaging}/completion.bash RENAME ${program}
    DESTINATION ${CMAKE_INSTALL_DATADIR}/bash-completion/completions)
endforeach()
add_custom_target(man-pages ALL DEPENDS ${pages})
install(FILES ${pages} DESTINATION ${CMAKE_INSTALL_MANDIR}/man1)

# In the layout of the repository, so that the links between the pages hold.
install(FILES README.md TYPE DOC)
install(DIRECTORY docs examples format-spec TYPE DOC
  PATTERN __pycache__ EXCLUDE PATTERN ".*" EXCLUDE REGEX "/format-spec/(inspect|CMakeLists.txt)$" EXCLUDE
  REGEX "/(generate\\.py|solve\\.py|rota/load)$"
    PERMISSIONS OWNER_READ OWNER_WRITE OWNER_EXECUTE GROUP_READ GROUP_EXECUTE WORLD_READ WORLD_EXECUTE)

# Library

set(CMAKE_INSTALL_DEFAULT_COMPONENT_NAME library)
install(FILES $<TARGET_FILE:dlpa_format> RENAME libdlpa-format.a TYPE LIB)

# Each is a promise to others, so they are listed and not found: format.hpp and what it includes. Others know the folder
# as dlpa/, since common/ could be anybody's, and the first four without their layer.
set(unlayered "(formats|base|term)/")
foreach(header formats/format base/failure base/integer term/symbol containers/arena containers/hash_index containers/id
    containers/lists io/input io/output program/ground_program program/records program/sink program/source)
  set(source ${PROJECT_SOURCE_DIR}/common/${header}.hpp)
  set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS ${source})
  file(READ ${source} text)
  string(REGEX REPLACE "#include \"common/(${unlayered})?" "#include \"dlpa/" text "${text}")
  string(REGEX REPLACE "^${unlayered}" "" header ${header})
  file(GENERATE OUTPUT ${staged}/include/dlpa/${header}.hpp CONTENT "${text}")
  cmake_path(GET header PARENT_PATH folder)
  install(FILES ${staged}/include/dlpa/${header}.hpp DESTINATION ${CMAKE_INSTALL_INCLUDEDIR}/dlpa/${folder})
endforeach()

set(package_folder ${CMAKE_INSTALL_LIBDIR}/cmake/dlpa)
configure_package_config_file(${packaging}/dlpa-config.cmake.in ${staged}/dlpa-config.cmake
  INSTALL_DESTINATION ${package_folder} PATH_VARS CMAKE_INSTALL_INCLUDEDIR CMAKE_INSTALL_LIBDIR)
write_basic_package_version_file(${staged}/dlpa-config-version.cmake COMPATIBILITY AnyNewerVersion)
install(FILES ${staged}/dlpa-config.cmake ${staged}/dlpa-config-version.cmake DESTINATION ${package_folder})
