// The bytes of a file or a pipe, as they come.
#pragma once

#include "core/traffic/heard.h"

namespace iodesk {

class ByteInput
{
public:
    // Gives the next bytes, none after a short wait in vain, and nothing at the end.
    using Reader = std::function<Result<std::optional<QByteArray>>()>;

    // The size is for the progress, and 0 where it is not known.
    ByteInput(Reader reader, qint64 size, Job job) : m_reader(std::move(reader)), m_size(size), m_job(std::move(job)) {}

    // Called while a pipe is quiet, with how long it has been.
    std::function<void(qint64 quietUs)> whileQuiet;

    // Each waits for bytes. It gives fewer than asked, or none, only at the end or when the job is cancelled.
    QByteArrayView peek(qsizetype size);
    // Up to so many. They stay valid until the next call.
    QByteArrayView take(qsizetype most);

    [[nodiscard]] const std::optional<Error>& failure() const { return m_failure; }

private:
    bool fill();

    Reader m_reader;
    qint64 m_size;
    Job m_job;
    QByteArray m_bytes;
    qsizetype m_taken = 0;
    qint64 m_read = 0;
    bool m_hasEnded = false;
    std::optional<Error> m_failure;
};

} // namespace iodesk
