// Keeps the old words of moved outputs on disk, for the next start after a kill or a flat battery.
#pragma once

#include "devices/write/way_back.h"

#include <QDateTime>
#include <QJsonArray>
#include <QJsonObject>
#include <QLockFile>
#include <QMutex>

namespace iodesk {

// One module's file in the user's data folder. It exists only while there is something to note, and is locked while its
// program runs. Safe to use from any thread.
class OutputNotes
{
public:
    // The module as a site file's entry. Until it is given, nothing is noted.
    void setModule(const QJsonObject& entry);
    // Saves the file, unless it has these outputs already.
    Result<> cover(const QList<OriginalOutput>& outputs);
    // Makes the file say no more than this.
    void tidy(const QList<OriginalOutput>& outputs);

private:
    Result<> save(const QJsonArray& outputs);

    QMutex m_mutex;
    QJsonObject m_module;
    QJsonArray m_saved;
    QString m_path;
    std::unique_ptr<QLockFile> m_lock;
};

// The notes of a copy of the program that is no longer running.
struct AbandonedNotes {
    QString path;
    QDateTime time;
    QJsonObject module;
    QJsonArray outputs;

    static QList<Result<AbandonedNotes>> findAll();
    [[nodiscard]] QStringList points() const;
    // Fails if the profile no longer has an output where it was.
    [[nodiscard]] Result<QList<OriginalOutput>> originals(const ProfilePtr& profile) const;
};

} // namespace iodesk
