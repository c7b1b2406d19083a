#include "core/link/framing.h"

#include "core/base/tr.h"
#include "core/modbus/pdu.h"

#include <array>
#include <numeric>

namespace iodesk::framing {
namespace {

uchar byteSum(const QByteArray& bytes)
{
    return uchar(std::accumulate(bytes.begin(), bytes.end(), 0U, [](uint sum, char c) { return sum + uchar(c); }));
}

QByteArray upperHex(const QByteArray& bytes)
{
    return bytes.toHex().toUpper();
}

bool answers(const Request& request, const QByteArray& reply)
{
    const Result<> checked = request.check(reply);
    return checked || checked.error().kind == Error::Refused;
}

std::optional<QByteArray> findRtuReply(const Request& request, const QByteArray& received)
{
    const int asked = pdu::function(request.body);
    for (qsizetype at = 0; at + 5 <= received.size(); ++at) {
        const int code = uchar(received[at + 1]);
        if (uchar(received[at]) != request.target.unit || (code & ~QModbusPdu::ExceptionByte) != asked)
            continue;
        const auto pduOfSize = [&](qsizetype size) -> std::optional<QByteArray> {
            if (at + size + 3 > received.size())
                return std::nullopt;
            const auto content = unwrapRtu(QByteArrayView(received).sliced(at, size + 3));
            return content && answers(request, content->mid(1)) ? std::optional(content->mid(1)) : std::nullopt;
        };
        const qsizetype own = pdu::ownSize(QByteArrayView(received).sliced(at + 1));
        const qsizetype size = code != asked ? 2 : pdu::replySize(request.body, request.registerWidth).value_or(own);
        if (auto reply = pduOfSize(size))
            return reply;
        if (auto status = request.acceptsStatusReply ? pduOfSize(2) : std::nullopt)
            return status;
        // The data of a reply that is still arriving must not be searched for frames.
        if (!request.isWrite() && own == size && at + size + 3 > received.size())
            break;
    }
    return std::nullopt;
}

std::optional<QByteArray> findAsciiReply(const Request& request, const QByteArray& received)
{
    for (qsizetype end = received.indexOf('\n'); end >= 0; end = received.indexOf('\n', end + 1)) {
        const qsizetype start = std::max<qsizetype>(0, received.lastIndexOf(':', end));
        const auto content = unwrapAscii(received.mid(start, end + 1 - start));
        if (content && uchar(content->at(0)) == request.target.unit && answers(request, content->mid(1)))
            return content->mid(1);
    }
    return std::nullopt;
}

std::optional<QByteArray> findCharacterReply(const Request& request, const QByteArray& received)
{
    for (qsizetype at = 0; at < received.size(); ++at) {
        const qsizetype end = QByteArray("!>?").contains(received[at]) ? received.indexOf('\r', at) : -1;
        if (end < 0)
            continue;
        auto text = unwrapCharacters(received.mid(at, end - at), request.target.checksum);
        if (text && answers(request, *text))
            return text;
    }
    return std::nullopt;
}

} // namespace

quint16 crc16(QByteArrayView bytes)
{
    static constexpr std::array<quint16, 256> steps = [] {
        std::array<quint16, 256> table{};
        for (quint16 byte = 0; byte < 256; ++byte) {
            table[byte] = byte;
            for (int bit = 0; bit < 8; ++bit)
                table[byte] = table[byte] & 1 ? table[byte] >> 1 ^ 0xA001 : table[byte] >> 1;
        }
        return table;
    }();
    quint16 crc = 0xFFFF;
    for (const char byte : bytes)
        crc = crc >> 8 ^ steps[uchar(crc ^ byte)];
    return crc;
}

QByteArray tcp(int transaction, int unit, const QByteArray& pdu)
{
    const qsizetype length = pdu.size() + 1;
    const char header[] = {char(transaction >> 8), char(transaction), 0,         0,
                           char(length >> 8),      char(length),      char(unit)};
    QByteArray frame;
    frame.reserve(length + 6);
    return frame.append(header, sizeof header).append(pdu);
}

QByteArray rtu(int unit, const QByteArray& pdu)
{
    const QByteArray content = char(unit) + pdu;
    const quint16 crc = crc16(content);
    return content + char(crc) + char(crc >> 8);
}

QByteArray ascii(int unit, const QByteArray& pdu)
{
    const QByteArray content = char(unit) + pdu;
    return ':' + upperHex(content + char(-byteSum(content))) + "\r\n";
}

QByteArray characters(const QByteArray& text, bool checksum)
{
    return text + (checksum ? upperHex(QByteArray(1, char(byteSum(text)))) : QByteArray()) + '\r';
}

QByteArray wrap(const Address& address, const QByteArray& body, int transaction)
{
    switch (address.link().framing) {
    case Framing::Mbap:
        return tcp(transaction, address.unit, body);
    case Framing::Rtu:
        return rtu(address.unit, body);
    case Framing::Ascii:
        return ascii(address.unit, body);
    case Framing::Characters:
        return characters(body, address.checksum);
    }
    return {};
}

std::optional<QByteArray> unwrapRtu(QByteArrayView frame)
{
    if (frame.size() < 4 || crc16(frame) != 0)
        return std::nullopt;
    return frame.chopped(2).toByteArray();
}

std::optional<QByteArray> unwrapAscii(const QByteArray& frame)
{
    QByteArray content = QByteArray::fromHex(frame);
    content.chop(1);
    if (content.size() < 2 || ascii(uchar(content[0]), content.mid(1)) != frame.toUpper())
        return std::nullopt;
    return content;
}

std::optional<QByteArray> unwrapCharacters(const QByteArray& line, bool checksum)
{
    if (!checksum)
        return line;
    if (line.size() < 3 || characters(line.chopped(2), true) != line + '\r')
        return std::nullopt;
    return line.chopped(2);
}

std::optional<QByteArray> findReply(const Request& request, const QByteArray& received)
{
    switch (request.target.link().framing) {
    case Framing::Rtu:
        return findRtuReply(request, received);
    case Framing::Ascii:
        return findAsciiReply(request, received);
    case Framing::Characters:
        return findCharacterReply(request, received);
    case Framing::Mbap:
        break;
    }
    return std::nullopt;
}

Error whyNoReply(const Request& request, const QByteArray& received)
{
    const Framing kind = request.target.link().framing;
    const auto shown = [&](const QString& text) {
        return request.secret || kind != Framing::Rtu ? text : QString("%1 (%2)").arg(text, pdu::hexText(received));
    };
    const std::optional<QByteArray> content = kind == Framing::Rtu     ? unwrapRtu(received)
                                              : kind == Framing::Ascii ? unwrapAscii(received)
                                                                       : std::nullopt;
    if (content && uchar(content->at(0)) != request.target.unit)
        return garbled(Error::Symptom::None, Tr::tr("the reply comes from unit %1").arg(uchar(content->at(0))));
    if (const Result<> checked = content ? request.check(content->mid(1)) : Result<>();
        !checked && checked.error().kind == Error::Garbled)
        return checked.error();
    if (kind == Framing::Characters && received.endsWith('\r') &&
        unwrapCharacters(received.chopped(1), request.target.checksum))
        return garbled(Error::Symptom::None, Tr::tr("the reply does not fit the command"));
    const bool startsRight =
        uchar(received[0]) == request.target.unit &&
        (received.size() < 2 || (uchar(received[1]) & ~QModbusPdu::ExceptionByte) == pdu::function(request.body));
    const qsizetype whole = 3 + pdu::ownSize(QByteArrayView(received).sliced(1));
    if (kind == Framing::Rtu ? startsRight && received.size() < whole : !received.contains('\r'))
        return garbled(Error::Symptom::CutShort,
                       shown(Tr::tr("the reply broke off after %1 bytes").arg(received.size())));
    return garbled(Error::Symptom::BadCheckSum, shown(Tr::tr("the reply is garbled")));
}

qsizetype longestReply(const Request& request)
{
    if (request.target.speaksCharacters())
        return 16;
    const int size = pdu::replySize(request.body, request.registerWidth).value_or(253);
    return request.target.link().isText() ? 2 * size + 7 : size + 3;
}

} // namespace iodesk::framing
