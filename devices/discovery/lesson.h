// Decides where a setting lies, or says that the evidence does not. No I/O.
#pragma once

#include "devices/discovery/locate.h"

namespace iodesk {

struct Lesson {
    Point point;
    // Likeliest first.
    QList<Placement> candidates;
    // Among them. Unset unless the evidence leaves one place, or the user has picked one.
    std::optional<qsizetype> choice;
    // What stays open, and what would settle it.
    QString remark;
    // A netmask or a gateway that rests on the place of the IP address.
    bool isBesideIp = false;

    [[nodiscard]] const Placement* chosen() const { return choice ? &candidates[*choice] : nullptr; }
};

// By point. An invalid value asks only for a first guess.
using KnownValues = QMap<QString, QVariant>;

// One module's cells, and what it is known to hold somewhere among them.
struct Witness {
    ProfilePtr profile;
    Sweep cells;
    // The ranges that scale its settings.
    RegisterImage known;
    KnownValues values;
    QList<Cell> unread;
};

// A place must fit every witness. The guesses are placements of the same points on other models.
QList<Lesson> lessonsFromValues(const QList<Witness>& witnesses, const QList<Placement>& guesses);

// The same cells at two times. One that is missing before is not known to have changed or stayed.
struct Change {
    Sweep before;
    Sweep after;
};

Lesson lessonFromChange(const Profile& profile, const Point& point, const QVariant& value, const Change& change,
                        const RegisterImage& known);

// The netmask and the gateway beside the chosen IP address.
QList<Lesson> lessonsBesideIp(const Profile& profile, const Lesson& ip, const Sweep& cells);

QString undecidedText(qsizetype candidates, const QString& advice);

} // namespace iodesk
