#include "core/link/address.h"

#include "core/base/text_file.h"
#include "core/base/tr.h"
#include "core/net/ipv4.h"

#include <QHostAddress>
#include <QRegularExpression>

namespace iodesk {
namespace {

const NameTable<Echo> echoes{{Echo::Auto, "auto"}, {Echo::On, "on"}, {Echo::Off, "off"}};

Result<int> numberWithin(const QString& name, const QString& text, int least, int most)
{
    bool ok = false;
    const int number = text.toInt(&ok);
    if (!ok || number < least || number > most)
        return badInput(Tr::tr("%1 must be a whole number from %2 to %3.").arg(name).arg(least).arg(most));
    return number;
}

Result<> setParameter(Address& address, const QString& key, const QString& value)
{
    if (key == "unit")
        return numberWithin(key, value, 0, 255).map([&](int unit) { address.unit = unit; });
    if (key == "timeout")
        return numberWithin(key, value, 1, longestTimeoutMs).map([&](int timeout) { address.timeoutMs = timeout; });
    if (key == "pause")
        return numberWithin(key, value, 0, longestTimeoutMs).map([&](int pause) { address.pauseMs = pause; });
    if (key == "baud" && address.isSerial())
        return numberWithin(key, value, slowestBaud, fastestBaud).map([&](int baud) { address.baud = baud; });
    if (key == "format" && address.isSerial()) {
        const auto format = SerialFormat::parse(value);
        if (!format)
            return badInput(
                Tr::tr("format must be data bits (7, 8), parity (N, E, O) and stop bits (1, 2), as in 8N1."));
        address.format = *format;
    } else if (key == "echo" && !address.hasMbapHeader()) {
        if (!echoes.find(value))
            return badInput(Tr::tr("%1 must be one of: %2.").arg(key, echoes.keys().join(", ")));
        address.echo = *echoes.find(value);
    } else if (key == "shared" && !address.hasMbapHeader()) {
        if (value != "on" && value != "off")
            return badInput(Tr::tr("%1 must be one of: %2.").arg(key, "on, off"));
        address.isShared = value == "on";
    } else if (key == "checksum" ? address.speaksCharacters() : (key == "rts" || key == "dtr") && address.isSerial()) {
        if (value != "on" && value != "off")
            return badInput(Tr::tr("%1 must be one of: %2.").arg(key, "on, off"));
        if (key == "checksum")
            address.checksum = value == "on";
        else
            (key == "rts" ? address.rts : address.dtr) = value == "on";
    } else {
        return badInput(Tr::tr("“%1” does not apply here. Allowed: unit, timeout and pause; on serial lines also baud, "
                               "format, echo, shared, rts and dtr; with dcon also checksum.")
                            .arg(key));
    }
    return {};
}

Result<> setEndpoint(Address& address, const QString& text)
{
    static const QRegularExpression endpoint(R"(^(?:\[([0-9a-f:]+)\]|([a-z0-9_][a-z0-9_.-]*))(?::([^/]*))?/?\z)");
    static const QRegularExpression numeric(R"(^((0x[0-9a-f]*|\d*)\.?)+$)");
    const auto match = endpoint.match(text.toLower());
    if (!match.hasMatch() || text.size() > 260)
        return badInput(Tr::tr("Give an IP address or host name, as in tcp://192.0.2.10:502."));
    address.host = match.captured(1) + match.captured(2);
    // The system would read 192.168.1 or 010.0.0.1 as some other address.
    const bool isBadIp = match.captured(1).isEmpty()
                             ? numeric.match(address.host).hasMatch() && !parseIpv4(address.host)
                             : QHostAddress(address.host).protocol() != QHostAddress::IPv6Protocol;
    if (isBadIp)
        return badInput(Tr::tr("“%1” is not an IP address: it needs four numbers from 0 to 255.").arg(address.host));
    if (!match.hasCaptured(3))
        return {};
    return numberWithin("port", match.captured(3), 1, 65535).map([&](int port) { address.port = port; });
}

Result<Address> parseAddress(const QString& text)
{
    static const QRegularExpression withScheme(R"(^([A-Za-z][A-Za-z+]*):(//)?(.*)$)");
    Address address;
    QString place = text.section('?', 0, 0);
    if (const auto match = withScheme.match(place); match.hasMatch()) {
        const auto scheme = schemeFromKey(match.captured(1));
        if (!scheme && (match.hasCaptured(2) || match.captured(3).toInt() == 0)) {
            QStringList prefixes;
            for (const SchemeFacts& each : schemes())
                prefixes << each.prefix();
            return badInput(Tr::tr("Start it with one of: %1.").arg(prefixes.join(", ")));
        }
        if (scheme) {
            address.scheme = *scheme;
            place = match.captured(3).trimmed();
        }
    }
    if (address.isSerial()) {
        static const QRegularExpression windowsPort(R"(^com\d+$)", QRegularExpression::CaseInsensitiveOption);
        if (place.isEmpty())
            return badInput(Tr::tr("Name the serial port, as in rtu:COM3 or rtu:/dev/ttyUSB0."));
        address.serialPort = windowsPort.match(place).hasMatch() ? place.toUpper() : place;
    } else if (const auto endpoint = setEndpoint(address, place); !endpoint) {
        return fail(endpoint.error());
    }
    QStringList seen;
    for (const QString& pair : text.section('?', 1).toLower().split('&', Qt::SkipEmptyParts)) {
        const QString key = pair.section('=', 0, 0).trimmed();
        if (seen.contains(key))
            return badInput(Tr::tr("%1 is given twice.").arg(key));
        seen << key;
        if (const auto set = setParameter(address, key, pair.section('=', 1).trimmed()); !set)
            return fail(set.error());
    }
    return address;
}

} // namespace

QString SerialFormat::toString() const
{
    return QString::number(dataBits) + parity + QString::number(stopBits);
}

std::optional<SerialFormat> SerialFormat::parse(const QString& text)
{
    static const QRegularExpression form(R"(^[78][NEO][12]\z)");
    const QString upper = text.toUpper();
    if (!form.match(upper).hasMatch())
        return std::nullopt;
    return SerialFormat{upper[0].digitValue(), upper[1].toLatin1(), upper[2].digitValue()};
}

QByteArray SerialFormat::withParityBits(QByteArray bytes) const
{
    for (char& byte : bytes)
        byte = char((byte & 0x7F) | ((qPopulationCount(quint8(byte & 0x7F)) + uint(parity == 'O')) % 2) << 7);
    return bytes;
}

QByteArray SerialFormat::withoutParityBits(QByteArray bytes)
{
    for (char& byte : bytes)
        byte &= 0x7F;
    return bytes;
}

Result<Address> Address::parse(const QString& text)
{
    // A port's path is a file name, which must not be normalized.
    const QString tidy = text.contains(":/") && !text.contains("://") ? text.trimmed() : tidyTyped(text);
    return parseAddress(tidy).map_error(
        [&](const Error& error) { return error.prefixed(Tr::tr("Bad address “%1”").arg(text)); });
}

bool Address::namesPort(const QString& text)
{
    static const QRegularExpression port(R"(:\d+/?$)");
    return tidyTyped(text).section('?', 0, 0).trimmed().contains(port);
}

QString Address::toString() const
{
    QString text = link().prefix();
    if (isSerial()) {
        text += serialPort;
    } else {
        text += host.contains(':') ? '[' + host + ']' : host;
        if (port != defaultPort)
            text += ':' + QString::number(port);
    }
    QStringList query;
    if (unit != 1 || isSerial())
        query << "unit=" + QString::number(unit);
    if (isSerial() && baud != 9600)
        query << "baud=" + QString::number(baud);
    if (isSerial() && format != SerialFormat())
        query << "format=" + format.toString();
    if (speaksCharacters() && checksum)
        query << "checksum=on";
    if (!hasMbapHeader() && echo != Echo::Auto)
        query << "echo=" + echoes.key(echo);
    if (!hasMbapHeader() && isShared)
        query << "shared=on";
    for (const auto& [key, isOn] : {std::pair("rts=", rts), {"dtr=", dtr}}) {
        if (isSerial() && isOn)
            query << key + QString(*isOn ? "on" : "off");
    }
    if (timeoutMs)
        query << "timeout=" + QString::number(*timeoutMs);
    if (pauseMs > 0)
        query << "pause=" + QString::number(pauseMs);
    return query.isEmpty() ? text : text + '?' + query.join('&');
}

bool Address::isLoopback() const
{
    return !isSerial() && (host == "localhost" || QHostAddress(host).isLoopback());
}

QString Address::busKey() const
{
    if (isSerial())
        return serialPort;
    return (scheme == Scheme::Tcp ? QString() : link().prefix()) + host + ':' + QString::number(port);
}

bool Address::isSameDevice(const Address& other) const
{
    return busKey() == other.busKey() && unit == other.unit && (!isSerial() || baud == other.baud);
}

qint64 Address::wireMicroseconds(qsizetype characters) const
{
    if (!isSerial())
        return 0;
    const int bits = 1 + format.dataBits + int(format.parity != 'N') + format.stopBits;
    return characters * bits * 1'000'000 / baud;
}

qint64 Address::frameGapMicroseconds() const
{
    return isSerial() ? std::max<qint64>(1750, wireMicroseconds(7) / 2) : 0;
}

int timeoutFor(int replyMs)
{
    return std::min(longestTimeoutMs, (replyMs * 3 / 2 / 100 + 1) * 100);
}

QList<int> standardBauds()
{
    return {9600, 19200, 115200, 38400, 57600, 4800, 2400, 1200, 14400, 128000, 256000};
}

} // namespace iodesk
