#include "devices/discovery/broadcast_protocols.h"

#include "core/base/text_file.h"
#include "core/net/ipv4.h"

#include <QRegularExpression>
#include <QtEndian>

namespace iodesk {
namespace {

constexpr int macSize = 6;

// Up to its first zero, and without what could move a cursor or start a line.
QString announcedText(const QByteArray& bytes)
{
    constexpr qsizetype longest = 40;
    static const QRegularExpression unprintable("[^ -~]");
    return QString::fromLatin1(bytes.left(longest)).section(QChar(0), 0, 0).replace(unprintable, " ").simplified();
}

std::optional<quint32> soundNetmask(std::optional<quint32> mask)
{
    return mask && isSoundNetmask(*mask) ? mask : std::nullopt;
}

} // namespace

int BroadcastProtocol::number(const QString& key, int otherwise) const
{
    m_table.read(key, otherwise, 0, 65535);
    return otherwise;
}

QString BroadcastProtocol::text(const QString& key) const
{
    QString found;
    m_table.read(key, found);
    return found;
}

QByteArray BroadcastProtocol::request() const
{
    return QByteArray::fromHex(text("send").toLatin1()).leftJustified(number("send_size", 0), '\0');
}

QList<quint16> BroadcastProtocol::ports() const
{
    QList<quint16> all;
    for (const TomlNode& port : m_table.require("ports").items())
        all << quint16(port.integer(1, 65535));
    return all;
}

std::optional<quint16> BroadcastProtocol::replyPort() const
{
    return m_table.find("reply_port") ? std::optional(quint16(number("reply_port", 0))) : std::nullopt;
}

std::optional<Announcement> BroadcastProtocol::readOffsets(const QByteArray& reply, quint32 sender) const
{
    if (reply.size() < number("size", 0) || !reply.startsWith(QByteArray::fromHex(text("starts").toLatin1())))
        return std::nullopt;
    const auto bytesAt = [&](const QString& key, int size) {
        return m_table.find(key) ? reply.mid(number(key, 0), size) : QByteArray();
    };
    const auto addressAt = [&](const QString& key) {
        const QByteArray bytes = bytesAt(key, 4);
        return bytes.size() == 4 ? std::optional(qFromBigEndian<quint32>(bytes.constData())) : std::nullopt;
    };
    Announcement heard{addressAt("ip").value_or(sender), soundNetmask(addressAt("netmask")),
                       QString::fromLatin1(bytesAt("mac", macSize).toHex(':').toUpper())};
    heard.name = announcedText(bytesAt("name", number("name_size", -1)));
    if (!heard.name.isEmpty() && heard.name.front().isDigit())
        heard.name.prepend(text("model_prefix"));
    const QByteArray product = bytesAt("product", 4).toHex().toUpper();
    heard.identity = product.isEmpty() ? heard.name : QString("(%1)").arg(QString::fromLatin1(product));
    return heard;
}

std::optional<Announcement> BroadcastProtocol::readPairs(const QByteArray& reply, quint32 sender) const
{
    const QByteArrayList fields = reply.split(',');
    const auto valueOf = [&](const QString& key) {
        const QByteArray start = m_table.require("keys").require(key).text().toLatin1() + '=';
        const auto found = std::ranges::find_if(fields, [&](const QByteArray& each) { return each.startsWith(start); });
        return found == fields.end() ? QString() : announcedText(found->mid(start.size()));
    };
    if (valueOf("name").isEmpty() && valueOf("ip").isEmpty())
        return std::nullopt;
    const QByteArray mac = QByteArray::fromHex(valueOf("mac").toLatin1());
    const QString netmask = announcedText(fields.value(number("netmask_field", -1))).section('=', -1);
    return Announcement{parseIpv4(valueOf("ip")).value_or(sender), soundNetmask(parseIpv4(netmask)),
                        mac.size() == macSize ? QString::fromLatin1(mac.toHex(':').toUpper()) : QString(),
                        valueOf("name") + ' ' + valueOf("alias"), valueOf("name")};
}

std::optional<Announcement> BroadcastProtocol::read(const QByteArray& reply, quint32 sender) const
{
    std::optional<Announcement> heard = m_table.find("keys") ? readPairs(reply, sender) : readOffsets(reply, sender);
    if (heard && !heard->identity.startsWith(m_table.key))
        heard->identity = (m_table.key + ' ' + heard->identity).simplified();
    return heard;
}

const QList<BroadcastProtocol>& broadcastProtocols()
{
    static const QList<BroadcastProtocol> all = [] {
        const QString path = ":/search/broadcasts.toml";
        const TomlNode root = TomlNode::parse(readTextFile(path).value(), path).value();
        QList<BroadcastProtocol> protocols;
        for (const TomlNode& table : root.entriesOf("vendors"))
            protocols.emplace_back(table);
        return protocols;
    }();
    return all;
}

} // namespace iodesk
