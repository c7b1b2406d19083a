// The rules of the .mbmap format, version 2.
#pragma once

#include <QJsonObject>

namespace iodesk {

// Each with the format's own code, and a JSON pointer to its place.
QStringList mistakesInOpenMap(const QJsonObject& map);

} // namespace iodesk
