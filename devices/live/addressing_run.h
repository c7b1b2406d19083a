// The guided run that gives new modules the site's addresses, one after another.
#pragma once

#include "devices/discovery/link_fields.h"
#include "devices/live/site_document.h"
#include "devices/site/addressing.h"

#include <QTimer>

namespace iodesk {

// It only reads until the user confirms an offer. How far it has come is kept in the site.
class AddressingRun final : public QObject
{
    Q_OBJECT

public:
    enum class Phase { Stopped, Watching, Preparing, Offering, Held, ByHand, Writing };
    enum class Standing { Done, Differs, Absent, Interrupted, Waiting, ByHand, KeepsFactoryAddress, Elsewhere };

    AddressingRun(Workspace& workspace, SiteDocument& document);

    LinkFields factory;
    NetworkSettings network;

    [[nodiscard]] Phase phase() const { return m_phase; }
    // What it waits for, is doing, or is held up by.
    [[nodiscard]] const QString& step() const { return m_step; }
    [[nodiscard]] const std::optional<NewModule>& sighting() const { return m_sighting; }
    [[nodiscard]] const std::optional<AddressOffer>& offer() const { return m_offer; }
    // The entry that the sighted module is to become.
    [[nodiscard]] LiveDevice* chosen() const { return m_chosen; }

    [[nodiscard]] QList<LiveDevice*> entries() const;
    [[nodiscard]] Standing standingOf(const LiveDevice& device) const;
    // What must be learnt before IO Desk can write the entry's address.
    [[nodiscard]] const Point* unpublishedFor(const LiveDevice& device) const;
    // Those that the sighted module may become, the likeliest first.
    [[nodiscard]] QList<LiveDevice*> choices() const;
    // Of the first entry that waits, where its model tells.
    [[nodiscard]] std::optional<Address> knownFactoryAddress() const;

    Result<> start();
    // A write that is under way is cancelled, and its outcome is still told.
    void stop();
    // The same, but a write goes on to its end.
    void stopWatching();
    // Also tries the same entry again.
    void choose(LiveDevice* device);
    // For a module that cannot be seen where it is now, such as in another subnet.
    Result<> addressByHand(LiveDevice& device);
    // On a serial line, it keeps off the line until the user has set the address.
    [[nodiscard]] bool waitsForUser() const { return m_phase == Phase::ByHand && m_waitsForUser; }
    void lookForChosen();
    Result<> confirm();

signals:
    void changed();
    void finished(const QString& text, bool succeeded);

private:
    void enter(Phase phase, const QString& step);
    void halt();
    void watch();
    void look();
    void onLooked(const Result<std::optional<NewModule>>& seen);
    void offerNext();
    void onWayFound(const Result<WayToAddress>& way);
    void awaitByHand(const QString& doubt);
    void onSeenByHand(const NewModule& seen);
    void skipTaken(const SiteDevice& entry);
    void onPrepared(const Result<AddressOffer>& offer);
    void write(const Writer::Turn& turn, const AddressOffer& offer);
    void finish(const AddressOffer& offer, const Result<ApplyOutcome>& outcome);
    Result<> mark(DeviceId id, const Addressing& addressing);
    [[nodiscard]] Address presumedFactoryAddress(const LiveDevice& device) const;
    [[nodiscard]] bool isDue(const LiveDevice& device) const;

    Workspace& m_workspace;
    SiteDocument& m_document;
    Phase m_phase = Phase::Stopped;
    QString m_step;
    bool m_stopsAfterWriting = false;
    // It then looks only at the chosen entry's own address.
    bool m_isByHand = false;
    bool m_waitsForUser = false;
    std::optional<NewModule> m_sighting;
    std::optional<AddressOffer> m_offer;
    QPointer<LiveDevice> m_chosen;
    SiteDevice m_chosenEntry;
    // The addresses at which an entry has answered, though it may be unplugged now.
    QMap<DeviceId, Address> m_answered;
    // Absent modules are not polled meanwhile, since each would hold up the shared line for a timeout.
    QMap<DeviceId, PollGate::Hold> m_rests;
    std::optional<Writer::Turn> m_turn;
    LatestJob m_looking;
    LatestJob m_job;
    QTimer m_nextLook;
};

} // namespace iodesk
