#include "devices/discovery/identify.h"

#include "core/modbus/pdu.h"
#include "devices/discovery/examiner.h"
#include "devices/io/character_protocol.h"

namespace iodesk {
namespace {

QStringList modelsOf(const QList<ProfilePtr>& profiles)
{
    QStringList models;
    for (const ProfilePtr& profile : profiles)
        models << profile->model;
    return models;
}

QList<ProfilePtr> modelsAt(const Address& address, const ProfileLibrary& library)
{
    QList<ProfilePtr> models = library.all();
    models.removeIf([&](const ProfilePtr& each) { return !each->isReachedBy(address.scheme); });
    return models;
}

// Any device with a few common addresses fits it.
bool isLoose(const ProfilePtr& profile)
{
    return profile->refuses.isEmpty() && std::all_of(profile->answers.begin(), profile->answers.end(),
                                                     [](const Probe& each) { return each.values.isEmpty(); });
}

// Our own models all answer the first request somehow, and a user's may not.
QList<Block> witnessesFor(const QList<ProfilePtr>& suspects)
{
    constexpr int mostWitnesses = 3;
    QList<Block> blocks;
    for (const ProfilePtr& profile : suspects) {
        const Block own = profile->answers.value(0, {profile->nameRegister.block}).block;
        if (!profile->isBuiltIn() && (!profile->answers.isEmpty() || !profile->names.isEmpty()) &&
            !blocks.contains(own))
            blocks << own;
    }
    return blocks.mid(0, mostWitnesses);
}

Task<Result<Identity>> identifyAmong(Device device, QList<ProfilePtr> suspects)
{
    Examiner examiner(device, suspects);
    examiner.witnesses = device.address.speaksCharacters() ? QList<Block>() : witnessesFor(suspects);
    QList<ProfilePtr> exact;
    QList<ProfilePtr> possible;
    for (const ProfilePtr& profile : suspects) {
        bool fits = co_await examiner.isNamed(profile);
        if (fits)
            fits = co_await examiner.bearsOutName(profile);
        if (fits)
            exact << profile;
    }
    const QList<ProfilePtr> unnamed = exact.size() == 1 || device.address.speaksCharacters() ? QList<ProfilePtr>()
                                      : exact.isEmpty()                                      ? suspects
                                                                                             : exact;
    for (const ProfilePtr& profile : unnamed) {
        const bool wasNamed = exact.contains(profile);
        if (profile->answers.isEmpty() || (!wasNamed && profile->nameRegister.encoding != NameEncoding::Any))
            continue;
        exact.removeAll(profile);
        const Evidence addresses = co_await examiner.weigh(profile->answers, true, profile->quirks.mayNeedPairs);
        if (addresses.isContradicted)
            continue;
        const Evidence edges = co_await examiner.weigh(profile->refuses, false);
        (edges.isContradicted || addresses.isThin ? possible : exact) << profile;
    }
    if (!std::all_of(exact.begin(), exact.end(), isLoose))
        exact.removeIf(isLoose);

    Identity identity{{}, modelsOf(exact.isEmpty() ? possible : exact)};
    if (exact.size() == 1) {
        identity.model = exact[0]->model;
        identity.options = co_await examiner.detectOptions(exact[0]);
    }
    if (examiner.failure)
        co_return fail(*examiner.failure);
    co_return identity;
}

} // namespace

Request presenceRequest(const Address& address, Priority priority)
{
    constexpr Block usualName{Table::Holding, 210, 1};
    Request request{
        address, address.speaksCharacters() ? characters::readCommand(address.unit, nameField) : pdu::read(usualName),
        priority};
    request.retries = 0;
    return request;
}

Task<Result<Identity>> identify(const Device& device, const LibraryPtr& library)
{
    return identifyAmong(device, modelsAt(device.address, *library));
}

Task<Result<>> checkCanBe(Device device, LibraryPtr library)
{
    const Profile& profile = *device.profile;
    // What answers through a gateway says nothing about the gateway.
    if (profile.isGateway)
        co_return Result<>();

    const QList<ProfilePtr> itself{device.profile};
    Examiner examiner(device, itself);
    const QList<Probe> probes = device.address.speaksCharacters() ? QList<Probe>() : profile.answers;
    // An address that it must have goes first, since some modules are silent at a name register that they lack.
    co_await examiner.weigh(probes.mid(0, 1), true, profile.quirks.mayNeedPairs);
    const QStringList spellings = co_await examiner.spellings(device.profile);
    const bool isNamed = spellsNameOf(spellings, profile);
    const Evidence addresses =
        co_await examiner.weigh(probes.mid(0, isNamed ? 1 : -1), true, profile.quirks.mayNeedPairs);
    const QList<Probe> refused = isNamed || probes.isEmpty() ? QList<Probe>() : profile.refuses;
    const Evidence edges = co_await examiner.weigh(refused, false);

    // Only what its own profile has found amiss is put to the models that we ship.
    QList<ProfilePtr> others = modelsAt(device.address, *library);
    others.removeIf([&](const ProfilePtr& each) { return !each->isBuiltIn() && each->model != profile.model; });
    const bool namesAnother = !isNamed && std::any_of(others.begin(), others.end(), [&](const ProfilePtr& each) {
        return each->nameRegister.block.start == profile.nameRegister.block.start && spellsNameOf(spellings, *each);
    });
    QString other;
    if (!examiner.failure && (namesAnother || addresses.isContradicted || edges.isContradicted)) {
        const Result<Identity> identity = co_await identifyAmong(device, others);
        if (!identity)
            co_return fail(identity.error());
        other = identity->model == profile.model ? QString() : identity->model;
    }
    const OptionValues detected = co_await examiner.detectOptions(device.profile);
    if (examiner.failure)
        co_return fail(*examiner.failure);

    const QString address = device.address.toString();
    const bool mustBeNamed = !profile.names.isEmpty() && profile.nameRegister.encoding != NameEncoding::Any;
    if (!other.isEmpty())
        co_return fail(Error::Refused,
                       Tr::tr("The module at %1 is a %2, not a %3.").arg(address, other, profile.model));
    if (mustBeNamed && !isNamed && !spellings.isEmpty())
        co_return fail(Error::Refused, Tr::tr("The module at %1 names itself “%2”, so it is not a %3.")
                                           .arg(address, spellings.first(), profile.model));
    if (addresses.isContradicted || (mustBeNamed && !isNamed))
        co_return fail(Error{Error::Refused,
                             Tr::tr("The module at %1 lacks addresses that a %2 has.").arg(address, profile.model),
                             0x02});
    for (const Option& option : profile.options) {
        const QString shown = detected.value(option.key, option.defaultValue);
        if (!option.detection.isEmpty() && shown != option.value) {
            co_return fail(
                Error::Refused,
                Tr::tr("The module at %1 behaves as %2=%3, not %4.").arg(address, option.key, shown, option.value));
        }
    }
    co_return Result<>();
}

Task<Result<Device>> recogniseForRawAccess(Device device, LibraryPtr library, Block block, bool isWrite)
{
    const auto needsCare = [&](const ProfilePtr& profile) {
        return std::any_of(profile->points.begin(), profile->points.end(), [&](const Point& point) {
            // One address to either side holds half of the value on a controller that counts bytes.
            const bool isNear = point.cell && point.cell->table == block.table && point.block().end() >= block.start &&
                                point.cell->address <= block.start + 2 * block.count;
            return isNear && (point.secret || (isWrite && profile->quirks.writeStatus && point.isWritable()));
        });
    };
    if (device.address.isBroadcast() || device.address.speaksCharacters())
        co_return device;
    QList<ProfilePtr> suspects = modelsAt(device.address, *library);
    suspects.removeIf([&](const ProfilePtr& each) { return !each->isBuiltIn() && !device.profile->model.isEmpty(); });
    Examiner examiner(device, suspects);
    for (const ProfilePtr& profile : suspects) {
        if (profile->model == device.profile->model || profile->answers.isEmpty() || !needsCare(profile))
            continue;
        const Evidence evidence = co_await examiner.weigh(profile->answers, true, profile->quirks.mayNeedPairs);
        if (evidence.isContradicted)
            continue;
        const OptionValues options = co_await examiner.detectOptions(profile);
        device.profile = library->resolve({profile->model, options, {}, device.address.scheme}).value_or(profile);
        break;
    }
    // What is silent at a model's own addresses is not of that model.
    if (examiner.failure && examiner.failure->kind != Error::Timeout && !examiner.failure->isLastingRefusal())
        co_return fail(*examiner.failure);
    co_return device;
}

Task<Result<Device>> openDevice(Device device, LibraryPtr library, ProfileRequest request)
{
    request.scheme = device.address.scheme;
    if (const Result<> usable = checkMayUse(*device.profile, device.address); !usable)
        co_return fail(usable.error());
    const bool isNamed = !request.model.isEmpty();
    if (!isNamed) {
        const Result<Identity> identity = co_await identify(device, library);
        if (!identity)
            co_return fail(identity.error());
        const QString address = device.address.toString();
        if (identity->model.isEmpty() && identity->candidates.isEmpty())
            co_return fail(
                Error::Refused,
                Tr::tr("%1 answers, but not as any known model. Name it with --model, or use raw.").arg(address));
        if (identity->model.isEmpty()) {
            co_return badInput(
                Tr::tr("The model of %1 cannot be told from its answers. It could be: %2. Name it with --model.")
                    .arg(address, identity->candidates.join(", ")));
        }
        request.model = identity->model;
        OptionValues options = identity->options;
        options.insert(request.options);
        request.options = options;
    }
    Result<ProfilePtr> profile = library->resolve(request);
    const auto isUndecided = [&](const Option& option) {
        return !option.detection.isEmpty() && !request.options.contains(option.key);
    };
    if (isNamed && profile && std::any_of((*profile)->options.begin(), (*profile)->options.end(), isUndecided)) {
        Examiner examiner(device, {});
        const OptionValues detected = co_await examiner.detectOptions(*profile);
        if (examiner.failure)
            co_return fail(*examiner.failure);
        request.options.insert(detected);
        profile = library->resolve(request);
    }
    const Result<> usable =
        profile.and_then([&](const ProfilePtr& each) { return checkMayUse(*each, device.address); });
    if (!usable)
        co_return fail(usable.error());
    device.profile = *profile;
    co_return device;
}

} // namespace iodesk
