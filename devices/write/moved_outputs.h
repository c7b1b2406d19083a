// The words that a module's outputs held before the user moved them.
#pragma once

#include "devices/write/way_back.h"

#include <QMutex>

namespace iodesk {

// Safe to use from any thread. Outputs go by their points' names.
class MovedOutputs
{
public:
    // An output keeps the first words that are given for it. Gives those that are new.
    QStringList add(const QList<OriginalOutput>& outputs);
    void remove(const QStringList& points);
    // Drops the outputs that a write has put back, and those of the new ones that turned out not to move.
    void settle(const WriteReport& report, QStringList added);

    // Its pulse has begun, and these words end it.
    void oweEnd(const OriginalOutput& output);
    // The pulse has ended. An output that was moved before it is not among those that it added, and stays.
    void payEnd(const QStringList& added);

    [[nodiscard]] QList<OriginalOutput> originals() const;
    [[nodiscard]] std::optional<OriginalOutput> owedEnd() const;

private:
    mutable QMutex m_mutex;
    QMap<QString, OriginalOutput> m_originals;
    std::optional<OriginalOutput> m_owedEnd;
};

} // namespace iodesk
