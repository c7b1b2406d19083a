// Shows saves that have failed, and those that take long.
#pragma once

#include "ui/state/session.h"

#include <QWidget>

namespace iodesk {

// It is on every page, and hidden while all is saved.
QWidget* saveWarnings(Session& session);

// A bar with Cancel, once a job has taken a second.
QWidget* fileJobProgress(FileJobs& jobs);

} // namespace iodesk
