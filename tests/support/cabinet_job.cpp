#include "tests/support/cabinet_job.h"

#include "core/base/text_file.h"

#include <QApplication>
#include <QClipboard>

namespace iodesk {

namespace {

struct ModuleKind {
    QString model;
    int count = 0;
    // Channel, signal, unit, min and max.
    QStringList channels;
    QVariantMap settings;
};

QStringList numbered(const QString& pattern, int count)
{
    QStringList rows;
    for (int channel = 0; channel < count; ++channel)
        rows << pattern.arg(channel);
    return rows;
}

class CabinetJob
{
public:
    explicit CabinetJob(int pollEveryMs)
    {
        m_desk.session.workspace.setInterval(pollEveryMs);
        const QList<ModuleKind> kinds{
            {"WTD618X", 8, numbered("AI%1\t4-20mA\tbar\t0\t16", 4), {{"ai3.range", "4-20mA"}}},
            {"WTD640X", 8, numbered("DI%1\tDry contact", 8)},
            {"WTD666C", 6, numbered("DO%1\tRelay", 4)},
            {"WTD678C", 4, numbered("DI%1\t24VDC", 4) + numbered("DO%1\t24VDC", 2)},
            {"WTD624X", 4, {"AO0\t4-20mA\t%\t0\t100"}, {{"ao0.range", "4-20mA"}}},
        };
        for (int round = 0; round < 8; ++round)
            std::copy_if(kinds.begin(), kinds.end(), std::back_inserter(m_modules),
                         [&](const ModuleKind& each) { return round < each.count; });
        m_tally.modules = int(m_modules.size());
    }

    JobTally run()
    {
        QElapsedTimer elapsed;
        elapsed.start();
        importList();
        addressAll();
        checkLoops();
        m_desk.press(Qt::Key_P, Qt::ControlModifier);
        m_desk.click("Save…");
        const QString pdf = m_desk.pickFile("report.pdf");
        waitUntil([&] { return m_desk.result().contains(pdf); }, "the report");
        m_tally.secondsWaiting = double(elapsed.elapsed()) / 1000 - m_tally.secondsPulsing;
        m_tally.allClicks = m_desk.clicks;
        m_tally.reportText = pdfText(pdf);
        if (qEnvironmentVariableIsSet("IODESK_KEEP_REPORTS"))
            QFile::copy(pdf, qEnvironmentVariable("IODESK_KEEP_REPORTS") + "/cabinet.pdf");
        inspectModules();
        return m_tally;
    }

private:
    static QString nameOf(qsizetype index) { return QString("A%1").arg(index + 1); }
    [[nodiscard]] QString addressOf(qsizetype host) const { return QString("127.0.8.%1:%2").arg(host).arg(m_port); }

    void importList()
    {
        QString list = "Card\tModel\tTag\tChannel\tSignal\tUnits\tEU Min\tEU Max\n";
        for (qsizetype index = 0; index < m_modules.size(); ++index) {
            for (const QString& row : m_modules[index].channels)
                list += QStringList{nameOf(index), m_modules[index].model,
                                    nameOf(index) + '-' + row.section('\t', 0, 0), row}
                            .join('\t') +
                        '\n';
        }
        QApplication::clipboard()->setText(list);
        m_desk.click("Import I/O list…");
        m_desk.click("Paste from the clipboard");
        m_desk.type("First address", addressOf(1));
        m_desk.click("Import");
        m_desk.press(Qt::Key_S, Qt::ControlModifier);
        m_desk.pickFile("site.json");
    }

    void plugIn(qsizetype index)
    {
        SiteDevice entry = entryOf(nameOf(index), m_modules[index].model, addressOf(factoryHost));
        entry.simulation.servesUnpublished = true;
        // The simulator leaves a tagged input alone.
        for (const QString& channel : (*builtInProfiles()->find(entry.model))->channelsOf(Family::DigitalIn))
            entry.setNotes(channel, {"steady"});
        waitUntil(
            [&] {
                return m_simulator.start({{}, {entry}}, *builtInProfiles()).has_value();
            },
            "the factory address to be free");
    }

    void addressAll()
    {
        const int before = m_desk.clicks;
        std::ignore =
            saveFile(m_desk.folder.filePath("addresses.toml"), readFile(":/demo/extension.toml").value_or(""));
        m_desk.go({Place::NewModules});
        m_desk.click("Add extension…");
        m_desk.pickFile("addresses.toml");
        m_desk.type("Host", addressOf(factoryHost));
        m_desk.click("Start watching");
        for (qsizetype index = 0; index < m_modules.size(); ++index) {
            plugIn(index);
            waitUntil([&] { return m_desk.session.addressing.phase() == AddressingRun::Phase::Offering; },
                      "an offer for " + nameOf(index));
            if (m_desk.peek("Enable outputs for these changes"))
                m_desk.click("Enable outputs for these changes");
            m_desk.click("Write address and settings");
            waitUntil([&] { return !m_desk.result().isEmpty(); }, "the end of " + nameOf(index));
            if (!m_desk.result().startsWith(nameOf(index) + " now answers"))
                qFatal("%s", qPrintable(m_desk.result()));
        }
        m_tally.addressingClicks = m_desk.clicks - before;
    }

    [[nodiscard]] LoopCheck::Row chosen() const
    {
        return m_desk.session.loopCheck.rows().value(m_desk.session.memory.check.row);
    }

    // Each kind of channel is worked as the page asks, and the page decides which row comes next.
    void checkLoops()
    {
        m_desk.go({Place::Checklist});
        int before = m_desk.clicks + m_desk.keys;
        m_desk.click("Watch the switches");
        while (chosen().isSwitch() && chosen().record().result == Verdict::Open) {
            const LoopCheck::Row row = awaitChosen();
            const auto toggle = [&](SimulatedModule& module) { module.toggleInput(row.channel); };
            m_simulator.withModule(row.device->entry().name, toggle);
            waitUntil([&] { return m_desk.result().startsWith(row.title()); }, "the first edge of " + row.title());
            m_simulator.withModule(row.device->entry().name, toggle);
            waitUntil([&] { return row.record().result == Verdict::Pass; }, row.title());
            ++m_tally.inputs;
        }
        m_desk.press(Qt::Key_Return);
        m_tally.inputKeys = m_desk.clicks + m_desk.keys - before;
        while (chosen().record().result == Verdict::Open) {
            const LoopCheck::Row row = awaitChosen();
            before = m_desk.clicks + m_desk.keys;
            row.subject().type == Type::Bool ? checkOutput(row) : checkAnalog(row);
            if (row.record().result != Verdict::Pass)
                qFatal("%s: %s", qPrintable(row.title()), qPrintable(m_desk.result()));
            m_tally.outputKeys += row.subject().type == Type::Bool ? m_desk.clicks + m_desk.keys - before : 0;
        }
    }

    LoopCheck::Row awaitChosen()
    {
        LoopCheck::Row row = chosen();
        waitUntil([&] { return row.device->reading(row.point).isGood(); }, row.title());
        return row;
    }

    QVariant held(const QString& name, const QString& point)
    {
        QVariant value;
        m_simulator.withModule(name, [&](SimulatedModule& module) { value = module.get(point); });
        return value;
    }

    void checkOutput(const LoopCheck::Row& row)
    {
        if (m_tally.outputs++ == 0)
            m_desk.click("Enter also pulses this module's next output");
        if (!row.device->writer().isUnlocked()) {
            m_desk.click("Enable outputs");
            m_desk.click("Pulse for 1 s");
        }
        for (const bool isOn : {true, false})
            waitUntil([&] { return held(row.device->entry().name, row.subject().name) == isOn; },
                      "the pulse of " + row.title());
        m_tally.secondsPulsing += 1;
        m_desk.waitForWrites();
        m_desk.press(Qt::Key_Return);
        waitUntil([&] { return row.record().result != Verdict::Open; }, "the verdict on " + row.title());
    }

    void checkAnalog(const LoopCheck::Row& row)
    {
        const QString name = row.device->entry().name;
        if (row.subject().role != Role::Output) {
            m_simulator.withModule(name,
                                   [&](SimulatedModule& module) { std::ignore = module.set(row.subject().name, 12); });
            waitUntil([&] { return row.device->reading(row.point).value == 12; }, "12 mA at " + row.title());
            m_desk.type("Reference", "12");
            return m_desk.press(Qt::Key_Return);
        }
        m_desk.click("Enable outputs");
        for (const char* level : {"0%", "50%", "100%"}) {
            m_desk.clickToWrite(level);
            m_desk.type("Reference", held(name, row.subject().name).toString());
            m_desk.press(Qt::Key_Return);
        }
        if (chosen() == row)
            m_desk.click("Lock outputs");
        m_desk.answer("Restore");
        waitUntil([&] { return m_desk.result().contains("are restored"); }, "the restore");
    }

    void inspectModules()
    {
        for (qsizetype index = 0; index < m_modules.size(); ++index) {
            QVariantMap wanted = m_modules[index].settings;
            wanted.insert("network.ip", QString("127.0.8.%1").arg(index + 1));
            if (m_modules[index].model == "WTD666C")
                wanted.insert("do3.value", false);
            for (auto each = wanted.begin(); each != wanted.end(); ++each) {
                if (held(nameOf(index), each.key()) != *each)
                    m_tally.flaws << nameOf(index) + ' ' + each.key();
            }
        }
    }

    static constexpr int factoryHost = 200;
    int m_port = freePort();
    Simulator m_simulator;
    Desk m_desk;
    QList<ModuleKind> m_modules;
    JobTally m_tally;
};

} // namespace

JobTally runCabinetJob(int pollEveryMs)
{
    return CabinetJob(pollEveryMs).run();
}

} // namespace iodesk
