// Everything that is decided about a write before it is sent. No I/O.
#pragma once

#include "devices/io/codec.h"
#include "devices/io/register_image.h"

namespace iodesk {

struct Assignment {
    QString point;
    QVariant value;
};

struct PointWrite {
    int point = -1;
    QVariant value;
    Words words;
    // The scale that the words were made for. Unset for words that go back exactly as they were read.
    std::optional<Scaling> scaling;
};

// Checks names, access and the limits that need no device, and parses the values.
Result<QList<PointWrite>> checkAssignments(const Profile& profile, const QList<Assignment>& assignments);

// What must be read before the writes can be encoded and their old values reported.
QList<int> pointsToReadFirst(const Profile& profile, const QList<PointWrite>& writes);

// Keeps the order, but moves each point behind whatever rescales it.
QList<PointWrite> scalersFirst(const Profile& profile, QList<PointWrite> writes);

Result<Scaling> scalingFor(const Profile& profile, int index, const RegisterImage& image);
// Encodes a planned write for the scale that the device has now. Another range is another unit, and fails.
Result<PointWrite> encodedAfresh(const Profile& profile, PointWrite write, const RegisterImage& image);

// Fills in the words, using the device's ranges as they will be once the writes are done.
// The result is in the order of scalersFirst.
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

// Gives the key that a point with choices has now.
using ChoiceSource = std::function<QString(int point)>;
QList<Caution> cautionsFor(const Profile& profile, const QList<PointWrite>& writes, const ChoiceSource& choiceOf = {});

} // namespace iodesk
