// Carries one request at a time to a bus, opening it when needed.
#pragma once

#include "core/link/listener.h"

#include <QAbstractSocket>
#include <QObject>

#include <functional>
#include <memory>

namespace iodesk {

class Link : public QObject
{
public:
    using Done = std::function<void(Exchange)>;

    // Sends the request at most once. Calls done exactly once, later, within the request's timeouts.
    virtual void exchange(const Request& request, Done done) = 0;
    [[nodiscard]] virtual bool isOpen() const = 0;
    // The steady time before which this request should not be given to it.
    [[nodiscard]] virtual qint64 readyAt(const Request& /*request*/) const { return 0; }
    // Whether the reply to this write could not yet be told from an echo of it.
    [[nodiscard]] virtual bool needsEchoProbe(const Request& /*write*/) const { return false; }
    virtual Overheard takeOverheard() { return {}; }
};

std::unique_ptr<Link> makeLink(const Address& address);

// More than this without an answer in it is a peer that sends without end.
constexpr qsizetype maxReceivedBytes = 4096;

void abortConnection(QAbstractSocket& socket, bool discardsUnsent);
Error connectionError(const QAbstractSocket& socket);
Error connectTimeoutError(const Request& request);
Error silenceError(const Address& target);

} // namespace iodesk
