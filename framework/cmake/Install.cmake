# Installation, the CMake package and the Debian package. Every part finds the others relative to
# lib/libippkit.so, so the folders are fixed and the prefix can be moved.

add_executable(ippkit::cli ALIAS ippkit_cli)
set_target_properties(ippkit_cli PROPERTIES EXPORT_NAME cli INSTALL_RPATH "$ORIGIN/../lib")
install(TARGETS ippkit EXPORT ippkit LIBRARY DESTINATION lib)
# Pip's command is a script, which runs the commands inside the environment's interpreter.
if(NOT SKBUILD)
  install(TARGETS ippkit_cli EXPORT ippkit RUNTIME DESTINATION bin)
endif()
install(DIRECTORY framework/include/ippkit DESTINATION include)
install(DIRECTORY framework/templates DESTINATION lib/ippkit PATTERN __pycache__ EXCLUDE)
# The script `run` builds the checkout, so it is of no use in a prefix.
install(DIRECTORY scenarios/ DESTINATION share/ippkit PATTERN run EXCLUDE)
install(DIRECTORY docs DESTINATION share/doc/ippkit)
install(FILES README.md DESTINATION share/doc/ippkit)

# The build folder gets the package too, so a plugin can be built without installing.
include(CMakePackageConfigHelpers)
set(package_folder lib/cmake/ippkit)
set(built_package ${PROJECT_BINARY_DIR}/${package_folder})
write_basic_package_version_file(${built_package}/ippkitConfigVersion.cmake
  COMPATIBILITY SameMajorVersion)
install(FILES ${built_package}/ippkitConfigVersion.cmake DESTINATION ${package_folder})
foreach(file ippkitConfig.cmake AddPlugin.cmake)
  configure_file(${CMAKE_CURRENT_LIST_DIR}/${file} ${built_package}/${file} COPYONLY)
  install(FILES ${built_package}/${file} DESTINATION ${package_folder})
endforeach()
export(EXPORT ippkit NAMESPACE ippkit:: FILE ${built_package}/ippkitTargets.cmake)
install(EXPORT ippkit NAMESPACE ippkit:: FILE ippkitTargets.cmake DESTINATION ${package_folder})

if(PROJECT_IS_TOP_LEVEL AND NOT SKBUILD)
  set(CPACK_GENERATOR DEB)
  set(CPACK_STRIP_FILES ON)
  set(CPACK_PACKAGE_CONTACT "The ippkit project")
  set(CPACK_PACKAGE_DESCRIPTION
    "Simulates a robot that maps an unknown area, and scores and compares its methods.")
  set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)
  set(CPACK_DEBIAN_PACKAGE_SECTION science)
  set(CPACK_DEBIAN_PACKAGE_SHLIBDEPS ON)
  set(CPACK_DEBIAN_PACKAGE_SUGGESTS "cmake, g++, make, python3")
  get_property(CPACK_DEBIAN_PACKAGE_DEPENDS GLOBAL PROPERTY IPPKIT_PYTHON_DEPENDS)
  set(CPACK_INSTALL_DEFAULT_DIRECTORY_PERMISSIONS
    OWNER_READ OWNER_WRITE OWNER_EXECUTE GROUP_READ GROUP_EXECUTE WORLD_READ WORLD_EXECUTE)
  include(CPack)
endif()
