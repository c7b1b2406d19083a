#include "core/link/request.h"

#include "core/base/tr.h"
#include "core/modbus/pdu.h"

#include <QRegularExpression>

namespace iodesk {
namespace {

// The shape of the one reply that a command of the character protocol can have.
QString characterReplyPattern(const QByteArray& command)
{
    const QString unit = QRegularExpression::escape(QString::fromLatin1(command.mid(1, 2)));
    const QByteArray verb = command.left(1) + command.mid(3);
    if (verb == "$6")
        return "![0-9A-F]{4}00";
    // In INIT, where it is reached at 00, a module may give the address that it has stored.
    if (verb == "$2")
        return '!' + (command == "$002" ? "[0-9A-F]{2}" : unit) + "[0-9A-F]{6}";
    if (verb == "$M")
        return '!' + unit + "[ -~]+";
    if (verb.startsWith('#'))
        return ">";
    if (verb.startsWith('%'))
        return "![0-9A-F]{2}";
    return '!' + unit;
}

} // namespace

int Request::connectTimeout() const
{
    // Windows takes about two seconds to report a refusal, which alone shows that a host has the address.
    constexpr int leastMs = 3500;
    return connectMs.value_or(std::max(leastMs, target.timeout()));
}

bool Request::isWrite() const
{
    if (!target.speaksCharacters())
        return pdu::isWrite(body);
    return !(body.size() == 4 && body[0] == '$' && QByteArray("62M").contains(body[3]));
}

bool Request::replyNamesUnit() const
{
    return !target.speaksCharacters() || !(body.startsWith('#') || (body.size() == 4 && body.endsWith('6')));
}

bool Request::takesAnyUnitsReply() const
{
    return target.hasMbapHeader() ? target.unit == 255 : target.speaksCharacters() && body == "$002";
}

QString Request::describe() const
{
    QString what = subject;
    if (what.isEmpty() && target.speaksCharacters()) {
        what = QString::fromLatin1(body);
    } else if (what.isEmpty()) {
        const auto block = pdu::blockOf(body);
        what = block ? iodesk::describe(*block) : Tr::tr("function %1").arg(pdu::function(body));
    }
    return isWrite() ? Tr::tr("write %1").arg(what) : Tr::tr("read %1").arg(what);
}

Result<> Request::check(const QByteArray& reply) const
{
    if (target.speaksCharacters()) {
        if (reply == '?' + body.mid(1, 2))
            return fail(Error{Error::Refused, Tr::tr("the module refused the command"), 0x01});
        const QRegularExpression shape(QRegularExpression::anchoredPattern(characterReplyPattern(body)));
        if (!shape.match(QString::fromLatin1(reply)).hasMatch())
            return fail(Error::Garbled, Tr::tr("the reply does not fit the command"));
        return {};
    }
    if (acceptsStatusReply && reply.size() == 2 && reply[0] == body[0])
        return {};
    return pdu::checkReply(body, reply, registerWidth, !secret);
}

} // namespace iodesk
