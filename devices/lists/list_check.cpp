#include "devices/lists/list_check.h"

#include "core/base/text_file.h"
#include "core/base/tr.h"
#include "core/data/table_check.h"
#include "devices/lists/field_words.h"
#include "devices/lists/list_columns.h"

#include <QRegularExpression>

namespace iodesk {

namespace {

class ListCheck
{
public:
    ListCheck(const NamedGrid& sheet, const ImportedList& list, const Amendments& amendments)
        : m_reading{sheet, listColumns(), amendments, {{list.columns}}, listNumberKeys()}, m_list(list)
    {
        TablePart& part = m_reading.parts.first();
        for (const ListRow& row : list.rows) {
            if (!row.isSkipped)
                (row.problems.isEmpty() ? part.taken : part.bad) << row.number;
            else if (!amendments.leftOut.contains(row.number) && !meansSpare(row.cell("tag")) &&
                     namesAChannel(sheet.rows[row.number - 1]))
                part.skipped << row.number;
        }
    }

    QList<Doubt> run()
    {
        m_doubts = doubtsAboutLayout(m_reading);
        for (const int position : m_reading.unused(part())) {
            const QString key = "column-" + columnLetters(position).toLower();
            if (!m_list.keptColumns.contains(position) &&
                std::none_of(m_doubts.begin(), m_doubts.end(), [&](const Doubt& each) { return each.key == key; }))
                checkUnusedColumn(position);
        }
        checkOneModuleForAll();
        checkFirstBytes();
        return m_doubts;
    }

private:
    [[nodiscard]] const TablePart& part() const { return m_reading.parts.first(); }
    [[nodiscard]] bool lacks(const char* key) const
    {
        return !m_list.columns.positions.contains(key) && !m_reading.amendments.columns.contains(key);
    }

    static bool namesAChannel(const QStringList& cells)
    {
        return std::any_of(cells.begin(), cells.end(), [](const QString& cell) {
            return listColumns().first().tells(cell) || channelIn(cell).value_or(WrittenChannel()).isPlcBit;
        });
    }

    // The rows of one module that the column would put in another.
    [[nodiscard]] QList<qsizetype> rowsOfOtherModules(int position) const
    {
        QList<qsizetype> rows;
        for (const ListModule& module : m_list.modules) {
            QString first;
            for (const qsizetype index : module.rows) {
                const QString cell = m_reading.cell(m_list.rows[index].number, position);
                first = first.isEmpty() ? cell : first;
                if (!cell.isEmpty() && cell != first)
                    rows << m_list.rows[index].number;
            }
        }
        return rows;
    }

    [[nodiscard]] QList<qsizetype> rowsWhere(int position,
                                             const std::function<bool(const ListRow&, const QString&)>& test) const
    {
        QList<qsizetype> rows;
        for (const ListRow& row : m_list.rows) {
            const QString cell = m_reading.cell(row.number, position);
            const bool isDigital = QStringList{row.channel, channelKindIn(row.cell("io")),
                                               channelIn(row.cell("channel")).value_or(WrittenChannel()).kind}
                                       .join(' ')
                                       .contains(QRegularExpression(R"(\bd[io])"));
            if (!row.isSkipped && !isDigital && !cell.isEmpty() && test(row, cell))
                rows << row.number;
        }
        return rows;
    }

    void checkUnusedColumn(int position)
    {
        const QString heading = tidyTyped(m_list.columns.headings[position]);
        const auto isHeaded = [&](const char* pattern) {
            return heading.contains(QRegularExpression(pattern, QRegularExpression::CaseInsensitiveOption));
        };
        const auto raise = [&](const QList<qsizetype>& rows, const QString& key) {
            if (!rows.isEmpty())
                m_doubts << m_reading.unusedColumn(part(), position, rows, {key});
            return !rows.isEmpty();
        };
        const bool isLow = isHeaded(R"(\b(lo?|low|lower|min\w*|lrv|zero|from|al|lal)\b|下限|低)");
        const bool isHigh = isHeaded(R"(\b(hi?|high|upper|max\w*|urv|span|to|ah|lah)\b|上限|高)");
        const bool isAlarm = isHeaded(R"(alarm|\balm|\bl?a[lh]\b|报警)");
        const char* const limit = isAlarm ? (isLow ? "alarm_low" : "alarm_high") : isLow ? "min" : "max";
        const auto isNumber = [](const ListRow&, const QString& cell) {
            return parseNumber(withoutThousandsMarks(cell)).has_value();
        };
        const auto isSignal = [&](const ListRow& row, const QString& cell) {
            return cell.size() <= 20 && (row.cell("range") + row.cell("signal")).isEmpty() &&
                   (electricSpanIn(cell) || !resistanceSensorIn(cell).isEmpty());
        };
        const auto isSpan = [&](const ListRow& row, const QString& cell) {
            const std::optional<Span> span = cell.size() <= 24 && !electricSpanIn(cell) ? spanIn(cell) : std::nullopt;
            return span && row.cell("min").isEmpty() &&
                   (!spanIn(row.cell("range")) || electricSpanIn(row.cell("range"))) &&
                   isHeaded("range|scal|span|calib|bereich|量程|范围");
        };
        if (lacks("device") && lacks("address") && lacks("slot") &&
            isHeaded(R"(card|slot|module|board|node|station|槽|模块|卡|板)") && !isHeaded("type|model|desc|型") &&
            raise(rowsOfOtherModules(position), "device"))
            return;
        if (isLow != isHigh && lacks(limit) && !isHeaded(R"(raw|\b(ll|hh)\b|低低|高高|low low|high high|delay|time)") &&
            raise(rowsWhere(position, isNumber), limit))
            return;
        if (!(lacks("signal") || lacks("range")) ||
            raise(rowsWhere(position, isSignal), lacks("signal") ? "signal" : "range"))
            return;
        raise(rowsWhere(position, isSpan), lacks("range") ? "range" : "signal");
    }

    // A PLC's table of tags does not say where one module ends and the next begins.
    void checkOneModuleForAll()
    {
        Doubt doubt{.key = "modules",
                    .answers = {{"8", Tr::tr("Each byte is a module of its own")},
                                {"16", Tr::tr("Every two bytes are a module of their own")}},
                    .isAboutBadRows = true};
        for (const ListRow& row : m_list.rows) {
            const WrittenChannel channel = channelIn(row.cell("channel")).value_or(WrittenChannel());
            if (!channel.isPlcBit || !channel.module.isEmpty() || row.isSkipped)
                continue;
            if (row.channel.isEmpty())
                doubt.rows << row.number;
            const QChar letter = channel.kind == "di" ? 'I' : 'Q';
            for (DoubtAnswer& answer : doubt.answers) {
                const int number = channel.number % answer.key.toInt();
                answer.amendments.mends.insert({row.number, "device"},
                                               letter + QString::number((channel.number - number) / 8));
                answer.amendments.mends.insert({row.number, "channel"},
                                               QString("%1%2.%3").arg(letter).arg(number / 8).arg(number % 8));
            }
        }
        doubt.text = Tr::tr("The list names no modules. If rows %1 do not fit on one, it can be dealt out to several.")
                         .arg(rowNumbersText(doubt.rows));
        if (!doubt.rows.isEmpty() && m_list.modules.size() == 1 && lacks("device") && lacks("address"))
            m_doubts << doubt;
    }

    // In a PLC, each module's bits go on from the last one's.
    void checkFirstBytes()
    {
        DoubtAnswer shifted{"first", Tr::tr("Each module's first byte is its channels 0 to 7")};
        QList<std::pair<qsizetype, int>> cells;
        QList<qsizetype> rows;
        for (const ListModule& module : m_list.modules) {
            QHash<QString, int> firstBytes;
            QList<std::pair<qsizetype, WrittenChannel>> bits;
            for (const qsizetype index : module.rows) {
                const WrittenChannel channel = channelIn(m_list.rows[index].cell("channel")).value_or(WrittenChannel());
                if (channel.isPlcBit && channel.module.isEmpty()) {
                    firstBytes.insert(channel.kind,
                                      std::min(firstBytes.value(channel.kind, channel.number), channel.number / 8));
                    bits.emplace_back(m_list.rows[index].number, channel);
                }
            }
            for (const auto& [row, channel] : std::as_const(bits)) {
                const int number = channel.number - 8 * firstBytes[channel.kind];
                if (number == channel.number)
                    continue;
                shifted.amendments.mends.insert(
                    {row, "channel"},
                    QString("%1%2.%3").arg(channel.kind == "di" ? 'I' : 'Q').arg(number / 8).arg(number % 8));
                cells.emplace_back(row, m_list.columns.positions.value("channel"));
                rows << row;
            }
        }
        if (!rows.isEmpty())
            m_doubts << Doubt{"bytes",
                              Tr::tr("These PLC addresses do not start at byte 0 of their module: %1.")
                                  .arg(cellsText(m_reading.sheet.rows, cells)),
                              {shifted, keeping(Tr::tr("Byte 1 is channels 8 to 15, and so on"))},
                              rows};
    }

    TableReading m_reading;
    const ImportedList& m_list;
    QList<Doubt> m_doubts;
};

} // namespace

QList<Doubt> doubtsAboutList(const NamedGrid& sheet, const ImportedList& list, const Amendments& amendments)
{
    return ListCheck(sheet, list, amendments).run();
}

} // namespace iodesk
