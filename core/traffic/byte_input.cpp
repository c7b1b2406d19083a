#include "core/traffic/byte_input.h"

#include "core/base/clock.h"

namespace iodesk {

bool ByteInput::fill()
{
    constexpr qint64 steps = 200;
    const qint64 sinceUs = steadyMicroseconds();
    while (!m_hasEnded && !m_job.isCancelled()) {
        const Result<std::optional<QByteArray>> next = m_reader();
        m_failure = next ? std::nullopt : std::optional(next.error());
        m_hasEnded = !next || !*next;
        if (!m_hasEnded && !(*next)->isEmpty()) {
            m_bytes = m_bytes.mid(std::exchange(m_taken, 0)) + **next;
            const qint64 before = std::exchange(m_read, m_read + (*next)->size());
            if (m_size > 0 && before * steps / m_size != m_read * steps / m_size)
                m_job.report(std::min(steps, m_read * steps / m_size), steps);
            return true;
        }
        if (!m_hasEnded && whileQuiet)
            whileQuiet(steadyMicroseconds() - sinceUs);
    }
    return false;
}

QByteArrayView ByteInput::peek(qsizetype size)
{
    while (m_bytes.size() - m_taken < size && fill()) {
    }
    return QByteArrayView(m_bytes).sliced(m_taken, std::min(size, m_bytes.size() - m_taken));
}

QByteArrayView ByteInput::take(qsizetype most)
{
    peek(1);
    const qsizetype size = std::min(most, m_bytes.size() - m_taken);
    return QByteArrayView(m_bytes).sliced(std::exchange(m_taken, m_taken + size), size);
}

} // namespace iodesk
