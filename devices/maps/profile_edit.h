// Adds, changes and removes points in the text of a profile or extension, and keeps its comments.
#pragma once

#include "devices/maps/point_sketch.h"
#include "devices/profile/profile_library.h"

namespace iodesk {

PointSketch sketchOf(const Point& point);

// The text that holds the points which a user has given a device.
struct OwnPoints {
    enum Kind {
        File,
        Carried,   // the site's copy
        Extension, // laid over a built-in model
        CarriedExtension,
    };

    Kind kind = File;
    QString model;
    QString path;
    QString text;
    // Its encoding had to be guessed, so saving keeps a backup.
    bool wasGuessed = false;

    // A model that is not known yet gets a new file.
    static Result<OwnPoints> of(const ProfileLibrary& library, const ProfileRequest& request);

    [[nodiscard]] bool isExtension() const { return kind == Extension || kind == CarriedExtension; }
    [[nodiscard]] bool defines(const Point& point) const;
    // Without an earlier point, it is added. Nothing changes unless the result loads, and has the point as sketched.
    Result<> put(const ProfileLibrary& library, const ProfileRequest& request, const Point* earlier,
                 const PointSketch& sketch);
    Result<> remove(const ProfileLibrary& library, const ProfileRequest& request, const Point& point);
    // Not for the site's copy.
    [[nodiscard]] Result<> save() const;

private:
    [[nodiscard]] QStringList tableOf(const Point& point) const;
    [[nodiscard]] Result<ProfilePtr> profileWith(const QString& edited, const ProfileLibrary& library,
                                                 ProfileRequest request) const;
};

// Where a new model's profile goes. Fails if the name is empty or taken.
Result<QString> pathForNewModel(const ProfileLibrary& library, const QString& model);

} // namespace iodesk
