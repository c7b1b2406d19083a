// The record of which points of a profile the panels draw. A panel learns its points only by claiming them.
#pragma once

#include "devices/profile/profile.h"

#include <QSet>

namespace iodesk {

class Claims
{
public:
    explicit Claims(const Profile& profile) : m_profile(profile) {}

    [[nodiscard]] const Profile& profile() const { return m_profile; }

    // Each gives the names of the points that the profile has. Several panels may take the same point.
    QString take(Meaning meaning, const QString& channel = {});
    QStringList take(const QList<Meaning>& wanted, const QString& channel = {});
    QStringList takeAll(Family family, Meaning meaning);
    QStringList takeWhere(const std::function<bool(const Point&)>& test);
    // A flag or divisor that shows in the value which it belongs to.
    void takeShownThrough(const QString& value);

    [[nodiscard]] bool isTaken(const Point& point) const { return m_taken.contains(point.name); }

private:
    const Profile& m_profile;
    QSet<QString> m_taken;
};

// Whether the family has channels, and each has a value that fits.
bool everyValueFits(const Profile& profile, Family family, const std::function<bool(const Point&)>& fits);
// In the order of the channels. Nothing is taken unless every channel has it.
QStringList takeColumn(Claims& claims, Family family, Meaning meaning);
// Nothing unless every channel's value fits.
QStringList takeValues(Claims& claims, Family family, const std::function<bool(const Point&)>& fits);

} // namespace iodesk
