#include "devices/live/poll_schedule.h"
#include "tests/support/suite.h"
#include "tests/support/workbench.h"

namespace iodesk {

class PollScheduleTest : public QObject
{
    Q_OBJECT

    // Holding 0–1 are scaled by the range at 10. Holding 20 is a setting, 30 is inferred, and reading clears coil 0.
    static ProfilePtr profile(const QString& points)
    {
        ProfileLibrary library{QStringList()};
        const QHash<QChar, QString> tables{
            {'v', "points.a.range = { holding = 10, role = 'setting', choices.x = { code = 0, min = 0, max = 1 } }\n"
                  "points.v.value = { holding = 0, type = 'int16', range_from = 'a.range' }\n"},
            {'p', "points.v.value.holding = 0\n"},
            {'s', "points.a.setting = { holding = 20, role = 'setting' }\n"},
            {'i', "points.a.guess = { holding = 30, source = 'inferred' }\n"},
            {'f', "points.a.flag = { coil = 0, role = 'flag', clears_on_read = true }\n"}};
        QString text = "format = 'iodesk-profile'\nversion = 1\nmodel = 'T'\nchannels.v = 2\n";
        for (const QChar key : points)
            text += tables[key];
        return *library.add(text, "test").and_then([&] { return library.find("T"); });
    }

    // A module and a clock. Events read as "500 refuse 0": at 500 ms it starts to refuse address 0.
    struct Bench {
        qint64 nowUs = 1'000'000;
        QHash<int, quint16> words;
        QSet<int> refused;
        QSet<int> silent;
        bool hasRestlessRange = false;

        void obey(const QStringList& event, PollSchedule& schedule)
        {
            const QString& verb = event[1];
            for (const QString& each : event.value(2).split(',')) {
                const int address = each.toInt();
                if (verb == "refuse" || verb == "silence")
                    (verb == "refuse" ? refused : silent) << address;
                if (verb == "set")
                    words[address] = event[3].toUShort();
            }
            if (verb == "mend")
                refused = silent = {};
            if (verb == "over")
                schedule.startOver();
            hasRestlessRange = hasRestlessRange || verb == "restless";
            schedule.readsClearingFlags = schedule.readsClearingFlags || verb == "watch";
        }

        QString serve(const Block& block, PollSchedule& schedule)
        {
            QString name =
                (block.table == Table::Coil ? "c" : "") + QString::number(block.start) + QString(block.count - 1, '+');
            Words values;
            for (int address = block.start; address < block.end(); ++address) {
                const int key = block.table == Table::Coil ? 99 : address;
                if (silent.contains(key) || refused.contains(key)) {
                    schedule.failed(silent.contains(key) ? Error{Error::Timeout} : Error{Error::Refused, {}, 2});
                    return name + (silent.contains(key) ? '?' : '!');
                }
                values << (words[key] += int(hasRestlessRange && key == 10));
            }
            schedule.answered(values);
            return name;
        }
    };

    // What is asked from one time to another, as "200: 0+ ok" for a round at 200 ms that reads addresses 0–1.
    static QString transcript(const QString& points, QStringList events, int fromMs, int toMs)
    {
        const ProfilePtr model = profile(points);
        Bench bench;
        PollSchedule schedule(*model, 2'000'000, [&] { return bench.nowUs; });
        QMap<qint64, QStringList> asked;
        for (qint64 ms = 0; ms < toMs; ms = bench.nowUs / 1000 - 1000) {
            while (!events.isEmpty() && events[0].section(' ', 0, 0).toInt() <= ms)
                bench.obey(events.takeFirst().split(' '), schedule);
            const PollSchedule::Step step = schedule.next();
            if (step.kind == PollSchedule::Step::Wait)
                bench.nowUs += step.waitUs;
            else if (step.kind == PollSchedule::Step::Read)
                asked[ms] << bench.serve(step.read->block, schedule);
            else if (step.kind == PollSchedule::Step::Identify)
                asked[ms] << "who";
            else if (step.kind != PollSchedule::Step::EndSettings)
                asked[ms] << (step.kind == PollSchedule::Step::Fail ? "FAIL" : "ok");
            if (step.kind == PollSchedule::Step::Identify)
                schedule.identified(bench.silent.contains(0)      ? fail(Error::Timeout, {})
                                    : bench.refused.contains(210) ? fail({Error::Refused, {}, 2})
                                                                  : Result<>());
        }
        QStringList rounds;
        for (auto each = asked.lowerBound(fromMs); each != asked.end(); ++each)
            rounds << QString("%1: %2").arg(each.key()).arg(each->join(' '));
        return rounds.join(" | ");
    }

private slots:
    void whatIsReadWhen_data()
    {
        QTest::addColumn<QString>("points");
        QTest::addColumn<QString>("events");
        QTest::addColumn<int>("fromMs");
        QTest::addColumn<int>("toMs");
        QTest::addColumn<QString>("expected");
        const auto row = [](const char* name, const char* points, const char* events, int fromMs, int toMs,
                            const char* expected) {
            QTest::newRow(name) << points << events << fromMs << toMs << expected;
        };
        row("the first values stand between two reads of their range", "vs", "", 0, 300,
            "0: who 10 0+ 10 ok 20 | 200: 0+ ok");
        row("ranges go every second", "vs", "", 800, 1300, "800: 0+ ok | 1000: 0+ 10 ok | 1200: 0+ ok");
        row("settings go every ten", "ps", "", 9800, 10'300, "9800: 0+ ok | 10000: 0+ ok 20 | 10200: 0+ ok");
        row("a word that drifts needs no range", "v", "100 set 1 64", 200, 300, "200: 0+ ok");
        row("a word that jumps does", "v", "100 set 1 65", 200, 300, "200: 0+ 10 ok");
        row("a new range has the values read again", "v", "100 set 1 900;100 set 10 1", 200, 300,
            "200: 0+ 10 0+ 10 ok");
        row("a range that never rests gives no values", "v", "0 restless", 0, 100, "0: who 10 0+ 10 0+ 10 0+ 10 FAIL");
        row("starting over reads everything", "vs", "200 over", 200, 300, "260: 10 0+ 10 ok 20");
        row("flags go only while watched", "pf", "300 watch", 200, 500, "200: 0+ ok | 400: 0+ c0 ok");
        row("a refused block is split, and rests", "p", "100 refuse 1", 200, 500, "200: 0+! 0 1! ok | 400: 0 ok");
        row("it is asked again after a second", "p", "100 refuse 1", 1000, 1500,
            "1000: 0 ok | 1200: 0 1! ok | 1400: 0 ok");
        row("and later seldom", "p", "100 refuse 1", 11'200, 11'300, "11200: 0 ok");
        row("but never given up", "p", "100 refuse 1", 25'200, 25'300, "25200: 0 1! ok");
        row("once it answers, the halves are joined", "p", "100 refuse 1;600 mend", 1200, 1500,
            "1200: 0 1 ok | 1400: 0+ ok");
        row("a refused setting is asked again as soon", "ps", "0 refuse 20;400 mend", 800, 1100,
            "800: 0+ ok | 1000: 0+ ok 20");
        row("and after one silence that follows", "ps", "0 refuse 20;400 silence 20;1200 mend", 3000, 3100,
            "3000: 0+ ok 20");
        row("a refused flag is too", "pf", "0 watch;0 refuse 99", 800, 1100, "800: 0+ ok | 1000: 0+ c0! ok");
        row("a module that refuses all is asked every round", "p", "100 refuse 0,1;700 mend", 200, 900,
            "200: 0+! 0! 1! FAIL | 400: 0! FAIL | 600: 1! FAIL | 800: 0 0+ ok");
        row("a setting stands in for refused values", "ps", "100 refuse 0,1", 400, 500, "400: 20 ok");
        row("and for a model without any", "s", "300 silence 20", 200, 500, "200: 20 ok | 400: 20? FAIL");
        row("an outage backs off, and checks the model after", "p", "100 silence 0;1200 mend", 200, 2200,
            "200: 0+? FAIL | 400: 0+? FAIL | 650: 0+? FAIL | 1150: 0+? FAIL | 2150: who 0+ ok");
        row("silence at an inferred address spoils only that", "pi", "0 silence 30", 0, 700,
            "0: who 0+ 30? FAIL | 200: 0+ 30? FAIL | 450: 0+ 30? ok | 650: 0+ ok");
        row("a doubt about the model is checked again", "p", "0 refuse 210;400 mend", 2000, 2300,
            "2000: who 0+ ok | 2200: 0+ ok");
    }

    void whatIsReadWhen()
    {
        QFETCH(QString, points);
        QFETCH(QString, events);
        QFETCH(int, fromMs);
        QFETCH(int, toMs);
        QFETCH(QString, expected);
        QCOMPARE(transcript(points, events.split(';', Qt::SkipEmptyParts), fromMs, toMs), expected);
    }

    void theFocusKeepsItsPaceInALongRound()
    {
        QString text = "format = 'iodesk-profile'\nversion = 1\nmodel = 'T'\n[points.v]\n";
        for (int index = 0; index < 2000; ++index)
            text += QString("p%1.holding = %2\n").arg(index).arg(2 * index);
        ProfileLibrary library{QStringList()};
        VERIFY_OK(library.add(text, "test"));
        qint64 nowUs = 1'000'000;
        PollSchedule schedule(**library.find("T"), 2'000'000, [&] { return nowUs; });
        schedule.setFocus({1500, 1999});
        QHash<int, QList<qint64>> readAtUs;
        for (PollSchedule::Step step; step.kind != PollSchedule::Step::EndRound; step = schedule.next()) {
            if (step.kind == PollSchedule::Step::Identify)
                schedule.identified({});
            if (step.kind == PollSchedule::Step::Read) {
                readAtUs[step.read->block.start] << (nowUs += 20'000);
                schedule.answered({0});
            }
        }
        QCOMPARE(readAtUs.size(), 2000);
        QCOMPARE(readAtUs[3000].first(), 1'040'000);
        for (qsizetype at = 1; at < readAtUs[3998].size(); ++at)
            QVERIFY(readAtUs[3998][at] - readAtUs[3998][at - 1] <= 220'000);
        QCOMPARE(readAtUs[2].size(), 1);
    }
};

IODESK_SUITE(PollScheduleTest)

} // namespace iodesk

#include "poll_schedule_test.moc"
