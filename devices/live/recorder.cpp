#include "devices/live/recorder.h"

#include "core/base/number_text.h"

namespace iodesk {

void Recorder::follow(LiveDevice* device)
{
    const auto columns = std::make_shared<Columns>(Columns{m_devices++});
    layOut(*device, *columns);
    connect(device, &LiveDevice::profileChanged, this, [=, this] { layOut(*device, *columns); });
    connect(device, &LiveDevice::roundEnded, this, [=, this](qint64 timeMs) { record(*device, *columns, timeMs); });
    connect(device, &LiveDevice::happened, this, [this](const Event& event) { m_writer->add(event); });
}

void Recorder::layOut(const LiveDevice& device, Columns& columns)
{
    columns.positions.clear();
    for (const int point : device.profile().pointsWhere(
             [](const Point& each) { return each.isFast() && each.isReadable() && !each.secret; }))
        columns.positions.emplace_back(point, positionFor(device, point, device.measureOf(point), columns));
}

int Recorder::positionFor(const LiveDevice& device, int point, const Measure& measured, Columns& columns)
{
    const Point& subject = device.profile().points[point];
    auto position = int(columns.channels.size());
    for (const RecordedChannel& channel : columns.channels) {
        if (channel.point == subject.name && channel.unit == measured.unit)
            return channel.position;
        if (channel.point == subject.name && !columns.hasValues.contains(channel.position))
            position = channel.position;
    }
    const bool isTagged = subject.meaning == Meaning::Value || subject.meaning == Meaning::Count ||
                          subject.meaning == Meaning::Frequency || subject.channel < 0;
    columns.channels.resize(std::max<qsizetype>(columns.channels.size(), position + 1));
    columns.channels[position] = {columns.device,
                                  position,
                                  device.entry().name,
                                  subject.name,
                                  isTagged ? device.notes(point).tag : QString(),
                                  measured.unit,
                                  measured.decimals,
                                  subject.type == Type::Bool};
    m_writer->describe(columns.channels[position]);
    return position;
}

void Recorder::record(const LiveDevice& device, Columns& columns, qint64 timeMs)
{
    QByteArrayList cells;
    for (auto& [point, position] : columns.positions) {
        const Measure measured = device.measureOf(point);
        if ((measured.value || !measured.unit.isEmpty()) && measured.unit != columns.channels[position].unit)
            position = positionFor(device, point, measured, columns);
        cells.resize(columns.channels.size(), "null");
        const Quality quality = device.reading(point).quality;
        if (measured.value) {
            const QVariant& plain = device.reading(point).value;
            cells[position] =
                (LongNumber::isIn(plain) && !measured.isScaled ? plain.toString() : fullText(*measured.value))
                    .toLatin1();
            columns.hasValues << position;
        } else if (quality != Quality::Inactive && quality != Quality::Good) {
            cells[position] = '"' + qualityKey(quality).toLatin1() + '"';
        }
    }
    m_writer->add(RecordedPoll{timeMs, columns.device, '[' + cells.join(',') + ']'});
    ++m_rounds;
    if (const auto failure = m_writer->failure())
        emit failed(failure->message);
}

} // namespace iodesk
