#include "devices/live/addressing_run.h"

namespace iodesk {

Result<> AddressingRun::addressByHand(LiveDevice& device)
{
    if (const std::optional<Error> refusal = m_workspace.pool().restraints.objection(false))
        return fail(*refusal);
    if (m_phase == Phase::Writing)
        return badInput(Tr::tr("Modules are being written. Wait for that first."));
    m_stopsAfterWriting = m_phase == Phase::Stopped || m_stopsAfterWriting;
    m_job.start();
    m_sighting.reset();
    m_chosen = &device;
    m_chosenEntry = device.entry();
    awaitByHand({});
    return {};
}

void AddressingRun::awaitByHand(const QString& doubt)
{
    m_isByHand = true;
    m_waitsForUser = m_chosenEntry.address.isSerial();
    m_looking.drop();
    m_waitsForUser ? m_nextLook.stop() : m_nextLook.start();
    if (m_waitsForUser)
        m_rests.insert(m_chosenEntry.id, m_chosen->holdPolling());
    QStringList lines = stepsByHand(m_chosen->profile(), m_chosenEntry,
                                    m_sighting ? std::optional(m_sighting->address) : std::nullopt, network);
    if (!doubt.isEmpty())
        lines.prepend("⚠ " + doubt);
    enter(Phase::ByHand, lines.join('\n'));
}

void AddressingRun::lookForChosen()
{
    if (!waitsForUser())
        return;
    m_waitsForUser = false;
    m_nextLook.start();
    enter(Phase::ByHand, Tr::tr("Looking for the module at %1…").arg(m_chosenEntry.address.toString()));
}

void AddressingRun::onSeenByHand(const NewModule& seen)
{
    m_sighting = seen;
    const QString model = seen.identity.model.isEmpty() ? Tr::tr("Unknown") : seen.identity.model;
    enter(Phase::Held, Tr::tr("What answers at %1 is not a %2. Its model: %3.")
                           .arg(seen.address.toString(), m_chosenEntry.model, model));
    if (seen.canBe(m_chosenEntry.model))
        choose(m_chosen);
}

} // namespace iodesk
