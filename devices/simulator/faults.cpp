#include "devices/simulator/faults.h"

#include "core/base/text_file.h"
#include "core/base/tr.h"

namespace iodesk {

const QStringList& faultKeys()
{
    static const QStringList keys{
        "silence",    "late",           "split", "cut",  "garble",  "noise",     "echo",
        "wrong-unit", "wrong-function", "busy",  "drop", "restart", "duplicate", "single-connection",
        "endless"};
    return keys;
}

Result<Faults> Faults::with(const QStringList& items) const
{
    Faults faults = *this;
    for (const QString& item : items.join(',').split(',', Qt::SkipEmptyParts)) {
        const QString key = item.section('=', 0, 0).trimmed().toLower();
        const qsizetype fault = faultKeys().indexOf(key);
        if (fault < 0 && !QStringList{"delay", "late-ms", "seed"}.contains(key))
            return badInput(Tr::tr("%1 must be one of: %2.")
                                .arg(Tr::tr("A fault"), faultKeys().join(", ") + ", delay=MS, late-ms=MS, seed=N"));
        const int most = fault >= 0 ? 1 : key == "seed" ? 1'000'000'000 : 60'000;
        const double value = item.contains('=') ? parseNumber(item.section('=', 1)).value_or(-1) : fault >= 0 ? 1 : -1;
        if (value < 0 || value > most)
            return badInput(Tr::tr("%1 needs a number from 0 to %2, as in %1=%2.").arg(key).arg(most));
        if (fault >= 0)
            faults.rates[size_t(fault)] = value;
        else if (key == "seed")
            faults.seed = quint32(value);
        else
            (key == "delay" ? faults.delayMs : faults.lateMs) = int(value);
    }
    return faults;
}

} // namespace iodesk
