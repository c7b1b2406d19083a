// Puts what the loop check finds into the site's record, and saves it at once.
#pragma once

#include "devices/live/site_document.h"

namespace iodesk {

class CheckLog final : public QObject
{
public:
    CheckLog(Workspace& workspace, SiteDocument& document);

    // What the next measurements are taken with.
    Instrument instrument;

    // Finds out which modules another IO Desk simulates. On a real line, only the one under test is asked, since a real
    // module may meet the question with silence.
    void askForSimulators(const LiveDevice* underTest);

    // Adds the tag, range and module. Fails where the module is not set as the site says, unless the test is a failure.
    Result<> addTest(const LiveDevice& device, const QString& channel, Entry test);
    void setNote(DeviceId id, const QString& channel, const QString& note);
    // The device may be one that was removed.
    Result<> closeFailure(DeviceId id, const QString& channel, const QString& reason);

    // Whether the last change to the site was an entry that it made for this channel.
    [[nodiscard]] bool canTakeBack(DeviceId id, const QString& channel) const;
    void takeBack();

private:
    void add(DeviceId id, const QString& channel, const Entry& entry);
    void followDevices();
    void noteWrite(const LiveDevice& device, const QString& point, const QJsonValue& value);

    Workspace& m_workspace;
    SiteDocument& m_document;
    std::unique_ptr<QObject> m_connections;
};

// How the module's settings of that channel depart from the site's, where that bears on a result.
QString channelDrift(const LiveDevice& device, const QString& channel);
// Fails while there is such a drift.
Result<> checkIsSetUp(const LiveDevice& device, const QString& channel);
// "TT-101 (Boiler AI0)".
QString channelTitle(const SiteDevice& entry, const QString& channel);

} // namespace iodesk
