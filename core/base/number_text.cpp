#include "core/base/number_text.h"

#include <cmath>

namespace iodesk {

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

} // namespace iodesk
