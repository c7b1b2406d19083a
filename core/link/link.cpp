#include "core/link/link.h"

#include "core/base/tr.h"
#include "core/link/framed_link.h"
#include "core/link/qt_client_link.h"
#include "core/link/serial_link.h"

namespace iodesk {

std::unique_ptr<Link> makeLink(const Address& address)
{
    if (address.isSerial())
        return std::make_unique<SerialLink>(address.serialPort);
    if (!address.link().hasQtClient)
        return std::make_unique<FramedLink>();
    return std::make_unique<QtClientLink>();
}

Error connectionError(const QAbstractSocket& socket)
{
    switch (socket.error()) {
    case QAbstractSocket::ConnectionRefusedError:
        return {.kind = Error::Connection,
                .message = Tr::tr("the connection was refused. Check the port number, and that no other program holds "
                                  "the module's only connection"),
                .hostRefused = true};
    case QAbstractSocket::RemoteHostClosedError:
        return {Error::Connection, Tr::tr("the device closed the connection. It may have restarted, or another program "
                                          "may hold its only connection")};
    case QAbstractSocket::HostNotFoundError:
        return {Error::Connection, Tr::tr("the host name is unknown. Check its spelling, or use the IP address")};
    default:
        return {Error::Connection,
                Tr::tr("no connection (%1). Check the cable and this computer's subnet").arg(socket.errorString())};
    }
}

Error connectTimeoutError(const Address& address)
{
    return {Error::Connection,
            Tr::tr("no connection within %1 ms. Check the cable, the power and this computer's subnet")
                .arg(address.timeout())};
}

Error unansweredError(const Request& request, const QByteArray& received)
{
    if (received.isEmpty())
        return {Error::Timeout, Tr::tr("no answer within %1 ms").arg(request.target.timeout())};
    if (received.size() > maxReceivedBytes)
        return {Error::Garbled, Tr::tr("the device sends without end")};
    return {Error::Garbled, Tr::tr("the reply is garbled or cut short")};
}

} // namespace iodesk
