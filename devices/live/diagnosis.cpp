#include "devices/live/diagnosis.h"

#include "core/base/tr.h"

namespace iodesk {

QString adviceOn(const Error& error, const Address& address, const BusCounts& counts)
{
    if (error.hasAdvice)
        return {};
    const bool hasCheckSums = !address.hasMbapHeader();
    const bool othersAnswer = counts.requests > counts.timeouts + counts.garbled + counts.connectionFailures;
    QString advice;
    if (error.isAbsentBehindGateway())
        advice = Tr::tr("The gateway answers, but cannot reach this unit. Check the unit's ID and power, the A/B "
                        "wires, and that both use the same baud rate.");
    else if (error.isBusy())
        advice = Tr::tr("The module says it is busy. Another master may be polling it too fast.");
    else if (error.kind == Error::Garbled && hasCheckSums)
        advice = Tr::tr(
            "Replies fail their check sum. Check the wiring and termination, and that no two modules share this ID.");
    else if (error.kind == Error::Garbled && address.link().transport == Transport::Tcp)
        advice = Tr::tr("The replies are not Modbus TCP. If this is a serial server, reach it with rtu+tcp://.");
    else if (error.kind == Error::Timeout && hasCheckSums && othersAnswer)
        advice = Tr::tr("This line has carried replies before. Check this module's power, ID, baud rate and protocol.");
    else if (error.kind == Error::Timeout && hasCheckSums)
        advice = Tr::tr(
            "Nothing has answered on this line. Check the power, the baud rate, and whether A and B are swapped.");
    else if (error.kind == Error::Timeout && address.link().transport == Transport::Udp)
        advice = Tr::tr(
            "Nothing has come back. Check the address, the port and the unit ID, and that the device speaks UDP.");
    else if (error.kind == Error::Timeout)
        advice = Tr::tr("The connection is open, but silent. Check the cable and the unit ID.");
    if (error.kind == Error::Timeout && address.link().transport == Transport::Tcp && !othersAnswer)
        advice += ' ' + Tr::tr("If the device needs time after a connect, add pause=%1 to its address.")
                            .arg(std::min(longestTimeoutMs, address.pauseMs + 6000));
    return advice;
}

QString diagnose(const Error& error, const Address& address, const BusCounts& counts)
{
    const QString advice = adviceOn(error, address, counts);
    return advice.isEmpty() ? error.message : error.message + ". " + advice;
}

QStringList adviceOnLastFailures(const TrafficLog& traffic)
{
    QMap<QString, QString> byBus;
    for (const TrafficEntry& entry : traffic.after(0)) {
        const Address& target = entry.request.target;
        const bool hasFailed = !entry.exchange.reply && entry.request.priority != Priority::Search;
        byBus[target.busKey()] =
            hasFailed ? adviceOn(entry.exchange.reply.error(), target, traffic.countsOf(target.busKey())) : QString();
    }
    QStringList advice = byBus.values();
    advice.removeAll(QString());
    advice.removeDuplicates();
    return advice;
}

} // namespace iodesk
