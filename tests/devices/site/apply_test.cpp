#include "devices/io/codec.h"
#include "devices/site/apply.h"
#include "devices/site/site_file.h"
#include "tests/support/suite.h"
#include "tests/support/workbench.h"

#include <QJsonArray>

namespace iodesk {

namespace {

// Passes a number of requests, and then loses some: first a reply, then the requests themselves.
struct Cut {
    std::atomic<int> passes = std::numeric_limits<int>::max();
    std::atomic<int> losses = 0;
    std::atomic<bool> losesReply = false;
};

class CuttingLink final : public Link
{
public:
    CuttingLink(const Address& address, Cut& cut) : m_link(makeLink(address)), m_cut(cut) {}

    void exchange(const Request& request, Done done) override
    {
        const auto lose = [=](const Exchange&) {
            done({.sent = request.body, .reply = fail(Error::Timeout, "cut"), .isNumbered = true});
        };
        if (m_cut.passes-- > 0 || m_cut.losses-- <= 0)
            m_link->exchange(request, done);
        else if (m_cut.losesReply.exchange(false))
            m_link->exchange(request, lose);
        else
            QMetaObject::invokeMethod(
                this, [=] { lose({}); }, Qt::QueuedConnection);
    }

    [[nodiscard]] bool isOpen() const override { return m_link->isOpen(); }

private:
    std::unique_ptr<Link> m_link;
    Cut& m_cut;
};

QVariant anotherValue(const Point& point, const QVariant& value)
{
    if (!point.choices.isEmpty())
        return point.choices[point.choices.first().key == value ? 1 : 0].key;
    if (point.type == Type::Bool)
        return !value.toBool();
    return point.isNumber() ? QVariant(value.toDouble() + 2) : point.type == Type::Text ? "OTHER" : "12:34";
}

} // namespace

class ApplyTest : public QObject
{
    Q_OBJECT

    QTemporaryDir m_folder;

    QString newBackup() { return backupPathFor(m_folder.filePath("site.json")); }

    static Comparison compare(const Target& target) { return runToEnd(compareWithModule(target, builtInProfiles())); }

    static Result<QList<ApplyOutcome>> apply(const Comparison& comparison, const QString& backup)
    {
        return runToEnd(applyAll({{comparison, turnFor(comparison.target.device)}}, builtInProfiles(), backup, {}));
    }

private slots:
    void exportScrambleApplyLeavesNoDifference_data()
    {
        QTest::addColumn<QString>("model");
        QTest::addColumn<QString>("more");
        for (const ProfilePtr& profile : builtInProfiles()->all()) {
            const bool hasDemoAddresses = builtInProfiles()->resolve({profile->model, {}, {demoExtension}}).has_value();
            if (!profile->isGateway)
                QTest::newRow(qPrintable(profile->model))
                    << profile->model << (hasDemoAddresses ? R"("extensions": ["builtin:demo"])" : "");
        }
        QTest::newRow("WD ld") << "WD"
                               << R"("options": {"dialect": "ld"})";
    }

    void exportScrambleApplyLeavesNoDifference()
    {
        QFETCH(QString, model);
        QFETCH(QString, more);
        Workbench bench({entryOf("A", model, "127.0.0.1:1", more)});
        // The controller's rest between requests would make this take minutes, and is tested elsewhere.
        const auto hurried = [](Target target) {
            auto profile = std::make_shared<Profile>(*target.device.profile);
            profile->quirks.restMs = 0;
            target.device.profile = profile;
            return target;
        };
        const Result<Snapshot> snapshot = runToEnd(takeSnapshot(hurried(bench.target("A")), builtInProfiles()));
        VERIFY_OK(snapshot);
        QCOMPARE(snapshot->omissions, QStringList());
        QVERIFY(!snapshot->entry.settings.contains("info.password"));
        bench.site = *parseSite(QString::fromUtf8(siteText({{}, {snapshot->entry}}, "/site.json")), "/site.json");
        const Target target = hurried(bench.target("A"));
        int scrambled = 0;
        for (const Point& point : target.device.profile->points) {
            if (point.role == Role::Setting && point.cell) {
                bench.simulator.withModule("A", [&](SimulatedModule& module) {
                    module.registers().set(point.name, anotherValue(point, module.get(point.name)));
                });
                ++scrambled;
            }
        }
        const Comparison before = compare(target);
        QCOMPARE(before.differences.size(), scrambled);
        const Result<QList<ApplyOutcome>> outcomes = apply(before, newBackup());
        VERIFY_OK(outcomes);
        QVERIFY2(!outcomes->first().error, qPrintable(outcomes->first().error.value_or(Error()).message));
        const Comparison after = compare(target);
        QVERIFY(!after.error && after.differences.isEmpty());
        for (const WriteOutcome& write : outcomes->first().writes.outcomes)
            QCOMPARE(target.device.profile->points[write.point].role, Role::Setting);
    }

    void aCutAtAnyStepLeavesAKnownState_data()
    {
        QTest::addColumn<int>("losses");
        QTest::addColumn<bool>("losesReply");
        QTest::newRow("for good, before the request") << 1000000 << false;
        QTest::newRow("for good, before the reply") << 1000000 << true;
        QTest::newRow("one request") << 1 << false;
        QTest::newRow("two, from the reply") << 2 << true;
    }

    void aCutAtAnyStepLeavesAKnownState()
    {
        QFETCH(int, losses);
        QFETCH(bool, losesReply);
        const QVariantMap wanted{{"di0.mode", "counter"}, {"do1.pulse_low", 20}, {"protection.enabled", true}};
        const QVariantMap old{{"di0.mode", "di"}, {"do1.pulse_low", 500}, {"protection.enabled", false}};
        for (int step = 0;; ++step) {
            Workbench bench({entryOf("A", "WTD678C", "127.0.0.1:1")});
            for (auto each = wanted.begin(); each != wanted.end(); ++each)
                bench.site.devices[0].settings.insert(each.key(), QJsonValue::fromVariant(*each));
            Cut cut;
            BusPool pool([&](const Address& address) { return std::make_unique<CuttingLink>(address, cut); });
            Target target = bench.target("A");
            target.device.pool = &pool;
            const Comparison comparison = compare(target);
            cut.passes = step;
            cut.losses = losses;
            cut.losesReply = losesReply;
            const QString backup = newBackup();
            const ApplyOutcome outcome = apply(comparison, backup)->first();
            const QString message = outcome.error.value_or(Error()).message;
            const QString saidNew = message.section("Now as in the file:", 1).section("Either", 0, 0);
            const QString saidUnknown = message.section("Either old or new:", 1).section("All others", 0, 0);
            for (const QString& point : wanted.keys()) {
                const bool isNew = outcome.status == ApplyOutcome::Applied || saidNew.contains(point);
                if (!saidUnknown.contains(point))
                    QVERIFY2(bench.get("A", point) == (isNew ? wanted : old)[point],
                             qPrintable(QString("step %1, %2: %3").arg(step).arg(point, message)));
            }
            if (outcome.status == ApplyOutcome::Partial) {
                VERIFY_HAS(message, backup);
                bench.site = *SiteFile(backup).load();
                QVERIFY(!apply(compare(bench.target("A")), newBackup())->first().error);
                for (const QString& point : old.keys())
                    QCOMPARE(bench.get("A", point), old[point]);
            }
            if (cut.passes >= 0) {
                QVERIFY(outcome.status == ApplyOutcome::Applied && step > 10);
                break;
            }
        }
    }

    void anotherModelIsLeftAlone()
    {
        Workbench bench({entryOf("A", "WTD614P", "127.0.0.1:1")});
        bench.site.devices[0].model = "WTD618X";
        bench.site.devices[0].settings.insert("ai0.range", "K");
        const ApplyOutcome outcome = apply(compare(bench.target("A")), newBackup())->first();
        VERIFY_HAS(outcome.error.value_or(Error()).message, "is a WTD614P, not a WTD618X");
        QVERIFY(bench.writes("A").isEmpty());
    }

    void withoutABackupNothingIsWritten()
    {
        Workbench bench({entryOf("A", "WTD618X", "127.0.0.1:1")});
        bench.site.devices[0].settings.insert("ai0.range", "K");
        VERIFY_FAILS(apply(compare(bench.target("A")), m_folder.filePath("absent/backup.json")), "no backup");
        QVERIFY(bench.writes("A").isEmpty());
    }

    void whatStopsGoesFirstAndWhatStartsGoesLast()
    {
        const Profile& profile = **builtInProfiles()->find("WTD650C");
        const auto order = [&](const QList<Assignment>& assignments) {
            QStringList names;
            for (const PointWrite& write : inSafeOrder(profile, *checkAssignments(profile, assignments)))
                names << profile.points[write.point].name;
            return names.join(' ');
        };
        QCOMPARE(order({{"protection.enabled", true}, {"do0.mode", "pulse"}, {"do0.pulse_low", 5}, {"do1.mode", "do"}}),
                 "do1.mode do0.pulse_low do0.mode protection.enabled");
        QCOMPARE(order({{"do0.mode", "do"}, {"protection.enabled", false}}), "protection.enabled do0.mode");
    }
};

IODESK_SUITE(ApplyTest)

} // namespace iodesk

#include "apply_test.moc"
