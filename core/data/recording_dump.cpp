#include "core/base/clock.h"
#include "core/base/number_text.h"
#include "core/data/recording_reader.h"

#include <QJsonDocument>
#include <QJsonObject>
#include <QSet>

#include <numeric>

namespace iodesk {

namespace {

const QString eventsQuery = "SELECT time, device, kind, text FROM events ORDER BY rowid";

class Dump
{
public:
    Dump(RecordingReader& reader, QIODevice& out, std::optional<CsvStyle> spreadsheet)
        : m_reader(reader), m_out(out), m_style(spreadsheet.value_or(CsvStyle())),
          m_forSpreadsheet(spreadsheet.has_value())
    {
        m_pending = m_forSpreadsheet ? byteOrderMark : QByteArray();
    }

    Result<> wide()
    {
        QList<int> all(m_reader.channels.size());
        std::iota(all.begin(), all.end(), 0);
        return wideOf(all, {});
    }

    Result<> wideOf(const QList<int>& chosen, Period period)
    {
        QVariantList heading{"time"};
        QList<qsizetype> cellOf(m_reader.channels.size(), 0);
        QSet<int> devices;
        for (const int index : chosen) {
            if (index >= cellOf.size())
                continue;
            const RecordedChannel& channel = m_reader.channels[index];
            cellOf[index] = heading.size();
            devices << channel.device;
            heading << channel.title() + (channel.unit.isEmpty() ? QString() : " [" + channel.unit + ']');
        }
        add(csvRow(heading, m_style));
        QByteArrayList row(heading.size());
        QSet<int> polled;
        const auto endRow = [&] {
            add(row.join(m_style.separator) + "\r\n");
            row.fill({});
            polled.clear();
        };
        const Result<> read = m_reader.forEachPoll([&](qint64 timeMs, int device, const QList<int>& columns,
                                                       const QByteArrayList& values) {
            if (timeMs < period.firstMs || timeMs > period.lastMs || (!devices.contains(device) && !columns.isEmpty()))
                return;
            if (polled.contains(device))
                endRow();
            if (polled.isEmpty())
                row[0] = timeText(timeMs);
            polled << device;
            for (qsizetype i = 0; i < columns.size(); ++i) {
                if (cellOf[columns[i]] > 0)
                    row[cellOf[columns[i]]] = numberCell(values[i]);
            }
        });
        if (!polled.isEmpty())
            endRow();
        return read;
    }

    Result<> longForm()
    {
        add(csvRow({"time", "device", "point", "tag", "unit", "value", "quality"}, m_style));
        QByteArrayList names;
        for (const RecordedChannel& channel : m_reader.channels)
            names << csvRow({channel.deviceName, channel.point, channel.tag, channel.unit}, m_style).chopped(2);
        return m_reader.forEachPoll([&](qint64 timeMs, int, const QList<int>& columns, const QByteArrayList& values) {
            const QByteArray time = timeText(timeMs);
            for (qsizetype i = 0; i < columns.size(); ++i) {
                const bool isGood = isRecordedNumber(values[i]);
                if (!isGood && !values[i].startsWith('"'))
                    continue;
                const QByteArray quality = isGood ? "good" : csvText(QString::fromUtf8(values[i]).remove('"'), m_style);
                add(QByteArrayList{time, names[columns[i]], numberCell(values[i]), quality}.join(m_style.separator) +
                    "\r\n");
            }
        });
    }

    Result<> events()
    {
        add(csvRow({"time", "device", "kind", "text"}, m_style));
        return m_reader.forEachRow(eventsQuery, [&](const QSqlQuery& row) {
            add(timeText(row.value(0).toLongLong()) + m_style.separator +
                csvRow({row.value(1).toString(), row.value(2).toString(), row.value(3).toString()}, m_style));
        });
    }

    Result<> json()
    {
        QByteArray separator;
        const auto addObject = [&](const QJsonObject& object) {
            add(std::exchange(separator, ",") + '\n' +
                withLongNumbers(QJsonDocument(object).toJson(QJsonDocument::Compact)));
        };
        add(R"({"samples": [)");
        const Result<> polls =
            m_reader.forEachPoll([&](qint64 timeMs, int, const QList<int>& columns, const QByteArrayList& values) {
                for (qsizetype i = 0; i < columns.size(); ++i) {
                    const RecordedChannel& channel = m_reader.channels[columns[i]];
                    const bool isGood = isRecordedNumber(values[i]);
                    const QJsonValue value = !isGood             ? QJsonValue()
                                             : channel.isDigital ? QJsonValue(values[i] != "0")
                                                                 : LongNumber{QString::fromLatin1(values[i])}.toJson();
                    if (isGood || values[i].startsWith('"')) {
                        addObject({{"time", QString::fromLatin1(timeText(timeMs))},
                                   {"device", channel.deviceName},
                                   {"point", channel.point},
                                   {"tag", channel.tag},
                                   {"unit", channel.unit},
                                   {"value", value},
                                   {"quality", isGood ? "good" : QString::fromUtf8(values[i]).remove('"')}});
                    }
                }
            });
        add("\n], \"events\": [");
        separator.clear();
        const Result<> events = m_reader.forEachRow(eventsQuery, [&](const QSqlQuery& row) {
            addObject({{"time", QString::fromLatin1(timeText(row.value(0).toLongLong()))},
                       {"device", row.value(1).toString()},
                       {"kind", row.value(2).toString()},
                       {"text", row.value(3).toString()}});
        });
        add("\n]}\n");
        return polls ? events : polls;
    }

    bool flush()
    {
        m_failed = m_failed || m_out.write(m_pending) != m_pending.size();
        m_pending.resize(0);
        return !m_failed;
    }

private:
    void add(const QByteArray& bytes)
    {
        if (m_pending.append(bytes).size() > 1 << 16)
            flush();
    }

    [[nodiscard]] QByteArray numberCell(QByteArray cell) const
    {
        return isRecordedNumber(cell) ? cell.replace('.', m_style.decimalPoint) : QByteArray();
    }

    // Spreadsheets know neither the T nor the offset.
    QByteArray timeText(qint64 timeMs)
    {
        if (timeMs / 1000 != m_second) {
            m_second = timeMs / 1000;
            m_secondText = isoTime(m_second * 1000).toLatin1();
        }
        QByteArray text = m_secondText;
        text.replace(20, 3, QByteArray::number(1000 + timeMs % 1000).mid(1));
        return m_forSpreadsheet ? text.left(23).replace('T', ' ').replace('.', m_style.decimalPoint) : text;
    }

    RecordingReader& m_reader;
    QIODevice& m_out;
    CsvStyle m_style;
    bool m_forSpreadsheet;
    bool m_failed = false;
    QByteArray m_pending;
    qint64 m_second = std::numeric_limits<qint64>::min();
    QByteArray m_secondText;
};

Result<> runDump(const QString& path, QIODevice& out, std::optional<CsvStyle> forSpreadsheet,
                 const std::function<Result<>(Dump&)>& layOut)
{
    RecordingReader reader(path);
    if (Result<> opened = reader.open(); !opened)
        return opened;
    Dump dump(reader, out, forSpreadsheet);
    Result<> read = layOut(dump);
    if (!dump.flush())
        return fail(Error::Storage, Tr::tr("Cannot save %1: %2").arg("CSV", out.errorString()));
    return read;
}

} // namespace

Result<> dumpRecording(const QString& path, QIODevice& out, DumpLayout layout, std::optional<CsvStyle> forSpreadsheet)
{
    return runDump(path, out, forSpreadsheet,
                   layout == DumpLayout::Wide   ? &Dump::wide
                   : layout == DumpLayout::Long ? &Dump::longForm
                                                : &Dump::events);
}

Result<> dumpChannels(const QString& path, QIODevice& out, const QList<int>& chosen, Period period, CsvStyle style)
{
    return runDump(path, out, style, [&](Dump& dump) { return dump.wideOf(chosen, period); });
}

Result<> dumpRecordingAsJson(const QString& path, QIODevice& out)
{
    return runDump(path, out, std::nullopt, &Dump::json);
}

} // namespace iodesk
