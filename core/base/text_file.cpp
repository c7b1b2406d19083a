#include "core/base/text_file.h"

#include "core/base/platform.h"
#include "core/base/tr.h"

#include <QFileInfo>
#include <QRegularExpression>
#include <QSaveFile>

#include <cmath>
#include <filesystem>
#include <memory>
#include <optional>

namespace iodesk {
Result<QByteArray> readFile(const QString& path)
{
    QFile file(path);
    if (!file.open(QIODevice::ReadOnly))
        return badInput(Tr::tr("Cannot open %1: %2").arg(path, file.errorString()));
    QByteArray bytes;
    for (QByteArray chunk; file.size() <= maxFileBytes && !(chunk = file.read(1 << 16)).isEmpty();) {
        if (bytes.append(chunk).size() > maxFileBytes)
            break;
    }
    if (file.size() > maxFileBytes || bytes.size() > maxFileBytes)
        return badInput(Tr::tr("%1 is larger than the limit of 16 MB.").arg(path));
    return bytes;
}

Result<QString> readTextFile(const QString& path, QStringList* remarks)
{
    return readFile(path).and_then([&](const QByteArray& bytes) {
        if (const QString remark = remarks ? encodingRemark(bytes, path) : QString(); !remark.isEmpty())
            *remarks << remark;
        return decodeText(bytes).map_error([&](const Error& error) { return error.prefixed(path); });
    });
}

Result<> saveFile(const QString& path, const QByteArray& bytes)
{
    return saveStream(path, [&](QIODevice& file) {
        file.write(bytes);
        return Result<>();
    });
}

namespace {

// QSaveFile remembers a write that failed, and then refuses to commit. But it takes a long write that the disk has cut
// short for a success, and misses a failure of its own last flush and sync.
class StrictSaveFile final : public QSaveFile
{
public:
    using QSaveFile::QSaveFile;

    bool hasFailed = false;

protected:
    // Asked for the rest, the system says what is wrong.
    qint64 writeData(const char* data, qint64 size) override
    {
        for (qint64 done = 0; done < size;) {
            const qint64 written = QSaveFile::writeData(data + done, size - done);
            if (written <= 0) {
                hasFailed = true;
                return -1;
            }
            done += written;
        }
        return size;
    }
};

} // namespace

Result<> saveStream(const QString& path, const std::function<Result<>(QIODevice&)>& fill)
{
    StrictSaveFile file(path);
    const auto cannotSave = [&](const QString& cause) {
        return fail(Error::Storage, Tr::tr("Cannot save %1: %2").arg(path, cause));
    };
    if (!file.open(QIODevice::WriteOnly))
        return cannotSave(file.errorString());
    if (const Result<> filled = fill(file); !filled)
        return file.error() == QFile::NoError ? filled : cannotSave(file.errorString());
    if (file.hasFailed || !file.flush())
        return cannotSave(file.errorString());
    if (const Result<> synced = platform::syncToDisk(file.handle()); !synced)
        return cannotSave(synced.error().message);
    if (!file.commit())
        return cannotSave(file.errorString());
    return {};
}

bool isSameFile(const QString& one, const QString& other)
{
    std::error_code missing;
    return std::filesystem::equivalent(QFileInfo(one).filesystemFilePath(), QFileInfo(other).filesystemFilePath(),
                                       missing);
}

QString tidyTyped(const QString& text)
{
    QString tidy = text.normalized(QString::NormalizationForm_KC);
    return tidy.replace(QChar(0x2212), '-').replace(QChar(0x3002), '.').remove(QChar(0x200B)).trimmed();
}

Result<double> parseNumber(const QString& text)
{
    static const QRegularExpression groupedOrDecimal(R"(^[+-]?[1-9]\d{0,2},\d{3}$)");
    QString tidy = tidyTyped(text);
    if (groupedOrDecimal.match(tidy).hasMatch()) {
        return badInput(Tr::tr("“%1” could mean %2 or %3. Write it as one of those.")
                            .arg(text, QString(tidy).remove(','), QString(tidy).replace(',', '.')));
    }
    bool ok = false;
    const double number = tidy.startsWith("0x", Qt::CaseInsensitive) ? double(tidy.toLongLong(&ok, 16))
                                                                     : tidy.replace(',', '.').toDouble(&ok);
    if (!ok || !std::isfinite(number))
        return badInput(tidy.isEmpty() ? Tr::tr("A number is missing.") : Tr::tr("“%1” is not a number.").arg(text));
    return number;
}

QString withoutThousandsMarks(const QString& text)
{
    static const QRegularExpression grouped(
        R"((?<![\w.,])[1-9]\d{0,2}(?:([ '’\x{A0}\x{202F}\x{2009}])\d{3}(?:\1\d{3})*|(,)\d{3}(?:(?:,\d{3})+|(?=\.\d))|(\.)\d{3}(?:(?:\.\d{3})+|(?=,\d)))(?!\d))");
    QString plain;
    qsizetype done = 0;
    for (const QRegularExpressionMatch& match : grouped.globalMatch(text)) {
        plain += text.mid(done, match.capturedStart() - done) +
                 match.captured().remove(match.captured(match.lastCapturedIndex()));
        done = match.capturedEnd();
    }
    return plain + text.mid(done);
}

QString capitalized(const QString& text)
{
    return text.left(1).toUpper() + text.mid(1);
}

bool naturalLess(const QString& left, const QString& right)
{
    const auto digitsFrom = [](const QString& text, qsizetype from) {
        qsizetype end = from;
        while (end < text.size() && text[end].isDigit())
            ++end;
        return end - from;
    };
    for (qsizetype i = 0; i < left.size() && i < right.size(); ++i) {
        if (left[i].isDigit() && right[i].isDigit() && digitsFrom(left, i) != digitsFrom(right, i))
            return digitsFrom(left, i) < digitsFrom(right, i);
        if (left[i] != right[i])
            return left[i] < right[i];
    }
    return left.size() < right.size();
}

} // namespace iodesk
