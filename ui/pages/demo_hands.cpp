#include "ui/dialogs/connection_form.h"
#include "ui/kit/widgets.h"
#include "ui/pages/pages.h"

namespace iodesk {

namespace {

Address demoFactoryAddress(const Workspace& workspace)
{
    const auto served = std::ranges::find_if(
        workspace.devices(), [](const LiveDevice* each) { return each->isSimulated && !each->address().isSerial(); });
    return {.host = "127.0.2.99", .port = served == workspace.devices().end() ? 5020 : (*served)->address().port};
}

// Two WTD models, so that one lesson is seen to serve both, and one that must be addressed by hand.
Result<> plugInNewModule(Session& session, const Address& factory)
{
    constexpr int firstHost = 101;
    const QList<std::pair<QString, NamedValues>> models{
        {"WTD618X", {{"ai0.range", "K"}}}, {"WTD640X", {}}, {"ADAM-6050", {}}};
    Simulator& simulator = *session.workspace.simulator();
    if (!simulator.nameAt(factory).isEmpty())
        return badInput(Tr::tr("A new module is connected already. Give it its address first."));
    Address own = factory;
    int count = -1;
    do
        own.host = QString("127.0.2.%1").arg(firstHost + ++count);
    while (session.workspace.findAt(own) || !simulator.nameAt(own).isEmpty());
    const auto& [model, settings] = models[count % models.size()];
    SiteDevice module{Tr::tr("New module %1").arg(count + 1), model, factory};
    module.simulation.servesUnpublished = model.startsWith("WTD");
    return simulator.start({{}, {module}}, *session.workspace.library()).map([&, wanted = settings](const Site&) {
        session.document.add({.name = module.name, .model = module.model, .address = own, .settings = wanted});
    });
}

} // namespace

QWidget* demoHands(Session& session, ConnectionForm& factory)
{
    const auto plugIn = [&session, &factory] {
        const Address address = demoFactoryAddress(session.workspace);
        if (!session.workspace.simulator() || !session.report(plugInNewModule(session, address)) ||
            session.addressing.phase() != AddressingRun::Phase::Stopped)
            return;
        factory.display(LinkFields::of(address));
        session.addressing.factory = factory.fields();
    };
    QPushButton* moves = button(Tr::tr("Stand in for the vendor's tool"), [&session] {
        Simulator* simulator = session.workspace.simulator();
        if (simulator && session.addressing.chosen())
            simulator->moveModule(simulator->nameAt(demoFactoryAddress(session.workspace)),
                                  session.addressing.chosen()->address().host);
    });
    const auto follow = [&session, moves] {
        moves->setEnabled(session.addressing.phase() == AddressingRun::Phase::ByHand && session.addressing.sighting());
    };
    QObject::connect(&session.addressing, &AddressingRun::changed, moves, follow);
    follow();
    QLabel* badge = label(Tr::tr("Simulated"), "badge");
    badge->setSizePolicy(QSizePolicy::Fixed, QSizePolicy::Fixed);
    QWidget* hands = row({badge, button(Tr::tr("Connect a new module"), plugIn), moves, nullptr});
    if (!session.workspace.simulator())
        hands->hide();
    return hands;
}

} // namespace iodesk
