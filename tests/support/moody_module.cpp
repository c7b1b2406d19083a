#include "tests/support/moody_module.h"

#include "core/link/framing.h"
#include "core/modbus/pdu.h"
#include "core/modbus/word_order.h"

namespace iodesk {

namespace {

constexpr std::array<double, 3> fullScales{5, 10, 20};

} // namespace

const char* const MoodyModule::profileText = R"(
format = "iodesk-profile"
version = 1
model = "MOODY"
channels.ai = 2
device.write_functions = "single"
[choices.ranges]
5V = { code = 0, min = -5, max = 5, unit = "V", decimals = 3 }
10V = { code = 1, min = -10, max = 10, unit = "V", decimals = 3 }
20V = { code = 2, min = -20, max = 20, unit = "V", decimals = 3 }
[points]
ai.value = { holding = 0, type = "int16", range_from = "range" }
ai.range = { holding = 10, role = "setting", choices = "ranges" }
valve.value = { holding = 2, type = "int16", role = "output", range_from = "range" }
valve.range = { holding = 12, role = "setting", choices = "ranges" }
relay.value = { coil = 0, role = "output" }
set.total = { holding = 20, role = "setting", type = "uint32" }
set.low = { holding = 22, role = "setting", mask = 0x00FF, order = "BADC" }
set.high = { holding = 22, role = "setting", mask = 0xFF00, order = "BADC" }
set.point = { holding = 23, role = "setting", divisor_from = "divisor" }
set.divisor = { holding = 24, role = "setting" }
)";

const char* const MoodyModule::characterProfileText = R"(
format = "iodesk-profile"
version = 1
model = "MOODY"
channels.di = 2
device.links = ["dcon"]
[points]
di.value = { discrete = 0 }
relay.value = { coil = 0, role = "output" }
[dcon.points]
di.value = { field = "inputs", bit = 0 }
relay.value = { field = "outputs", bit = 0 }
)";

MoodyModule::MoodyModule(quint32 seed, double rate) : m_random(seed), m_rate(rate)
{
    for (const int key : {relayKey, 0, 1, 2, 10, 11, 12, 20, 21, 22, 23})
        m_memory[key] = 0;
    m_memory[24] = 10;
}

QList<int> MoodyModule::keysOf(const QString& point)
{
    static const QHash<QString, QList<int>> keys{
        {"relay.value", {relayKey}}, {"valve.value", {2}}, {"set.total", {20, 21}}, {"set.low", {22}},
        {"set.high", {22}},          {"set.point", {23}},  {"set.divisor", {24}}};
    return keys[point];
}

double MoodyModule::valueOf(const QString& point, const Memory& memory)
{
    const quint16 word = memory[keysOf(point).first()];
    const QHash<QString, double> values{{"valve.value", qint16(word) * fullScales.at(memory[12]) / 32767},
                                        {"set.total", word * 65536.0 + memory[21]},
                                        {"set.low", word >> 8},
                                        {"set.high", word & 0xFF},
                                        {"set.point", double(word) / memory[24]}};
    return values.value(point, word);
}

void MoodyModule::misbehave()
{
    constexpr int leastReadsBetweenChanges = 4;
    if (--m_refusalsLeft < 0 && m_random.generateDouble() < m_rate) {
        m_refusalsLeft = m_random.bounded(1, 30);
        m_refusedKey = m_random.bounded(3) == 0
                           ? std::nullopt
                           : std::optional(m_memory.keys().at(m_random.bounded(int(m_memory.size()))));
    }
    // A range that changes and changes back between two reads of it cannot be seen by anyone.
    if (m_rangeReads >= leastReadsBetweenChanges && m_random.generateDouble() < 10 * m_rate) {
        quint16& range = m_memory[m_random.bounded(10, 13)];
        range = (range + m_random.bounded(1, 3)) % 3;
        m_rangeReads = 0;
        ++m_rangeChanges;
    }
    for (const int channel : {0, 1})
        m_memory[channel] = quint16(qRound(volts(channel) / fullScales.at(m_memory[10 + channel]) * 32767));
}

std::optional<QByteArray> MoodyModule::answer(const QByteArray& request)
{
    const QMutexLocker lock(&m_mutex);
    misbehave();
    const int function = pdu::function(request);
    const int start = pdu::wordAt(request, 1);
    const bool isWrite = function == 5 || function == 6;
    if (function != 1 && function != 3 && !isWrite)
        return pdu::exception(function, 1);
    Words words;
    for (int at = start; at < start + (isWrite ? 1 : pdu::wordAt(request, 3)); ++at) {
        const int key = function == 1 || function == 5 ? relayKey - at : at;
        if (!m_memory.contains(key) || (m_refusalsLeft > 0 && m_refusedKey.value_or(key) == key))
            return pdu::exception(function, 2);
        if (isWrite) {
            m_memory[key] = function == 5 ? pdu::wordAt(request, 3) != 0 : pdu::wordAt(request, 3);
            m_writes << key;
            return m_random.generateDouble() < 5 * m_rate ? pdu::exception(function, 5) : request;
        }
        words << m_memory[key];
    }
    m_rangeReads += int(function == 3 && start == 10);
    const QByteArray data = function == 1 ? pdu::packBits(words) : wordsToBytes(words);
    return request.left(1) + char(data.size()) + data;
}

std::optional<QByteArray> MoodyModule::answerCharacters(const QByteArray& line)
{
    const QMutexLocker lock(&m_mutex);
    misbehave();
    const QByteArray command = framing::unwrapCharacters(line, true).value_or("?");
    const QByteArray rest = command.mid(3);
    QByteArray reply = '?' + command.mid(1, 2);
    const bool refuses = m_refusalsLeft > 0 && m_refusedKey.value_or(relayKey) == relayKey;
    if (!refuses && command.startsWith('$') && rest == "6") {
        reply = QString::asprintf("!%02X%02X00", m_memory[relayKey], address.unit & 3).toLatin1();
    } else if (!refuses && command.startsWith('#') && (rest == "1000" || rest == "1001")) {
        m_memory[relayKey] = rest == "1001";
        m_writes << relayKey;
        reply = ">";
    }
    return framing::characters(reply, true);
}

void MoodyModule::calmDown()
{
    const QMutexLocker lock(&m_mutex);
    m_rate = m_refusalsLeft = 0;
    faults = {};
}

MoodyModule::Memory MoodyModule::memory() const
{
    const QMutexLocker lock(&m_mutex);
    return m_memory;
}

QList<int> MoodyModule::takeWrites()
{
    const QMutexLocker lock(&m_mutex);
    return std::exchange(m_writes, {});
}

} // namespace iodesk
