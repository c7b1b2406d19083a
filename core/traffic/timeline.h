// All frames that were heard, kept on disk, so that any of them can be shown and any moment gone back to.
#pragma once

#include "core/traffic/saved_capture.h"
#include "core/traffic/tally.h"

namespace iodesk {

class Timeline
{
public:
    // The tally is as it was before this frame.
    void add(const RoutedFrame& frame, const Tally& before);

    [[nodiscard]] std::shared_ptr<const Spool> records() const { return m_records; }
    // Frames are numbered from 1.
    [[nodiscard]] Result<QList<RoutedFrame>> frames(qint64 first, qint64 count) const;
    [[nodiscard]] Result<Tally> tallyAt(qint64 timeUs) const;

private:
    std::shared_ptr<Spool> m_records = std::make_shared<Spool>();
    FramePacker m_packer;
    // There are never many: every other one goes when the step doubles.
    QList<Tally> m_checkpoints;
    qint64 m_step = 4096;
};

} // namespace iodesk
