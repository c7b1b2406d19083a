#include "tests/support/libmodbus_server.h"

#include "core/base/clock.h"

#ifdef Q_OS_WIN
#include <ws2tcpip.h>
#else
#include <arpa/inet.h>
#include <poll.h>
#include <unistd.h>
#endif

#include <modbus.h>

#include <QDeadlineTimer>
#include <QThread>

namespace iodesk {

namespace {

constexpr int mappedCells = 65536;

#ifdef Q_OS_WIN
using Socket = SOCKET;
const auto pollSockets = WSAPoll;
const auto closeSocket = closesocket;
#else
using Socket = int;
const auto pollSockets = poll;
const auto closeSocket = close;
#endif

} // namespace

LibmodbusServer::LibmodbusServer(const QString& host, int port) : m_address{.host = host}
{
    modbus_t* context = modbus_new_tcp(qPrintable(host), port);
    m_listener = modbus_tcp_listen(context, 16);
    modbus_free(context);
    sockaddr_in bound{};
    socklen_t size = sizeof bound;
    if (getsockname(m_listener, reinterpret_cast<sockaddr*>(&bound), &size) != 0)
        qFatal("libmodbus cannot listen");
    m_address.port = ntohs(bound.sin_port);
    m_thread = std::thread([this] { serve(); });
}

LibmodbusServer::~LibmodbusServer()
{
    m_stopped = true;
    m_thread.join();
}

void LibmodbusServer::load(Cell first, const Words& words)
{
    const QMutexLocker lock(&m_mutex);
    for (int i = 0; i < words.size(); ++i)
        m_cells[{first.table, first.address + i}] = words[i];
}

int LibmodbusServer::word(Cell cell)
{
    const QMutexLocker lock(&m_mutex);
    return m_cells.at(cell);
}

void LibmodbusServer::unload(const Block& block)
{
    const QMutexLocker lock(&m_mutex);
    std::erase_if(m_cells, [&](const auto& each) { return block.contains(each.first); });
}

void LibmodbusServer::setMoodAfterWrite(Mood mood, int requests)
{
    const QMutexLocker lock(&m_mutex);
    m_nextMood = mood;
    m_writesUntilNextMood = m_writes.size() + 1;
    m_requestsUntilNextMood = requests;
}

QList<LibmodbusServer::Write> LibmodbusServer::writes()
{
    const QMutexLocker lock(&m_mutex);
    return m_writes;
}

void LibmodbusServer::serve()
{
    modbus_t* context = modbus_new_tcp("127.0.0.1", 0);
    modbus_mapping_t* map = modbus_mapping_new(mappedCells, 0, mappedCells, mappedCells);
    std::vector<pollfd> sockets{{Socket(m_listener), POLLIN, 0}};
    const auto answer = [&](const uint8_t* request, int size) {
        const int function = request[7];
        const Table table = function == 1 || function == 5 || function == 15 ? Table::Coil
                            : function == 4                                  ? Table::Input
                                                                             : Table::Holding;
        const int start = request[8] << 8 | request[9];
        const int end = start + (function == 5 || function == 6 ? 1 : request[10] << 8 | request[11]);
        const qint64 cameMs = steadyMilliseconds();
        QThread::msleep(ulong(m_delayMs));
        const QMutexLocker lock(&m_mutex);
        if (function > 4 && (m_mood == Mood::RefusesWrites || m_mood == Mood::FailsWrites))
            return modbus_reply_exception(context, request, m_mood == Mood::FailsWrites ? 4 : 2);
        const auto isInput = [](const auto& each) { return each.first.table == Table::Input; };
        if (function == 4 ? std::none_of(m_cells.begin(), m_cells.end(), isInput)
                          : !QList{1, 3, 5, 6, 15, 16}.contains(function))
            return modbus_reply_exception(context, request, MODBUS_EXCEPTION_ILLEGAL_FUNCTION);
        for (int at = start; at < end; ++at) {
            if (m_mood == Mood::Refuses || !m_cells.contains({table, at}))
                return modbus_reply_exception(context, request, MODBUS_EXCEPTION_ILLEGAL_DATA_ADDRESS);
            map->tab_registers[at] = map->tab_input_registers[at] = m_cells[{table, at}];
            map->tab_bits[at] = uint8_t(map->tab_registers[at]);
        }
        const int sent = modbus_reply(context, request, size, map);
        if (function > 4)
            m_writes << Write{.cell = {table, start}, .timeMs = cameMs, .number = m_requests};
        for (int at = start; at < end && function > 4; ++at) {
            m_writes.last().before << m_cells[{table, at}];
            m_cells[{table, at}] = table == Table::Coil ? map->tab_bits[at] : map->tab_registers[at];
            m_writes.last().after << m_cells[{table, at}];
        }
        if (m_nextMood && m_writes.size() >= m_writesUntilNextMood && --m_requestsUntilNextMood == 0)
            m_mood = *std::exchange(m_nextMood, std::nullopt);
        return sent;
    };
    std::vector<uint8_t> putOff;
    QDeadlineTimer due;
    while (!m_stopped) {
        if (!putOff.empty() && due.hasExpired()) {
            modbus_set_socket(context, -1);
            answer(putOff.data(), int(putOff.size()));
            putOff.clear();
        }
        pollSockets(sockets.data(), ulong(sockets.size()), 20);
        for (size_t i = sockets.size() - 1; i > 0; --i) {
            std::array<uint8_t, MODBUS_TCP_MAX_ADU_LENGTH> request{};
            modbus_set_socket(context, int(sockets[i].fd));
            const int size = sockets[i].revents != 0 ? modbus_receive(context, request.data()) : 0;
            const Mood mood = m_mood;
            m_requests += int(size > 0);
            if (mood == Mood::LosesReplies)
                modbus_set_socket(context, -1);
            if (size > 0 && request[7] > 4 && m_putsOffMs > 0) {
                putOff.assign(request.begin(), request.begin() + size);
                due.setRemainingTime(m_putsOffMs.exchange(0));
            } else if (size > 0 && mood != Mood::IsSilent && mood != Mood::HangsUp) {
                answer(request.data(), size);
            }
            if (size < 0 || mood == Mood::HangsUp) {
                closeSocket(sockets[i].fd);
                sockets.erase(sockets.begin() + qsizetype(i));
            }
        }
        if (sockets[0].revents != 0)
            sockets.push_back({accept(m_listener, nullptr, nullptr), POLLIN, 0});
    }
    for (const pollfd& each : sockets)
        closeSocket(each.fd);
    modbus_mapping_free(map);
    modbus_free(context);
}

} // namespace iodesk
