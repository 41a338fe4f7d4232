# What `cmake --install` installs, and how `cpack` makes a Debian package of it. attoc finds
# lib/attoc from its own path, so the installed tree can be moved.

add_custom_command(OUTPUT attoc.1 DEPENDS attoc ManPage.cmake attoc.1.in VERBATIM
  COMMAND ${CMAKE_COMMAND} -DATTOC=$<TARGET_FILE:attoc> -DVERSION=${PROJECT_VERSION}
          -P ${CMAKE_CURRENT_SOURCE_DIR}/ManPage.cmake
  COMMENT "Making the manual page")
add_custom_target(man-page ALL DEPENDS attoc.1)

install(TARGETS attoc DESTINATION bin)
install(DIRECTORY ${ATTOC_RESOURCES} DESTINATION lib USE_SOURCE_PERMISSIONS)
install(FILES ${CMAKE_CURRENT_BINARY_DIR}/attoc.1 DESTINATION share/man/man1)
install(FILES completion.bash DESTINATION share/bash-completion/completions RENAME attoc)
install(FILES ${PROJECT_SOURCE_DIR}/README.md DESTINATION share/doc/attoc)
install(FILES ${PROJECT_SOURCE_DIR}/LICENSE DESTINATION share/doc/attoc RENAME copyright)
install(DIRECTORY ${PROJECT_SOURCE_DIR}/docs ${PROJECT_SOURCE_DIR}/examples
        DESTINATION share/doc/attoc)

set(CPACK_GENERATOR DEB)
set(CPACK_STRIP_FILES ON)
set(CPACK_PACKAGE_CONTACT "The attoc project")
set(CPACK_DEBIAN_PACKAGE_DESCRIPTION
    "attoc compiles programs in five small assembly and script languages to
native executables, WebAssembly and web pages, through LLVM.")
set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)
set(CPACK_DEBIAN_COMPRESSION_TYPE zstd)
set(CPACK_DEBIAN_PACKAGE_SECTION devel)
# LLVM and lld are inside attoc. Beside the libraries that it loads, it needs only those that it
# links programs with.
set(CPACK_DEBIAN_PACKAGE_SHLIBDEPS ON)
set(CPACK_DEBIAN_PACKAGE_DEPENDS "libc6-dev, libgcc-${ATTOC_GCC}-dev")
set(CPACK_DEBIAN_PACKAGE_RECOMMENDS libsdl2-2.0-0)
string(JOIN ", " CPACK_DEBIAN_PACKAGE_SUGGESTS clang-${LLVM_VERSION_MAJOR} binaryen
            ${ATTOC_CROSS_PACKAGES})
include(CPack)
