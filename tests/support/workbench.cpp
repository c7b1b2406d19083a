#include "tests/support/workbench.h"

#include "core/base/json_text.h"
#include "devices/site/site_json.h"

#include <QLockFile>
#include <QLoggingCategory>
#include <QProcess>
#include <QStandardPaths>
#include <QTcpServer>

#include <atomic>

namespace iodesk {

namespace {

template <typename T>
T orStop(const Result<T>& result)
{
    if (!result)
        qFatal("%s", qPrintable(result.error().message));
    return *result;
}

constexpr int portsInABlock = 500;

// Suites run side by side, and a port that one takes for closed must not become another's server. So each process holds
// a block of its own, below the ports that the system hands out.
int reservePorts()
{
    static std::optional<QLockFile> lock;
    for (int first = 20000; first < 32000; first += portsInABlock) {
        lock.emplace(QDir::temp().filePath(QString("iodesk-test-ports-%1.lock").arg(first)));
        lock->setStaleLockTime(0);
        if (lock->tryLock(0))
            return first;
    }
    qFatal("Cannot reserve ports in %s", qPrintable(QDir::tempPath()));
}

} // namespace

PrivateHome::PrivateHome()
{
    for (const char* variable : {"XDG_CONFIG_HOME", "XDG_DATA_HOME", "XDG_RUNTIME_DIR"})
        qputenv(variable, m_folder.path().toUtf8());
    // Windows takes no folder from the environment.
    if (QSysInfo::kernelType() == "winnt") {
        QStandardPaths::setTestModeEnabled(true);
        QCoreApplication::setOrganizationName(QDir(m_folder.path()).dirName());
    }
    qunsetenv("IODESK_PROFILES");
    QLoggingCategory::setFilterRules("qt.modbus*=false");
    platform::raiseOpenFileLimit();
}

LibraryPtr builtInProfiles()
{
    static const LibraryPtr library = std::make_shared<const ProfileLibrary>(QStringList());
    return library;
}

Address addressOf(const QString& text)
{
    return orStop(Address::parse(text));
}

int freePort()
{
    static const int first = reservePorts();
    static std::atomic_int taken = 0;
    for (int tried = 0; tried < portsInABlock; ++tried) {
        const int port = first + taken++ % portsInABlock;
        if (QTcpServer().listen(QHostAddress::LocalHost, quint16(port)))
            return port;
    }
    qFatal("No port from %d on is free", first);
}

QString pdfText(const QString& path)
{
    QProcess process;
    process.start("pdftotext", {"-layout", "-enc", "UTF-8", path, "-"});
    process.waitForFinished();
    return QString::fromUtf8(process.readAllStandardOutput());
}

QString samplePath(const QString& name)
{
    return IODESK_SOURCE "/tests/samples/" + name;
}

SiteDevice entryOf(const QString& name, const QString& model, const QString& address, const QString& more)
{
    QJsonObject json = orStop(parseJsonObject('{' + more + '}'));
    json["name"] = name;
    json["model"] = model;
    json["address"] = addressOf(address).toString();
    return deviceFromJson(json);
}

Workbench::Workbench(QList<SiteDevice> entries)
{
    const int port = freePort();
    for (SiteDevice& entry : entries) {
        Address address = entry.address;
        address.port = address.port == 1 ? port : address.port;
        entry.address = address;
    }
    site = orStop(simulator.start({{}, entries}, *builtInProfiles()));
}

Target Workbench::target(const QString& name)
{
    return orStop(checkEntry(*site.find(name), *builtInProfiles(), &pool));
}

QVariant Workbench::get(const QString& name, const QString& point)
{
    QVariant value;
    simulator.withModule(name, [&](SimulatedModule& module) { value = module.get(point); });
    return value;
}

int Workbench::word(const QString& name, Cell cell)
{
    int value = -1;
    simulator.withModule(name,
                         [&](SimulatedModule& module) { value = module.registers().word(cell).value_or(0xDEAD); });
    return value;
}

void Workbench::set(const QString& name, const QString& point, const QVariant& value)
{
    simulator.withModule(name,
                         [&](SimulatedModule& module) { orStop(module.set(point, value).map([] { return true; })); });
}

void Workbench::setFaults(const QString& name, const QString& faults)
{
    simulator.withModule(name, [&](SimulatedModule& module) { module.faults = orStop(Faults().with({faults})); });
}

QByteArrayList Workbench::writes(const QString& name)
{
    QByteArrayList all;
    simulator.withModule(name, [&](const SimulatedModule& module) { all = module.writes(); });
    return all;
}

Reading readOne(const Device& device, const QString& point)
{
    const int index = device.profile->indexOf(point);
    return runToEnd(readPoints(device, {index})).image.decode(*device.profile, index);
}

WriteReport writeOne(const Device& device, const QString& point, const QVariant& value)
{
    return runToEnd(Writer::forCommand(*device.pool)->write(device, {{point, value}}, {.coversAll = true}));
}

Task<Result<WriteStatus>> writeWord(const Device& device, Cell cell, quint16 word)
{
    static const LibraryPtr library = builtInProfiles();
    return Writer::forCommand(*device.pool)
        ->writeRaw(device, {cell, {word}}, {}, library)
        .then([](const RawOutcome& outcome) {
            return outcome.error ? Result<WriteStatus>(fail(*outcome.error)) : outcome.status;
        });
}

Writer::Turn turnFor(const Device& device, const Job& job)
{
    return *Writer::forCommand(*device.pool)->claim(Work::Apply, job);
}

} // namespace iodesk
