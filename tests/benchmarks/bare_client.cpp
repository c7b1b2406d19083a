#include "tests/benchmarks/bench.h"

#include "core/base/clock.h"
#include "devices/io/read_plan.h"

#include <QThread>

#include <array>
#include <modbus.h>

namespace iodesk {

double coresOfBareClient(const Site& site, const Profile& profile, int intervalMs)
{
    constexpr int measuredMs = 6000;
    const ReadPlan plan = planReads(profile, profile.pointsWhere(&Point::isFast));
    QList<modbus_t*> modules;
    for (const SiteDevice& entry : site.devices) {
        modules << modbus_new_tcp(qPrintable(entry.address.host), entry.address.port);
        if (modbus_connect(modules.last()) != 0)
            qFatal("libmodbus cannot connect");
    }
    std::array<uint16_t, MODBUS_MAX_READ_REGISTERS> words{};
    std::array<uint8_t, MODBUS_MAX_READ_BITS> bits{};
    const auto read = [&](modbus_t* module, const Block& block) {
        const int count = holdsBits(block.table)
                              ? modbus_read_bits(module, block.start, block.count, bits.data())
                              : modbus_read_registers(module, block.start, block.count, words.data());
        if (count != block.count)
            qFatal("libmodbus cannot read");
    };
    const int rounds = measuredMs / intervalMs;
    const qint64 startedUs = steadyMicroseconds();
    const double cpu = cpuSeconds();
    for (int round = 1; round <= rounds; ++round) {
        for (modbus_t* module : std::as_const(modules)) {
            for (const ReadStep& step : plan)
                read(module, step.block);
        }
        QThread::usleep(ulong(std::max<qint64>(0, startedUs + 1000LL * round * intervalMs - steadyMicroseconds())));
    }
    const double cores = (cpuSeconds() - cpu) * 1000 / (rounds * intervalMs);
    for (modbus_t* module : std::as_const(modules)) {
        modbus_close(module);
        modbus_free(module);
    }
    return cores;
}

} // namespace iodesk
