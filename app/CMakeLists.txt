add_executable(iodeskctl)
iodesk_sources(iodeskctl cli)
target_link_libraries(iodeskctl PRIVATE iodesk_devices Qt6::Gui CLI11::CLI11)

add_executable(iodesk WIN32)
iodesk_sources(iodesk window)
target_link_libraries(iodesk PRIVATE iodesk_ui)
