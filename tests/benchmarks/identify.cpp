#include "tests/benchmarks/bench.h"

#include "devices/discovery/identify.h"
#include "tests/support/workbench.h"

namespace iodesk {

void benchIdentify()
{
    QList<SiteDevice> entries;
    for (const ProfilePtr& profile : builtInProfiles()->all()) {
        if (!profile->isGateway)
            entries << entryOf(profile->model, profile->model, QString("127.0.5.%1:1").arg(entries.size() + 1));
    }
    const qsizetype models = entries.size();
    entries << entryOf("A stranger with two registers", {}, "127.0.6.1:1")
            << entryOf("A stranger that answers everywhere", {}, "127.0.6.2:1");
    entries[models].simulation.registers = {{{Table::Holding, 0}, 5}, {{Table::Holding, 1}, 6}};
    for (const Table table : modbusTables) {
        for (int address = 0; address < 65536; ++address)
            entries.last().simulation.registers[{table, address}] = 0;
    }
    Workbench bench(entries);
    QList<double> counts;
    for (const SiteDevice& entry : bench.site.devices) {
        const Result<Identity> identity = runToEnd(identify({&bench.pool, entry.address}, builtInProfiles()));
        const quint64 requests = bench.pool.traffic().countsOf(entry.address.busKey()).requests;
        if (!identity || identity->model != entry.model)
            say(entry.name + " was not identified as itself");
        if (entry.model.isEmpty())
            say(QString("%1: %2 requests").arg(entry.name).arg(requests));
        else
            counts << double(requests);
    }
    say(QString("Identifying %1 models: at most %2 requests (target 12), and %3 in the median")
            .arg(models)
            .arg(*std::max_element(counts.begin(), counts.end()))
            .arg(median(counts)));
}

} // namespace iodesk
