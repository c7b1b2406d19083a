#include "core/traffic/log_line.h"

#include <QDateTime>
#include <QRegularExpression>

namespace iodesk {
namespace {

using Pattern = QRegularExpression;
constexpr auto anyCase = Pattern::CaseInsensitiveOption;

// Gives the text without the time.
QString takeLogTime(LogLine& line, const QString& text)
{
    static const Pattern time(
        R"((?:(\d{4})[-/.](\d\d)[-/.](\d\d)[ T])?(?<![\d:])([012]?\d):([0-5]\d):([0-5]\d)(?:[.,:](\d{3,9}))?(?![\d:])(Z|[+-]\d\d:\d\d)?)");
    const QRegularExpressionMatch match = time.match(text);
    const auto number = [&](int group) { return match.captured(group).toInt(); };
    const QTime ofDay(number(4), number(5), number(6));
    if (!match.hasMatch() || !ofDay.isValid())
        return text;
    QString fraction = match.captured(7);
    // socat 1.7.4 prints microseconds with nine digits.
    if (fraction.size() == 9 && fraction.startsWith("000"))
        fraction = fraction.mid(3);
    const QDate date(number(1), number(2), number(3));
    line.clock = date.year() >= 1971 && date.year() < 2100 ? SourceClock::Dated : SourceClock::TimeOfDay;
    const qint64 ms = line.clock == SourceClock::TimeOfDay
                          ? ofDay.msecsSinceStartOfDay()
                          : QDateTime::fromString(
                                date.toString(Qt::ISODate) + 'T' + ofDay.toString() + match.captured(8), Qt::ISODate)
                                .toMSecsSinceEpoch();
    line.timeUs = 1000 * std::max<qint64>(0, ms) + fraction.leftJustified(6, '0', true).toInt();
    return text.left(match.capturedStart()) + ' ' + text.mid(match.capturedEnd());
}

// The bytes that the text starts with, and how much of it they take.
std::pair<QByteArray, qsizetype> leadingHex(const QString& text)
{
    static const Pattern token(R"(\G[\s,;:\-]*(?:(?:0x|\\x)([0-9a-f]{1,2})|(?:0x)?((?:[0-9a-f]{2})+)h?)(?![0-9a-z_=]))",
                               anyCase);
    QByteArray bytes;
    qsizetype end = 0;
    for (const QRegularExpressionMatch& match : token.globalMatch(text)) {
        bytes += QByteArray::fromHex(match.captured(match.lastCapturedIndex()).toLatin1());
        end = match.capturedEnd();
    }
    return {bytes, end};
}

// A line of hexdump, xxd, od or Wireshark without its offset, and any such line without its column of characters.
QString withoutDumpColumns(const QString& text)
{
    static const Pattern offset(
        R"(^\s*(?:(?:0x)?[0-9a-f]{3,7}0h?(?::\s+|\s+(?=[0-9a-f]{2}(?:\s|$)))|[0-9a-f]{8}  (?=[0-9a-f]{2}(?:\s|$))))",
        anyCase);
    static const Pattern dumped(
        R"(^\s*((?:(?:[0-9a-f]{2}){1,2}(?: {1,2}|-)){0,15}(?:[0-9a-f]{2}){1,2})\s{2,}[|>;]?(.{1,18})$)", anyCase);
    QString rest = QString(text).remove(offset);
    // The column has one character for each byte.
    const QRegularExpressionMatch match = dumped.match(rest);
    const qsizetype bytes = leadingHex(match.captured(1)).first.size();
    const bool isColumn = match.hasMatch() && match.captured(2).size() <= bytes + 2 &&
                          (rest != text || leadingHex(match.captured(2)).second < match.captured(2).size());
    return isColumn ? match.captured(1) : rest;
}

QByteArray asciiFrameIn(const QString& text)
{
    static const Pattern frame(R"((?:^|[\s'":>◇◆])(:(?:[0-9A-F]{2}){3,255})(?![0-9A-Za-z]))");
    const QRegularExpressionMatch match = frame.match(text);
    return match.hasMatch() ? match.captured(1).toLatin1() + "\r\n" : QByteArray();
}

bool readMarked(LogLine& line, const QString& text)
{
    static const Pattern mark(
        R"((?:(?<![a-z])(tx|send|sent|request|query)|(?<![a-z])(rx|recv|received?|response|reply|handling data))(?:\s*[:：>]|\s)|(发送?|请求)(?:→◇|[:：])|(接?收|响应|应答|回复|返回)(?:←◆|[:：])|^\s*(>+|→)|^\s*(<+|←))",
        anyCase);
    static const Pattern counter(R"(^\s*\d{3,}-)");
    for (const QRegularExpressionMatch& match : mark.globalMatch(text)) {
        const QString rest = text.mid(match.capturedEnd()).remove(counter);
        line.bytes = asciiFrameIn(rest);
        const auto [bytes, end] = leadingHex(rest);
        // "Received 12 bytes" holds none.
        const bool isProse = bytes.size() < 4 && rest.mid(end).contains(Pattern(R"(^\s*[a-z]+(?:\s|$))", anyCase)) &&
                             !rest.contains("0x");
        if (line.bytes.isEmpty() && !isProse)
            line.bytes = bytes;
        if (!line.bytes.isEmpty()) {
            line.side = int(match.lastCapturedIndex() % 2 == 0);
            return true;
        }
    }
    return false;
}

// The shapes that fill a line by themselves.
bool readFixedShape(LogLine& line, const QString& text)
{
    static const Pattern libmodbus(R"(^((?:\[[0-9A-F]{2}\]){2,})|^((?:<[0-9A-F]{2}>)+))");
    static const Pattern byteARow(R"(^(\d{1,9}\.\d+)[\t,;](\w*)[\t,;](?:0x)?([0-9A-Fa-f]{2})\s*$)");
    static const Pattern connecting(R"(^Connecting to \[?([\w.:-]+?)\]?:(\d+)\s*$)");
    if (const QRegularExpressionMatch match = libmodbus.match(text); match.hasMatch()) {
        line = {QByteArray::fromHex(match.captured().toLatin1()), match.lastCapturedIndex() - 1};
    } else if (const QRegularExpressionMatch row = byteARow.match(text); row.hasMatch()) {
        line = {.bytes = QByteArray::fromHex(row.captured(3).toLatin1()),
                .side = int(row.captured(2).toUpper() != "TX"),
                .clock = SourceClock::FromStart,
                .timeUs = qRound64(row.captured(1).toDouble() * 1e6)};
    } else if (const QRegularExpressionMatch place = connecting.match(text); place.hasMatch()) {
        if (const Result<Address> address = Address::parse(place.captured(1) + ':' + place.captured(2)))
            line.device = *address;
    } else {
        return false;
    }
    return true;
}

} // namespace

LogLine readLogLine(const QString& text)
{
    static const Pattern socat(R"(^([<>]) .*length=(\d{1,6}))");
    static const Pattern inProse(
        R"((?:^|[\s:：\]])((?:(?:0x)?[0-9a-f]{1,2}h?[ ,]+){3,}(?:0x)?[0-9a-f]{1,2}|[0-9a-f]{10,})(?![0-9a-z]))",
        anyCase);
    static const Pattern frameAlone(R"(^[\s\[\]{}()]*)");
    static const Pattern trailing(R"(^[\s,;\]})□]*(?:$|[#(（]|//))");
    static const Pattern offsetAlone(R"(^0[0-9a-f]{5,7}\s*$)", anyCase);
    LogLine line;
    if (readFixedShape(line, text) || (text.startsWith("000") && text.contains(offsetAlone)))
        return line;
    const QString rest = takeLogTime(line, text);
    if (const QRegularExpressionMatch header = socat.match(rest); header.hasMatch()) {
        line.side = int(header.captured(1) == "<");
        line.announced = header.captured(2).toInt();
        return line;
    }
    const QString plain = withoutDumpColumns(rest).remove(frameAlone);
    if (const auto [bytes, end] = leadingHex(plain); !bytes.isEmpty() && plain.mid(end).contains(trailing)) {
        line.bytes = plain.startsWith(':') && !asciiFrameIn(plain).isEmpty() ? asciiFrameIn(plain) : bytes;
    } else if (!readMarked(line, rest)) {
        line.bytes = asciiFrameIn(rest);
        if (line.bytes.isEmpty())
            line.bytes = leadingHex(inProse.match(rest).captured(1)).first;
        line.isInProse = true;
    }
    return line;
}

} // namespace iodesk
