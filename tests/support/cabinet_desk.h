// The window, open on the three output modules of a Cabinet.
#pragma once

#include "tests/support/cabinet.h"
#include "tests/support/desk.h"

namespace iodesk {

struct CabinetDesk : Cabinet {
    using Mood = LibmodbusServer::Mood;

    explicit CabinetDesk(int timeoutMs = 5000) { desk.open(site(timeoutMs)); }
    Desk desk;

    int relay(int number) { return relays.word({Table::Coil, number}); }

    QString saveSite()
    {
        desk.trigger("Save site");
        const QString path = desk.pickFile("site.json");
        waitUntil([&] { return QFile::exists(path); }, "the site's file");
        return path;
    }

    void enableRelays()
    {
        desk.openModule("Relays");
        desk.enableOutputs();
    }

    void readyToPulse()
    {
        desk.go({Place::Checklist});
        desk.chooseRow("Loop check", "K-1");
        desk.click("Enable outputs");
    }
};

} // namespace iodesk
