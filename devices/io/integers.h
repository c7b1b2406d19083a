// Between a point's words and the whole number that they hold.
#pragma once

#include "devices/profile/point.h"

namespace iodesk {

// Wide enough for every type, signed or not.
struct Integer {
    quint64 magnitude = 0;
    bool isNegative = false;

    static Integer of(qint64 number) { return {number < 0 ? 0 - quint64(number) : quint64(number), number < 0}; }
    [[nodiscard]] double toDouble() const { return isNegative ? -double(magnitude) : double(magnitude); }
};

WordOrder orderOf(const Point& point);
// The point's own bits, in order and shifted down.
quint64 bitsOf(const Point& point, const Words& words);
Words wordsOfBits(const Point& point, quint64 bits);

// Nothing for bits that are no BCD.
std::optional<Integer> integerOf(const Point& point, quint64 bits);
// Nothing where the point cannot hold it.
std::optional<quint64> bitsFor(const Point& point, Integer integer);
std::pair<Integer, Integer> integerLimits(const Point& point);

// Whether its values are LongNumbers: 64 bits, with a scale that only moves the decimal point.
bool keepsEveryDigit(const Point& point);
QString exactText(const Point& point, Integer integer);
// Nothing unless the text is a plain decimal on one of the point's steps.
std::optional<Integer> exactInteger(const Point& point, const QString& text);

} // namespace iodesk
