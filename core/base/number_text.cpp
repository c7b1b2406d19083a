#include "core/base/number_text.h"

#include <cmath>

#include <QRegularExpression>

namespace iodesk {

namespace {

// Unicode keeps this code point for a program's own use.
constexpr QChar longNumberMark(0xFDD0);

} // namespace

QString fullText(double number)
{
    for (int digits = 15;; ++digits) {
        if (QString text = QString::number(number, 'g', digits); digits == 17 || text.toDouble() == number)
            return text;
    }
}

QString decimalText(double number, int decimals, int significantDigits)
{
    if (std::abs(number) >= 1e15)
        return QString::number(number, 'g', significantDigits);
    if (decimals > 0 || number == std::floor(number) || std::abs(number) >= std::pow(10, significantDigits - 1))
        return QString::number(number, 'f', decimals);
    return QString::number(number, 'g', significantDigits);
}

double withSignificantDigits(double number, int digits)
{
    return QString::number(number, 'g', digits).toDouble();
}

QVariant LongNumber::toVariant() const
{
    [[maybe_unused]] static const bool isRegistered =
        QMetaType::registerConverter<LongNumber, QString>([](const LongNumber& each) { return each.digits; }) &&
        QMetaType::registerConverter<LongNumber, double>([](const LongNumber& each) { return each.digits.toDouble(); });
    return QVariant::fromValue(*this);
}

std::optional<QJsonValue> LongNumber::toPlainJson() const
{
    bool fits = false;
    if (const qint64 whole = digits.toLongLong(&fits); fits)
        return QJsonValue(whole);
    if (digits.size() <= 16 || fullText(digits.toDouble()) == digits)
        return QJsonValue(digits.toDouble());
    return std::nullopt;
}

QJsonValue LongNumber::toJson() const
{
    static const QRegularExpression number(R"(^-?(0|[1-9]\d*)(\.\d+)?\z)");
    return toPlainJson().value_or(digits.contains(number) ? QJsonValue(longNumberMark + digits)
                                                          : QJsonValue(digits.toDouble()));
}

QByteArray withLongNumbers(const QByteArray& json)
{
    static const QRegularExpression marked(QString(R"re((?<=:)( ?)"%1(-?\d+(\.\d+)?)")re").arg(longNumberMark));
    return json.contains("\xEF\xB7\x90") ? QString::fromUtf8(json).replace(marked, "\\1\\2").toUtf8() : json;
}

} // namespace iodesk
