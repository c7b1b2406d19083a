#include "devices/listen/heard_write.h"

#include "core/modbus/pdu.h"

#include <QDataStream>

namespace iodesk {
namespace {

const NameTable<HeardWrite::Status> heardWriteStatuses{
    {HeardWrite::Acknowledged, "acknowledged", QT_TRANSLATE_NOOP("IoDesk", "acknowledged")},
    {HeardWrite::Refused, "refused", ""},
    {HeardWrite::Unanswered, "unanswered", QT_TRANSLATE_NOOP("IoDesk", "no reply")},
    {HeardWrite::Broadcast, "broadcast", QT_TRANSLATE_NOOP("IoDesk", "broadcast")},
    {HeardWrite::Unknown, "unknown", QT_TRANSLATE_NOOP("IoDesk", "unknown")},
};

HeardWrite::Status statusOfWrite(const HeardExchange& exchange)
{
    switch (exchange.outcome) {
    case HeardExchange::Answered:
        return pdu::function(exchange.reply) == pdu::function(exchange.request) ? HeardWrite::Acknowledged
                                                                                : HeardWrite::Refused;
    case HeardExchange::Unanswered:
        return HeardWrite::Unanswered;
    case HeardExchange::Broadcast:
        return HeardWrite::Broadcast;
    default:
        return HeardWrite::Unknown;
    }
}

} // namespace

QString heardWordsText(const Words& words)
{
    constexpr qsizetype mostShown = 16;
    QStringList texts;
    for (const quint16 word : words.mid(0, mostShown))
        texts << QString::number(word);
    return texts.join(' ') + (words.size() > mostShown ? " …" : "");
}

std::optional<HeardWrite> HeardWrite::of(const Tally::Counted& counted)
{
    const HeardExchange& exchange = counted.exchange;
    if (!blockWrittenBy(exchange.request))
        return std::nullopt;
    return HeardWrite{exchange.askedUs,       exchange.frame,          counted.unit,
                      exchange.unit,          statusOfWrite(exchange), quint8(pdu::function(exchange.reply.mid(1))),
                      exchange.route->master, exchange.request};
}

HeardWrite HeardWrite::fromRecord(const QByteArray& record)
{
    HeardWrite write;
    QDataStream stream(record);
    stream >> write.timeUs >> write.frame >> write.unitIndex >> write.unit >> write.status >> write.exceptionCode >>
        write.master >> write.request;
    return write;
}

QByteArray HeardWrite::toRecord() const
{
    QByteArray record;
    QDataStream stream(&record, QIODevice::WriteOnly);
    stream << timeUs << frame << unitIndex << unit << status << exceptionCode << master << request;
    return record;
}

QString HeardWrite::statusKey() const
{
    return heardWriteStatuses.key(status);
}

QString HeardWrite::statusText() const
{
    return status == Refused ? pdu::exceptionText(exceptionCode) : heardWriteStatuses.name(status);
}

QList<std::pair<int, Reading>> HeardWrite::values(const HeardSite& site) const
{
    const HeardModule* module = site.moduleOf(unitIndex);
    const Words words = wordsWrittenBy(request);
    QList<std::pair<int, Reading>> all;
    for (const int point : module && !words.isEmpty() ? module->reachOf(block()).whole : QList<int>())
        all.emplace_back(point, module->written(site.tally(), point, block(), words, frame));
    return all;
}

QString HeardWrite::text(const HeardSite& site) const
{
    const HeardModule* module = site.moduleOf(unitIndex);
    QStringList parts;
    int explained = 0;
    for (const auto& [index, reading] : values(site)) {
        const Point& point = module->profile->points[index];
        const QString value =
            reading.isGood() || point.secret ? module->textOf(index, reading) : rawText(point, reading);
        parts << (point.role == Role::Action ? module->nameOf(index) : module->nameOf(index) + " = " + value);
        explained += point.block().count;
    }
    if (explained >= block().count)
        return parts.join(", ");
    const Words words = wordsWrittenBy(request);
    const QString data = site.isSecret(unitIndex, block()) ? Tr::tr("(secret)")
                         : words.isEmpty()                 ? pdu::hexText(request.mid(3))
                                                           : heardWordsText(words);
    QStringList reached;
    for (const HeardModule& each : site.modules()) {
        if (parts.isEmpty() && (&each == module || each.broadcasts.contains(unitIndex)))
            reached << each.namesOf(each.reachOf(block()).whole);
    }
    reached.removeAll(QString());
    return (parts << describe(block()) + " = " + data).join(", ") +
           (reached.isEmpty() ? QString() : " (" + reached.join("; ") + ')');
}

} // namespace iodesk
