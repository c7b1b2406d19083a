// A module that refuses and changes at random.
#pragma once

#include "devices/simulator/unit.h"

#include <QMap>
#include <QMutex>
#include <QRandomGenerator>

namespace iodesk {

// A module for the fault run that works out its own words. It refuses addresses for a while, answers some
// writes with exception 05, and has another master changing its ranges. Safe to ask from any thread.
class MoodyModule final : public SimulatedUnit
{
public:
    // By holding register; the one coil is at relayKey.
    using Memory = QMap<int, quint16>;

    static constexpr int relayKey = -1;
    static const char* const profileText;
    // By the character protocol, it has only the relay and two switches.
    static const char* const characterProfileText;

    MoodyModule(quint32 seed, double rate);

    std::optional<QByteArray> answer(const QByteArray& request) override;
    std::optional<QByteArray> answerCharacters(const QByteArray& line) override;
    void calmDown();

    // The steady signal at an analog input.
    [[nodiscard]] double volts(int channel) const { return 1 + address.unit % 4 + 0.5 * channel; }
    [[nodiscard]] bool isSwitchOn(int channel) const { return (address.unit >> channel & 1) != 0; }
    [[nodiscard]] Memory memory() const;
    // The keys of the writes that it has carried out since the last call.
    QList<int> takeWrites();
    [[nodiscard]] int rangeChanges() const { return m_rangeChanges; }

    static QList<int> keysOf(const QString& point);
    // What a point's words stand for.
    static double valueOf(const QString& point, const Memory& memory);

private:
    void misbehave();

    mutable QMutex m_mutex;
    QRandomGenerator m_random;
    double m_rate;
    Memory m_memory;
    QList<int> m_writes;
    std::optional<int> m_refusedKey;
    int m_refusalsLeft = 0;
    int m_rangeReads = 0;
    std::atomic<int> m_rangeChanges = 0;
};

} // namespace iodesk
