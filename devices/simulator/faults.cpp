#include "devices/simulator/faults.h"

#include "core/base/text_file.h"
#include "core/base/tr.h"

namespace iodesk {

const NameTable<Fault>& faultKinds()
{
    static const NameTable<Fault> table{
        {Fault::Silence, "silence"},
        {Fault::Late, "late"},
        {Fault::Split, "split"},
        {Fault::Cut, "cut"},
        {Fault::Garble, "garble"},
        {Fault::Noise, "noise"},
        {Fault::Echo, "echo"},
        {Fault::WrongUnit, "wrong-unit"},
        {Fault::WrongFunction, "wrong-function"},
        {Fault::Busy, "busy"},
        {Fault::Drop, "drop"},
        {Fault::Restart, "restart"},
        {Fault::Duplicate, "duplicate"},
        {Fault::SingleConnection, "single-connection"},
        {Fault::Endless, "endless"},
    };
    return table;
}

Result<Faults> Faults::with(const QStringList& items) const
{
    Faults faults = *this;
    for (const QString& item : items.join(',').split(',', Qt::SkipEmptyParts)) {
        const QString key = item.section('=', 0, 0).trimmed().toLower();
        const std::optional<Fault> fault = faultKinds().find(key);
        if (!fault && !QStringList{"delay", "late-ms", "seed"}.contains(key))
            return badInput(
                Tr::tr("%1 must be one of: %2.")
                    .arg(Tr::tr("A fault"), faultKinds().keys().join(", ") + ", delay=MS, late-ms=MS, seed=N"));
        const int most = fault ? 1 : key == "seed" ? 1'000'000'000 : 60'000;
        const double value = item.contains('=') ? parseNumber(item.section('=', 1)).value_or(-1) : fault ? 1 : -1;
        if (value < 0 || value > most)
            return badInput(Tr::tr("%1 needs a number from 0 to %2, as in %1=%2.").arg(key).arg(most));
        if (fault)
            faults.rates[*fault] = value;
        else if (key == "seed")
            faults.seed = quint32(value);
        else
            (key == "delay" ? faults.delayMs : faults.lateMs) = int(value);
    }
    return faults;
}

} // namespace iodesk
