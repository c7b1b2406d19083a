// A module's edits that are not written yet.
#pragma once

#include "devices/io/write_plan.h"

#include <QObject>

namespace iodesk {

// What the user has set in a module's controls, and not written yet. A poll never overwrites a draft.
class Drafts final : public QObject
{
    Q_OBJECT

public:
    // Both belong to the device, which outlives its drafts.
    Drafts(const ProfilePtr& profile, const QList<Reading>& readings) : m_profile(profile), m_readings(readings) {}

    [[nodiscard]] QVariant value(const QString& point) const { return m_values.value(point); }
    [[nodiscard]] qsizetype count() const { return m_values.size(); }
    [[nodiscard]] QList<Assignment> of(const QStringList& points) const;
    // The drafts that were copied from this point.
    [[nodiscard]] QList<Assignment> copiesOf(const QString& point) const { return of(m_sources.keys(point)); }

    // An invalid value, or the one that the module has, drops the draft. Copies of the old one go too.
    void set(const QString& point, const QVariant& value);
    void copy(const QString& source, const QVariant& value, const QStringList& points);
    void discard();
    // Drops the drafts that were written, unless they have been changed since.
    void noteWritten(const Assignment& written);
    // A number that was typed for the old range would mean something else in the new one.
    void noteNewRange(int range);

signals:
    void changed();

private:
    void put(const QString& point, const QVariant& value);

    const ProfilePtr& m_profile;
    const QList<Reading>& m_readings;
    QVariantMap m_values;
    QMap<QString, QString> m_sources;
};

} // namespace iodesk
