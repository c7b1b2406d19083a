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

bool everyValueFits(const Profile& profile, Family family, const std::function<bool(const Point&)>& fits)
{
    const QStringList channels = profile.channelsOf(family);
    return !channels.isEmpty() && std::all_of(channels.begin(), channels.end(), [&](const QString& channel) {
        const Point* value = profile.find(Meaning::Value, channel);
        return value && fits(*value);
    });
}

QStringList takeColumn(Claims& claims, Family family, Meaning meaning)
{
    QStringList names;
    if (everyValueFits(claims.profile(), family,
                       [&](const Point& value) { return claims.profile().find(meaning, value.group); })) {
        for (const QString& channel : claims.profile().channelsOf(family))
            names << claims.take(meaning, channel);
    }
    return names;
}

QStringList takeValues(Claims& claims, Family family, const std::function<bool(const Point&)>& fits)
{
    if (!everyValueFits(claims.profile(), family, fits))
        return {};
    QStringList values = takeColumn(claims, family, Meaning::Value);
    for (const QString& value : values)
        claims.takeShownThrough(value);
    return values;
}

} // namespace iodesk
