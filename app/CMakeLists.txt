add_executable(iodeskctl)
iodesk_sources(iodeskctl cli)
target_link_libraries(iodeskctl PRIVATE iodesk_devices Qt6::Gui CLI11::CLI11)
