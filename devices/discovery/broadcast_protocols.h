// The vendors' broadcast requests, and what their replies say. No I/O.
#pragma once

#include "devices/profile/toml_node.h"

namespace iodesk {

// What a device says of itself. Anything on the network may have sent it.
struct Announcement {
    quint32 ip = 0;
    std::optional<quint32> netmask;
    QString mac;
    // "Advantech ADAM-6050", as one short line.
    QString identity;
    // The model that it names, if any.
    QString name;

    bool operator==(const Announcement&) const = default;
};

class BroadcastProtocol
{
public:
    explicit BroadcastProtocol(TomlNode table) : m_table(std::move(table)) {}

    [[nodiscard]] QByteArray request() const;
    [[nodiscard]] QList<quint16> ports() const;
    // Besides the one that the request was sent from.
    [[nodiscard]] std::optional<quint16> replyPort() const;
    // Nothing for what is no reply of this vendor's.
    [[nodiscard]] std::optional<Announcement> read(const QByteArray& reply, quint32 sender) const;

private:
    [[nodiscard]] int number(const QString& key, int otherwise) const;
    [[nodiscard]] QString text(const QString& key) const;
    [[nodiscard]] std::optional<Announcement> readOffsets(const QByteArray& reply, quint32 sender) const;
    [[nodiscard]] std::optional<Announcement> readPairs(const QByteArray& reply, quint32 sender) const;

    TomlNode m_table;
};

const QList<BroadcastProtocol>& broadcastProtocols();

} // namespace iodesk
