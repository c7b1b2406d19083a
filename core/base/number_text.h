// Numbers as text, without losing digits.
#pragma once

#include <QString>

namespace iodesk {

// The fewest digits, from 15 on, that give this very number again.
QString fullText(double number);
// With that many decimals. With none, a number that is not whole keeps its significant digits.
QString decimalText(double number, int decimals, int significantDigits = 15);
double withSignificantDigits(double number, int digits);

} // namespace iodesk
