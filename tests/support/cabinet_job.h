// The whole job in the window: thirty modules fresh from the factory, from an I/O list to the PDF.
#pragma once

#include "tests/support/desk.h"

namespace iodesk {

struct JobTally {
    int modules = 0;
    int addressingClicks = 0;
    int inputs = 0;
    int outputs = 0;
    // Clicks count as keys.
    int inputKeys = 0;
    int outputKeys = 0;
    int allClicks = 0;
    // The hands take no time, so all the rest is spent waiting for the product.
    double secondsWaiting = 0;
    double secondsPulsing = 0;
    QString reportText;
    // What the modules themselves hold that is not as the list has it.
    QStringList flaws;
};

JobTally runCabinetJob(int pollEveryMs);

} // namespace iodesk
