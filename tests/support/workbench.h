// Simulated modules and small helpers for tests.
#pragma once

#include "devices/io/point_writes.h"
#include "devices/simulator/simulator.h"
#include "devices/write/writer.h"

#include <QTemporaryDir>

namespace iodesk {

// Points preferences, profiles and recovery copies at a folder of their own.
class PrivateHome
{
public:
    PrivateHome();

private:
    QTemporaryDir m_folder;
};

LibraryPtr builtInProfiles();
Address addressOf(const QString& text);
// A port on loopback that nothing listens on, and that no other suite will take.
int freePort();
QString samplePath(const QString& name);
// As it is laid out, with a form feed after each page.
QString pdfText(const QString& path);

// An entry from the inside of its JSON object, as in R"("settings": {"ai0.range": "K"})".
SiteDevice entryOf(const QString& name, const QString& model, const QString& address, const QString& more = QString());

// Simulated modules, and a pool to reach them with.
class Workbench
{
public:
    // Port 1 in an address stands for one free port.
    explicit Workbench(QList<SiteDevice> entries);

    Simulator simulator;
    Site site;
    BusPool pool;

    [[nodiscard]] Target target(const QString& name);
    [[nodiscard]] Device device(const QString& name) { return target(name).device; }
    // What the module itself holds.
    QVariant get(const QString& name, const QString& point);
    int word(const QString& name, Cell cell);
    void set(const QString& name, const QString& point, const QVariant& value);
    void setFaults(const QString& name, const QString& faults);
    QByteArrayList writes(const QString& name);
};

Reading readOne(const Device& device, const QString& point);
WriteReport writeOne(const Device& device, const QString& point, const QVariant& value);

Task<Result<WriteStatus>> writeWord(const Device& device, Cell cell, quint16 word);
Writer::Turn turnFor(const Device& device, const Job& job = {});

// A unit that answers as the test says.
class ScriptedUnit final : public SimulatedUnit
{
public:
    using Script = std::function<std::optional<QByteArray>(const QByteArray&)>;

    ScriptedUnit(const Address& where, Script script) : m_script(std::move(script)) { address = where; }
    std::optional<QByteArray> answer(const QByteArray& request) override { return m_script(request); }

private:
    Script m_script;
};

} // namespace iodesk
