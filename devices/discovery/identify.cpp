#include "devices/discovery/identify.h"

#include "core/modbus/pdu.h"
#include "devices/discovery/examiner.h"
#include "devices/discovery/lineup.h"
#include "devices/discovery/self_description.h"
#include "devices/io/character_protocol.h"

#include <QRegularExpression>

namespace iodesk {
namespace {

constexpr Block usualName{Table::Holding, 210, 1};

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

bool hasCodes(const ProfilePtr& profile)
{
    return std::any_of(profile->answers.begin(), profile->answers.end(),
                       [](const Probe& each) { return !each.values.isEmpty(); });
}

// Any device with a few common addresses fits it.
bool isLoose(const ProfilePtr& profile)
{
    return profile->refuses.isEmpty() && profile->confirms.isEmpty() && !hasCodes(profile);
}

// Most of our own models answer the first request somehow, and a user's may not.
QList<Block> witnessesFor(const QList<ProfilePtr>& suspects)
{
    constexpr int mostWitnesses = 4;
    QList<Block> blocks;
    for (const ProfilePtr& profile : suspects) {
        const Block own = profile->answers.value(0, {profile->nameRegister.block}).block;
        if ((!profile->isBuiltIn() || profile->isSilentElsewhere) &&
            (!profile->answers.isEmpty() || !profile->names.isEmpty()) && !blocks.contains(own))
            blocks << own;
    }
    return blocks.mid(0, mostWitnesses);
}

bool isDescribedBy(const Profile& profile, const QString& said)
{
    return std::any_of(profile.says.begin(), profile.says.end(),
                       [&](const QString& each) { return said.contains(each.simplified(), Qt::CaseInsensitive); });
}

class Identification
{
    using Profiles = QList<ProfilePtr>;

public:
    Identification(const Device& device, const Profiles& suspects)
        : m_examiner(device, suspects), m_suspects(suspects), m_speaksCharacters(device.address.speaksCharacters())
    {
        m_examiner.witnesses = m_speaksCharacters ? QList{linkFields} : witnessesFor(suspects);
    }

    // Making sure of the candidates costs many requests.
    bool listsCandidates = true;

    Task<Result<Identity>> run()
    {
        const Profiles first = where(m_suspects, [&](const ProfilePtr& each) { return isNamedFirst(each); });
        const Profiles named = co_await namedAmong(first);
        m_exact = named;
        if (m_speaksCharacters) {
            // Not every model is known to tell its name.
            const auto name = m_examiner.answers().find(nameField);
            m_possible = name != m_examiner.answers().end() && name->second.isEmpty() ? m_suspects : Profiles();
        } else {
            co_await askAddresses(named);
        }
        const Profiles rivals = m_exact.size() == 1 || !listsCandidates
                                    ? Profiles()
                                    : where(m_exact.isEmpty() ? m_possible : m_exact,
                                            [&](const ProfilePtr& each) { return !isNamedFirst(each); });
        const Profiles namedLate = co_await namedAmong(rivals);
        m_exact = namedLate.isEmpty() ? m_exact : namedLate;

        const QString otherName = co_await nameOfARelative();
        Identity identity{{}, modelsOf(m_exact.isEmpty() ? m_possible : m_exact), {}, otherName};
        if (m_exact.size() == 1 && otherName.isEmpty()) {
            identity.model = m_exact[0]->model;
            identity.options = co_await m_examiner.detectOptions(m_exact[0]);
        }
        if (m_examiner.failure)
            co_return fail(*m_examiner.failure);
        co_return identity;
    }

private:
    static Profiles where(Profiles profiles, const std::function<bool(const ProfilePtr&)>& test)
    {
        profiles.removeIf(std::not_fn(test));
        return profiles;
    }

    // Another name register would cost every device a request, so it is read only where addresses do not decide.
    [[nodiscard]] bool isNamedFirst(const ProfilePtr& profile) const
    {
        return m_speaksCharacters || !profile->isBuiltIn() ||
               profile->nameRegister.block.contains({usualName.table, usualName.start});
    }

    Task<Profiles> namedAmong(Profiles profiles)
    {
        Profiles named;
        for (const ProfilePtr& profile : profiles) {
            bool fits = co_await m_examiner.isNamed(profile);
            if (fits)
                fits = co_await m_examiner.bearsOutName(profile);
            if (fits)
                named << profile;
        }
        co_return named;
    }

    // What fits by its addresses may still name itself as another of its family.
    Task<QString> nameOfARelative()
    {
        for (const ProfilePtr& profile : Profiles(m_exact.isEmpty() && listsCandidates ? m_possible : m_exact)) {
            if (profile->familyNames.isEmpty() || m_speaksCharacters)
                continue;
            const QStringList spelled = co_await m_examiner.spellings(profile);
            const QRegularExpression family(QRegularExpression::anchoredPattern(profile->familyNames),
                                            QRegularExpression::CaseInsensitiveOption);
            if (spellsNameOf(spelled, *profile) || spelled.filter(family).isEmpty())
                continue;
            const Profiles known = co_await namedAmong(
                where(m_suspects, [&](const ProfilePtr& each) { return each->nameRegister == profile->nameRegister; }));
            if (known.size() != 1)
                co_return spelled.filter(family).first();
            m_exact = known;
            break;
        }
        co_return QString();
    }

    Task<> askAddresses(Profiles named)
    {
        const auto isUsers = [](const ProfilePtr& each) { return !each->isBuiltIn(); };
        const auto yields = [](const ProfilePtr& each) { return each->yieldsToUsers && each->isBuiltIn(); };
        const auto canFitUnnamed = [&](const ProfilePtr& each) {
            return each->nameRegister.encoding == NameEncoding::Any || !isNamedFirst(each);
        };
        const Profiles firm = where(named, std::not_fn(yields));
        m_exact = firm.isEmpty() ? named : firm;
        if (firm.size() == 1)
            co_return;
        const bool isOnlyOutranked = firm.isEmpty() && named.size() == 1;
        const Profiles unnamed = where(m_suspects, canFitUnnamed);
        Lineup lineup(isOnlyOutranked ? where(unnamed, isUsers) : named.isEmpty() ? unnamed : m_exact);
        co_await narrow(lineup);
        Profiles fitting = lineup.withStanding(Lineup::Standing::Fits);
        m_possible = lineup.withStanding(Lineup::Standing::Doubtful);

        const bool isProven = isOnlyOutranked || !where(fitting, [&](const ProfilePtr& each) {
                                                      return !isLoose(each) && (!yields(each) || hasCodes(each));
                                                  }).isEmpty();
        if (isProven)
            fitting.removeIf(isLoose);
        if (!where(fitting, isUsers).isEmpty())
            fitting.removeIf(yields);
        const Profiles unaskable = where(m_exact, [](const ProfilePtr& each) { return each->answers.isEmpty(); });
        m_exact = !isOnlyOutranked ? unaskable + fitting : fitting.isEmpty() ? named : fitting;
    }

    Task<> narrow(Lineup& lineup)
    {
        for (const auto& [block, words] : m_examiner.answers())
            lineup.note(block, words);
        using enum Lineup::Pursuit;
        for (const Lineup::Pursuit pursuit : {Likely, Open, Doubtful}) {
            if (pursuit != Likely && lineup.hasLikelyFit())
                break;
            while (!m_examiner.failure) {
                const bool isEnough =
                    pursuit == Doubtful && (!listsCandidates || !lineup.withStanding(Lineup::Standing::Fits).isEmpty());
                const std::optional<Block> block = isEnough ? std::nullopt : lineup.next(pursuit);
                if (!block)
                    break;
                m_examiner.dismiss(lineup.withStanding(Lineup::Standing::Out));
                const std::optional<Words> words = co_await m_examiner.read(*block);
                lineup.note(*block, words);
            }
        }
    }

    Examiner m_examiner;
    Profiles m_suspects;
    bool m_speaksCharacters;
    Profiles m_exact;
    Profiles m_possible;
};

Task<Result<Identity>> identifyAmong(Device device, QList<ProfilePtr> suspects, bool listsCandidates)
{
    Identification identification(device, suspects);
    identification.listsCandidates = listsCandidates;
    co_return co_await identification.run();
}

// A stranger is asked what it is. Where a profile goes by that, it is asked first.
Task<Result<Identity>> identifyInAllWays(Device device, QList<ProfilePtr> suspects)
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
    Result<Identity> identity = co_await identifyAmong(device, suspects, true);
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

Task<Result<Identity>> identify(const Device& device, const LibraryPtr& library)
{
    return identifyInAllWays(device, modelsAt(device.address, *library));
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
        const Result<Identity> identity = co_await identifyAmong(device, others, false);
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
    co_return device;
}

} // namespace iodesk
