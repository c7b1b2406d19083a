// Asks a device the questions that tell models apart.
#pragma once

#include "devices/io/device.h"
#include "devices/profile/profile_library.h"

#include <map>
#include <set>

namespace iodesk {

constexpr Block nameRegister{Table::Holding, 210, 1};
constexpr Block nameField{Table::Field, int(CharacterField::Name), 6};

// Asks a device about addresses, each once. After a failure of the link it answers no to all.
class Examiner
{
public:
    Examiner(const Device& device, LibraryPtr library)
        : m_device(device.at(device.address)), m_library(std::move(library))
    {
        m_device.isRaw = true;
    }

    std::optional<Error> failure;

    Task<Words> read(Block block);
    Task<bool> allAre(QList<Probe> probes, bool answering, bool mayNeedPairs = false);
    Task<QList<ProfilePtr>> modelsNamed();
    Task<OptionValues> detectOptions(ProfilePtr profile);

private:
    Device m_device;
    LibraryPtr m_library;
    std::map<Block, Words> m_seen;
    std::set<Block> m_refused;
    std::optional<Block> m_lastAnswered;
};

} // namespace iodesk
