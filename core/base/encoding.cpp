#include "core/base/encoding.h"

#include "core/base/tr.h"

#include <QRegularExpression>
#include <QStringDecoder>
#include <uchardet.h>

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

QByteArray detectedEncoding(const QByteArray& bytes)
{
    const std::unique_ptr<uchardet, decltype(&uchardet_delete)> detector(uchardet_new(), &uchardet_delete);
    uchardet_handle_data(detector.get(), bytes.constData(), size_t(std::min<qsizetype>(bytes.size(), 1 << 18)));
    uchardet_data_end(detector.get());
    return QByteArray(uchardet_get_charset(detector.get())).replace("WINDOWS", "windows").replace("UHC", "windows-949");
}

// The detector needs more text than a short file has, so its answer is held against how the bytes above 127 stand.
struct HighBytes {
    explicit HighBytes(const QByteArray& bytes)
    {
        for (qsizetype i = 0; i < bytes.size(); ++i) {
            const auto byte = uchar(bytes[i]);
            const bool isPair = byte > 0xA0 && i + 1 < bytes.size() && uchar(bytes[i + 1]) > 0xA0;
            singles += int(byte >= 0x80 && !isPair);
            pairs += int(isPair);
            commonHanzi += int(isPair && byte <= 0xD7);
            beyondHangul += int(isPair && byte > 0xC8);
            i += int(isPair);
        }
    }

    [[nodiscard]] qsizetype count() const { return singles + 2 * pairs; }

    // Western text has them singly, between letters.
    qsizetype singles = 0;
    qsizetype pairs = 0;
    qsizetype commonHanzi = 0;
    qsizetype beyondHangul = 0;
};

bool looksChinese(const HighBytes& high, const QByteArray& detected)
{
    constexpr int enoughToDetect = 16;
    const bool isKorean = detected == "windows-949" && high.beyondHangul == 0;
    if (high.pairs <= 2 * high.singles || isKorean || (detected == "BIG5" && high.singles > 0))
        return detected.startsWith("GB");
    return detected.startsWith("GB") || 2 * high.commonHanzi > high.pairs ||
           (high.count() < enoughToDetect && detected != "windows-1251" && detected != "ISO-8859-1");
}

QByteArray legacyEncoding(const QByteArray& bytes)
{
    const HighBytes high(bytes);
    QByteArray detected = detectedEncoding(bytes);
    if (looksChinese(high, detected) && decodeStrictly(bytes, "GB18030"))
        return "GB18030";
    // The capitals of Windows-1251 are the small letters of KOI8-R, and lists are often in capitals.
    const bool hasNoKoiCapital =
        std::none_of(bytes.begin(), bytes.end(), [](char each) { return uchar(each) >= 0xE0; });
    if (detected == "MAC-CYRILLIC" || (detected == "KOI8-R" && hasNoKoiCapital))
        detected = "windows-1251";
    const bool isAnotherLatin = QByteArrayList{"windows-1250", "ISO-8859-2", "ISO-8859-9"}.contains(detected);
    const bool hasTwoBytes = QByteArrayList{"BIG5", "SHIFT_JIS"}.contains(detected);
    const bool isWestern = QByteArrayList{"", "ISO-8859-1", "ISO-8859-3", "ISO-8859-15"}.contains(detected);
    const bool isCredible =
        isAnotherLatin || hasTwoBytes ? high.count() >= 4 : !isWestern && high.pairs >= high.singles;
    return isCredible && decodeStrictly(bytes, detected.constData()) ? detected : "windows-1252";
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

QString guessEncoding(const QByteArray& bytes)
{
    if (const auto marked = QStringConverter::encodingForData(bytes))
        return QStringConverter::nameForEncoding(*marked);
    if (bytes.count('\0') > bytes.size() / 16)
        return bytes.indexOf('\0') % 2 == 1 ? "UTF-16LE" : "UTF-16BE";
    if (isMostlyUtf8(bytes))
        return "UTF-8";
    return legacyEncoding(bytes);
}

} // namespace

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

QString encodingRemark(const QByteArray& bytes, const QString& name)
{
    const QString guess = guessEncoding(bytes);
    return guess.startsWith("UTF")
               ? QString()
               : Tr::tr("%1 does not say its encoding, and was read as %2. If its text looks wrong, save it as UTF-8.")
                     .arg(name, guess);
}

} // namespace iodesk
