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

} // namespace

Request presenceRequest(const Address& address, Priority priority)
{
    const bool speaksCharacters = address.speaksCharacters();
    Request request{address,
                    speaksCharacters ? characters::readCommand(address.unit, nameField) : pdu::read(nameRegister),
                    priority};
    request.retries = 0;
    return request;
}

Task<Result<Identity>> identify(Device device, LibraryPtr library)
{
    Examiner examiner(device, library);
    const QList<ProfilePtr> named = co_await examiner.modelsNamed();
    QList<ProfilePtr> exact;
    QList<ProfilePtr> possible;
    if (named.size() == 1) {
        // A stranger may hold the same word by chance, so one address of the model must answer too.
        const QList<Probe> proof = device.address.speaksCharacters() ? QList<Probe>() : named[0]->answers.mid(0, 1);
        const bool confirmed = co_await examiner.allAre(proof, true);
        (confirmed ? exact : possible) << named[0];
    }
    const QList<ProfilePtr> suspects =
        exact.isEmpty() && !device.address.speaksCharacters() ? library->all() : QList<ProfilePtr>();
    for (const ProfilePtr& profile : suspects) {
        if (profile->answers.isEmpty() || !profile->isReachedBy(device.address.scheme))
            continue;
        const bool hasItsAddresses = co_await examiner.allAre(profile->answers, true, profile->quirks.mayNeedPairs);
        if (!hasItsAddresses)
            continue;
        const bool endsWhereItDoes = co_await examiner.allAre(profile->refuses, false);
        (endsWhereItDoes ? exact : possible) << profile;
    }
    Identity identity{{}, modelsOf(exact.isEmpty() ? possible : exact)};
    if (exact.size() == 1) {
        identity.model = exact[0]->model;
        identity.options = co_await examiner.detectOptions(exact[0]);
    }
    if (examiner.failure)
        co_return fail(*examiner.failure);
    co_return identity;
}

Task<Result<>> checkCanBe(Device device, LibraryPtr library)
{
    const Profile& profile = *device.profile;
    // What answers through a gateway says nothing about the gateway.
    if (profile.isGateway)
        co_return Result<>();
    Examiner examiner(device, library);
    const QList<ProfilePtr> named = co_await examiner.modelsNamed();
    const bool isNamed = modelsOf(named).contains(profile.model);
    const QList<Probe> probes =
        device.address.speaksCharacters() ? QList<Probe>() : profile.answers.mid(0, isNamed ? 1 : -1);
    const bool fits = co_await examiner.allAre(probes, true, profile.quirks.mayNeedPairs);
    QString other = named.size() == 1 && !isNamed ? named[0]->model : QString();
    const QList<Probe> edges = isNamed || probes.isEmpty() ? QList<Probe>() : profile.refuses;
    const bool endsWhereItDoes = co_await examiner.allAre(edges, false);
    if (!examiner.failure && other.isEmpty() && (!fits || !endsWhereItDoes)) {
        const Result<Identity> identity = co_await identify(device, library);
        if (!identity)
            co_return fail(identity.error());
        other = identity->model == profile.model ? QString() : identity->model;
    }
    const OptionValues detected = co_await examiner.detectOptions(device.profile);
    if (examiner.failure)
        co_return fail(*examiner.failure);

    const QString address = device.address.toString();
    if (!other.isEmpty())
        co_return fail(Error::Refused,
                       Tr::tr("The module at %1 is a %2, not a %3.").arg(address, other, profile.model));
    if (!fits)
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
    Examiner examiner(device, library);
    for (const ProfilePtr& profile : library->all()) {
        if (profile->model == device.profile->model)
            continue;
        if (profile->answers.isEmpty() || !profile->isReachedBy(device.address.scheme) || !needsCare(profile))
            continue;
        const bool fits = co_await examiner.allAre(profile->answers, true, profile->quirks.mayNeedPairs);
        if (!fits)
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
        Examiner examiner(device, library);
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
