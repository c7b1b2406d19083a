#include "core/base/text_file.h"

#include "core/base/tr.h"

#include <QFileInfo>
#include <QRegularExpression>
#include <QSaveFile>
#include <QStringDecoder>
#include <uchardet.h>

#include <cmath>
#include <memory>
#include <optional>

namespace iodesk {
namespace {

std::optional<QString> decodeStrictly(const QByteArray& bytes, const char* encoding)
{
    QStringDecoder decoder(encoding, QStringDecoder::Flag::Stateless);
    if (!decoder.isValid())
        return std::nullopt;
    const QString text = decoder.decode(bytes);
    if (decoder.hasError() || text.contains(QChar(0)))
        return std::nullopt;
    return text;
}

bool detectorSaysChinese(const QByteArray& bytes)
{
    const std::unique_ptr<uchardet, decltype(&uchardet_delete)> detector(uchardet_new(), &uchardet_delete);
    uchardet_handle_data(detector.get(), bytes.constData(), size_t(std::min<qsizetype>(bytes.size(), 1 << 18)));
    uchardet_data_end(detector.get());
    return QByteArray(uchardet_get_charset(detector.get())).startsWith("GB");
}

// The detector needs more text than a short list has. Chinese puts its high bytes in pairs, where
// Western text has them singly, between letters.
bool highBytesComeInPairs(const QByteArray& bytes)
{
    qsizetype paired = 0;
    qsizetype single = 0;
    for (qsizetype i = 0; i < bytes.size(); ++i) {
        if (uchar(bytes[i]) < 0x80)
            continue;
        const bool isPair = uchar(bytes[i]) > 0xA0 && i + 1 < bytes.size() && uchar(bytes[i + 1]) > 0xA0;
        ++(isPair ? paired : single);
        i += isPair;
    }
    return paired > 2 * single;
}

// UTF-8 with a stray byte in it would otherwise pass for a legacy encoding, with all its accents spoiled.
bool isMostlyUtf8(const QByteArray& bytes)
{
    const QString text = QString::fromUtf8(bytes);
    const qsizetype spoiled = text.count(QChar::ReplacementCharacter);
    const qsizetype whole =
        std::count_if(text.begin(), text.end(), [](QChar each) { return each.unicode() > 127; }) - spoiled;
    return spoiled == 0 || whole >= 3 * spoiled;
}

} // namespace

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

QString guessEncoding(const QByteArray& bytes)
{
    if (const auto marked = QStringConverter::encodingForData(bytes))
        return QStringConverter::nameForEncoding(*marked);
    if (bytes.count('\0') > bytes.size() / 16)
        return bytes.indexOf('\0') % 2 == 1 ? "UTF-16LE" : "UTF-16BE";
    if (isMostlyUtf8(bytes))
        return "UTF-8";
    const bool isChinese =
        decodeStrictly(bytes, "GB18030") && (highBytesComeInPairs(bytes) || detectorSaysChinese(bytes));
    return isChinese ? "GB18030" : "windows-1252";
}

Result<QString> decodeText(const QByteArray& bytes, const QString& encoding)
{
    const QString name = encoding.isEmpty() ? guessEncoding(bytes) : encoding;
    auto text = decodeStrictly(bytes, name.toLatin1().constData());
    if (!text && name == "UTF-8") {
        static const QRegularExpression spoiled("[\\x{FFFD}\\x00]");
        const QString readable = QString::fromUtf8(bytes);
        return badInput(Tr::tr("line %1: %2")
                            .arg(readable.left(readable.indexOf(spoiled)).count('\n') + 1)
                            .arg(Tr::tr("The text is not in the encoding %1.").arg(name)));
    }
    if (!text)
        return badInput(encoding.isEmpty() ? Tr::tr("This is not text in a known encoding. Save it as UTF-8.")
                                           : Tr::tr("The text is not in the encoding %1.").arg(name));
    while (text->startsWith(QChar(0xFEFF)))
        text->remove(0, 1);
    if (text->endsWith(QChar(0x1A)))
        text->chop(1);
    return text->replace("\r\r\n", "\n").replace("\r\n", "\n").replace('\r', '\n');
}

Result<QString> readTextFile(const QString& path)
{
    return readFile(path).and_then([&](const QByteArray& bytes) {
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

// A QSaveFile remembers a write that failed, and then refuses to commit.
Result<> saveStream(const QString& path, const std::function<Result<>(QIODevice&)>& fill)
{
    QSaveFile file(path);
    Result<> filled = file.open(QIODevice::WriteOnly) ? fill(file) : Result<>();
    if (filled && (!file.isOpen() || !file.commit()))
        return fail(Error::Storage, Tr::tr("Cannot save %1: %2").arg(path, file.errorString()));
    return filled;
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
