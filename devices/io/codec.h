// Between a point's words and its value. No I/O.
#pragma once

#include "core/base/result.h"
#include "devices/profile/point.h"

#include <QVariant>

namespace iodesk {

// What other points contribute to this one's meaning.
struct Scaling {
    const Choice* range = nullptr;
    double divisor = 1;

    bool operator==(const Scaling&) const = default;
    // Takes the value of the point that divides this one. False for one that only a bad reply can give.
    [[nodiscard]] bool takeDivisor(const Point& point, double value);
    // The chosen range, or else the point's fixed one.
    [[nodiscard]] const Choice* rangeOf(const Point& point) const;
    [[nodiscard]] int decimalsOf(const Point& point) const;
};

// Value = word × scale + offset, in a range.
struct Line {
    double scale = 1;
    double offset = 0;
    bool isSigned = true;
};
Line lineOf(const Point& point, const Choice& range);

// The register, or the bits of a wider number; nothing for a longer text.
std::optional<qint64> rawOf(const Point& point, const Words& words);

bool meansNoValue(const Point& point, const Words& words);
// Invalid when the words mean nothing that the profile knows.
QVariant decodeValue(const Point& point, const Words& words, const Scaling& scaling);

// The words for a parsed value. Of a masked point, only the masked bits are set.
Result<Words> encodeValue(const Point& point, const QVariant& value, const Scaling& scaling);

// The least and greatest value of a number.
std::pair<double, double> limitsOf(const Point& point, const Scaling& scaling);

// "on, off", "K, J, …" or "0 to 655.35 s".
QString allowedValues(const Point& point);
Error notAllowed(const Point& point, const QString& text, const QString& allowed);

// Every way in which name registers can be read as a name: as text in each order, and as hex digits.
QStringList spellingsOf(const Words& nameRegisters);

} // namespace iodesk
