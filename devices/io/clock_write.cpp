#include "devices/io/clock_write.h"

#include "core/base/clock.h"

namespace iodesk {

namespace {

using ClockFields = QMap<int, int>;

QList<int> settersOf(const Profile& profile, const QString& group)
{
    return profile.pointsWhere([&](const Point& point) {
        return (group.isEmpty() || point.group == group) && point.cell && point.setsClock.isSet();
    });
}

// By the points that set them.
Task<Result<ClockFields>> readLiveClock(Device device, QList<int> setters)
{
    const Profile& profile = *device.profile;
    QList<int> shown;
    for (const int setter : setters)
        shown << profile.points[setter].setsClock.point;
    const PointValues values = co_await readPoints(device, shown);
    ClockFields fields;
    for (const int setter : setters) {
        const Reading reading = values.image.decode(profile, profile.points[setter].setsClock.point);
        if (!reading.isGood())
            co_return fail(reading.error ? *reading.error
                                         : Error{Error::Garbled, readingText(profile.points[setter], reading)});
        fields.insert(setter, reading.value.toInt());
    }
    co_return fields;
}

quint16 clockWord(const Profile& profile, const ClockFields& fields, Cell cell)
{
    quint16 word = 0;
    for (auto each = fields.begin(); each != fields.end(); ++each) {
        const Point& point = profile.points[each.key()];
        if (point.cell == cell)
            word |= reorder({quint16(*each << qCountTrailingZeroBits(point.mask) & point.mask)}, *point.order)[0];
    }
    return word;
}

class ClockWriter
{
public:
    ClockWriter(const Device& device, const QList<PointWrite>& writes)
        : m_device(device), m_profile(*m_device.profile), m_writes(writes),
          m_group(m_profile.points[writes.first().point].group)
    {
    }

    Task<WriteReport> run()
    {
        WriteReport report{m_device.profile};
        const Result<ClockFields> live = co_await readLiveClock(m_device, settersOf(m_profile, {}));
        const Result<QList<Cell>> order = live.and_then([&](const ClockFields& fields) { return plan(fields); });
        if (!order)
            co_return WriteReport{m_device.profile, {}, order.error()};
        for (qsizetype at = 0; at < order->size() && !report.error; ++at) {
            const Settlement settled = co_await writeRegister(order->at(at));
            report.error = settled.error;
            for (const PointWrite& write : m_writes) {
                if (m_profile.points[write.point].cell == order->at(at))
                    report.outcomes << outcomeOf(write, settled);
            }
        }
        co_return report;
    }

private:
    [[nodiscard]] int field(const ClockFields& fields, Meaning meaning, int otherwise) const
    {
        return fields.value(m_profile.indexOf(meaning, m_group), otherwise);
    }

    Result<QList<Cell>> plan(const ClockFields& live)
    {
        m_before = m_wanted = live;
        QList<Cell> cells;
        for (const PointWrite& write : m_writes) {
            m_wanted.insert(write.point, write.value.toInt());
            if (!cells.contains(*m_profile.points[write.point].cell))
                cells << *m_profile.points[write.point].cell;
        }
        const int year = 2000 + field(m_wanted, Meaning::Year, 0);
        const int month = field(m_wanted, Meaning::Month, 1);
        const int day = field(m_wanted, Meaning::Day, 1);
        const bool changesDate = year != 2000 + field(live, Meaning::Year, 0) ||
                                 month != field(live, Meaning::Month, 1) || day != field(live, Meaning::Day, 1);
        if (changesDate && !QDate::isValid(year, month, day))
            return badInput(Tr::tr("%1 is not a date, so the clock was not set.")
                                .arg(QString::asprintf("%d-%02d-%02d", year, month, day)));
        // The year goes last, because other writes reset it on some controllers. Only 29 February may need it first.
        const bool needsYearFirst = !QDate::isValid(2000 + field(live, Meaning::Year, 0), month, day);
        const Point* yearPoint = m_profile.find(Meaning::Year, m_group);
        std::sort(cells.begin(), cells.end());
        std::stable_partition(cells.begin(), cells.end(),
                              [&](Cell cell) { return (yearPoint && yearPoint->cell == cell) == needsYearFirst; });
        return cells;
    }

    // Some controllers show a new time only in the register that took it. That proves something if it held another.
    Task<Result<Words>> readBack(Cell cell, Words heldBefore)
    {
        QList<int> setters = m_wanted.keys();
        setters.removeIf([&](int index) { return m_profile.points[index].cell != cell; });
        const Words wanted{clockWord(m_profile, m_wanted, cell)};
        const Result<ClockFields> live = co_await readLiveClock(m_device, setters);
        if (!live)
            co_return fail(live.error());
        m_shown = clockWord(m_profile, *live, cell);
        if (m_shown != wanted[0] && heldBefore != wanted) {
            const Result<Words> held = co_await readRegister(cell);
            m_shown = held == wanted ? wanted[0] : m_shown;
        }
        co_return Words{m_shown};
    }

    Task<Result<Words>> readRegister(Cell cell)
    {
        return readBlock(m_device, {cell.table, cell.address, 1}, m_group, false);
    }

    Task<Settlement> writeRegister(Cell cell)
    {
        const Result<Words> held = co_await readRegister(cell);
        const auto first = std::find_if(m_writes.begin(), m_writes.end(), [&](const PointWrite& each) {
            return m_profile.points[each.point].cell == cell;
        });
        const Words wanted{clockWord(m_profile, m_wanted, cell)};
        WordWrite write{writeRequests(m_device, m_profile.points[first->point], wanted),
                        wanted,
                        {clockWord(m_profile, m_before, cell)}};
        write.readBack = [this, cell, before = held.value_or(wanted)] { return readBack(cell, before); };
        write.describeMismatch = [](const Words&) { return Tr::tr("the clock does not show what was written"); };
        co_return co_await sendAndSettle(m_device, write);
    }

    [[nodiscard]] WriteOutcome outcomeOf(const PointWrite& write, const Settlement& settled) const
    {
        const Point& point = m_profile.points[write.point];
        const auto shownBy = [&](quint16 word) {
            RegisterImage image;
            image.store(point.block(), 1, {word}, steadyMicroseconds());
            return image.decode(m_profile, write.point);
        };
        return {write.point,
                write.value,
                settled.status,
                shownBy(clockWord(m_profile, m_before, *point.cell)),
                settled.wasReadBack ? shownBy(m_shown) : Reading(),
                settled.error};
    }

    Device m_device;
    const Profile& m_profile;
    QList<PointWrite> m_writes;
    QString m_group;
    ClockFields m_before;
    ClockFields m_wanted;
    quint16 m_shown = 0;
};

} // namespace

std::optional<int> clockField(const QDateTime& time, Meaning meaning)
{
    const QMap<Meaning, int> fields{{Meaning::Year, time.date().year() % 100},
                                    {Meaning::Month, time.date().month()},
                                    {Meaning::Day, time.date().day()},
                                    {Meaning::Hour, time.time().hour()},
                                    {Meaning::Minute, time.time().minute()}};
    return fields.contains(meaning) ? std::optional(fields[meaning]) : std::nullopt;
}

QList<Assignment> withTimeOfDay(const Profile& profile, const QList<Assignment>& assignments)
{
    QList<Assignment> expanded;
    for (const Assignment& assignment : assignments) {
        const QList<int> setters = assignment.value == clockNow && !assignment.point.isEmpty()
                                       ? settersOf(profile, assignment.point)
                                       : QList<int>();
        const QDateTime now = QDateTime::currentDateTime();
        for (const int index : setters) {
            if (const std::optional<int> field = clockField(now, profile.points[index].meaning))
                expanded << Assignment{profile.points[index].name, double(*field)};
        }
        if (setters.isEmpty())
            expanded << assignment;
    }
    return expanded;
}

Task<WriteReport> writeClock(Device device, QList<PointWrite> writes)
{
    ClockWriter writer(device, writes);
    co_return co_await writer.run();
}

} // namespace iodesk
