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
    // Port 0 picks a free one.
    explicit LibmodbusServer(const QString& host = "127.0.0.1", int port = 0);
    ~LibmodbusServer();
    Q_DISABLE_COPY_MOVE(LibmodbusServer)

    [[nodiscard]] const Address& address() const { return m_address; }
    void load(Cell first, const Words& words);
    [[nodiscard]] int word(Cell cell);
    [[nodiscard]] int writeCount() const { return m_writes; }

private:
    void serve();

    Address m_address;
    int m_listener = -1;
    QMutex m_mutex;
    std::map<Cell, quint16> m_cells;
    std::atomic<int> m_writes = 0;
    std::atomic<bool> m_stopped = false;
    std::thread m_thread;
};

} // namespace iodesk
