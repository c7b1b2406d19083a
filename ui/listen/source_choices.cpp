#include "core/link/serial_ports.h"
#include "core/traffic/sources.h"
#include "devices/simulator/demo_plc.h"
#include "ui/kit/prompts.h"
#include "ui/kit/widgets.h"
#include "ui/listen/listen_page.h"

#include <QApplication>
#include <QClipboard>

namespace iodesk {

namespace {

QComboBox* rememberedChoice(const QString& name, const QList<std::pair<QString, QString>>& choices, QString& memory)
{
    QComboBox* box = comboBox(name);
    for (const auto& [value, text] : choices)
        box->addItem(text, value);
    box->setCurrentIndex(std::max(0, box->findData(memory)));
    QObject::connect(box, &QComboBox::activated, box, [box, &memory] { memory = box->currentData().toString(); });
    return box;
}

QWidget* serialLineCard(Session& session)
{
    ListenView& memory = session.memory.listen;
    QStringList ports;
    for (const SerialPortInfo& each : availableSerialPorts())
        ports << each.name;
    QComboBox* port = comboBox(Tr::tr("Serial port"), ports);
    port->setEditable(true);
    port->setMinimumWidth(170);
    port->setCurrentText(memory.port.isEmpty() ? ports.value(0) : memory.port);
    QObject::connect(port, &QComboBox::currentTextChanged, port,
                     [&memory](const QString& text) { memory.port = text; });
    QList<int> rates = standardBauds();
    std::ranges::sort(rates);
    QList<std::pair<QString, QString>> bauds{{"auto", Tr::tr("Automatic")}};
    for (const int baud : std::as_const(rates))
        bauds.emplace_back(QString::number(baud), QString::number(baud));
    QList<std::pair<QString, QString>> formats{{"", Tr::tr("Automatic")}};
    for (const char* format : {"8N1", "8E1", "8O1", "7E1", "7O1"})
        formats.emplace_back(format, format);
    const auto start = [port, &session, &memory] {
        session.listen.start(serialSource(
            QString("rtu:%1?baud=%2&format=%3")
                .arg(port->currentText().trimmed(), memory.baud, memory.format.isEmpty() ? "auto" : memory.format)));
    };
    return card(
        Tr::tr("A serial line"),
        {paragraph(Tr::tr(
             "Join the adapter's A and B to the line, beside the master's. Modbus RTU and ASCII are both heard.")),
         row({label(Tr::tr("Serial port")), port, label(Tr::tr("Baud rate")),
              rememberedChoice(Tr::tr("Baud rate"), bauds, memory.baud), label(Tr::tr("Format")),
              rememberedChoice(Tr::tr("Format"), formats, memory.format), button(Tr::tr("Start listening"), start),
              nullptr})});
}

QWidget* fileCard(Session& session)
{
    const auto open = [&session] {
        pickFileToOpen(session.window, Tr::tr("A capture or a log"),
                       Tr::tr("Captures and logs") + " (*.pcap *.pcapng *.cap *.log *.txt *.tsv);;" +
                           Tr::tr("All files") + " (*)",
                       [&session](const QString& path) { session.listen.start(fileSource(path)); });
    };
    const auto paste = [&session] { session.listen.start(pastedSource(QApplication::clipboard()->text().toUtf8())); };
    return card(
        Tr::tr("A capture or a log"),
        {paragraph(Tr::tr(
             "A Wireshark capture, another program's log, or hex. One pasted frame is explained field by field.")),
         row({button(Tr::tr("Open…"), open), button(Tr::tr("Paste"), paste), nullptr})});
}

QWidget* relayCard(Session& session)
{
    ListenView& memory = session.memory.listen;
    const auto field = [](const QString& name, QString& text, const char* example) {
        QLineEdit* edit = lineEdit(name, text, example);
        edit->setFixedWidth(170);
        QObject::connect(edit, &QLineEdit::textChanged, edit, [&text](const QString& typed) { text = typed; });
        return row({label(name), edit});
    };
    return card(Tr::tr("A relay, where a switch hides the traffic"),
                {paragraph(Tr::tr("Point the master at this computer, and IO Desk passes every byte on unchanged. "
                                  "Stopping the relay cuts the master off.")),
                 row({field(Tr::tr("This computer"), memory.relayAt, "192.0.2.99:502"),
                      field(Tr::tr("Device"), memory.device, "192.0.2.10:502"),
                      button(Tr::tr("Start the relay"),
                             [&session, &memory] { session.listen.start(relaySource(memory.device, memory.relayAt)); }),
                      nullptr})});
}

} // namespace

QWidget* sourceChoices(Session& session)
{
    QList<QWidget*> cards{serialLineCard(session), fileCard(session), relayCard(session)};
    if (session.workspace.simulator()) {
        const auto start = [&session] { session.listen.start(demoPlcSource(session.workspace.library())); };
        cards.prepend(
            card(Tr::tr("The demo's PLC"),
                 {paragraph(Tr::tr("It polls three of the demo's modules, and its program has three mistakes.")),
                  row({button(Tr::tr("Listen to the PLC"), start, "primary"), nullptr})}));
    }
    const QList<LiveDevice*>& devices = session.workspace.devices();
    QList<QWidget*> top{heading(Tr::tr("Listen"), 1.5), nullptr};
    if (!devices.isEmpty() && std::ranges::none_of(devices, &LiveDevice::isConnected))
        top << button(Tr::tr("Back to polling"), [&session] { session.listen.leave(true); });
    auto* page = new QWidget;
    fillPage(page, {row(top),
                    paragraph(Tr::tr("See what a PLC reads and writes, by the site's tags, and where it goes wrong. IO "
                                     "Desk stops its own polling, and sends nothing.")),
                    scrolling(cards)})
        ->setStretch(2, 1);
    return page;
}

} // namespace iodesk
