#pragma once

#include "devices/io/register_image.h"

// Everything that is decided about a write before it is sent. No I/O.
namespace iodesk {

struct Assignment {
    QString point;
    QVariant value;
};

struct PointWrite {
    int point = -1;
    QVariant value;
    Words words;
};

// Checks names, access and the limits that need no device, and parses the values.
Result<QList<PointWrite>> checkAssignments(const Profile& profile, const QList<Assignment>& assignments);

// What must be read before the writes can be encoded and their old values reported.
QList<int> pointsToReadFirst(const Profile& profile, const QList<PointWrite>& writes);

// Fills in the words, using the device's ranges as they will be once the writes are done.
// Points that others depend on go first; otherwise the order is kept.
Result<QList<PointWrite>> encodeWrites(const Profile& profile, QList<PointWrite> writes, RegisterImage image);

// Puts a write's bits into the words that the device holds.
Words merged(const Point& point, const Words& written, const Words& held);

// The words without other points' bits, and a switch as 0 or 1, so that they can be compared.
Words ownBits(const Point& point, Words words);

// Something that the user must agree to before a write.
struct Caution {
    // Agreeing once covers all later writes with the same key; an empty key is asked every time.
    QString key;
    QString text;
};

QList<Caution> cautionsFor(const Profile& profile, const QList<PointWrite>& writes);

} // namespace iodesk
