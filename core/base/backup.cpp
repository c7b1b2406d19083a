#include "core/base/backup.h"

#include "core/base/text_file.h"
#include "core/base/tr.h"

#include <QDateTime>
#include <QDir>
#include <QStandardPaths>

namespace iodesk {

namespace {

// QFile::copy misses a failure of its last flush.
Result<> copyFile(const QString& from, const QString& to)
{
    return saveStream(to, [&](QIODevice& copy) -> Result<> {
        QFile original(from);
        original.open(QIODevice::ReadOnly);
        for (QByteArray chunk; original.isOpen() && !(chunk = original.read(1 << 16)).isEmpty();)
            copy.write(chunk);
        if (original.error() != QFile::NoError)
            return badInput(Tr::tr("Cannot open %1: %2").arg(from, original.errorString()));
        return {};
    });
}

} // namespace

QString backupPathFor(const QString& path)
{
    const QFileInfo file(path);
    QString stem = file.absoluteDir().filePath(file.completeBaseName());
    if (path.isEmpty()) {
        const QDir folder(QStandardPaths::writableLocation(QStandardPaths::AppDataLocation) + "/backups");
        folder.mkpath(".");
        stem = folder.filePath("site");
    }
    stem += ".backup-" + QDateTime::currentDateTime().toString("yyyyMMdd-HHmmss");
    const QString ending = '.' + (file.suffix().isEmpty() ? QString("json") : file.suffix());
    QString backup = stem + ending;
    for (int number = 2; QFileInfo::exists(backup); ++number)
        backup = stem + '-' + QString::number(number) + ending;
    return backup;
}

Result<QString> saveWithBackup(const QString& path, const std::function<Result<>()>& save)
{
    if (const QFileInfo earlier(path); !earlier.isFile() || earlier.size() == 0)
        return save().map([] { return QString(); });
    const QString backup = backupPathFor(path);
    if (const Result<> copied = copyFile(path, backup); !copied)
        return fail(
            Error::Storage,
            Tr::tr("%1 was left as it is, because it could not be backed up: %2").arg(path, copied.error().message));
    const Result<> saved = save();
    const Result<QByteArray> kept = readFile(backup);
    if (saved && !(kept && readFile(path) == *kept))
        return backup;
    QFile::remove(backup);
    return saved.map([] { return QString(); });
}

} // namespace iodesk
