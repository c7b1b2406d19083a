#include "core/link/serial_ports.h"

#include "core/base/tr.h"

#include <QFileInfo>
#include <QOperatingSystemVersion>
#include <QSerialPortInfo>

namespace iodesk {
namespace {

constexpr bool portsAreFiles = QOperatingSystemVersion::currentType() != QOperatingSystemVersion::Windows;

QString portPath(const QString& name)
{
    return name.startsWith('/') || name.startsWith('.') ? name : "/dev/" + name;
}

bool configurePort(QSerialPort& port, const Address& address)
{
    const auto dataBits = QSerialPort::DataBits(address.format.dataBits);
    const auto stopBits = QSerialPort::StopBits(address.format.stopBits);
    const QSerialPort::Parity parity = qtParity(address.format);
    return (port.baudRate() == address.baud || port.setBaudRate(address.baud)) &&
           (port.dataBits() == dataBits || port.setDataBits(dataBits)) &&
           (port.parity() == parity || port.setParity(parity)) &&
           (port.stopBits() == stopBits || port.setStopBits(stopBits));
}

} // namespace

QList<SerialPortInfo> availableSerialPorts()
{
    QList<SerialPortInfo> ports;
    for (const QSerialPortInfo& info : QSerialPortInfo::availablePorts()) {
        const QString id = QString("%1:%2:").arg(info.vendorIdentifier()).arg(info.productIdentifier());
        ports << SerialPortInfo{portsAreFiles ? info.systemLocation() : info.portName(), info.description(),
                                info.serialNumber().isEmpty() ? QString() : id + info.serialNumber()};
    }
    return ports;
}

SerialPortInfo findAgain(const SerialPortInfo& port, const QList<SerialPortInfo>& available)
{
    QList<SerialPortInfo> twins;
    for (const SerialPortInfo& candidate : available) {
        if (candidate.name == port.name && (port.hardwareId.isEmpty() || candidate.hardwareId == port.hardwareId))
            return candidate;
        if (!port.hardwareId.isEmpty() && candidate.hardwareId == port.hardwareId)
            twins << candidate;
    }
    return twins.size() == 1 ? twins.first() : port;
}

QSerialPort::Parity qtParity(const SerialFormat& format)
{
    if (format.parity == 'N')
        return QSerialPort::NoParity;
    return format.parity == 'E' ? QSerialPort::EvenParity : QSerialPort::OddParity;
}

std::optional<bool> configureOrMakeParity(QSerialPort& port, Address line)
{
    if (configurePort(port, line))
        return false;
    const bool canMakeParity = std::exchange(line.format, {.stopBits = line.format.stopBits}).fitsInEightBits();
    return canMakeParity && configurePort(port, line) ? std::optional(true) : std::nullopt;
}

Error portError(const QString& name, PortProblem problem)
{
    static const NameTable<PortProblem> messages{
        {PortProblem::Missing, "",
         QT_TRANSLATE_NOOP("IoDesk", "there is no serial port %1. Plug the adapter in, or check the port's name")},
        {PortProblem::Busy, "",
         QT_TRANSLATE_NOOP("IoDesk", "serial port %1 is in use. Close the other program that has it open")},
        {PortProblem::Forbidden, "",
         QT_TRANSLATE_NOOP("IoDesk",
                           "you are not permitted to open %1. Add your user to the dialout group and log in again")},
    };
    return {Error::Connection, messages.name(problem).arg(name)};
}

Error portOpenError(const QSerialPort& port)
{
    const QString name = portsAreFiles ? portPath(port.portName()) : port.portName();
    const QFileInfo file(name);
    if (port.error() == QSerialPort::DeviceNotFoundError || (portsAreFiles && !file.exists()))
        return portError(name, PortProblem::Missing);
    if (port.error() != QSerialPort::PermissionError)
        return {Error::Connection, Tr::tr("%1 cannot be opened as a serial port (%2)").arg(name, port.errorString())};
    // Qt reports a busy port and a forbidden one alike.
    const bool forbidden = portsAreFiles && !(file.isReadable() && file.isWritable());
    return portError(name, forbidden ? PortProblem::Forbidden : PortProblem::Busy);
}

Error portLostError(const QString& name)
{
    return portError(name, PortProblem::Missing);
}

Error unfitPortError(const Address& line)
{
    return {.kind = Error::Connection,
            .message = Tr::tr("%1 does not take %2 baud %3")
                           .arg(line.serialPort, QString::number(line.baud), line.format.toString()),
            .symptom = Error::Symptom::UnfitPort};
}

} // namespace iodesk
