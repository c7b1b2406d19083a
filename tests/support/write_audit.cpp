#include "tests/support/write_audit.h"

namespace iodesk {

WriteAudit::WriteAudit(QString name, LibmodbusServer& server, const Block& outputs, QStringList& findings)
    : name(std::move(name)), server(server), m_outputs(outputs), m_findings(findings), m_accepted(outputWords())
{
}

void WriteAudit::allow(const Point& point, int times, bool isWayBack)
{
    m_permits << Permit{*point.cell, times, point.needsOutputsEnabled(), isWayBack};
    if (point.movesOutputs && (point.meaning == Meaning::Mode || point.meaning == Meaning::Range))
        m_reconfigured << point.channel;
}

void WriteAudit::allowOutputs(int times)
{
    for (int address = m_outputs.start; address < m_outputs.end(); ++address)
        m_permits << Permit{{m_outputs.table, address}, times};
}

void WriteAudit::noteLock(bool isMonitorOnly)
{
    check();
    for (Permit& permit : m_permits) {
        if (!permit.isWayBack && !permit.isWithdrawn && (permit.needsUnlock || isMonitorOnly)) {
            permit.isWithdrawn = true;
            m_lateWritesLeft = 1;
        }
    }
}

void WriteAudit::check()
{
    const QList<LibmodbusServer::Write> writes = server.writes();
    for (; m_checked < writes.size(); ++m_checked) {
        const Cell cell = writes[m_checked].cell;
        Permit* used = nullptr;
        for (Permit& permit : m_permits)
            used = permit.cell == cell && permit.times > 0 && (!used || used->isWithdrawn) ? &permit : used;
        const QString place = name + ' ' + describe({cell.table, cell.address, 1});
        if (!used)
            m_findings << place + " was written, and no control that was used writes it";
        else if (--used->times; used->isWithdrawn && --m_lateWritesLeft < 0)
            m_findings << place + " was written while locked";
    }
}

void WriteAudit::expire()
{
    check();
    m_permits.clear();
}

Words WriteAudit::outputWords()
{
    Words words;
    for (int address = m_outputs.start; address < m_outputs.end(); ++address)
        words << quint16(server.word({m_outputs.table, address}));
    return words;
}

void WriteAudit::acceptOutputs()
{
    m_accepted = outputWords();
}

QList<int> WriteAudit::movedChannels()
{
    const Words now = outputWords();
    QList<int> channels;
    for (int channel = 0; channel < now.size(); ++channel) {
        if (now[channel] != m_accepted[channel] && !m_reconfigured.contains(channel))
            channels << channel;
    }
    return channels;
}

} // namespace iodesk
