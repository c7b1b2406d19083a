#include "core/link/write_permit.h"

#include "core/base/clock.h"
#include "core/base/tr.h"

namespace iodesk {

WritePermit WritePermit::issue()
{
    WritePermit permit;
    permit.m_grant = std::make_shared<Grant>();
    return permit;
}

WritePermit WritePermit::forWhatIsOwed() const
{
    WritePermit permit = *this;
    permit.m_isForWhatIsOwed = true;
    return permit;
}

std::optional<Error> WritePermit::objection() const
{
    const Standing standing = m_grant ? m_grant->standing.load() : Standing::Over;
    if (standing == Standing::Over)
        return Error{Error::Input, Tr::tr("nobody asked for this write, so it was not sent")};
    if (standing == Standing::Holds || isOwed())
        return std::nullopt;
    if (standing == Standing::Interrupted)
        return Error{Error::Cancelled, Tr::tr("Cancelled.")};
    return Error{Error::Input, Tr::tr("the outputs were locked meanwhile, so the write was not sent")};
}

void WritePermit::noteSent() const
{
    if (m_grant)
        m_grant->sentUs = steadyMicroseconds();
}

} // namespace iodesk
