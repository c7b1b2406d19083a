// Shows the commands that bring another subnet within reach. It runs none of them.
#pragma once

#include "core/net/other_subnet.h"

class QWidget;

namespace iodesk {

void showSecondAddressDialog(QWidget* parent, const QString& host, const SecondAddress& second);

} // namespace iodesk
