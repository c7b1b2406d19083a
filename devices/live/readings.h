// A module's latest values, and how far they can be trusted.
#pragma once

#include "devices/io/point_writes.h"
#include "devices/io/register_image.h"
#include "devices/live/value_source.h"

#include <QObject>
#include <QSet>

namespace iodesk {

// Decodes the blocks that a source gives, and ages the values by that source's clock. It does not know where the blocks
// come from, and sends nothing.
class Readings final : public QObject
{
    Q_OBJECT

public:
    enum class State { Idle, Connecting, Online, Stale, Offline };
    Q_ENUM(State)

    // What another master's traffic has shown. Each value has its own age, so they come decoded.
    struct Heard {
        State state = State::Connecting;
        std::optional<Error> trouble;
        std::optional<qint64> lastReplyUs;
        QList<std::pair<int, Reading>> readings;
        // Otherwise the user has only moved to another moment, and nothing has happened.
        bool isSample = false;
    };

    // Forgets all values, and drops the source, which knows the points by other indexes.
    void startAfresh(const ProfilePtr& profile);
    // Without a source, the values that are there stay, as stale.
    void setSource(std::unique_ptr<ValueSource> source);
    [[nodiscard]] quint64 sourceId() const { return m_source ? m_source->id() : 0; }
    [[nodiscard]] bool isHeard() const { return m_source && m_source->isHeard(); }
    // The present by the source's clock, since the epoch.
    [[nodiscard]] qint64 timeMs() const { return m_source ? m_source->timeMs() : QDateTime::currentMSecsSinceEpoch(); }
    [[nodiscard]] const Attention& attention() const { return m_attention; }
    void attend(const Attention& attention);
    void refresh();

    [[nodiscard]] const QList<Reading>& all() const { return m_readings; }
    [[nodiscard]] State state() const { return m_state; }
    [[nodiscard]] const std::optional<Error>& trouble() const { return m_trouble; }
    // Since the last round ended, if one has.
    [[nodiscard]] std::optional<qint64> ageMs() const;

    void absorb(const BlockBatch& batch);
    // It leaves changed() to the caller, since a master may make thousands of exchanges a second.
    void absorb(const Heard& heard);
    // Marks the values stale if no round has ended for too long.
    void checkAge();
    // What a write has shown of its point.
    void noteWrite(const WriteOutcome& outcome);
    // An output that the image lacks is no longer known.
    void noteOutputs(const RegisterImage& image);

signals:
    void changed();
    void stateChanged(iodesk::Readings::State before);
    // The values, or their absence, at one moment. Each round gives one.
    void sampled(qint64 timeMs);
    void roundEnded(qint64 timeMs);
    void inputChanged(int point);
    void choiceChanged(int point);

private:
    void decode(const BlockBatch& batch);
    void store(int point, Reading reading);
    void distrust(int point);
    void markStale();
    void setState(State state);

    ProfilePtr m_profile = std::make_shared<const Profile>();
    std::unique_ptr<ValueSource> m_source;
    Attention m_attention;
    RegisterImage m_image;
    RegisterImage m_glimpsed;
    QList<Reading> m_readings;
    QSet<int> m_burntOut;
    State m_state = State::Idle;
    std::optional<Error> m_trouble;
    int m_failures = 0;
    std::optional<qint64> m_lastRoundUs;
    qint64 m_roundMs = 0;
};

} // namespace iodesk
