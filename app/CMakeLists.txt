# The script is made on every system, so that the lint can compile it.
function(iodesk_windows_resources program description)
    configure_file(../installer/windows/program.rc.in ${program}.rc @ONLY)
    if(WIN32)
        target_sources(${program} PRIVATE "${CMAKE_CURRENT_BINARY_DIR}/${program}.rc")
        target_link_options(${program} PRIVATE $<$<CXX_COMPILER_ID:MSVC>:/MANIFEST:NO>)
    endif()
endfunction()

add_executable(iodeskctl)
iodesk_windows_resources(iodeskctl "IO Desk's command line")
iodesk_sources(iodeskctl cli)
target_link_libraries(iodeskctl PRIVATE iodesk_devices Qt6::Gui CLI11::CLI11)

add_executable(iodesk WIN32)
iodesk_windows_resources(iodesk "IO Desk")
iodesk_sources(iodesk window)
target_link_libraries(iodesk PRIVATE iodesk_ui)
