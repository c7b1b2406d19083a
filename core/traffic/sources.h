// The sources of other people's traffic. None of them sends a byte of its own.
#pragma once

#include "core/traffic/heard.h"

namespace iodesk {

// A capture or a text log. "-" is standard input.
TrafficSource fileSource(const QString& path);
TrafficSource pastedSource(const QByteArray& contents);
// Takes an address in which the baud rate and the format may be "auto".
Result<TrafficSource> serialSource(const QString& address);
// Takes masters' connections at HOST:PORT, and passes each on to the device.
Result<TrafficSource> relaySource(const QString& device, const QString& listenAt);

// Whichever of them the text names, as on the command line.
Result<TrafficSource> sourceNamed(const QString& text, const QString& relayAt = {});

} // namespace iodesk
