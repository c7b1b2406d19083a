// Addresses of devices, and their text.
#pragma once

#include "core/base/result.h"
#include "core/link/scheme.h"

#include <QList>

#include <optional>

namespace iodesk {

enum class Echo { Auto, On, Off };

struct SerialFormat {
    int dataBits = 8;
    char parity = 'N';
    int stopBits = 1;

    bool operator==(const SerialFormat&) const = default;
    [[nodiscard]] QString toString() const;
    static std::optional<SerialFormat> parse(const QString& text);
    // On the wire, seven bits and their parity are eight bits without. A port that lacks the first can send the second.
    [[nodiscard]] bool fitsInEightBits() const { return dataBits == 7 && parity != 'N'; }
    [[nodiscard]] QByteArray withParityBits(QByteArray bytes) const;
    static QByteArray withoutParityBits(QByteArray bytes);
};

// How one device is reached, as in tcp://192.0.2.10:502?unit=7 or rtu:COM3?unit=5&baud=19200.
struct Address {
    static constexpr int defaultPort = 502;

    Scheme scheme = Scheme::Tcp;
    QString host;
    int port = defaultPort;
    QString serialPort;
    int unit = 1;
    int baud = 9600;
    SerialFormat format;
    std::optional<int> timeoutMs;
    Echo echo = Echo::Auto;
    bool checksum = false;
    // It is used even if another master is heard on its line.
    bool isShared = false;
    // How long the device is deaf after a connect, or after its port is opened.
    int pauseMs = 0;
    // Unset leaves the line as the system has it.
    std::optional<bool> rts;
    std::optional<bool> dtr;

    // A bare IP address or host name means Modbus TCP.
    static Result<Address> parse(const QString& text);

    static bool namesPort(const QString& text);

    bool operator==(const Address&) const = default;
    [[nodiscard]] QString toString() const;
    [[nodiscard]] const SchemeFacts& link() const { return schemes()[scheme]; }
    [[nodiscard]] bool isSerial() const { return link().isSerial(); }
    [[nodiscard]] bool speaksCharacters() const { return link().framing == Framing::Characters; }
    // A device that is reached this way may ignore the unit, or be a gateway.
    [[nodiscard]] bool hasMbapHeader() const { return link().framing == Framing::Mbap; }
    [[nodiscard]] bool isBroadcast() const { return unit == 0 && link().hasBroadcast; }
    [[nodiscard]] bool isLoopback() const;
    [[nodiscard]] int timeout() const { return timeoutMs.value_or(isSerial() ? 500 : 1000); }

    // Devices with the same key share one connection or serial port.
    [[nodiscard]] QString busKey() const;
    // "19200 8E1".
    [[nodiscard]] QString lineKey() const { return QString("%1 %2").arg(baud).arg(format.toString()); }
    [[nodiscard]] bool isSameDevice(const Address& other) const;

    [[nodiscard]] qint64 wireMicroseconds(qsizetype characters) const;
    // The silence that must come before a frame: 3.5 characters, and never under 1.75 ms.
    [[nodiscard]] qint64 frameGapMicroseconds() const;
};

constexpr int slowestBaud = 1200;
constexpr int fastestBaud = 256000;
constexpr int longestTimeoutMs = 60000;
// A round timeout that leaves room for a reply that takes this long.
int timeoutFor(int replyMs);

// Likeliest first.
QList<int> standardBauds();

} // namespace iodesk
