// Finds replies where they carry no number: RTU, ASCII and the character protocol.
#pragma once

#include "core/link/listener.h"
#include "core/link/master_watch.h"
#include "core/link/reply_reader.h"

#include <QSet>

namespace iodesk {

// It also recognises, by their units, the late replies to earlier requests.
class LineListener final : public Listener
{
public:
    void restart() override;
    void expect(const Request& request, const QByteArray& sent) override;
    std::optional<Result<QByteArray>> hear(const QByteArray& bytes) override;
    Result<QByteArray> giveUp() override;
    void noteOpened() override;
    [[nodiscard]] qint64 listensUntil(const Request& request) const override;
    std::optional<Error> objection(const Request& request) override;

    [[nodiscard]] bool hasUnexplainedBytes() const override { return judgeableSize() > m_judged; }
    [[nodiscard]] Echo echo(const Address& address) const { return m_reader.echo(address); }
    [[nodiscard]] bool hasHeardMaster() const { return m_masters.hasHeardMaster(); }

private:
    struct Asked {
        Request request;
        QByteArray sent;
        qint64 sentUs = 0;
        // Its unit has been asked something else since, so only a reply of its own length is its own.
        bool isFollowed = false;
    };

    void explain(const QByteArray& known);
    void explainLateBytes();
    [[nodiscard]] qsizetype judgeableSize() const;
    // Whether bytes have come that nothing explains.
    bool judgeRest();
    std::optional<QByteArray> readWithCrcExchanged();
    Result<QByteArray> judgeCrc(const QByteArray& reply, bool isExchanged);

    ReplyReader m_reader;
    MasterWatch m_masters;
    // Unset while the port has yet to be opened.
    std::optional<qint64> m_openedUs;
    // The units whose last reply had the bytes of its CRC exchanged.
    QSet<int> m_exchangers;
    Asked m_asked;
    bool m_isExpecting = false;
    QByteArray m_received;
    QList<Asked> m_unanswered;
    QByteArray m_unexplained;
    // So many of those bytes have been reported.
    qsizetype m_judged = 0;
};

} // namespace iodesk
