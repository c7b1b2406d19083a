#include "ui/panels/claims.h"

namespace iodesk {

QString Claims::take(Meaning meaning, const QString& channel)
{
    QString name = m_profile.nameOf(meaning, channel);
    m_taken << name;
    return name;
}

QStringList Claims::take(const QList<Meaning>& wanted, const QString& channel)
{
    QStringList names;
    for (const Meaning meaning : wanted)
        names << take(meaning, channel);
    names.removeAll(QString());
    return names;
}

QStringList Claims::takeAll(Family family, Meaning meaning)
{
    return takeWhere([=](const Point& point) { return point.family == family && point.meaning == meaning; });
}

QStringList Claims::takeWhere(const std::function<bool(const Point&)>& test)
{
    QStringList names;
    for (const int index : m_profile.pointsWhere(test))
        names << m_profile.points[index].name;
    m_taken += QSet<QString>(names.begin(), names.end());
    return names;
}

void Claims::takeShownThrough(const QString& value)
{
    const Point& point = *m_profile.find(value);
    for (const Reference& other : {point.fault, point.divisor}) {
        if (other.isSet() && !m_profile.points[other.point].isWritable())
            m_taken << m_profile.points[other.point].name;
    }
}

} // namespace iodesk
