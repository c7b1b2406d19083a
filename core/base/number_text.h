// Numbers as text, without losing digits.
#pragma once

#include <QJsonValue>
#include <QString>
#include <QVariant>

namespace iodesk {

// The fewest digits, from 15 on, that give this very number again.
QString fullText(double number);
// With that many decimals. With none, a number that is not whole keeps its significant digits.
QString decimalText(double number, int decimals, int significantDigits = 15);
double withSignificantDigits(double number, int digits);

// A decimal number that a double may be too short for, such as a 64-bit count.
struct LongNumber {
    QString digits;

    bool operator==(const LongNumber&) const = default;

    // It converts to a double and to text.
    [[nodiscard]] QVariant toVariant() const;
    static bool isIn(const QVariant& value) { return value.metaType() == QMetaType::fromType<LongNumber>(); }
    // Nothing unless JSON as Qt has it keeps every digit.
    [[nodiscard]] std::optional<QJsonValue> toPlainJson() const;
    // For output only. Where it must, it gives a marked text, which withLongNumbers turns into the number.
    [[nodiscard]] QJsonValue toJson() const;
};

QByteArray withLongNumbers(const QByteArray& json);

} // namespace iodesk
