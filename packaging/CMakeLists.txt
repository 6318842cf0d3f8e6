include(GNUInstallDirs)

install(TARGETS hodos)
install(FILES ../README.md DESTINATION ${CMAKE_INSTALL_DATADIR}/doc/hodos)
install(DIRECTORY ../docs DESTINATION ${CMAKE_INSTALL_DATADIR}/doc/hodos)
install(FILES copyright DESTINATION ${CMAKE_INSTALL_DATADIR}/doc/hodos)
if(NOT UNIX)
  return()
endif()

set(HODOS_MAINTAINER "Hodos maintainers <maintainers@hodos.invalid>" CACHE STRING "Who answers for the package")
string(TIMESTAMP packageDate "%a, %d %b %Y 00:00:00 +0000" UTC)
configure_file(changelog.in changelog @ONLY)
add_custom_command(OUTPUT hodos.1.gz hodos.bash changelog.gz
  COMMAND hodos_describe
  COMMAND gzip -9nfk hodos.1 changelog
  DEPENDS hodos_describe ${CMAKE_CURRENT_BINARY_DIR}/changelog)
add_custom_target(hodos_manual ALL DEPENDS hodos.1.gz hodos.bash)
install(FILES ${CMAKE_CURRENT_BINARY_DIR}/hodos.1.gz DESTINATION ${CMAKE_INSTALL_MANDIR}/man1)
install(FILES ${CMAKE_CURRENT_BINARY_DIR}/hodos.bash
  DESTINATION ${CMAKE_INSTALL_DATADIR}/bash-completion/completions RENAME hodos)
if(APPLE)
  return()
endif()

install(FILES ${CMAKE_CURRENT_BINARY_DIR}/changelog.gz DESTINATION ${CMAKE_INSTALL_DATADIR}/doc/hodos)
install(FILES org.hodos.Hodos.desktop DESTINATION ${CMAKE_INSTALL_DATADIR}/applications)
install(FILES org.hodos.Hodos.metainfo.xml DESTINATION ${CMAKE_INSTALL_DATADIR}/metainfo)
install(FILES org.hodos.Hodos.xml DESTINATION ${CMAKE_INSTALL_DATADIR}/mime/packages)
install(FILES ../resources/icons/hodos.svg
  DESTINATION ${CMAKE_INSTALL_DATADIR}/icons/hicolor/scalable/apps RENAME org.hodos.Hodos.svg)

set(CPACK_GENERATOR DEB)
set(CPACK_PACKAGE_NAME hodos)
set(CPACK_PACKAGE_CONTACT ${HODOS_MAINTAINER})
set(CPACK_PACKAGE_DESCRIPTION_SUMMARY "seismogram viewer and phase picker")
set(CPACK_PACKAGE_DESCRIPTION "Hodos shows an earthquake's records with predicted phases over them. It picks
onsets, compares them with a model, detects and locates events, gives their
magnitudes and mechanisms, tests particle motion, and measures surface waves,
in a window or from scripts.")
set(CPACK_STRIP_FILES ON)
set(CPACK_INSTALL_DEFAULT_DIRECTORY_PERMISSIONS
  OWNER_READ OWNER_WRITE OWNER_EXECUTE GROUP_READ GROUP_EXECUTE WORLD_READ WORLD_EXECUTE)
set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)
set(CPACK_DEBIAN_PACKAGE_SECTION science)
set(CPACK_DEBIAN_PACKAGE_SHLIBDEPS ON)
# What is loaded at run time, and so is not seen among the linked libraries.
set(CPACK_DEBIAN_PACKAGE_DEPENDS "qt6-qpa-plugins, fonts-dejavu-core, ca-certificates")
set(CPACK_DEBIAN_PACKAGE_RECOMMENDS "qt6-wayland, shared-mime-info, hicolor-icon-theme")
include(CPack)
