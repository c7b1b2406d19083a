#include "ui/dialogs/source_fields.h"

#include "core/link/serial_ports.h"
#include "core/traffic/sources.h"
#include "ui/kit/prompts.h"
#include "ui/kit/widgets.h"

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

} // namespace

QWidget* serialLineFields(Session& session, const StartSource& start)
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
    const auto listen = [port, start, &memory] {
        start(serialSource(
            QString("rtu:%1?baud=%2&format=%3")
                .arg(port->currentText().trimmed(), memory.baud, memory.format.isEmpty() ? "auto" : memory.format)));
    };
    return row({label(Tr::tr("Serial port")), port, label(Tr::tr("Baud rate")),
                rememberedChoice(Tr::tr("Baud rate"), bauds, memory.baud), label(Tr::tr("Format")),
                rememberedChoice(Tr::tr("Format"), formats, memory.format), button(Tr::tr("Start listening"), listen),
                nullptr});
}

QWidget* fileFields(const StartSource& start)
{
    QPushButton* paste =
        button(Tr::tr("Paste"), [start] { start(pastedSource(QApplication::clipboard()->text().toUtf8())); });
    const auto open = [start, paste] {
        pickFileToOpen(paste->window(), Tr::tr("A capture or a log"),
                       Tr::tr("Captures and logs") + " (*.pcap *.pcapng *.cap *.log *.txt *.tsv);;" +
                           Tr::tr("All files") + " (*)",
                       [start](const QString& path) { start(fileSource(path)); });
    };
    return row({button(Tr::tr("Open…"), open), paste, nullptr});
}

QWidget* relayFields(Session& session, QString& device, const StartSource& start)
{
    ListenView& memory = session.memory.listen;
    const auto field = [](const QString& name, QString& text, const char* example) {
        QLineEdit* edit = lineEdit(name, text, example);
        edit->setFixedWidth(170);
        QObject::connect(edit, &QLineEdit::textChanged, edit, [&text](const QString& typed) { text = typed; });
        return row({label(name), edit});
    };
    return row(
        {field(Tr::tr("This computer"), memory.relayAt, "192.0.2.99:502"),
         field(Tr::tr("Module"), device, "192.0.2.10:502"),
         button(Tr::tr("Start the relay"), [start, &memory, &device] { start(relaySource(device, memory.relayAt)); }),
         nullptr});
}

} // namespace iodesk
