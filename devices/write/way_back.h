// Putting outputs back as they were found.
#pragma once

#include "devices/io/point_writes.h"

namespace iodesk {

// An output before the user moved it. The words go back as they are, even where no allowed value gives them.
struct OriginalOutput {
    ProfilePtr profile;
    int index = -1;
    // Empty where it could not be read.
    Words words;
    std::optional<Scaling> scaling;
    Reading reading;
    // The words of the points that it depends on, by their names.
    QMap<QString, Words> context;
    // It was moved by a pulse, whose end is owed.
    bool isOwed = false;
    static OriginalOutput of(const ProfilePtr& profile, int index, const RegisterImage& image);

    // For a write of that value, which is about to be sent.
    static OriginalOutput before(const PointWrite& write, const ProfilePtr& profile, RegisterImage image);
    [[nodiscard]] const Point& point() const { return profile->points[index]; }
    [[nodiscard]] bool isShownBy(const Reading& now) const;
};

struct WayBack {
    WriteReport writes;
    // By point: a sentence on the state in which the output is left, and why.
    QMap<QString, QString> left;
    bool isWorthAnotherTry = false;

    void giveUp(const QList<OriginalOutput>& outputs, const Error& cause);
};

// Tries each output whatever becomes of the others, and writes only while it reads otherwise. With an image, the first
// try does not wait for a read.
Task<WayBack> putBack(Device device, QList<OriginalOutput> outputs, int attempts, std::optional<RegisterImage> known);

} // namespace iodesk
