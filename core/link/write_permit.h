// Leave to write, without which a bus sends no write.
#pragma once

#include "core/base/result.h"

#include <atomic>
#include <memory>
#include <optional>

namespace iodesk {

class Writer;

// Only a Writer makes one, for one job. Its copies share their fate, and may be used from any thread.
class WritePermit
{
public:
    // It allows nothing.
    WritePermit() = default;

    // Why a write may not be sent now.
    [[nodiscard]] std::optional<Error> objection() const;
    // For what finishes or takes back a write of this job. Once the job has sent one, no lock stops it.
    [[nodiscard]] WritePermit forWhatIsOwed() const;
    [[nodiscard]] bool isOwed() const { return m_isForWhatIsOwed && sentUs() != 0; }
    [[nodiscard]] bool isWithdrawn() const { return m_grant && m_grant->standing != Standing::Holds; }

    void noteSent() const;
    // When the job last sent a write, or 0.
    [[nodiscard]] qint64 sentUs() const { return m_grant ? m_grant->sentUs.load() : 0; }

private:
    friend class Writer;
    enum class Standing { Holds, Locked, Interrupted, Over };
    struct Grant {
        std::atomic<Standing> standing = Standing::Holds;
        std::atomic<qint64> sentUs = 0;
    };

    static WritePermit issue();
    void end(Standing standing) const { m_grant->standing = standing; }

    std::shared_ptr<Grant> m_grant;
    bool m_isForWhatIsOwed = false;
};

} // namespace iodesk
