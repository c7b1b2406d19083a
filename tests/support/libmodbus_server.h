// A Modbus server that shares no code with the product.
#pragma once

#include "core/link/address.h"
#include "core/modbus/block.h"

#include <QMutex>

#include <atomic>
#include <map>
#include <thread>

namespace iodesk {

// An independent Modbus TCP server on loopback. It has only the cells that it is given.
class LibmodbusServer
{
public:
    struct Write {
        Cell cell;
        Words before;
        Words after;
        // By the steady clock, when its request came.
        qint64 timeMs = 0;
        // Among all requests, counted from 1.
        int number = 0;
    };

    enum class Mood { Answers, Refuses, IsSilent, LosesReplies, HangsUp, RefusesWrites, FailsWrites };

    // Port 0 picks a free one.
    explicit LibmodbusServer(const QString& host = "127.0.0.1", int port = 0);
    ~LibmodbusServer();
    Q_DISABLE_COPY_MOVE(LibmodbusServer)

    [[nodiscard]] const Address& address() const { return m_address; }
    void load(Cell first, const Words& words);
    [[nodiscard]] int word(Cell cell);
    // It then refuses these addresses.
    void unload(const Block& block);
    void setMood(Mood mood) { m_mood = mood; }
    // It takes that long over each request.
    void setDelay(int milliseconds) { m_delayMs = milliseconds; }
    // It turns to the mood once it has answered so many more requests, counted from its next write.
    void setMoodAfterWrite(Mood mood, int requests);
    // It leaves its next write unanswered, serves other requests meanwhile, and carries it out that much later.
    void putOffNextWrite(int milliseconds) { m_putsOffMs = milliseconds; }
    // Those that it has carried out.
    [[nodiscard]] QList<Write> writes();
    [[nodiscard]] int writeCount() { return int(writes().size()); }
    [[nodiscard]] int requestCount() const { return m_requests; }

private:
    void serve();

    Address m_address;
    int m_listener = -1;
    QMutex m_mutex;
    std::map<Cell, quint16> m_cells;
    QList<Write> m_writes;
    std::atomic<int> m_requests = 0;
    std::atomic<Mood> m_mood = Mood::Answers;
    std::atomic<int> m_delayMs = 0;
    std::atomic<int> m_putsOffMs = 0;
    std::optional<Mood> m_nextMood;
    qsizetype m_writesUntilNextMood = 0;
    int m_requestsUntilNextMood = 0;
    std::atomic<bool> m_stopped = false;
    std::thread m_thread;
};

} // namespace iodesk
