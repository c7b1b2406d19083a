#include "devices/discovery/lesson_store.h"

#include "devices/discovery/lesson_proof.h"

#include <QDir>
#include <QRegularExpression>
#include <QStandardPaths>

namespace iodesk {
namespace {

QDir lessonFolder()
{
    return {QStandardPaths::writableLocation(QStandardPaths::AppDataLocation) + "/learnt"};
}

bool placesAny(const Profile& profile, const QStringList& points)
{
    return std::ranges::any_of(points,
                               [&](const QString& name) { return profile.find(name) && profile.find(name)->cell; });
}

bool keepsPlacesOf(const Profile& profile, const Profile& before)
{
    return std::ranges::all_of(before.points, [&](const Point& each) {
        const Point* now = profile.find(each.name);
        return !each.cell || (now && now->cell == each.cell && now->mask == each.mask);
    });
}

} // namespace

QString lessonFileFor(const Profile& profile, bool isSimulated, const ProfileLibrary& library)
{
    static const QRegularExpression unfit(R"([^\w-]+)", QRegularExpression::UseUnicodePropertiesOption);
    const QString name = (profile.family.isEmpty() ? profile.model : profile.family).toLower().replace(unfit, "-") +
                         (isSimulated ? "-simulated" : "");
    QString path = lessonFolder().filePath(name + ".toml");
    // A site from another laptop may carry its own file of that name.
    for (int number = 2; library.carriesExtension(path); ++number)
        path = lessonFolder().filePath(QString("%1-%2.toml").arg(name).arg(number));
    return path;
}

QStringList lessonFiles(QStringList inUse)
{
    for (const QFileInfo& file : lessonFolder().entryInfoList({"*.toml"}, QDir::Files, QDir::Name))
        inUse << file.absoluteFilePath();
    inUse.removeAll(demoExtension);
    inUse.removeDuplicates();
    return inUse;
}

Task<Result<LessonOffer>> findLessonFor(Device device, LibraryPtr library, ProfileRequest request, QStringList points,
                                        QStringList files)
{
    LessonOffer offer;
    for (const QString& file : std::as_const(files)) {
        if (request.extensions.contains(file))
            continue;
        ProfileRequest taught = request;
        taught.extensions << file;
        const Result<ProfilePtr> profile = library->resolve(taught);
        if (!profile || !placesAny(**profile, points) || !keepsPlacesOf(**profile, *device.profile))
            continue;
        Result<bool> mayUse = true;
        if ((*profile)->simulatorOnly)
            mayUse = co_await askWhetherSimulated(device);
        if (!mayUse.value_or(false))
            continue;
        Device trial = device;
        trial.profile = *profile;
        const Result<ProfilePtr> proven = co_await provenProfile(trial);
        if (!proven)
            co_return fail(proven.error());
        if (placesAny(**proven, points)) {
            offer = {file, {}};
            break;
        }
        offer.doubt = doubtAmong(**proven, points);
    }
    co_return LessonOffer(offer);
}

} // namespace iodesk
