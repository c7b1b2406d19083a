#include "devices/simulator/demo_plc.h"

#include "core/link/framing.h"
#include "core/modbus/pdu.h"
#include "core/traffic/conversation.h"
#include "devices/simulator/module.h"
#include "devices/simulator/snapshot_unit.h"
#include "devices/site/site_file.h"

namespace iodesk {
namespace {

class DemoPlc
{
public:
    explicit DemoPlc(const Ear& ear) : m_ear(ear) {}

    Result<> load(const ProfileLibrary& library)
    {
        const Result<Site> demo = SiteFile(":/demo/site.json").load();
        for (const QString name : {"Yard lights", "Supply meter", "Tank farm"}) {
            const Result<Target> target =
                demo.and_then([&](const Site& site) { return checkEntry(*site.find(name), library, nullptr); });
            if (!target)
                return fail(target.error());
            m_stations << Station{std::make_shared<SimulatedModule>(*target, 1), target->entry.address.unit,
                                  target->device.profile};
        }
        return {};
    }

    void run()
    {
        runUntilCancelled(m_ear.job, [this] {
            if (wallMicroseconds() >= m_timeUs) {
                m_timeUs = wallMicroseconds();
                if (m_program.isEmpty())
                    plan(m_cycle++);
                exchange(m_program.takeFirst());
            }
            return true;
        });
        m_line.end(std::max(m_timeUs, wallMicroseconds()), true);
    }

private:
    struct Station {
        UnitPtr module;
        int unit = 0;
        ProfilePtr profile;

        // From the first of these points to the last.
        [[nodiscard]] Block blockOf(const QStringList& points) const
        {
            Block block = profile->find(points.first())->block();
            block.count = profile->find(points.last())->block().end() - block.start;
            return block;
        }
    };
    using Step = std::pair<Station, QByteArray>;

    void plan(int cycle)
    {
        const Station& lights = m_stations[0];
        const Station& meter = m_stations[1];
        const Station& tanks = m_stations[2];
        const Block lamps = lights.blockOf(lights.profile->namesOf(Family::DigitalOut, Meaning::Value));
        if (cycle % 8 == 0)
            m_program << Step{lights, pdu::writeSingle({lamps.table, lamps.start}, quint16(cycle % 16 == 0))};
        m_program << Step{lights, pdu::read(lamps)}
                  << Step{lights,
                          pdu::read(lights.blockOf(lights.profile->namesOf(Family::DigitalIn, Meaning::Value)))};

        // The first mistake: an address from the manual, which counts from 1.
        const QList<Point>& points = meter.profile->points;
        const auto pair = std::adjacent_find(points.begin(), points.end(), [](const Point& one, const Point& next) {
            return one.cell && next.cell && one.wordCount() == 2 && one.block().end() == next.cell->address;
        });
        m_program << Step{meter, pdu::read(points.first().block())};
        if (pair != points.end())
            m_program << Step{meter, pdu::read({pair->cell->table, pair->cell->address + 1, 2})};

        // The second: values without their burn-out bits. The third: a range that is set again and again.
        m_program << Step{tanks, pdu::read(tanks.blockOf(tanks.profile->namesOf(Family::AnalogIn, Meaning::Value)))};
        const Point& range = *tanks.profile->find(Meaning::Range, "ai0");
        if (cycle % 2 == 0)
            m_program << Step{tanks, pdu::writeSingle(*range.cell, quint16(range.choiceByKey("4-20mA")->code))};

        // A unit that the site does not know.
        const std::map<Cell, quint16> cells{{{Table::Holding, 0}, quint16(1450 + cycle % 5)},
                                            {{Table::Holding, 1}, quint16(cycle / 4)},
                                            {{Table::Holding, 2}, 1}};
        m_program << Step{{std::make_shared<SnapshotUnit>(cells), 9}, pdu::read({Table::Holding, 0, 3})};
    }

    void exchange(const Step& step)
    {
        constexpr qint64 turnaroundUs = 12'000;
        const auto& [station, request] = step;
        for (const QByteArray& body : {request, station.module->answer(request).value_or(QByteArray())}) {
            const QByteArray frame = framing::rtu(station.unit, body);
            m_line.hear(frame, m_timeUs += m_address.wireMicroseconds(frame.size()));
            m_timeUs += turnaroundUs;
        }
    }

    const Ear& m_ear;
    const Address m_address{.scheme = Scheme::Rtu, .serialPort = "demo-plc"};
    Conversation m_line{{}, [this](int) { return Route{m_address}; }, m_ear};
    QList<Station> m_stations;
    QList<Step> m_program;
    int m_cycle = 0;
    qint64 m_timeUs = 0;
};

} // namespace

TrafficSource demoPlcSource(const LibraryPtr& library)
{
    return {.title = Tr::tr("The demo's PLC"),
            .isLive = true,
            .run =
                [library](const Ear& ear) {
                    DemoPlc plc(ear);
                    return plc.load(*library).map([&] { plc.run(); });
                },
            .isSimulated = true};
}

} // namespace iodesk
