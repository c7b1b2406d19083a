#include "core/link/bus_link.h"

#include "core/base/clock.h"
#include "core/modbus/pdu.h"

namespace iodesk {

BusLink::BusLink(const Address& address)
    : m_port{address.serialPort}, m_mbap(address.link().transport == Transport::Udp),
      m_listener(address.hasMbapHeader() ? static_cast<Listener&>(m_mbap) : m_line)
{
}

bool BusLink::suitsQtClient(const Request& request) const
{
    const Address& target = request.target;
    if (!target.link().hasQtClient || !target.isSerial())
        return target.link().hasQtClient;
    const bool sameSpeed =
        !m_provenClean || (m_provenClean->baud == target.baud && m_provenClean->format == target.format);
    // Passing it on would open the port anew.
    const bool mindsOpening = target.pauseMs > 0 || target.rts || target.dtr || target.isShared;
    return !mindsOpening && target.echo != Echo::On && !target.isBroadcast() && sameSpeed &&
           !request.acceptsStatusReply && pdu::blockOf(request.body).has_value();
}

qint64 BusLink::readyAt(const Request& request) const
{
    const qint64 awakeAt = std::max(m_framed.openedAt(), m_qt.openedAt()) + 1000LL * request.target.pauseMs;
    return isOpen() ? std::max(awakeAt, m_hangUps.readyAt(request)) : 0;
}

bool BusLink::needsEchoProbe(const Request& write) const
{
    const Address& target = write.target;
    const int function = pdu::function(write.body);
    const bool replyIsACopy =
        function == pdu::Function::WriteSingleCoil || function == pdu::Function::WriteSingleRegister;
    if (!replyIsACopy || target.hasMbapHeader() || target.speaksCharacters() || target.isBroadcast() ||
        target.echo != Echo::Auto)
        return false;
    // A port that is opened anew may be another adapter.
    return m_line.echo(target) == Echo::Auto || (target.isSerial() && !isOpen());
}

void BusLink::followConnection()
{
    if (!isOpen())
        m_hangUps.noteEnd(m_wasLeftOpen);
    if (m_hangUps.needsNewConnection()) {
        m_framed.close();
        m_qt.close();
    }
    m_needsTolerance = m_needsTolerance || m_hangUps.hangsUp();
}

void BusLink::exchange(const Request& request, Done done)
{
    const bool isSerial = request.target.isSerial();
    if (!isOpen() && isSerial) {
        m_port = findAgain(m_port, availableSerialPorts());
        m_provenClean.reset();
    }
    followConnection();
    m_needsTolerance = m_needsTolerance || !suitsQtClient(request) || m_line.hasHeardMaster();
    const bool usesQt = !m_needsTolerance && (m_provenClean || !isSerial);
    Carrier& carrier = usesQt ? static_cast<Carrier&>(m_qt) : m_framed;
    if (!carrier.isOpen()) {
        if (!isOpen() || !isSerial)
            m_listener.restart();
        m_hangUps.noteEnd(false);
        usesQt ? m_framed.close() : m_qt.close();
    }
    m_done = std::move(done);
    const auto onDone = [this](Exchange exchange) {
        if (!exchange.isDeferred)
            judge(exchange);
        std::exchange(m_done, {})(std::move(exchange));
    };
    m_target = request.target;
    if (!isSerial)
        return carrier.exchange(request, onDone);
    Request routed = request;
    routed.target.serialPort = m_port.name;

    carrier.exchange(routed, onDone);
}

void BusLink::judge(Exchange& exchange)
{
    exchange.sightings = std::exchange(m_listener.sightings, {});
    exchange.isNumbered = m_listener.tellsRepliesApart();
    if (m_target.link().transport == Transport::Tcp) {
        if (exchange.reply)
            m_hangUps.noteReply(steadyMicroseconds());
        else if (exchange.reply.error().kind == Error::Connection)
            m_hangUps.noteEnd(true);
        m_wasLeftOpen = isOpen() || exchange.reply;
        if (m_hangUps.hangsUp())
            exchange.sightings << Sighting{Oddity::HangsUp};
    } else if (m_target.isSerial()) {
        if (m_provenClean && !m_needsTolerance && !exchange.reply && !exchange.received.isEmpty() &&
            !m_line.hasHeardMaster())
            exchange.sightings << Sighting{Oddity::Malformed, exchange.received};
        // A reply may yet come, and Qt's serial client would take it for the next.
        m_needsTolerance = m_needsTolerance || !exchange.reply;
        if (exchange.reply && m_line.echo(m_target) == Echo::Off)
            m_provenClean = m_target;
    }
    m_needsTolerance = m_needsTolerance || !exchange.sightings.isEmpty();
}

} // namespace iodesk
