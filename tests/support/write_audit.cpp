#include "tests/support/write_audit.h"

#include <QRegularExpression>

#include <numeric>

namespace iodesk {

namespace {

// A way back is written again while the output reads otherwise.
constexpr int wayBackTries = 3;

} // namespace

WriteAudit::WriteAudit(QString name, LibmodbusServer& server, const Block& outputs, QStringList tags,
                       QStringList& findings)
    : name(std::move(name)), server(server), m_outputs(outputs), m_tags(std::move(tags)), m_findings(findings)
{
    for (const int channel : channels())
        m_accepted << QSet{wordOf(channel)};
}

void WriteAudit::allow(Cell cell, std::optional<quint16> word)
{
    m_permits << Permit{cell, word};
}

void WriteAudit::allow(const Point& point, std::optional<quint16> word)
{
    if (point.needsOutputsEnabled() && !isEnabled)
        return;
    allow(*point.cell, word);
    if (point.movesOutputs && (point.meaning == Meaning::Mode || point.meaning == Meaning::Range))
        noteReconfigured(point.channel);
}

void WriteAudit::allowWayBack(Cell cell)
{
    m_permits << Permit{cell, quint16(server.word(cell)), wayBackTries, true};
}

void WriteAudit::allowRestore(int channel)
{
    for (const quint16 word : std::as_const(m_accepted[channel]))
        m_permits << Permit{cellOf(channel), m_reconfigured.contains(channel) ? std::nullopt : std::optional(word),
                            wayBackTries};
}

void WriteAudit::noteLock()
{
    // The server may not have taken the request off its socket yet.
    const int lastRequest = server.requestCount() + 1;
    isEnabled = false;
    ++disturbances;
    for (Permit& permit : m_permits) {
        if (!permit.isWayBack && !permit.lastRequest)
            permit.lastRequest = lastRequest;
    }
}

void WriteAudit::check()
{
    const QList<LibmodbusServer::Write> writes = server.writes();
    for (; m_checked < writes.size(); ++m_checked) {
        const LibmodbusServer::Write& write = writes[m_checked];
        const auto fits = [&](const Permit& each) {
            return each.cell == write.cell && each.times > 0 && each.word.value_or(write.after[0]) == write.after[0];
        };
        const auto holds = [&](const Permit& each) {
            return fits(each) && write.number <= each.lastRequest.value_or(write.number);
        };
        auto used = std::find_if(m_permits.begin(), m_permits.end(),
                                 [&](const Permit& each) { return holds(each) && each.word; });
        if (used == m_permits.end())
            used = std::find_if(m_permits.begin(), m_permits.end(), holds);
        const QString what = QString("%1 %2 was set to %3")
                                 .arg(name, describe({write.cell.table, write.cell.address, 1}))
                                 .arg(write.after[0]);
        if (used != m_permits.end())
            --used->times;
        else if (std::any_of(m_permits.begin(), m_permits.end(), fits))
            m_findings << what + " after the lock";
        else
            m_findings << what + ", and no control that was used does that";
    }
}

void WriteAudit::expire()
{
    check();
    m_permits.clear();
    for (const int channel : channels()) {
        if (m_accepted[channel].contains(wordOf(channel)))
            accept(channel);
    }
}

void WriteAudit::accept(int channel)
{
    m_accepted[channel] = {wordOf(channel)};
    for (const Permit& permit : std::as_const(m_permits)) {
        if (permit.cell == cellOf(channel) && permit.isWayBack)
            m_accepted[channel] << *permit.word;
    }
}

QList<int> WriteAudit::channels() const
{
    QList<int> all(m_outputs.count);
    std::iota(all.begin(), all.end(), 0);
    return all;
}

QList<int> WriteAudit::movedChannels()
{
    QList<int> moved = channels();
    moved.removeIf([&](int each) { return m_accepted[each].contains(wordOf(each)) || m_reconfigured.contains(each); });
    return moved;
}

QList<int> WriteAudit::channelsNamedIn(const QString& text) const
{
    QList<int> named = channels();
    named.removeIf([&](int each) {
        const QString pattern = QString(R"((%1 .O%2|%3)\b.*, and was|(%1 .O%2)\b.*(is left at|may still be))");
        return !text.contains(QRegularExpression(pattern.arg(name).arg(each).arg(m_tags.value(each, "no tag"))));
    });
    return named;
}

} // namespace iodesk
