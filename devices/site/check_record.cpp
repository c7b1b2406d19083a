#include "devices/site/check_record.h"

#include "core/base/clock.h"
#include "core/base/tr.h"
#include "devices/io/reading.h"

#include <cmath>

namespace iodesk {

namespace {

CheckRecord::Result verdictOn(const CheckRecord& record)
{
    const bool allPass = std::all_of(record.trials.begin(), record.trials.end(),
                                     [&](const CheckRecord::Trial& each) { return record.passes(each); });
    return record.trials.isEmpty() ? CheckRecord::Open : allPass ? CheckRecord::Pass : CheckRecord::Fail;
}

} // namespace

const NameTable<CheckRecord::Result>& checkResults()
{
    static const NameTable<CheckRecord::Result> table{
        {CheckRecord::Open, "open", QT_TRANSLATE_NOOP("IoDesk", "Not checked")},
        {CheckRecord::Pass, "pass", QT_TRANSLATE_NOOP("IoDesk", "Pass")},
        {CheckRecord::Fail, "fail", QT_TRANSLATE_NOOP("IoDesk", "Fail")},
        {CheckRecord::Skip, "skip", QT_TRANSLATE_NOOP("IoDesk", "Skipped")},
    };
    return table;
}

void CheckRecord::conclude(Result conclusion)
{
    result = conclusion;
    time = isoTime(QDateTime::currentMSecsSinceEpoch()).remove(19, 4);
    if (conclusion == Open)
        *this = {.note = note};
}

void CheckRecord::addTrial(Trial trial)
{
    trials.removeIf([&](const Trial& each) { return each.reference == trial.reference; });
    trials << trial;
    conclude(verdictOn(*this));
}

void CheckRecord::removeTrial(qsizetype index)
{
    trials.removeAt(index);
    conclude(verdictOn(*this));
}

QString CheckRecord::resultText() const
{
    return checkResults().name(result);
}

QString CheckRecord::trialsText() const
{
    QStringList parts;
    for (const Trial& trial : trials)
        parts << QString("%1 → %2 (%3)")
                     .arg(numberText(trial.reference), numberText(trial.measured),
                          QString::asprintf("%+.6g", trial.error()));
    if (!parts.isEmpty())
        parts << Tr::tr("tolerance ±%1 %2").arg(numberText(tolerance), unit).trimmed();
    return parts.join("; ");
}

QString checkSummary(const QList<CheckRecord::Result>& results)
{
    return Tr::tr("%1 passed, %2 failed, %3 skipped, %4 not checked")
        .arg(results.count(CheckRecord::Pass))
        .arg(results.count(CheckRecord::Fail))
        .arg(results.count(CheckRecord::Skip))
        .arg(results.count(CheckRecord::Open));
}

} // namespace iodesk
