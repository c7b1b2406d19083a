#include "core/traffic/timeline.h"

namespace iodesk {

void Timeline::add(const RoutedFrame& frame, const Tally& before)
{
    constexpr qsizetype mostCheckpoints = 64;
    m_records->append(m_packer.pack(frame));
    if (before.frames % m_step != 0)
        return;
    m_checkpoints << before;
    if (m_checkpoints.size() <= mostCheckpoints)
        return;
    m_step *= 2;
    m_checkpoints.removeIf([this](const Tally& each) { return each.frames % m_step != 0; });
}

Result<QList<RoutedFrame>> Timeline::frames(qint64 first, qint64 count) const
{
    return m_records->read(first - 1, count).map([](const QByteArrayList& records) {
        FramePacker packer;
        QList<RoutedFrame> found;
        for (const QByteArray& record : records)
            found << packer.unpack(record).value_or(RoutedFrame{{}, std::make_shared<const Route>()});
        return found;
    });
}

Result<Tally> Timeline::tallyAt(qint64 timeUs) const
{
    if (const std::optional<Error> failure = m_records->failure())
        return fail(*failure);
    const auto start = std::find_if(m_checkpoints.rbegin(), m_checkpoints.rend(),
                                    [&](const Tally& each) { return each.nowUs <= timeUs; });
    Tally tally = start == m_checkpoints.rend() ? Tally() : *start;
    FramePacker packer;
    const auto take = [&](const QByteArray& record) {
        const std::optional<RoutedFrame> frame = packer.unpack(record);
        if (frame && frame->timeUs <= timeUs)
            tally.take(*frame);
        return frame && frame->timeUs <= timeUs;
    };
    return m_records->forEach(tally.frames, take).map([&] {
        tally.tick(timeUs);
        return tally;
    });
}

} // namespace iodesk
