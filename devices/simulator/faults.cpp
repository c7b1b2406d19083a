#include "devices/simulator/faults.h"

#include "core/base/text_file.h"
#include "core/base/tr.h"

namespace iodesk {

namespace {

struct FaultNumber {
    int Faults::*value;
    const char* key;
    const char* placeholder = "MS";
    int most = 60'000;
};

const QList<FaultNumber> faultNumbers{{&Faults::delayMs, "delay"},      {&Faults::lateMs, "late-ms"},
                                      {&Faults::busyMs, "busy-ms"},     {&Faults::deafMs, "deaf-ms"},
                                      {&Faults::absentMs, "absent-ms"}, {&Faults::seed, "seed", "N", 1'000'000'000}};

} // namespace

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
        {Fault::Greeting, "greeting"},
        {Fault::Heartbeat, "heartbeat"},
        {Fault::WrongLength, "wrong-length"},
        {Fault::WrongTransaction, "wrong-transaction"},
        {Fault::UnitZero, "unit-zero"},
        {Fault::HangUp, "hang-up"},
    };
    return table;
}

QString allowedFaults()
{
    QStringList items = faultKinds().keys();
    for (const FaultNumber& number : faultNumbers)
        items << QString("%1=%2").arg(number.key, number.placeholder);
    return items.join(", ");
}

Result<Faults> Faults::with(const QStringList& items) const
{
    Faults faults = *this;
    for (const QString& item : items.join(',').split(',', Qt::SkipEmptyParts)) {
        const QString key = item.section('=', 0, 0).trimmed().toLower();
        const std::optional<Fault> fault = faultKinds().find(key);
        const auto number = std::find_if(faultNumbers.begin(), faultNumbers.end(),
                                         [&](const FaultNumber& each) { return key == each.key; });
        if (!fault && number == faultNumbers.end())
            return badInput(Tr::tr("%1 must be one of: %2.").arg(Tr::tr("A fault"), allowedFaults()));
        const int most = fault ? 1 : number->most;
        const double value = item.contains('=') ? parseNumber(item.section('=', 1)).value_or(-1) : fault ? 1 : -1;
        if (value < 0 || value > most)
            return badInput(Tr::tr("%1 needs a number from 0 to %2, as in %1=%2.").arg(key).arg(most));
        if (fault)
            faults.rates[*fault] = value;
        else
            faults.*number->value = int(value);
    }
    return faults;
}

} // namespace iodesk
