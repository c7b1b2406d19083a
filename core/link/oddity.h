// The ways in which a bus can prove irregular, and what to say of them.
#pragma once

#include <QByteArray>
#include <QString>

namespace iodesk {

enum class Oddity { StrayBytes, Echo, Transaction, Protocol, Length, Malformed, HangsUp, NoControlLines, ExchangedCrc };

struct Sighting {
    Oddity oddity;
    QByteArray bytes;

    // "sends bytes that are no reply (FF)".
    [[nodiscard]] QString what() const;
    [[nodiscard]] QString remarkOn(const QString& bus) const;
};

} // namespace iodesk
