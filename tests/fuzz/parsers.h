// The parsers that are fuzzed.
#pragma once

#include <QByteArray>

namespace iodesk {

// Feeds bytes to one of our parsers: frame, address, profile, site, list, map, capture or log. False if what it made
// of them breaks a promise.
bool survives(const QByteArray& parser, const QByteArray& bytes);

} // namespace iodesk
