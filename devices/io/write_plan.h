// Everything that is decided about a write before it is sent. No I/O.
#pragma once

#include "devices/io/codec.h"
#include "devices/io/register_image.h"

namespace iodesk {

struct Assignment {
    QString point;
    QVariant value;

    bool operator==(const Assignment&) const = default;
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

// The output whose mode the point is, or -1.
int outputSteeredBy(const Profile& profile, const Point& point);
// What must be read before the writes can be encoded, their cautions known and their old values reported.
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

} // namespace iodesk
