#include "devices/discovery/identification.h"

#include "devices/discovery/examiner.h"
#include "devices/discovery/lineup.h"

#include <QRegularExpression>

namespace iodesk {

namespace {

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

class Identification
{
    using Profiles = QList<ProfilePtr>;

public:
    Identification(const Device& device, const Profiles& suspects)
        : m_examiner(device, suspects), m_suspects(suspects), m_speaksCharacters(device.address.speaksCharacters())
    {
        m_examiner.witnesses = m_speaksCharacters ? QList{linkFields} : witnessesFor(suspects);
    }

    bool listsCandidates = true;

    void note(const Block& block, const Words& words) { m_examiner.note(block, words); }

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

} // namespace

QStringList modelsOf(const QList<ProfilePtr>& profiles)
{
    QStringList models;
    for (const ProfilePtr& profile : profiles)
        models << profile->model;
    return models;
}

bool hasCodes(const ProfilePtr& profile)
{
    return std::any_of(profile->answers.begin(), profile->answers.end(),
                       [](const Probe& each) { return !each.values.isEmpty(); });
}

Task<Result<Identity>> identifyAmong(Device device, QList<ProfilePtr> suspects, bool listsCandidates,
                                     std::optional<Words> atUsualName)
{
    Identification identification(device, suspects);
    identification.listsCandidates = listsCandidates;
    if (atUsualName)
        identification.note(usualName, *atUsualName);
    co_return co_await identification.run();
}

} // namespace iodesk
