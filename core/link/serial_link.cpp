#include "core/link/serial_link.h"

#include "core/link/framing.h"
#include "core/modbus/pdu.h"

namespace iodesk {

bool SerialLink::suitsQtClient(const Request& request) const
{
    const Address& target = request.target;
    const bool sameSpeed =
        !m_provenClean || (m_provenClean->baud == target.baud && m_provenClean->format == target.format);
    return target.link().hasQtClient && target.echo != Echo::On && !target.isBroadcast() && sameSpeed &&
           !request.acceptsStatusReply && pdu::blockOf(request.body).has_value();
}

void SerialLink::exchange(const Request& request, Done done)
{
    if (!isOpen())
        m_port = findAgain(m_port, availableSerialPorts());
    Request routed = request;
    routed.target.serialPort = m_port.name;

    m_needsFramedLink = m_needsFramedLink || !suitsQtClient(request);
    const bool useQt = !m_needsFramedLink && m_provenClean;
    useQt ? m_framed.close() : m_qt.close();
    Link& carrier = useQt ? static_cast<Link&>(m_qt) : m_framed;
    carrier.exchange(routed, [this, target = routed.target, done = std::move(done)](Exchange exchange) {
        const bool isClean = exchange.reply && exchange.received == framing::wrap(target, *exchange.reply);
        if (isClean && (m_provenClean || m_framed.echo(target) == Echo::Off))
            m_provenClean = target;
        else if (!isClean)
            m_needsFramedLink = true;
        done(std::move(exchange));
    });
}

} // namespace iodesk
