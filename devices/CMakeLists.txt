add_library(iodesk_devices STATIC)
iodesk_sources(iodesk_devices profile io maps discovery write site lists report live simulator)
target_link_libraries(iodesk_devices PUBLIC iodesk_core iodesk_resources Qt6::Gui PRIVATE tomlplusplus::tomlplusplus)
