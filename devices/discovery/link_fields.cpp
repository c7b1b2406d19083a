#include "devices/discovery/link_fields.h"

#include "core/base/text_file.h"
#include "core/net/ipv4.h"

#include <QRegularExpression>

namespace iodesk {

namespace {

QStringList placesIn(const QString& text)
{
    static const QRegularExpression separator(R"(\s*[,;，]\s*)");
    return text.trimmed().split(separator, Qt::SkipEmptyParts);
}

bool isSerialPortName(const QString& text)
{
    static const QRegularExpression form(R"(^(com\d+$|tty[a-z]+\d+$|/|\\\\\.\\))",
                                         QRegularExpression::CaseInsensitiveOption);
    return tidyTyped(text).contains(form);
}

std::optional<Scheme> schemeBefore(const QString& text)
{
    return text.contains(':') ? schemeFromKey(tidyTyped(text.section(':', 0, 0))) : std::nullopt;
}

bool isRangeOfHosts(const QString& text)
{
    return IpRange::parse(text).value_or(IpRange()).size() > 1;
}

Result<> checkNumber(const QString& text, const QString& name, int least, int most)
{
    bool isNumber = false;
    const int number = tidyTyped(text).toInt(&isNumber);
    if (text.trimmed().isEmpty() || (isNumber && number >= least && number <= most))
        return {};
    return badInput(Tr::tr("%1 must be a whole number from %2 to %3.").arg(name).arg(least).arg(most));
}

Result<QStringList> queryOf(const LinkFields& fields)
{
    QStringList query;
    for (auto each = fields.more.begin(); each != fields.more.end(); ++each) {
        if (!each->trimmed().isEmpty() && fields.takes(each.key()))
            query << each.key() + '=' + tidyTyped(*each);
    }
    return checkNumber(fields.more.value("timeout"), Tr::tr("Timeout (ms)"), 1, longestTimeoutMs)
        .and_then([&] {
            return checkNumber(fields.more.value("pause"), Tr::tr("Pause after connecting (ms)"), 0, longestTimeoutMs);
        })
        .map([&] { return query; });
}

QString withQuery(const QString& text, const QStringList& query)
{
    return query.isEmpty() ? text : text + (text.contains('?') ? '&' : '?') + query.join('&');
}

} // namespace

LinkFields LinkFields::of(const Address& address)
{
    LinkFields fields = LinkFields{address.toString()}.sorted(false);
    fields.units = QString::number(address.unit);
    (address.isSerial() ? fields.bauds : fields.ports) =
        QString::number(address.isSerial() ? address.baud : address.port);
    return fields;
}

bool LinkFields::takes(const QString& key) const
{
    const Framing framing = schemes()[scheme].framing;
    if (key == "format" || key == "rts" || key == "dtr")
        return isSerial();
    return key == "echo" || key == "shared" ? framing != Framing::Mbap
                                            : key != "checksum" || framing == Framing::Characters;
}

LinkFields LinkFields::sorted(bool isForSearch) const
{
    static const QRegularExpression withPort(R"(^(\[.*\]|[^:]+):(\d+)/?$)");
    LinkFields fields = *this;
    QString text = place.section('?', 0, 0).trimmed();
    if (placesIn(text).size() != 1)
        return fields;
    if (const std::optional<Scheme> named = schemeBefore(text)) {
        fields = isForSearch ? fields : LinkFields();
        fields.scheme = *named;
        text = text.section(':', 1).trimmed();
        text = text.mid(text.startsWith("//") ? 2 : 0);
        if (isForSearch && !fields.isSerial() && fields.units.isEmpty() && !isRangeOfHosts(text))
            fields.units = "1-255";
    } else if (isSerialPortName(text)) {
        fields.scheme = isSerial() ? scheme : Scheme::Rtu;
    } else if (isSerial() && IpRange::parse(text.section(':', 0, 0))) {
        fields.scheme = Scheme::Tcp;
    }
    if (const QRegularExpressionMatch match = withPort.match(tidyTyped(text)); match.hasMatch() && !fields.isSerial()) {
        text = match.captured(1);
        fields.ports = match.captured(2);
    }
    fields.place = text;
    for (const QString& pair : tidyTyped(place.section('?', 1)).split('&', Qt::SkipEmptyParts)) {
        const QString key = pair.section('=', 0, 0).trimmed().toLower();
        const QString value = pair.section('=', 1).trimmed();
        const bool isKnown =
            QStringList{"unit", "baud", "format", "timeout", "pause", "echo", "shared", "checksum", "rts", "dtr"}
                .contains(key);
        // What no field can show stays where it was typed, and is refused from there.
        if (!isKnown || !fields.takes(key) || (key == "baud" && !fields.isSerial()))
            fields.place = withQuery(fields.place, {pair});
        else
            (key == "unit"   ? fields.units
             : key == "baud" ? fields.bauds
                             : fields.more[key]) = key == "format" ? value.toUpper() : value.toLower();
    }
    return fields;
}

Result<Address> LinkFields::address(const Profile& usual) const
{
    const LinkFields fields = sorted(false);
    const bool isLine = fields.isSerial();
    if (fields.place.trimmed().isEmpty())
        return badInput(Tr::tr("%1 is missing.").arg(isLine ? Tr::tr("Serial port") : Tr::tr("Host")));
    Result<QStringList> query =
        checkNumber(fields.units, Tr::tr("Unit ID"), 0, 255)
            .and_then([&] {
                return isLine ? checkNumber(fields.bauds, Tr::tr("Baud rate"), slowestBaud, fastestBaud)
                              : checkNumber(fields.ports, Tr::tr("Port"), 1, 65535);
            })
            .and_then([&] { return queryOf(fields); });
    if (!query)
        return fail(query.error());
    QString where = fields.place.section('?', 0, 0);
    if (!isLine && !fields.ports.trimmed().isEmpty())
        where += ':' + tidyTyped(fields.ports);
    if (!fields.units.trimmed().isEmpty())
        *query << "unit=" + tidyTyped(fields.units);
    if (isLine && !fields.bauds.trimmed().isEmpty())
        *query << "baud=" + tidyTyped(fields.bauds);
    const QString text = withQuery(schemes()[fields.scheme].prefix() + where,
                                   *query + fields.place.section('?', 1).split('&', Qt::SkipEmptyParts));
    return Address::parse(text).map([&](const Address& parsed) { return usual.completed(parsed, text); });
}

Result<SearchRequest> LinkFields::searchRequest() const
{
    const LinkFields fields = sorted(true);
    const Result<QStringList> query = queryOf(fields);
    if (!query)
        return fail(query.error());
    const bool isLine = fields.isSerial();
    Result<SearchRequest> request =
        parseSearch({}, isLine ? QString() : fields.ports, fields.units, isLine ? fields.bauds : QString(),
                    isLine && fields.isOnlyProtocol ? schemeKey(fields.scheme) : QString());
    if (!request)
        return request;
    const QString prefix = schemes()[fields.scheme].prefix();
    for (const QString& each : placesIn(fields.place)) {
        const bool isRange = isRangeOfHosts(each.section('?', 0, 0));
        if (isRange && fields.scheme == Scheme::Udp)
            return badInput(Tr::tr("Modbus UDP is searched one host at a time."));
        // One host with several IDs is a gateway. A range is tried by RTU over TCP in any case.
        const bool isOneBus =
            !isRange && (fields.scheme != Scheme::Tcp || (request->units.size() > 1 && request->ports.size() <= 1));
        const QString own = schemeBefore(each)                  ? QString()
                            : !isLine && isSerialPortName(each) ? schemes()[Scheme::Rtu].prefix()
                            : isOneBus                          ? prefix
                                                                : QString();
        request->targets << withQuery(own + each, *query);
    }
    if (const QString timeout = tidyTyped(fields.more.value("timeout")); !timeout.isEmpty())
        request->timeoutMs = timeout.toInt();
    return request;
}

} // namespace iodesk
