#include "devices/discovery/link_proof.h"

#include "core/base/tr.h"
#include "devices/discovery/examiner.h"
#include "devices/discovery/lesson_proof.h"
#include "devices/discovery/pending_ids.h"

namespace iodesk {

namespace {

// On its own Ethernet port a module may answer as any unit, and its ID is for RS-485.
Task<bool> isOnItsOwnPort(Device device, Reading id)
{
    const Profile& profile = *device.profile;
    if (!device.address.hasMbapHeader())
        co_return false;
    if (profile.find(Meaning::Ip))
        co_return true;
    // A model that has no such port is behind a gateway, which may pass on every unit as one.
    if (profile.isBuiltIn() && profile.isReachedBy(Scheme::Rtu))
        co_return false;
    Address other = device.address;
    other.unit = other.unit == 251 ? 253 : 251;
    const QList<int> points{profile.indexOf(Meaning::Unit)};
    const PointValues there = co_await readPoints(device.at(other), points);
    co_return there.image.decode(profile, points[0]).raw == id.raw;
}

bool isOurPendingChange(const Device& device, const ReaddressPlan& plan, int id)
{
    return device.profile->find(Meaning::Unit)->needsRestart &&
           (plan.askedUnit == id || pendingIdAt(device.address) == id);
}

} // namespace

Task<Result<>> checkLinkRegisters(Device device, ReaddressPlan plan)
{
    const Profile& profile = *device.profile;
    const Address& address = device.address;
    for (const PointWrite& write : std::as_const(plan.writes)) {
        if (const QString unproven = doubtAbout(device, profile.points[write.point], plan.held); !unproven.isEmpty())
            co_return badInput(unproven + ' ' + Tr::tr("Nothing was written."));
    }
    if (address.speaksCharacters() || address.unit == 255 || plan.isInInit)
        co_return Result<>();
    const auto held = [&](Meaning meaning) {
        const int index = profile.indexOf(meaning);
        return index < 0 ? Reading() : plan.held.decode(profile, index);
    };
    const Reading id = held(Meaning::Unit);
    const Reading baud = held(Meaning::Baud);
    QString doubt;
    if (address.isSerial() && baud.quality == Quality::UnknownCode)
        doubt = Tr::tr("its baud register holds %1, which is no known code").arg(baud.raw.value_or(0));
    if (id.raw && id.value != address.unit && !isOurPendingChange(device, plan, id.value.toInt())) {
        const bool isExempt = co_await isOnItsOwnPort(device, id);
        if (!isExempt)
            doubt = Tr::tr("it answers as ID %1, but its ID register holds %2")
                        .arg(address.unit)
                        .arg(id.isGood() ? id.value.toString() : QString::number(*id.raw));
    }
    const QList<ProfilePtr> itself{device.profile};
    Examiner examiner(device, itself);
    if (doubt.isEmpty() && profile.names.isEmpty() && profile.isBuiltIn()) {
        const Evidence evidence = co_await examiner.weigh(profile.confirms, true);
        doubt = evidence.isContradicted ? Tr::tr("it lacks addresses that this model has") : QString();
    }
    bool isNamed = false;
    if (!doubt.isEmpty())
        isNamed = co_await examiner.isNamed(device.profile);
    if (examiner.failure)
        co_return fail(*examiner.failure);
    if (doubt.isEmpty() || isNamed)
        co_return Result<>();
    const QString restart = id.raw && profile.find(Meaning::Unit)->needsRestart
                                ? ' ' + Tr::tr("If a new ID is waiting, restart the module first.")
                                : QString();
    co_return fail(Error::Refused, Tr::tr("The module at %1 may not be a %2: %3. The same register could be another "
                                          "setting there, so nothing was written.")
                                           .arg(address.toString(), profile.model, doubt) +
                                       restart);
}

} // namespace iodesk
