// Finding, opening and explaining this computer's serial ports.
#pragma once

#include "core/link/address.h"

#include <QSerialPort>

namespace iodesk {

struct SerialPortInfo {
    QString name;
    QString description;
    // Vendor, product and serial number; empty where the adapter has no serial number.
    QString hardwareId;

    bool operator==(const SerialPortInfo&) const = default;
};

QList<SerialPortInfo> availableSerialPorts();

// Follows an adapter that came back under another name. It never settles for a lookalike, because
// another adapter may lead to other machines.
SerialPortInfo findAgain(const SerialPortInfo& port, const QList<SerialPortInfo>& available);

QSerialPort::Parity qtParity(const SerialFormat& format);
// Gives whether the port lacks the format, so that its user must deal with the parity bits. Nothing if it is unfit.
std::optional<bool> configureOrMakeParity(QSerialPort& port, Address line);

enum class PortProblem { Missing, Busy, Forbidden };
Error portError(const QString& name, PortProblem problem);
Error portOpenError(const QSerialPort& port);
Error portLostError(const QString& name);
Error unfitPortError(const Address& line);

} // namespace iodesk
