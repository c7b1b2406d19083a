#include "devices/discovery/self_description.h"

#include "core/base/tr.h"
#include "core/modbus/pdu.h"

#include <QMap>
#include <QRegularExpression>

namespace iodesk {

namespace {

QString printableIn(const QByteArray& bytes)
{
    static const QRegularExpression other(R"([^\p{L}\p{N}\p{P}\p{S} ]|\x{FFFD})");
    return QString::fromUtf8(bytes).replace(other, " ").simplified();
}

Task<Result<QString>> askIdentification(Device device)
{
    constexpr int mostRequests = 6;
    constexpr int firstRegularObject = 3;
    QMap<int, QString> objects;
    int category = 1;
    int next = 0;
    for (int left = mostRequests; left > 0; --left) {
        const Request request = device.request(pdu::readIdentification(category, next));
        const Result<QByteArray> reply = co_await device.pool->transact(request);
        if (!reply && objects.isEmpty())
            co_return fail(device.explain(reply.error(), request));
        if (!reply || reply->size() < 7)
            break;
        for (qsizetype at = 7; at + 1 < reply->size(); at += 2 + uchar(reply->at(at + 1)))
            objects.insert(uchar(reply->at(at)), printableIn(reply->mid(at + 2, uchar(reply->at(at + 1)))));
        const bool hasMore = reply->at(4) != 0;
        const int conformity = reply->at(3) & 0x7F;
        if (!hasMore && (category == 2 || conformity < 2))
            break;
        next = hasMore ? uchar(reply->at(5)) : firstRegularObject;
        category = hasMore ? category : 2;
    }
    // The vendor, the product's code, name and model, and the revision.
    QStringList parts{objects.value(0), objects.value(1), objects.value(4), objects.value(5), objects.value(2)};
    parts.removeDuplicates();
    co_return parts.join(' ').simplified();
}

// Its form is each vendor's own: mostly a number, a run indicator and a text.
QString serverIdText(const QByteArray& data)
{
    static const QRegularExpression run(R"([ -~]{3,})");
    QStringList texts;
    for (const QRegularExpressionMatch& match : run.globalMatch(QString::fromLatin1(data)))
        texts << match.captured();
    const QString text = texts.join(' ').simplified();
    return text.isEmpty() ? pdu::hexText(data) : text;
}

} // namespace

Task<Result<QString>> askSelfDescription(Device device)
{
    if (device.address.speaksCharacters())
        co_return badInput(Tr::tr("The character protocol has no registers. Reach the module by Modbus."));
    const Result<QString> identification = co_await askIdentification(device);
    if (!identification.value_or(QString()).isEmpty() ||
        (!identification && identification.error().kind == Error::Cancelled))
        co_return Result<QString>(identification);
    const Request request = device.request(QByteArray(1, pdu::Function::ReportServerId));
    const Result<QByteArray> reply = co_await device.pool->transact(request);
    if (reply)
        co_return serverIdText(reply->mid(2));
    if (reply.error().isRefusalByDevice() || identification || identification.error().isRefusalByDevice())
        co_return QString();
    co_return fail(device.explain(reply.error(), request));
}

} // namespace iodesk
