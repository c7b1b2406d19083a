// The link that chooses how a serial port is carried.
#pragma once

#include "core/link/framed_link.h"
#include "core/link/qt_client_link.h"
#include "core/link/serial_ports.h"

namespace iodesk {

// One serial port. Qt's RTU client carries it once it is known not to echo, and for as long as it
// shows nothing but clean RTU at one speed; after anything else the framed link keeps it.
class SerialLink final : public Link
{
public:
    explicit SerialLink(const QString& portName) : m_port{portName} {}

    void exchange(const Request& request, Done done) override;
    [[nodiscard]] bool isOpen() const override { return m_framed.isOpen() || m_qt.isOpen(); }

private:
    [[nodiscard]] bool suitsQtClient(const Request& request) const;

    SerialPortInfo m_port;
    FramedLink m_framed;
    QtClientLink m_qt;
    std::optional<Address> m_provenClean;
    bool m_needsFramedLink = false;
};

} // namespace iodesk
