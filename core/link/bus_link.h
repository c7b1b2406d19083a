// The link that chooses how a bus is carried.
#pragma once

#include "core/link/framed_link.h"
#include "core/link/hang_up_watch.h"
#include "core/link/line_listener.h"
#include "core/link/mbap_listener.h"
#include "core/link/qt_client_link.h"
#include "core/link/serial_ports.h"

namespace iodesk {

// Qt's client carries a bus for as long as it is regular, and the tolerant link from then on. A serial line must first
// show that it does not echo, since Qt would take an echo for an acknowledgement.
class BusLink final : public Link
{
public:
    explicit BusLink(const Address& address);

    void exchange(const Request& request, Done done) override;
    [[nodiscard]] bool isOpen() const override { return m_framed.isOpen() || m_qt.isOpen(); }
    [[nodiscard]] qint64 readyAt(const Request& request) const override;
    [[nodiscard]] bool needsEchoProbe(const Request& write) const override;
    Overheard takeOverheard() override { return std::exchange(m_listener.overheard, {}); }

private:
    [[nodiscard]] bool suitsQtClient(const Request& request) const;
    void followConnection();
    void judge(Exchange& exchange);

    SerialPortInfo m_port;
    MbapListener m_mbap;
    LineListener m_line;
    Listener& m_listener;
    FramedLink m_framed{m_listener};
    QtClientLink m_qt{m_listener};
    HangUpWatch m_hangUps;
    bool m_wasLeftOpen = false;
    Address m_target;
    Done m_done;
    std::optional<Address> m_provenClean;
    bool m_needsTolerance = false;
};

} // namespace iodesk
