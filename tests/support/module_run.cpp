#include "core/base/clock.h"
#include "devices/live/workspace.h"
#include "devices/site/apply.h"
#include "tests/support/fault_run.h"
#include "tests/support/moody_module.h"

#include <QTemporaryDir>

namespace iodesk {

namespace {

const QStringList settingNames{"set.total", "set.low", "set.high", "set.point", "set.divisor"};

// One user at one module, who holds every report against what the module itself holds.
class Operator
{
public:
    Operator(quint32 seed, double rate, FaultCounts& counts)
        : module(std::make_shared<MoodyModule>(seed, rate)), m_random(seed), m_counts(counts)
    {
    }

    std::shared_ptr<MoodyModule> module;
    LiveDevice* live = nullptr;
    qint64 busySinceMs = 0;

    void checkValues()
    {
        for (const int channel : {0, 1}) {
            if (const Reading& shown = live->reading(QString("di%1.value").arg(channel)); shown.isGood())
                ++(shown.isOn() == module->isSwitchOn(channel) ? m_counts.goodValues : m_counts.wrongValues);
            if (const Reading& shown = live->reading(QString("ai%1.value").arg(channel)); shown.isGood())
                ++(std::abs(shown.value.toDouble() - module->volts(channel)) < 0.002 ? m_counts.goodValues
                                                                                     : m_counts.wrongValues);
        }
    }

    Task<bool> work(LibraryPtr library, QString folder, qint64 transactions)
    {
        while (m_counts.transactions < transactions) {
            busySinceMs = steadyMilliseconds();
            m_before = module->memory();
            const int draw = m_random.bounded(10);
            if (draw == 0 && hasSettings())
                co_await apply(library, folder + QString("/%1.json").arg(++m_counts.applies));
            else if (draw == 1)
                co_await pulse();
            else
                co_await write();
            const Result<QByteArray> rested = co_await live->device().pool->pause(m_random.bounded(300));
            if (!rested)
                break;
            m_counts.unaskedWrites += module->takeWrites().size();
        }
        busySinceMs = 0;
        co_return true;
    }

private:
    [[nodiscard]] bool hasSettings() const { return module->address.scheme != Scheme::Dcon; }

    QVariant anyValue(const QString& point)
    {
        if (point == "relay.value")
            return m_random.bounded(2) == 1;
        if (point == "set.divisor")
            return m_random.bounded(2) == 0 ? 10.0 : 100.0;
        return point == "set.total"     ? double(m_random.generate())
               : point == "valve.value" ? m_random.bounded(1, 50) / 10.0
                                        : m_random.bounded(256);
    }

    void demand(bool isTrue, const QString& report)
    {
        m_counts.untrueReports += int(!isTrue);
        if (!isTrue)
            qWarning("Untrue: %s", qPrintable(report));
    }

    static bool holds(const QString& point, const MoodyModule::Memory& memory, double value)
    {
        return std::abs(MoodyModule::valueOf(point, memory) - value) < 0.002;
    }

    // The valve's range may have changed before or after the read-back.
    [[nodiscard]] bool held(const QString& point, double value) const
    {
        MoodyModule::Memory now = module->memory();
        const bool holdsNow = holds(point, now, value);
        now[12] = m_before[12];
        return holdsNow || holds(point, now, value);
    }

    [[nodiscard]] bool isUnchanged(const QString& point) const
    {
        MoodyModule::Memory now = module->memory();
        for (const int scaler : {12, 24})
            now[scaler] = point == "set.divisor" ? now[scaler] : m_before[scaler];
        return holds(point, now, MoodyModule::valueOf(point, m_before));
    }

    void checkWrites(const QStringList& points, int most)
    {
        QList<int> allowed;
        for (const QString& point : points)
            allowed += MoodyModule::keysOf(point);
        const QList<int> done = module->takeWrites();
        m_counts.writes += done.size();
        for (const int key : QSet<int>(done.begin(), done.end())) {
            m_counts.unaskedWrites += int(!allowed.contains(key));
            m_counts.doubledWrites += int(allowed.contains(key) && done.count(key) > most * allowed.count(key));
        }
        for (const QString& other : settingNames)
            m_counts.unaskedWrites += int(!points.contains(other) && !isUnchanged(other));
    }

    Task<> write()
    {
        QStringList names{"relay.value"};
        if (hasSettings())
            names << settingNames << "valve.value";
        const QString& name = names[m_random.bounded(int(names.size()))];
        const QList<Assignment> wanted{{name, anyValue(name)}};
        const WriteReport report = co_await live->write(wanted);
        const WriteOutcome outcome = report.outcomes.value(0);
        const QString said = name + ' ' + writeStatusKey(outcome.status) + ' ' + report.error.value_or(Error()).message;
        if (outcome.succeeded())
            demand(held(name, wanted[0].value.toDouble()), said);
        else if (outcome.status == WriteStatus::Rejected)
            demand(isUnchanged(name), said);
        else if (outcome.status == WriteStatus::Different && outcome.after.isGood())
            demand(held(name, outcome.after.value.toDouble()), said);
        checkWrites({name}, 1);
    }

    Task<> pulse()
    {
        const PulseOutcome pulsed = co_await live->pulse(live->profile().indexOf("relay.value"), 10);
        const QString said = pulsed.error.value_or(Error()).message;
        demand(isUnchanged("relay.value") || said.contains("is left at") || said.contains("may still be"),
               "pulse " + said);
        checkWrites({"relay.value"}, 4);
    }

    Task<> apply(LibraryPtr library, QString backup)
    {
        SiteDevice entry = live->entry();
        for (const QString& name : settingNames)
            entry.settings.insert(name, QJsonValue::fromVariant(anyValue(name)));
        const Target target = *checkEntry(entry, *library, live->device().pool);
        const Comparison comparison = co_await compareWithModule(target, library);
        const Job job;
        const QList<ApplyOrder> plan{{comparison, *live->writer().claim(Work::Apply, job)}};
        const Result<QList<ApplyOutcome>> outcomes = co_await applyAll(plan, library, backup, job);
        const ApplyOutcome outcome = outcomes.value_or(QList<ApplyOutcome>()).value(0);
        for (const PointWrite& wanted : target.wanted) {
            const QString name = target.device.profile->points[wanted.point].name;
            const QString said = name + ' ' + outcome.statusText() + ' ' + outcome.error.value_or(Error()).message;
            if (outcome.status == ApplyOutcome::Applied)
                demand(held(name, wanted.value.toDouble()), said);
            else if (outcome.status != ApplyOutcome::Partial || !outcome.error->message.contains(name))
                demand(isUnchanged(name), said);
        }
        checkWrites(settingNames, 2);
    }

    QRandomGenerator m_random;
    FaultCounts& m_counts;
    MoodyModule::Memory m_before;
};

} // namespace

FaultCounts runModulesUnderFaults(const FaultRun& run)
{
    constexpr qint64 patienceMs = 120'000;
    const auto library = std::make_shared<ProfileLibrary>(QStringList());
    const char* profile = run.scheme == Scheme::Dcon ? MoodyModule::characterProfileText : MoodyModule::profileText;
    if (const Result<> added = library->add(profile, "moody"); !added)
        qFatal("%s", qPrintable(added.error().message));
    const QTemporaryDir backups;
    FaultCounts counts;
    Simulator simulator;
    std::deque<Operator> operators;
    serveFaultyUnits(simulator, run, [&] {
        return operators.emplace_back(run.seed + quint32(operators.size()), run.rate, counts).module;
    });

    Workspace workspace(library);
    workspace.setInterval(50);
    QEventLoop loop;
    auto working = qsizetype(operators.size());
    qint64 calmSinceMs = 0;
    const auto onDone = [&](bool) {
        if (--working > 0)
            return;
        simulator.run([&] {
            for (const Operator& each : operators)
                each.module->calmDown();
        });
        calmSinceMs = steadyMilliseconds();
    };
    Site site;
    for (const Operator& each : operators)
        site.devices << SiteDevice{each.module->address.toString(), "MOODY", each.module->address};
    workspace.open(site);
    for (Operator& each : operators) {
        each.live = workspace.find(each.module->address.toString());
        each.live->writer().unlock();
        QObject::connect(each.live, &LiveDevice::changed, &loop, [&each] { each.checkValues(); });
        whenDone(each.work(library, backups.path(), run.transactions), &loop, onDone);
    }

    // A job that never ends is a hang, and so is a value that never comes back.
    const auto isWell = [](const Operator& each) {
        const QList<int> lacking = each.live->profile().pointsWhere(
            [&](const Point& point) { return !each.live->reading(point.name).isGood(); });
        return each.live->state() == LiveDevice::State::Online && lacking.isEmpty();
    };
    QTimer watchdog;
    QObject::connect(&watchdog, &QTimer::timeout, &loop, [&] {
        countTraffic(workspace.pool(), counts);
        counts.hangs = std::count_if(operators.begin(), operators.end(), [&](const Operator& each) {
            const qint64 sinceMs = calmSinceMs != 0 && !isWell(each) ? calmSinceMs : each.busySinceMs;
            return sinceMs != 0 && steadyMilliseconds() - sinceMs > patienceMs;
        });
        if (counts.hangs > 0 || (calmSinceMs != 0 && std::all_of(operators.begin(), operators.end(), isWell)))
            loop.quit();
    });
    watchdog.start(20);
    loop.exec();
    if (working > 0)
        qFatal("A job hangs: %s", qPrintable(counts.toString()));
    for (const Operator& each : operators)
        counts.rangeChanges += each.module->rangeChanges();
    return counts;
}

} // namespace iodesk
