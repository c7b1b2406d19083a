#include "core/link/master_watch.h"

#include "core/base/clock.h"
#include "core/link/framing.h"
#include "core/modbus/pdu.h"
#include "core/modbus/pdu_shapes.h"

#include <QRegularExpression>

namespace iodesk {

MasterWatch::MasterWatch() : m_cutter({}, [this](const WireFrame& frame, int) { judge(frame); }) {}

void MasterWatch::noteSent(const Address& target, const QByteArray& frame)
{
    constexpr qsizetype mostOwn = 64;
    const WireFrame own{WireFrame::Request, target.link().framing, frame, steadyMicroseconds()};
    if (m_own.size() == mostOwn)
        m_own.removeFirst();
    m_own << own;
    m_ownWrites.removeIf([&](const WireFrame& each) { return own.timeUs - each.timeUs > 2000LL * target.timeout(); });
    if (!target.speaksCharacters() && pdu::isWrite(own.pdu()))
        m_ownWrites << own;
    m_speaksCharacters = m_speaksCharacters || target.speaksCharacters();
    m_hasChecksums = target.checksum;
    m_isInDoubt = openSinceUs() > own.timeUs - 1000LL * target.timeout() && m_foreign->unit() == target.unit;
    m_hasSentSinceForeign = true;
    if (!target.speaksCharacters())
        m_cutter.expect(own);
}

void MasterWatch::hear(const QByteArray& bytes)
{
    m_cutter.hear(bytes, steadyMicroseconds());
    if (m_speaksCharacters || m_own.isEmpty())
        hearCharacters(bytes);
}

// A reply with one wrong bit can look like a command, so a command counts only once it is answered.
void MasterWatch::hearCharacters(const QByteArray& bytes)
{
    constexpr qsizetype keptBytes = 32;
    static const QRegularExpression answered(R"(([$#][0-9A-F]{2}[0-9A-Z]{0,8}\r)(?=[!>?]))");
    m_characters += bytes;
    qsizetype judged = 0;
    for (const QRegularExpressionMatch& match : answered.globalMatch(QString::fromLatin1(m_characters))) {
        const QByteArray command = match.captured(1).toLatin1();
        const bool isSound = !m_hasChecksums || framing::unwrapCharacters(command, true);
        if (isSound && std::ranges::none_of(m_own, [&](const WireFrame& own) { return own.bytes == command; }))
            noteMaster();
        judged = match.capturedEnd();
    }
    m_characters = m_characters.mid(judged).right(keptBytes);
}

// One that follows an echo, or has a wrong function, has the shape of a request.
bool MasterWatch::takeAsAcknowledgement(const WireFrame& frame)
{
    const auto own =
        std::ranges::find(m_ownWrites, frame.pdu().mid(1), [](const WireFrame& each) { return each.pdu().mid(1, 4); });
    if (own == m_ownWrites.end())
        return false;
    m_ownWrites.erase(own);
    return true;
}

void MasterWatch::judge(const WireFrame& frame)
{
    if (!frame.isWhole())
        return;
    const QByteArray body = frame.pdu();
    const auto answers = [&](const WireFrame& request) {
        return frame.role == WireFrame::Reply && request.unit() == frame.unit() &&
               pdu::couldAnswer(request.pdu(), body, body.size());
    };
    const bool isCopy = m_foreign && frame.bytes == m_foreign->bytes && pdu::isMirrored(pdu::function(body));
    if (m_foreign && (isCopy || answers(*m_foreign)) && (m_foreign->isSure || !m_hasSentSinceForeign)) {
        // A device that reports by function 05 or 06 may send the same report again. If listening began between a write
        // and its acknowledgement, that copy is the next write.
        constexpr qint64 promptUs = 50'000;
        const bool isRepeat = isCopy && frame.timeUs - m_foreign->timeUs > promptUs;
        if (!isRepeat && (!m_hasSentSinceForeign || hasHeardMaster()))
            noteMaster();
        m_foreign = isRepeat ? std::optional(frame) : std::nullopt;
        return;
    }
    // An echo comes once, and before the reply. A late reply may come before it, so where there are echoes, only they
    // count.
    const auto own = std::find_if(m_own.begin(), m_own.end(), [&](const WireFrame& each) {
        return each.framing == frame.framing && (each.bytes == frame.bytes || (answers(each) && !m_hasEchoed));
    });
    if (own != m_own.end()) {
        m_hasEchoed = m_hasEchoed || (own->bytes == frame.bytes && !pdu::isWrite(body));
        m_own.erase(own);
    } else if (frame.role == WireFrame::Request && !takeAsAcknowledgement(frame)) {
        m_foreign = frame;
        m_hasSentSinceForeign = false;
        const std::optional<Block> block = pdu::blockOf(body);
        if ((frame.isSure && block && !pdu::isWrite(body)) || hasHeardMaster())
            noteMaster();
    }
}

void MasterWatch::noteMaster()
{
    m_heardUs = steadyMicroseconds();
    m_isInDoubt = true;
}

bool MasterWatch::hasHeardMaster() const
{
    constexpr qint64 rememberedForUs = 60'000'000;
    return m_heardUs && steadyMicroseconds() - *m_heardUs < rememberedForUs;
}

std::optional<qint64> MasterWatch::openSinceUs() const
{
    return m_foreign && m_foreign->unit() != 0 && hasHeardMaster() ? std::optional(m_foreign->timeUs) : std::nullopt;
}

Error otherMasterError(const Address& target, Error::Kind kind)
{
    const QString advice = target.isShared ? Tr::tr("The reply may have been meant for it, and was not used")
                                           : Tr::tr("IO Desk sends nothing there now. Listen instead, or add shared=on "
                                                    "to the address to go on regardless");
    return {.kind = kind,
            .message = Tr::tr("Another master is on this line") + ". " + advice,
            .hasAdvice = true,
            .symptom = Error::Symptom::OtherMaster};
}

} // namespace iodesk
