#include "core/traffic/log_reader.h"

#include "core/traffic/conversation.h"
#include "core/traffic/log_line.h"

#include <QDateTime>
#include <QStringDecoder>

namespace iodesk {
namespace {

class LogReader
{
public:
    explicit LogReader(const Ear& ear) : m_ear(ear) {}

    void take(const QString& text)
    {
        ++lines;
        if (firstWords.isEmpty())
            firstWords = text.simplified().left(60);
        LogLine line = readLogLine(text);
        if (line.device && line.device != m_route.bus) {
            end(false);
            m_route.bus = line.device;
        }
        if (line.announced) {
            m_announced = line.announced;
        } else if (m_announced && !line.side) {
            line.bytes.truncate(*m_announced);
            *m_announced -= line.bytes.size();
        }
        // A log that marks its frames repeats them in other lines, as pymodbus does after "Processing:".
        if (line.isInProse && (m_hasMarks || !isOneFrame(line.bytes)))
            return;
        if (line.bytes.isEmpty() && !line.announced)
            return;
        m_hasMarks = m_hasMarks || line.side;
        m_side = line.side.value_or(m_side);
        followClock(line);
        if (!m_conversation)
            begin();
        m_conversation->hear(line.bytes, m_timeUs, m_side);
        bytes += line.bytes.size();
    }

    void noteQuiet(qint64 quietUs)
    {
        if (m_conversation)
            m_conversation->tick(m_timeUs + quietUs);
        if (m_route.clock != SourceClock::None)
            m_ear.tick(m_timeUs + quietUs);
    }

    void end(bool isInterrupted)
    {
        if (m_conversation)
            m_conversation->end(m_timeUs, isInterrupted);
        m_conversation.reset();
    }

    qint64 lines = 0;
    qint64 bytes = 0;
    QString firstWords;

private:
    static FrameCutter::Setup setupForLog() { return {.framings = {Framing::Rtu, Framing::Mbap, Framing::Ascii}}; }

    static bool isOneFrame(const QByteArray& bytes)
    {
        bool isOne = false;
        FrameCutter cutter(setupForLog(),
                           [&](const WireFrame& frame, int) { isOne = frame.isWhole() && frame.bytes == bytes; });
        cutter.hear(bytes, 0);
        cutter.flush(0, false);
        return isOne;
    }

    void begin()
    {
        // What is only received may be both directions of a line that the program has listened to.
        FrameCutter::Setup setup = setupForLog();
        setup.sides[0].mayAnswer = false;
        m_conversation.emplace(
            setup, [this](int) { return m_route; }, m_ear);
    }

    void followClock(const LogLine& line)
    {
        constexpr qint64 dayUs = 86'400'000'000;
        if (bytes == 0 && !m_conversation)
            m_route.clock = line.clock;
        if (line.clock != m_route.clock || line.clock == SourceClock::None)
            return;
        const bool isOfDay = line.clock == SourceClock::TimeOfDay;
        if (isOfDay && m_midnightUs + line.timeUs < m_timeUs - dayUs / 2)
            m_midnightUs += dayUs;
        m_timeUs = line.timeUs + (isOfDay ? m_midnightUs : 0);
    }

    const Ear& m_ear;
    Route m_route{.isHearsay = true, .clock = SourceClock::None};
    std::optional<Conversation> m_conversation;
    std::optional<qsizetype> m_announced;
    bool m_hasMarks = false;
    int m_side = 1;
    qint64 m_timeUs = 0;
    qint64 m_midnightUs = 1000 * QDate::currentDate().startOfDay().toMSecsSinceEpoch();
};

// Each line by itself, because a log may be endless.
QString decodeLogLine(const QByteArray& bytes)
{
    QStringDecoder utf8(QStringDecoder::Utf8, QStringDecoder::Flag::Stateless);
    QString text = utf8(bytes);
    if (QStringDecoder chinese = utf8.hasError() ? QStringDecoder("GB18030") : QStringDecoder(); chinese.isValid())
        text = chinese(bytes);
    return text.normalized(QString::NormalizationForm_KC);
}

QString kindOfBinary(const QByteArray& start)
{
    if (start.startsWith("\x1F\x8B") || start.startsWith("PK"))
        return Tr::tr("it is a packed file. Unpack the capture first");
    if (start.startsWith("SQLite"))
        return Tr::tr("it is a database, such as a recording, and holds no frames");
    return Tr::tr("it is neither a capture (pcap, pcapng) nor a text log. It starts with %1")
        .arg(QString::fromLatin1(start.toHex(' ').toUpper()));
}

} // namespace

Result<> readLog(ByteInput& input, const Ear& ear)
{
    constexpr qsizetype longestLine = 8192;
    const QByteArray start = input.peek(8).toByteArray();
    const std::optional<QStringConverter::Encoding> encoding = QStringConverter::encodingForData(start);
    QStringDecoder wide =
        encoding && *encoding != QStringConverter::Utf8 ? QStringDecoder(*encoding) : QStringDecoder();
    LogReader reader(ear);
    input.whileQuiet = [&](qint64 quietUs) { reader.noteQuiet(quietUs); };
    QByteArray line;
    bool isBinary = false;
    char last = 0;
    for (QByteArrayView bytes; !(bytes = input.take(longestLine)).isEmpty();) {
        for (const char byte : wide.isValid() ? QString(wide(bytes)).toUtf8() : bytes.toByteArray()) {
            isBinary = isBinary || byte == 0;
            if (std::exchange(last, byte) == '\r' && byte == '\n')
                continue;
            if (byte == '\n' || byte == '\r' ||
                (line.size() >= longestLine && (byte == ' ' || line.size() == 2 * longestLine)))
                reader.take(decodeLogLine(std::exchange(line, {})));
            if (byte != '\n' && byte != '\r')
                line += byte;
        }
        if (isBinary && reader.bytes == 0)
            break;
    }
    input.whileQuiet = nullptr;
    if (!line.isEmpty() && !ear.job.isCancelled())
        reader.take(decodeLogLine(line));
    reader.end(ear.job.isCancelled());
    if ((reader.bytes > 0 && !(isBinary && reader.bytes < 8)) || ear.job.isCancelled())
        return {};
    if (isBinary)
        return badInput(kindOfBinary(start));
    return badInput(reader.firstWords.isEmpty()
                        ? Tr::tr("it is empty")
                        : Tr::tr("it holds no Modbus, but text without frames. Lines: %1, from “%2”")
                              .arg(reader.lines)
                              .arg(reader.firstWords));
}

} // namespace iodesk
