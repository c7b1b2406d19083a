#include "devices/simulator/responder.h"

#include "core/base/clock.h"
#include "core/link/framing.h"
#include "core/modbus/pdu.h"

namespace iodesk {

namespace {

constexpr qint64 restartUs = 300'000;

QByteArray framedLike(const HeardFrame& request, int unit, const QByteArray& body)
{
    Address from = request.sent;
    from.unit = unit;
    return framing::wrap(from, body, request.transaction);
}

qsizetype rtuRequestSize(const QByteArray& buffer)
{
    const int function = buffer.size() > 1 ? uchar(buffer[1]) : 0;
    if (function == 15 || function == 16)
        return buffer.size() > 6 ? 9 + uchar(buffer[6]) : 9;
    return function >= 1 && function <= 6 ? 8 : function == pdu::Function::EncapsulatedInterfaceTransport ? 7 : 4;
}

} // namespace

std::optional<HeardFrame> takeRequest(QByteArray& buffer, const Address& line)
{
    HeardFrame frame{line};
    const auto take = [&](qsizetype size, const QByteArray& content) {
        frame.sent.unit = uchar(content[0]);
        frame.body = content.mid(1);
        frame.bytes = buffer.left(size);
        buffer.remove(0, size);
        return frame;
    };
    if (line.hasMbapHeader()) {
        const qsizetype size = 6 + pdu::wordAt(buffer, 4);
        frame.transaction = pdu::wordAt(buffer, 0);
        return size >= 8 && buffer.size() >= size ? std::optional(take(size, buffer.mid(6, size - 6))) : std::nullopt;
    }
    frame.sent.scheme = line.isSerial() ? Scheme::Rtu : line.scheme;
    if (const qsizetype size = rtuRequestSize(buffer); buffer.size() >= size) {
        if (const auto content = framing::unwrapRtu(buffer.left(size)))
            return take(size, *content);
    }
    if (const auto content = line.isSerial() ? framing::unwrapAscii(buffer) : std::nullopt) {
        frame.sent.scheme = Scheme::Ascii;
        return take(buffer.size(), *content);
    }
    if (line.isSerial() && buffer.size() > 3 && buffer.endsWith('\r') && QByteArray("$#%").contains(buffer[0])) {
        frame.sent.scheme = Scheme::Dcon;
        return take(buffer.size(), char(buffer.mid(1, 2).toInt(nullptr, 16)) + buffer.chopped(1));
    }
    return std::nullopt;
}

Responder::Responder(QList<UnitPtr> units, bool isGateway)
    : m_units(std::move(units)), m_isGateway(isGateway), m_random(m_units.isEmpty() ? 1 : m_units.first()->faults.seed)
{
}

bool Responder::anyHas(Fault fault) const
{
    return std::any_of(m_units.begin(), m_units.end(),
                       [&](const UnitPtr& unit) { return unit->faults.rate(fault) > 0; });
}

int Responder::longest(int Faults::*milliseconds) const
{
    int most = 0;
    for (const UnitPtr& unit : m_units)
        most = std::max(most, unit->faults.*milliseconds);
    return most;
}

bool Responder::strikes(const SimulatedUnit& unit, Fault fault)
{
    return unit.faults.rate(fault) > 0 && m_random.generateDouble() < unit.faults.rate(fault);
}

// TCP guards its payload itself, so there only a device's own header can be wrong.
QByteArray Responder::damaged(QByteArray bytes, const Address& line)
{
    const int at = line.hasMbapHeader() ? m_random.bounded(2, 8) : m_random.bounded(int(bytes.size()));
    bytes[at] = char(bytes[at] ^ (1 << m_random.bounded(5)));
    return bytes;
}

QByteArray Responder::replyFrame(SimulatedUnit& unit, const HeardFrame& frame)
{
    if (frame.sent.speaksCharacters())
        return unit.answerCharacters(frame.body).value_or(QByteArray());
    const qint64 nowUs = steadyMicroseconds();
    const bool staysBusy = nowUs < unit.refusesUntilUs;
    const bool turnsBusy = !staysBusy && strikes(unit, Fault::Busy);
    if (turnsBusy)
        unit.refusesUntilUs = nowUs + 1000LL * unit.faults.busyMs;
    std::optional<QByteArray> reply =
        staysBusy || turnsBusy ? pdu::exception(pdu::function(frame.body), 0x06) : unit.answer(frame.body);
    if (!reply)
        return {};
    if (strikes(unit, Fault::WrongFunction))
        (*reply)[0] = char(reply->at(0) ^ 0x07);
    constexpr int nobodysUnit = 254;
    const int otherUnit = frame.sent.unit == nobodysUnit ? 1 : nobodysUnit;
    QByteArray bytes = framedLike(frame, strikes(unit, Fault::WrongUnit) ? otherUnit : frame.sent.unit, *reply);
    if (!frame.sent.hasMbapHeader())
        return bytes;
    if (strikes(unit, Fault::WrongTransaction))
        bytes[0] = bytes[1] = 0;
    if (strikes(unit, Fault::WrongLength))
        bytes[5] = char(bytes[5] + 1);
    if (strikes(unit, Fault::UnitZero))
        bytes[6] = 0;
    return bytes;
}

Response Responder::respond(const HeardFrame& frame)
{
    const Address& line = frame.sent;
    Response response;
    const qint64 heardUs = line.wireMicroseconds(frame.bytes.size());
    if (!line.hasMbapHeader() && anyHas(Fault::Echo))
        response.pieces << Response::Piece{heardUs, frame.bytes};

    const bool ignoresUnit = line.hasMbapHeader() && !m_isGateway;
    QList<UnitPtr> hearers = m_units;
    hearers.removeIf([&](const UnitPtr& unit) {
        Address asItsOwn = line;
        asItsOwn.unit = ignoresUnit || line.isBroadcast() ? unit->address.unit : line.unit;
        return !unit->hears(asItsOwn) || steadyMicroseconds() < unit->deafUntilUs;
    });
    const qint64 nowUs = steadyMicroseconds();
    if (hearers.isEmpty() && m_isGateway) {
        m_lineFreeAtUs = std::max(m_lineFreeAtUs, nowUs) + 1000LL * longest(&Faults::absentMs);
        response.pieces << Response::Piece{
            m_lineFreeAtUs - nowUs, framedLike(frame, line.unit, pdu::exception(pdu::function(frame.body), 0x0B))};
        if (line.hasMbapHeader() && anyHas(Fault::WrongTransaction))
            response.pieces.last().bytes.replace(0, 2, QByteArray(2, 0));
        response.hangsUp = anyHas(Fault::HangUp);
    }
    if (hearers.isEmpty())
        return response;

    SimulatedUnit& unit = *hearers.first();
    if (strikes(unit, Fault::Restart)) {
        unit.restart();
        unit.deafUntilUs = steadyMicroseconds() + restartUs;
        response.dropsConnection = true;
        return response;
    }
    // Half of the silences lose the request, and half lose the reply.
    const bool isSilent = strikes(unit, Fault::Silence);
    if (isSilent && (unit.faults.rate(Fault::Silence) == 1 || m_random.bounded(2) == 0))
        return response;
    QByteArray bytes;
    for (const UnitPtr& each : hearers)
        bytes = replyFrame(*each, frame);
    response.dropsConnection = strikes(unit, Fault::Drop);
    response.neverEnds = strikes(unit, Fault::Endless);
    if (bytes.isEmpty() || isSilent || line.isBroadcast() || response.dropsConnection || response.neverEnds)
        return response;

    if (hearers.size() > 1 || strikes(unit, Fault::Duplicate) || strikes(unit, Fault::Garble))
        bytes = damaged(bytes, line);
    if (strikes(unit, Fault::Cut))
        bytes.truncate(m_random.bounded(1, int(bytes.size())));
    if (strikes(unit, Fault::Noise))
        bytes.prepend(m_random.bounded(1, 4), m_random.bounded(2) == 0 ? '\0' : '\xFF');
    if (strikes(unit, Fault::Heartbeat))
        bytes.prepend('\xFF');
    response.hangsUp = strikes(unit, Fault::HangUp);
    const int waitMs = unit.faults.delayMs + (strikes(unit, Fault::Late) ? unit.faults.lateMs : 0);
    const qint64 sentUs = std::max({heardUs + 1000LL * waitMs, unit.busyUntilUs - nowUs, m_lineFreeAtUs - nowUs}) +
                          line.frameGapMicroseconds() + line.wireMicroseconds(bytes.size());
    unit.busyUntilUs = nowUs + sentUs;
    const qsizetype first =
        bytes.size() > 1 && strikes(unit, Fault::Split) ? m_random.bounded(1, int(bytes.size())) : bytes.size();
    response.pieces << Response::Piece{sentUs, bytes.left(first)};
    if (first < bytes.size())
        response.pieces << Response::Piece{sentUs + 3000, bytes.mid(first)};
    return response;
}

} // namespace iodesk
