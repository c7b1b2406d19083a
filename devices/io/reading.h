// A point's value with its quality, and both as text and JSON.
#pragma once

#include "core/base/result.h"
#include "devices/profile/point.h"

#include <QJsonObject>
#include <QVariant>

namespace iodesk {

enum class Quality {
    Pending, // not read yet
    Good,
    Stale,    // it was good, and the device has since stopped answering
    Inactive, // the channel is disabled, or in a mode that does not measure this
    Fault,
    NoValue, // the device gives the word that stands for none
    UnknownCode,
    Unpublished,
    Error,
};

// What listening to another master leaves open about a value.
enum class Caveat : quint16 {
    NotPolled = 1 << 0,
    Unanswered = 1 << 1,
    Cut = 1 << 2,
    ScaleFromSite = 1 << 3,
    ScaleUnknown = 1 << 4,
    FaultUnheard = 1 << 5,
    ModeUnheard = 1 << 6,
    Written = 1 << 7,
    Superseded = 1 << 8,
};
using Caveats = QFlags<Caveat>;
QStringList caveatTexts(Caveats caveats);

struct Reading {
    Quality quality = Quality::Pending;
    // A bool, a double, a LongNumber or a QString (a choice's key). Set only when Good or Stale.
    QVariant value;
    std::optional<qint64> raw;
    // The range that scaled it. It points into the profile.
    const Choice* range = nullptr;
    // The status or format that keeps it from having a value. It points into the profile too.
    const Choice* cause = nullptr;
    int decimals = 0;
    qint64 steadyUs = 0;
    std::shared_ptr<const Error> error;
    Caveats caveats;

    [[nodiscard]] bool isUnheard() const { return quality == Quality::Pending && caveats.toInt() != 0; }
    [[nodiscard]] bool isGood() const { return quality == Quality::Good; }
    [[nodiscard]] bool isOn() const { return isGood() && value.toBool(); }
    // Empty unless the reading is good.
    [[nodiscard]] QString key() const { return isGood() ? value.toString() : QString(); }
    [[nodiscard]] const QString& unit(const Point& point) const { return range ? range->unit : point.unit; }
};

// One of the six words that scripts rely on.
QString qualityKey(Quality quality);

// The value in words, with its unit: "Type K", "On", "12.5 ms".
QString valueText(const Point& point, const QVariant& value);
// The value with its unit, or what stands in its place: "685.0 °C", "Burn-out".
QString readingText(const Point& point, const Reading& reading);
// Why a reading has no value, where its text does not say so, and what is open about a heard one.
QString readingNote(const Point& point, const Reading& reading);
QString rawText(const Point& point, const Reading& reading);
QString numberText(double number);

QJsonValue valueJson(const Point& point, const QVariant& value);
QJsonObject readingJson(const Point& point, const Reading& reading);

} // namespace iodesk
