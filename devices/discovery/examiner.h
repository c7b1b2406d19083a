// Asks a device the questions that tell models apart.
#pragma once

#include "devices/io/device.h"
#include "devices/profile/profile_library.h"

#include <map>
#include <set>

namespace iodesk {

constexpr Block nameField{Table::Field, int(CharacterField::Name), 6};

constexpr Block linkFields{Table::Field, int(CharacterField::Unit), 3};

// How a device's answers stand to a list of probes.
struct Evidence {
    bool isContradicted = false;
    // Too little could be asked for the rest to prove anything.
    bool isThin = false;
};

// Asks a device about addresses, each once. After a failure of the link, every answer contradicts.
class Examiner
{
public:
    // What a suspect guards is not read while the device could still be that model.
    Examiner(const Device& device, QList<ProfilePtr> suspects);

    std::optional<Error> failure;
    // Asked before a first silence is taken for an outage.
    QList<Block> witnesses;

    // Empty where the device refuses, and nothing where it must not be asked.
    Task<std::optional<Words>> read(Block block);
    // An answer that is known already. Empty for a refusal.
    void note(const Block& block, const Words& words);
    Task<Evidence> weigh(QList<Probe> probes, bool answering, bool mayNeedPairs = false);
    // Every way of reading the profile's name register as a name. None where it gives nothing.
    Task<QStringList> spellings(ProfilePtr profile);
    Task<bool> isNamed(ProfilePtr profile);
    // A stranger may hold the same word by chance, so the model's first address and its codes must fit too.
    Task<bool> bearsOutName(ProfilePtr profile);
    Task<OptionValues> detectOptions(ProfilePtr profile);
    // What these guard need no longer be spared.
    void dismiss(const QList<ProfilePtr>& profiles)
    {
        m_suspects.removeIf([&](const ProfilePtr& each) { return profiles.contains(each); });
    }
    [[nodiscard]] const std::map<Block, Words>& answers() const { return m_seen; }

private:
    Task<bool> mayRead(Block block);
    Task<bool> isRuledOut(ProfilePtr profile);
    Task<bool> isAliveElsewhere(Block silent);

    Device m_device;
    QList<ProfilePtr> m_suspects;
    QSet<const Profile*> m_beingRuledOut;
    std::map<Block, Words> m_seen;
    std::set<Block> m_refused;
    std::optional<Block> m_lastAnswered;
};

bool spellsNameOf(const QStringList& spellings, const Profile& profile);

} // namespace iodesk
