// A list of byte strings that only grows, and takes next to no memory.
#pragma once

#include "core/base/result.h"

#include <QMutex>
#include <QTemporaryFile>

#include <functional>
#include <optional>

namespace iodesk {

// All but its newest records lie in a temporary file. Any thread may read while one appends.
class Spool
{
public:
    // Once the disk has failed, it takes nothing more, and what it has stays readable.
    void append(const QByteArray& record);
    [[nodiscard]] qint64 size() const;
    [[nodiscard]] std::optional<Error> failure() const;

    [[nodiscard]] Result<QByteArrayList> read(qint64 first, qint64 count) const;
    // Goes through those from the first on, for as long as the function gives true.
    Result<> forEach(qint64 first, const std::function<bool(const QByteArray&)>& take) const;

private:
    struct Page {
        qint64 firstRecord = 0;
        qint64 offset = 0;
        qint64 size = 0;
    };

    // The records of the page that holds this one, from it on.
    [[nodiscard]] Result<QByteArrayList> restOfPage(qint64 record) const;

    mutable QMutex m_mutex;
    mutable QTemporaryFile m_file;
    QList<Page> m_pages;
    Page m_open;
    QByteArray m_newest;
    qint64 m_size = 0;
    std::optional<Error> m_failure;
};

} // namespace iodesk
