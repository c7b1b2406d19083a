// Notices another master among the bytes that a line carries. No I/O.
#pragma once

#include "core/link/frame_cutter.h"
#include "core/link/request.h"

namespace iodesk {

// Our own echo is no master. Nor is a device that sends unasked, even in the shape of a write: a write counts only
// once it is answered.
class MasterWatch
{
public:
    MasterWatch();
    Q_DISABLE_COPY_MOVE(MasterWatch)
    ~MasterWatch() = default;

    void noteSent(const Address& target, const QByteArray& frame);
    void hear(const QByteArray& bytes);
    // Call it before asking, since noise may hold back the frames behind it.
    void settle() { m_cutter.settle(); }

    // Within the last minute.
    [[nodiscard]] bool hasHeardMaster() const;
    // Whether what has come since the last request may be meant for the other master.
    [[nodiscard]] bool putsReplyInDoubt() const { return m_isInDoubt; }
    // When its open request was heard, if it has one.
    [[nodiscard]] std::optional<qint64> openSinceUs() const;

private:
    void judge(const WireFrame& frame);
    bool takeAsAcknowledgement(const WireFrame& frame);
    void hearCharacters(const QByteArray& bytes);
    void noteMaster();

    FrameCutter m_cutter;
    // Our frames whose echo may yet come.
    QList<WireFrame> m_own;
    // Our latest writes. Each excuses one frame that has its address and value.
    QList<WireFrame> m_ownWrites;
    bool m_hasEchoed = false;
    bool m_hasChecksums = false;
    std::optional<WireFrame> m_foreign;
    bool m_hasSentSinceForeign = false;
    QByteArray m_characters;
    bool m_speaksCharacters = false;
    std::optional<qint64> m_heardUs;
    bool m_isInDoubt = false;
};

Error otherMasterError(const Address& target, Error::Kind kind);

} // namespace iodesk
