#include "devices/live/readings.h"

#include "tests/support/suite.h"
#include "tests/support/workbench.h"

namespace iodesk {

// Readings without a bus: the blocks and the time are the test's.
class ReadingsTest : public QObject
{
    Q_OBJECT

    struct Playback final : ValueSource {
        explicit Playback(const qint64& clockUs) : clockUs(clockUs) {}
        const qint64& clockUs;
        [[nodiscard]] qint64 nowUs() const override { return clockUs; }
        void attend(const Attention&) override {}
        void refresh() override {}
    };

private slots:
    void valuesAgeByTheirSourcesClock()
    {
        const ProfilePtr profile = *builtInProfiles()->find("WTD666C");
        const int relay = profile->indexOf("do1.value");
        qint64 clockUs = 1;
        Readings readings;
        readings.startAfresh(profile);
        readings.setSource(std::make_unique<Playback>(clockUs));
        readings.absorb({.blocks = {{{Table::Coil, 0, 2}, Words{0, 1}, clockUs}}, .points = {relay}});
        clockUs += 1'000'000;
        readings.checkAge();
        QVERIFY(readings.all()[relay].isOn());
        clockUs += 60'000'000;
        readings.checkAge();
        QCOMPARE(readings.all()[relay].quality, Quality::Stale);
        QCOMPARE(readings.ageMs(), 61'000);
    }
};

IODESK_SUITE(ReadingsTest)

} // namespace iodesk

#include "readings_test.moc"
