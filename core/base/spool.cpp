#include "core/base/spool.h"

#include "core/base/tr.h"

#include <QDir>
#include <QtEndian>

namespace iodesk {

void Spool::append(const QByteArray& record)
{
    constexpr qsizetype pageBytes = 256 * 1024;
    const QMutexLocker lock(&m_mutex);
    if (m_failure)
        return;
    const auto size = quint32(record.size());
    m_newest.append(reinterpret_cast<const char*>(&size), sizeof size).append(record);
    ++m_size;
    if (m_newest.size() < pageBytes)
        return;
    if ((!m_file.isOpen() && !m_file.open()) || !m_file.seek(m_open.offset) ||
        m_file.write(m_newest) != m_newest.size() || !m_file.flush()) {
        m_failure = Error{Error::Storage, Tr::tr("Cannot keep what is heard in %1: %2")
                                              .arg(QDir::toNativeSeparators(QDir::tempPath()), m_file.errorString())};
        return;
    }
    m_open.size = m_newest.size();
    m_pages << std::exchange(m_open, {m_size, m_open.offset + m_open.size});
    m_newest.resize(0);
}

qint64 Spool::size() const
{
    const QMutexLocker lock(&m_mutex);
    return m_size;
}

std::optional<Error> Spool::failure() const
{
    const QMutexLocker lock(&m_mutex);
    return m_failure;
}

Result<QByteArrayList> Spool::restOfPage(qint64 record) const
{
    const QMutexLocker lock(&m_mutex);
    Page page = m_open;
    QByteArray bytes = m_newest;
    if (record < m_open.firstRecord) {
        page = *std::prev(std::partition_point(m_pages.begin(), m_pages.end(),
                                               [&](const Page& each) { return each.firstRecord <= record; }));
        bytes = m_file.seek(page.offset) ? m_file.read(page.size) : QByteArray();
        if (bytes.size() != page.size)
            return fail(Error::Storage, Tr::tr("Cannot open %1: %2").arg(m_file.fileName(), m_file.errorString()));
    }
    QByteArrayList records;
    for (qsizetype at = 0, number = page.firstRecord; at < bytes.size(); ++number) {
        const qsizetype size = qFromUnaligned<quint32>(bytes.constData() + at);
        at += sizeof(quint32);
        if (number >= record)
            records << bytes.mid(at, size);
        at += size;
    }
    return records;
}

Result<> Spool::forEach(qint64 first, const std::function<bool(const QByteArray&)>& take) const
{
    for (qint64 next = std::max<qint64>(0, first), end = size(); next < end;) {
        const Result<QByteArrayList> records = restOfPage(next);
        if (!records)
            return fail(records.error());
        for (const QByteArray& record : *records) {
            if (next++ == end || !take(record))
                return {};
        }
    }
    return {};
}

Result<QByteArrayList> Spool::read(qint64 first, qint64 count) const
{
    QByteArrayList records;
    const auto take = [&](const QByteArray& record) {
        return records.size() < count && (records << record).size() < count;
    };
    return forEach(first, take).map([&] { return records; });
}

} // namespace iodesk
