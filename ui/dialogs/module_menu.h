// What can be done with a module as a whole, from its page or from the tree.
#pragma once

#include "ui/state/session.h"

#include <QMenu>

namespace iodesk {

void fillModuleMenu(QMenu& menu, Session& session, LiveDevice& module);
void showRenameDialog(Session& session, LiveDevice& device);

} // namespace iodesk
