#include "devices/write/output_notes.h"

#include "core/base/text_file.h"
#include "core/base/tr.h"

#include <QDir>
#include <QJsonDocument>
#include <QStandardPaths>
#include <QUuid>

namespace iodesk {

namespace {

const QString notesFormat = "iodesk-outputs";
constexpr int notesVersion = 1;

QDir notesFolder()
{
    return {QStandardPaths::writableLocation(QStandardPaths::AppDataLocation) + "/outputs"};
}

QJsonArray wordsJson(const Words& words)
{
    QJsonArray json;
    for (const quint16 word : words)
        json << word;
    return json;
}

QJsonArray outputsJson(const QList<OriginalOutput>& outputs)
{
    QJsonArray json;
    for (const OriginalOutput& output : outputs) {
        const Point& point = output.point();
        QJsonObject words{{point.name, wordsJson(output.words)}};
        for (auto each = output.context.begin(); each != output.context.end(); ++each)
            words.insert(each.key(), wordsJson(*each));
        json << QJsonObject{{"point", point.name},
                            {"table", tableKey(point.cell->table)},
                            {"address", point.cell->address},
                            {"words", words},
                            {"pulse", output.isOwed}};
    }
    return json;
}

// Words that are damaged count as not known.
Words wordsFromJson(const QJsonValue& json, const Point& point)
{
    Words words;
    for (const auto& each : json.toArray()) {
        if (const int word = each.toInt(-1); word >= 0 && word <= 0xFFFF)
            words << quint16(word);
    }
    return words.size() == json.toArray().size() && words.size() == point.wordCount() ? words : Words();
}

Result<AbandonedNotes> loadNotes(const QString& path)
{
    return readFile(path).and_then([&](const QByteArray& bytes) -> Result<AbandonedNotes> {
        const QJsonObject json = QJsonDocument::fromJson(bytes).object();
        if (json["format"] != notesFormat || json["version"] != notesVersion || !json["module"].isObject() ||
            json["outputs"].toArray().isEmpty())
            return badInput(Tr::tr("%1 names outputs that may have been left changed, but this version cannot read it. "
                                   "Check the outputs, and delete the file.")
                                .arg(path));
        return AbandonedNotes{path, QDateTime::fromString(json["time"].toString(), Qt::ISODate),
                              json["module"].toObject(), json["outputs"].toArray()};
    });
}

} // namespace

void OutputNotes::setModule(const QJsonObject& entry)
{
    const QMutexLocker lock(&m_mutex);
    if (std::exchange(m_module, entry) != entry)
        m_saved = {};
}

Result<> OutputNotes::cover(const QList<OriginalOutput>& outputs)
{
    const QMutexLocker lock(&m_mutex);
    const QJsonArray wanted = outputsJson(outputs);
    const bool isCovered =
        std::all_of(wanted.begin(), wanted.end(), [&](const QJsonValue& each) { return m_saved.contains(each); });
    return isCovered || m_module.isEmpty() ? Result<>() : save(wanted);
}

void OutputNotes::tidy(const QList<OriginalOutput>& outputs)
{
    const QMutexLocker lock(&m_mutex);
    if (!m_lock)
        return;
    if (outputs.isEmpty()) {
        QFile::remove(m_path);
        m_saved = {};
        m_lock.reset();
    } else if (const QJsonArray wanted = outputsJson(outputs); wanted != m_saved) {
        // A file that names too much only costs a read.
        std::ignore = save(wanted);
    }
}

Result<> OutputNotes::save(const QJsonArray& outputs)
{
    if (!m_lock) {
        notesFolder().mkpath(".");
        m_path = notesFolder().filePath(QUuid::createUuid().toString(QUuid::Id128) + ".json");
        m_lock = std::make_unique<QLockFile>(m_path + ".lock");
        m_lock->setStaleLockTime(0);
    }
    if (!m_lock->isLocked())
        m_lock->tryLock();
    const QDateTime now = QDateTime::currentDateTime();
    const QJsonObject json{{"format", notesFormat},
                           {"version", notesVersion},
                           {"time", now.toOffsetFromUtc(now.offsetFromUtc()).toString(Qt::ISODate)},
                           {"module", m_module},
                           {"outputs", outputs}};
    return saveFile(m_path, QJsonDocument(json).toJson()).map([&] { m_saved = outputs; });
}

QList<Result<AbandonedNotes>> AbandonedNotes::findAll()
{
    QList<Result<AbandonedNotes>> all;
    // The oldest first, since it knows how the outputs were found.
    for (const QFileInfo& file : notesFolder().entryInfoList({"*.json"}, QDir::Files, QDir::Time | QDir::Reversed)) {
        QLockFile lock(file.filePath() + ".lock");
        lock.setStaleLockTime(0);
        if (lock.tryLock() || lock.error() != QLockFile::LockFailedError)
            all << loadNotes(file.filePath());
    }
    return all;
}

QStringList AbandonedNotes::points() const
{
    QStringList names;
    for (const auto& each : outputs)
        names << each.toObject().value("point").toString();
    return names;
}

Result<QList<OriginalOutput>> AbandonedNotes::originals(const ProfilePtr& profile) const
{
    QList<OriginalOutput> all;
    for (const auto& each : outputs) {
        const QJsonObject json = each.toObject();
        const QString name = json["point"].toString();
        const Point* output = profile->find(name);
        if (!output || output->role != Role::Output || !output->cell ||
            json["table"] != tableKey(output->cell->table) || json["address"] != output->cell->address)
            return badInput(Tr::tr("The profile no longer has %1 where it was.").arg(name));
        RegisterImage image;
        const QJsonObject words = json["words"].toObject();
        // The output's own words go first, because they lack the other bits of a shared register.
        QStringList names = words.keys();
        std::stable_partition(names.begin(), names.end(), [&](const QString& other) { return other == name; });
        for (const QString& held : std::as_const(names)) {
            if (const Point* point = profile->find(held); point && point->cell)
                image.store(point->block(), profile->quirks.stepIn(point->cell->table),
                            wordsFromJson(words[held], *point), 0);
        }
        all << OriginalOutput::of(profile, profile->indexOf(name), image);
        all.last().isOwed = json["pulse"].toBool();
    }
    return all;
}

} // namespace iodesk
