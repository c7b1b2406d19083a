// A device that answers with the words of a snapshot.
#pragma once

#include "core/modbus/block.h"
#include "devices/simulator/unit.h"

#include <map>

namespace iodesk {

// It refuses every other address, and keeps what is written to it.
class SnapshotUnit final : public SimulatedUnit
{
public:
    explicit SnapshotUnit(std::map<Cell, quint16> cells) : m_cells(std::move(cells)) {}

    std::optional<QByteArray> answer(const QByteArray& request) override;

private:
    std::map<Cell, quint16> m_cells;
};

} // namespace iodesk
