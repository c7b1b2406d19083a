#include "core/data/recording.h"

#include "core/base/clock.h"
#include "core/base/number_text.h"
#include "core/base/tr.h"
#include "core/data/database.h"
#include "core/data/recording_log.h"

#include <QFileInfo>
#include <QJsonDocument>
#include <QJsonObject>
#include <QSet>
#include <QSqlError>
#include <QSqlQuery>

#include <numeric>

namespace iodesk {

namespace {

class RecordingReader
{
public:
    explicit RecordingReader(const QString& path)
        : m_path(path), m_database(path, "QSQLITE_OPEN_READONLY"), m_query(m_database.connection())
    {
        m_query.setForwardOnly(true);
    }

    QList<RecordedChannel> channels;
    // For each device, the index in channels of each position.
    QHash<int, QList<int>> columns;

    Result<> open()
    {
        if (!QFileInfo(m_path).isFile())
            return badInput(Tr::tr("Cannot open %1: %2").arg(m_path, Tr::tr("there is no such file")));
        // One transaction, so that a recording which is still growing is seen as of one moment.
        m_query.exec("BEGIN");
        if (number("PRAGMA application_id") != recordingApplicationId)
            return badInput(
                (Tr::tr("%1 is not an IO Desk recording, or is damaged.").arg(m_path) + ' ' + missingLogRemark(m_path))
                    .trimmed());
        if (number("PRAGMA user_version") > recordingVersion)
            return badInput(m_path + ": " +
                            Tr::tr("this file comes from a newer IO Desk. Update the program to use it"));
        m_folding.emplace(m_path);
        return forEachRow("SELECT device, position, device_name, point, tag, unit, decimals, digital FROM channels "
                          "ORDER BY device, position",
                          [&](const QSqlQuery& row) {
                              columns[row.value(0).toInt()] << int(channels.size());
                              channels << RecordedChannel{row.value(0).toInt(),
                                                          row.value(1).toInt(),
                                                          row.value(2).toString(),
                                                          row.value(3).toString(),
                                                          row.value(4).toString(),
                                                          row.value(5).toString(),
                                                          std::clamp(row.value(6).toInt(), 0, 9),
                                                          row.value(7).toBool()};
                          });
    }

    Result<> forEachRow(const QString& sql, const std::function<void(const QSqlQuery&)>& onRow)
    {
        if (m_query.exec(sql)) {
            while (m_query.next())
                onRow(m_query);
        }
        if (m_query.lastError().isValid())
            return badInput(Tr::tr("%1 is not an IO Desk recording, or is damaged.").arg(m_path));
        return {};
    }

    using PollListener =
        std::function<void(qint64 timeMs, int device, const QList<int>& columns, const QByteArrayList& values)>;

    Result<> forEachPoll(const PollListener& onPoll)
    {
        return forEachRow("SELECT time, device, cells FROM polls ORDER BY rowid", [&](const QSqlQuery& row) {
            const int device = row.value(1).toInt();
            const QByteArray cells = row.value(2).toByteArray();
            QByteArrayList values = cells.mid(1, cells.size() - 2).split(',');
            const QList<int> known = columns.value(device);
            values.resize(known.size());
            onPoll(row.value(0).toLongLong(), device, known, values);
        });
    }

private:
    int number(const QString& sql) { return m_query.exec(sql) && m_query.next() ? m_query.value(0).toInt() : -1; }

    // A writer that ends while this reads cannot fold its log in. Being first, this acts after the database is closed.
    struct Folding {
        explicit Folding(QString path) : path(std::move(path)) {}
        ~Folding() { foldRecordingLog(path); }
        Q_DISABLE_COPY_MOVE(Folding)
        QString path;
    };

    std::optional<Folding> m_folding;
    QString m_path;
    Database m_database;
    QSqlQuery m_query;
};

bool isRecordedNumber(const QByteArray& cell)
{
    return !cell.isEmpty() && std::all_of(cell.begin(), cell.end(), [](char c) {
        return (c >= '0' && c <= '9') || c == '.' || c == '-' || c == '+' || c == 'e';
    });
}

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

QString RecordedChannel::title() const
{
    const QString place = deviceName + ' ' + point;
    return tag.isEmpty() ? place : tag + " (" + place + ')';
}

const NameTable<Event::Kind>& eventKinds()
{
    static const NameTable<Event::Kind> table{
        {Event::Write, "write", QT_TRANSLATE_NOOP("IoDesk", "Write")},
        {Event::Fault, "fault", QT_TRANSLATE_NOOP("IoDesk", "Fault")},
        {Event::Alarm, "alarm", QT_TRANSLATE_NOOP("IoDesk", "Alarm")},
        {Event::Link, "link", QT_TRANSLATE_NOOP("IoDesk", "Link")},
    };
    return table;
}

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

Result<Period> recordedPeriod(const QString& path)
{
    // Modules are polled side by side, so the rows are only nearly in order.
    const QString query = "SELECT (SELECT min(time) FROM (SELECT time FROM polls ORDER BY rowid LIMIT 10000)), "
                          "(SELECT max(time) FROM (SELECT time FROM polls ORDER BY rowid DESC LIMIT 10000))";
    RecordingReader reader(path);
    Period period;
    return reader.open()
        .and_then([&] {
            return reader.forEachRow(query, [&](const QSqlQuery& row) {
                period = {row.value(0).toLongLong(), row.value(1).toLongLong()};
            });
        })
        .map([&] { return period; });
}

Result<> dumpRecordingAsJson(const QString& path, QIODevice& out)
{
    return runDump(path, out, std::nullopt, &Dump::json);
}

Result<QList<RecordedChannel>> recordedChannels(const QString& path)
{
    RecordingReader reader(path);
    return reader.open().map([&] { return reader.channels; });
}

Result<std::vector<RecordedTrace>> loadRecording(const QString& path, const QList<int>& chosen)
{
    RecordingReader reader(path);
    if (const Result<> opened = reader.open(); !opened)
        return fail(opened.error());
    std::vector<RecordedTrace> traces;
    QList<int> traceOf(reader.channels.size(), -1);
    for (const int index : chosen) {
        if (index >= traceOf.size())
            continue;
        traceOf[index] = int(traces.size());
        traces.push_back({reader.channels[index]});
        traces.back().history.setCapacity(std::numeric_limits<qint64>::max());
    }
    const Result<> read =
        reader.forEachPoll([&](qint64 timeMs, int, const QList<int>& columns, const QByteArrayList& values) {
            for (qsizetype i = 0; i < columns.size(); ++i) {
                if (const int trace = traceOf[columns[i]]; trace >= 0)
                    traces[size_t(trace)].history.append(timeMs, isRecordedNumber(values[i]) ? values[i].toDouble()
                                                                                             : History::gap);
            }
        });
    if (!read)
        return fail(read.error());
    return traces;
}

} // namespace iodesk
