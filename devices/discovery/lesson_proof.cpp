#include "devices/discovery/lesson_proof.h"

#include "core/base/tr.h"
#include "core/net/ipv4.h"

namespace iodesk {
namespace {

// A link setting whose value the connection itself gives away.
struct LinkWitness {
    const Point* point = nullptr;
    Reading held;
    QString own;

    LinkWitness(const Device& device, Meaning meaning, const RegisterImage& image, QString expected)
        : point(device.profile->find(meaning)), own(std::move(expected))
    {
        if (point && point->cell)
            held = image.decode(*device.profile, device.profile->indexOf(meaning));
    }

    [[nodiscard]] bool proves() const { return held.isGood() && held.key() == own; }
    [[nodiscard]] bool contradicts() const
    {
        return !proves() && (held.isGood() || held.quality == Quality::UnknownCode);
    }
    [[nodiscard]] QString doubt() const
    {
        if (proves())
            return {};
        if (!point || !point->cell)
            return Tr::tr("“%1” has not been learnt, and is needed as proof").arg(point ? point->title() : own);
        if (!contradicts())
            return Tr::tr("%1 has not been read here").arg(describe(point->block()));
        return Tr::tr("%1 reads as %2 here, and the module is reached by %3")
            .arg(describe(point->block()), held.isGood() ? held.key() : readingText(*point, held), own);
    }
};

struct LinkWitnesses {
    LinkWitness ip;
    LinkWitness id;
    LinkWitness rate;
};

QString doubtOnSameModel(const Point& point, const LinkWitnesses& all, bool isSerial)
{
    if (isSerial)
        return all.id.contradicts() ? all.id.doubt() : all.rate.contradicts() ? all.rate.doubt() : QString();
    // Behind a gateway, the host is not the module.
    const bool isShownById = point.family != Family::Network && all.id.proves();
    return all.ip.contradicts() && !isShownById ? all.ip.doubt() : QString();
}

// The netmask and the gateway prove nothing, but can disprove their place.
bool isPlausibleSetting(const Device& device, const Point& point, const RegisterImage& held)
{
    const Profile& profile = *device.profile;
    const Reading reading = held.decode(profile, profile.indexOf(point.name));
    if (!reading.isGood() || (point.meaning != Meaning::Netmask && point.meaning != Meaning::Gateway))
        return reading.isGood();
    const Point* netmask = profile.find(Meaning::Netmask);
    if (netmask && netmask->cell &&
        !isSoundNetmask(parseIpv4(held.decode(profile, profile.indexOf(netmask->name)).key()).value_or(0)))
        return false;
    // A gateway that was left from the factory's subnet is common, and still looks like one.
    const quint32 gateway = parseIpv4(reading.key()).value_or(0);
    const quint32 network = gateway >> 24;
    return point.meaning == Meaning::Netmask || gateway == 0 || QList<quint32>{10, 172, 192}.contains(network) ||
           network == parseIpv4(device.address.host).value_or(0) >> 24;
}

QString doubtOnRelative(const Point& point, const LinkWitnesses& all, bool isSerial, bool isPlausible)
{
    const bool isOfNetwork = point.family == Family::Network;
    if (isOfNetwork && isSerial)
        return Tr::tr("only a connection by Ethernet can prove the network settings");
    const LinkWitness& own = isOfNetwork ? all.ip : all.id;
    for (const LinkWitness* witness : {isSerial ? &all.rate : &all.ip, &own}) {
        if (!witness->proves())
            return witness->doubt();
    }
    if (own.point->learntOn != point.learntOn && !(isSerial && point.meaning == Meaning::Baud))
        return Tr::tr("“%1” was learnt on another model").arg(own.point->title());
    return isPlausible ? QString() : Tr::tr("%1 holds no such setting here").arg(describe(point.block()));
}

} // namespace

QString doubtAbout(const Device& device, const Point& point, const RegisterImage& held)
{
    if (point.learntOn.isEmpty() || !point.cell)
        return {};
    const Profile& profile = *device.profile;
    const Address& address = device.address;
    const LinkWitnesses all{{device, Meaning::Ip, held, address.host == "localhost" ? "127.0.0.1" : address.host},
                            {device, Meaning::Unit, held, QString::number(address.unit)},
                            {device, Meaning::Baud, held, QString::number(address.baud)}};
    const QString doubt = point.learntOn == profile.model ? doubtOnSameModel(point, all, address.isSerial())
                                                          : doubtOnRelative(point, all, address.isSerial(),
                                                                            isPlausibleSetting(device, point, held));
    return doubt.isEmpty()
               ? QString()
               : Tr::tr("What was learnt on a %1 is not proved on this module: %2.").arg(point.learntOn, doubt);
}

ProfilePtr withoutUnproven(const Device& device, const RegisterImage& held)
{
    std::shared_ptr<Profile> reduced;
    for (int index = 0; index < device.profile->points.size(); ++index) {
        const QString doubt = doubtAbout(device, device.profile->points[index], held);
        if (doubt.isEmpty())
            continue;
        reduced = reduced ? reduced : std::make_shared<Profile>(*device.profile);
        Point& point = reduced->points[index];
        point.cell.reset();
        point.source = Source::Unpublished;
        point.note = {doubt, {}};
    }
    return reduced ? reduced : device.profile;
}

QString doubtAmong(const Profile& profile, const QStringList& points)
{
    for (const QString& name : points) {
        if (const Point* point = profile.find(name); point && !point->cell && !point->learntOn.isEmpty())
            return point->note.toString();
    }
    return {};
}

bool needsProof(const Profile& profile)
{
    return std::ranges::any_of(profile.points, [](const Point& each) { return each.cell && !each.learntOn.isEmpty(); });
}

Task<Result<ProfilePtr>> provenProfile(Device device)
{
    if (!needsProof(*device.profile))
        co_return ProfilePtr(device.profile);
    const QList<int> points = device.profile->pointsWhere([](const Point& each) { return each.role == Role::Link; });
    const PointValues values = co_await readPoints(device, points);
    if (values.failure)
        co_return fail(*values.failure);
    co_return withoutUnproven(device, values.image);
}

} // namespace iodesk
