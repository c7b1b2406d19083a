// Learns whether a device closes its connection after each reply. No I/O.
#pragma once

#include "core/link/request.h"

namespace iodesk {

// A read that is lost to a closing connection is repeated, but a write is not. So until a connection has been seen to
// last, a write waits a moment after the first reply.
class HangUpWatch
{
public:
    [[nodiscard]] bool hangsUp() const { return m_hangUpsInARow >= 2; }
    [[nodiscard]] bool needsNewConnection() const { return hangsUp() && m_replies > 0; }

    [[nodiscard]] qint64 readyAt(const Request& request) const
    {
        constexpr qint64 hangsUpWithinUs = 150'000;
        const bool isInDoubt = m_hangUpsInARow == 1 || (request.isWrite() && !m_hasLasted);
        return m_replies == 1 && !hangsUp() && isInDoubt ? m_repliedUs + hangsUpWithinUs : 0;
    }

    void noteReply(qint64 nowUs)
    {
        m_repliedUs = nowUs;
        if (++m_replies > 1) {
            m_hasLasted = true;
            m_hangUpsInARow = 0;
        }
    }

    void noteEnd(bool wasByDevice)
    {
        m_hangUpsInARow += int(wasByDevice && m_replies == 1 && !hangsUp());
        m_replies = 0;
    }

private:
    int m_replies = 0;
    qint64 m_repliedUs = 0;
    int m_hangUpsInARow = 0;
    bool m_hasLasted = false;
};

} // namespace iodesk
