// Serves simulated modules on loopback and pseudo-terminals, from a thread of its own.
#pragma once

#include "devices/simulator/endpoint.h"
#include "devices/simulator/module.h"

#include <QThread>

namespace iodesk {

class Simulator
{
public:
    Simulator();
    ~Simulator();
    Q_DISABLE_COPY_MOVE(Simulator)

    // Gives the site with the addresses at which its modules now answer. Hosts outside loopback move
    // into it, and serial ports become pseudo-terminals.
    Result<Site> start(const Site& site, const ProfileLibrary& own, const Faults& faults = {});
    // The same for the demo, on the first free port.
    Result<Site> startDemo(const ProfileLibrary& library, const Faults& faults = {});
    // Serves any units on one bus. Port 0 picks a free one.
    Result<Address> serve(const Address& bus, const QList<UnitPtr>& units, bool isGateway = false);
    void stop();

    // Runs the function on the simulator's thread, and waits for it.
    void run(const std::function<void()>& function);
    // False if no module has this name.
    bool withModule(const QString& name, const std::function<void(SimulatedModule&)>& function);
    // Gives it another IP address on loopback, as its vendor's tool would.
    void moveModule(const QString& name, const QString& host);
    // The name of the module that answers at the address, or an empty one.
    QString nameAt(const Address& address);
    int hastyRequests();

private:
    QThread m_thread;
    QObject* m_context;
    std::vector<std::unique_ptr<Endpoint>> m_endpoints;
    QHash<QString, std::shared_ptr<SimulatedModule>> m_modules;
};

} // namespace iodesk
