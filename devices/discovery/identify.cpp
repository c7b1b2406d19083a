#include "devices/discovery/identify.h"

#include "core/modbus/pdu.h"
#include "devices/discovery/examiner.h"
#include "devices/discovery/identification.h"
#include "devices/discovery/lesson_proof.h"
#include "devices/discovery/self_description.h"
#include "devices/io/character_protocol.h"

namespace iodesk {
namespace {

QList<ProfilePtr> modelsAt(const Address& address, const ProfileLibrary& library)
{
    QList<ProfilePtr> models = library.all();
    models.removeIf([&](const ProfilePtr& each) { return !each->isReachedBy(address.scheme); });
    return models;
}

bool isDescribedBy(const Profile& profile, const QString& said)
{
    return std::any_of(profile.says.begin(), profile.says.end(),
                       [&](const QString& each) { return said.contains(each.simplified(), Qt::CaseInsensitive); });
}

// A stranger is asked what it is. Where a profile goes by that, it is asked first.
Task<Result<Identity>> identifyInAllWays(Device device, QList<ProfilePtr> suspects, std::optional<Words> atUsualName)
{
    Device brief = device;
    brief.retries = 0;
    std::optional<QString> said;
    if (!device.address.speaksCharacters() &&
        std::any_of(suspects.begin(), suspects.end(), [](const ProfilePtr& each) { return !each->says.isEmpty(); })) {
        const Result<QString> answer = co_await askSelfDescription(brief);
        said = answer.value_or(QString());
    }
    QList<ProfilePtr> described = suspects;
    described.removeIf([&](const ProfilePtr& each) { return !said || !isDescribedBy(*each, *said); });
    if (described.size() == 1) {
        Examiner examiner(device, described);
        const OptionValues options = co_await examiner.detectOptions(described[0]);
        co_return Identity{described[0]->model, {described[0]->model}, options, *said};
    }
    suspects.removeIf([&](const ProfilePtr& each) {
        return !said.value_or(QString()).isEmpty() && !each->says.isEmpty() && !described.contains(each);
    });
    Result<Identity> identity = co_await identifyAmong(device, suspects, true, atUsualName);
    if (!identity || !identity->model.isEmpty() || !identity->selfDescription.isEmpty() ||
        device.address.speaksCharacters())
        co_return identity;
    if (!said) {
        const Result<QString> answer = co_await askSelfDescription(brief);
        said = answer.value_or(QString());
    }
    identity->selfDescription = *said;
    if (!described.isEmpty())
        identity->candidates = modelsOf(described);
    co_return identity;
}

} // namespace

QString selfDescriptionText(const Identity& identity)
{
    return identity.selfDescription.isEmpty() ? QString()
                                              : Tr::tr("It names itself “%1”.").arg(identity.selfDescription);
}

Request presenceRequest(const Address& address, Priority priority)
{

    Request request{
        address, address.speaksCharacters() ? characters::readCommand(address.unit, nameField) : pdu::read(usualName),
        priority};
    request.retries = 0;
    return request;
}

QList<Request> secondKnocks(const Address& address, Priority priority, const ProfileLibrary& library)
{
    const QList<ProfilePtr> models = modelsAt(address, library);
    QList<Block> blocks;
    for (const ProfilePtr& profile : models) {
        const Block own = address.speaksCharacters() ? linkFields : profile->answers.value(0).block;
        const bool mayBeSilent =
            address.speaksCharacters() ? !address.checksum : profile->isSilentElsewhere && !profile->answers.isEmpty();
        const auto guardsIt = [&](const ProfilePtr& each) { return each->guards(own); };
        if (mayBeSilent && !blocks.contains(own) && std::none_of(models.begin(), models.end(), guardsIt))
            blocks << own;
    }
    QList<Request> requests;
    for (const Block& block : blocks) {
        requests << presenceRequest(address, priority);
        requests.last().body =
            address.speaksCharacters() ? characters::readCommand(address.unit, block) : pdu::read(block);
    }
    return requests;
}

Task<Result<Identity>> identify(const Device& device, const LibraryPtr& library, const Result<QByteArray>& presence)
{
    std::optional<Words> atUsualName;
    if (!device.address.speaksCharacters() && (presence || presence.error().isUnmappedAddress()))
        atUsualName = presence ? pdu::values(usualName, *presence) : Words();
    return identifyInAllWays(device, modelsAt(device.address, *library), atUsualName);
}

Task<Result<>> checkCanBe(Device device, LibraryPtr library)
{
    const Profile& profile = *device.profile;
    // What answers through a gateway says nothing about the gateway.
    if (profile.isGateway)
        co_return Result<>();

    if (!profile.says.isEmpty() && !device.address.speaksCharacters()) {
        const Result<QString> said = co_await askSelfDescription(device);
        if (!said.value_or(QString()).isEmpty() && !isDescribedBy(profile, *said))
            co_return fail(Error::Refused, Tr::tr("The module at %1 names itself “%2”, so it is not a %3.")
                                               .arg(device.address.toString(), *said, profile.model));
    }
    const QList<ProfilePtr> itself{device.profile};
    Examiner examiner(device, itself);
    if (device.address.speaksCharacters())
        examiner.witnesses = {linkFields};
    const QList<Probe> probes = device.address.speaksCharacters() ? QList<Probe>() : profile.answers;
    // An address that it must have goes first, since some modules are silent at a name register that they lack.
    co_await examiner.weigh(probes.mid(0, 1), true, profile.quirks.mayNeedPairs);
    const QStringList spellings = co_await examiner.spellings(device.profile);
    const bool isNamed = spellsNameOf(spellings, profile);
    const Evidence addresses =
        co_await examiner.weigh(probes.mid(0, isNamed ? 1 : -1), true, profile.quirks.mayNeedPairs);
    const QList<Probe> refused = isNamed || probes.isEmpty() ? QList<Probe>() : profile.refuses;
    Evidence edges = co_await examiner.weigh(refused, false);
    const QList<Probe> confirming = isNamed || probes.isEmpty() ? QList<Probe>() : profile.confirms;
    if (!edges.isContradicted)
        edges = co_await examiner.weigh(confirming, true);
    // Only what its own profile has found amiss is put to the models that we ship.
    QList<ProfilePtr> others = modelsAt(device.address, *library);
    others.removeIf([&](const ProfilePtr& each) { return !each->isBuiltIn() && each->model != profile.model; });
    const bool namesAnother = !isNamed && std::any_of(others.begin(), others.end(), [&](const ProfilePtr& each) {
        return each->nameRegister.block.start == profile.nameRegister.block.start && spellsNameOf(spellings, *each);
    });
    QString other;
    if (!examiner.failure && (namesAnother || addresses.isContradicted || edges.isContradicted)) {
        const std::optional<Words> unknown;
        const Result<Identity> identity = co_await identifyAmong(device, others, false, unknown);
        if (!identity)
            co_return fail(identity.error());
        // A weak likeness to a model that came later must not stop a site that worked.
        const Result<ProfilePtr> found = library->find(identity->model);
        const bool isWeak =
            found && (*found)->yieldsToUsers && !profile.yieldsToUsers && !hasCodes(*found) && !namesAnother;
        other = identity->model == profile.model || isWeak ? QString() : identity->model;
    }
    const OptionValues detected = co_await examiner.detectOptions(device.profile);
    if (examiner.failure)
        co_return fail(*examiner.failure);

    const QString address = device.address.toString();
    const bool mustBeNamed = !profile.names.isEmpty() && !device.address.speaksCharacters() &&
                             profile.nameRegister.encoding != NameEncoding::Any;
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

Task<Result<>> checkNoLookalike(Device device, LibraryPtr library, int point)
{
    const Point& own = device.profile->points[point];
    const auto meansElse = [&](const Point& other) {
        return other.cell == own.cell && other.role == Role::Link && other.name != own.name &&
               (other.mask & own.mask) != 0;
    };
    const QList<ProfilePtr> models = modelsAt(device.address, *library);
    Examiner examiner(device, models);
    examiner.witnesses = {own.block()};
    for (const ProfilePtr& rival : models) {
        const auto clash = std::find_if(rival->points.begin(), rival->points.end(), meansElse);
        if (clash == rival->points.end() || !rival->isBuiltIn() || rival->model == device.profile->model ||
            rival->answers.isEmpty())
            continue;
        const QList<Probe> probes = rival->answers + rival->confirms;
        const Evidence evidence = co_await examiner.weigh(probes, true);
        if (examiner.failure)
            co_return fail(*examiner.failure);
        if (!evidence.isContradicted)
            co_return fail(
                Error::Refused,
                Tr::tr("The module at %1 could be a %2, where the same register is “%3”. Nothing was written.")
                    .arg(device.address.toString(), rival->model, clash->title()));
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
        const QString said = identity->selfDescription.isEmpty() ? QString() : ' ' + selfDescriptionText(*identity);
        if (identity->model.isEmpty() && identity->candidates.isEmpty())
            co_return fail(
                Error::Refused,
                Tr::tr("%1 answers, but not as any known model. Name it with --model, or use raw.").arg(address) +
                    said);
        if (identity->model.isEmpty()) {
            co_return badInput(
                Tr::tr("The model of %1 cannot be told from its answers. It could be: %2. Name it with --model.")
                    .arg(address, identity->candidates.join(", ")) +
                said);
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
    profile = co_await provenProfile(device);
    if (!profile)
        co_return fail(profile.error());
    device.profile = *profile;
    co_return device;
}

} // namespace iodesk
