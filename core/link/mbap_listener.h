// Finds replies by the header of Modbus TCP.
#pragma once

#include "core/link/listener.h"

#include <deque>

namespace iodesk {

// It skips bytes that are no reply, and drops late and repeated replies whole. A header that is wrong in the same way
// twice running is accepted from then on. The unit, function and size must always fit the request.
class MbapListener final : public Listener
{
public:
    // A datagram is whole or it is nothing, while a stream may bring a frame in pieces.
    explicit MbapListener(bool hearsDatagrams) : m_hearsDatagrams(hearsDatagrams) {}

    void restart() override;
    void expect(const Request& request, const QByteArray& sent) override;
    std::optional<Result<QByteArray>> hear(const QByteArray& bytes) override;
    Result<QByteArray> giveUp() override;
    [[nodiscard]] bool hasLostStep() const override { return m_hasLostStep; }
    [[nodiscard]] bool tellsRepliesApart() const override { return !m_learned.transaction && !m_suspected.transaction; }

private:
    struct Asked {
        Address target;
        QByteArray body;
        bool acceptsStatusReply = false;
        quint16 transaction = 0;
        qint64 sentUs = 0;
        int registerWidth = 1;
        bool isSecret = false;

        // The size of the frame that starts here, if it can be the answer; otherwise 0.
        [[nodiscard]] qsizetype sizeOfAnswer(QByteArrayView frame) const;
        [[nodiscard]] Error whyNotAnswered(const QByteArray& received) const;
        [[nodiscard]] Error whyNotTheAnswer(const QByteArray& frame) const;
    };

    struct WrongFields {
        bool transaction = false;
        bool protocol = false;
        bool length = false;

        bool operator==(const WrongFields&) const = default;
        WrongFields operator|(WrongFields other) const
        {
            return {transaction || other.transaction, protocol || other.protocol, length || other.length};
        }
    };

    struct Match {
        enum Kind { None, Answer, Misfit, Late, Repeat, Misnumbered };

        Kind kind = None;
        qsizetype size = 0;
        qsizetype lateIndex = 0;
    };

    [[nodiscard]] Match match(qsizetype at) const;
    [[nodiscard]] WrongFields wrongFieldsOf(QByteArrayView frame) const;
    [[nodiscard]] bool repeatsTheWrongNumber(quint16 number) const;
    [[nodiscard]] bool mayHoldLateReply(qsizetype from) const;
    Result<QByteArray> accept(const QByteArray& frame, bool isEvidence);
    Result<QByteArray> conclude(Result<QByteArray> outcome);
    QByteArray takeFrame(qsizetype at, qsizetype size);
    void skip(qsizetype count);

    bool m_hearsDatagrams;
    QByteArray m_buffer;
    // So many of its bytes came before the present request.
    qsizetype m_oldBytes = 0;
    std::optional<Asked> m_asked;
    QList<Asked> m_unanswered;
    std::deque<quint16> m_answered;
    QByteArray m_misnumbered;
    // The number that was asked with, and the one that came.
    std::optional<std::pair<quint16, quint16>> m_lastMisnumbering;
    QByteArray m_skipped;
    WrongFields m_suspected;
    WrongFields m_learned;
    bool m_answersAmidStrayBytes = false;
    bool m_hasLostStep = false;
};

} // namespace iodesk
