// Keeps what the user has learnt, and brings it to the modules that it serves.
#pragma once

#include "devices/discovery/locate.h"
#include "devices/live/live_device.h"

namespace iodesk {

class Session;

class LessonCommands final : public QObject
{
    Q_OBJECT

public:
    explicit LessonCommands(Session& session) : m_session(session) {}

    // The extensions of the site, and the user's own.
    [[nodiscard]] QStringList files() const;
    // Saves them in the user's folder, and gives the file.
    Result<QString> keep(const LiveDevice& device, const QList<Placement>& placements, bool isOnSimulator);
    void use(LiveDevice& device, const QString& file);
    // Gives the device an earlier lesson that has any of the points, once reading proves it. It tries only once, so
    // that Undo and Remove last.
    void offer(LiveDevice& device, const QStringList& points);
    // Why an earlier lesson does not serve them, or nothing.
    [[nodiscard]] QString doubtAbout(const LiveDevice& device, const QStringList& points) const;
    void exportFile(const QString& file);

signals:
    void doubtsChanged();

private:
    static QString keyOf(const LiveDevice& device, const QStringList& points);

    Session& m_session;
    // For each offer that was tried.
    QHash<QString, QString> m_doubts;
};

} // namespace iodesk
