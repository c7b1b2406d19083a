#include "ui/state/write_commands.h"

#include "core/base/text_file.h"
#include "core/base/tr.h"
#include "devices/live/output_texts.h"
#include "ui/kit/prompts.h"
#include "ui/state/session.h"

#include <QRegularExpression>

namespace iodesk {

namespace {

// Lines that differ only in their channel become one.
QStringList withChannelsJoined(const QStringList& lines)
{
    static const QRegularExpression startsWithChannel(R"(^[A-Z]+\d+ )");
    const auto restOf = [](const QString& line) {
        return line.contains(startsWithChannel) ? line.section(' ', 1) : QString();
    };
    QStringList result;
    for (const QString& line : lines) {
        QStringList channels;
        for (const QString& other : lines) {
            if (!restOf(line).isEmpty() && restOf(other) == restOf(line))
                channels << other.section(' ', 0, 0);
        }
        std::sort(channels.begin(), channels.end(), naturalLess);
        result << (channels.size() > 2 ? channels.join(", ") + ' ' + restOf(line) : line);
    }
    result.removeDuplicates();
    return result;
}

// "KM-601 (Pumps)" where all of the points are of one tagged channel, and otherwise the module's name.
QString subjectOf(const LiveDevice& device, const QList<Assignment>& assignments)
{
    QSet<QString> tags;
    for (const Assignment& each : assignments) {
        const int point = device.profile().indexOf(each.point);
        tags << (point < 0 ? QString() : device.notes(point).tag);
    }
    return tags.size() == 1 && !tags.contains(QString()) ? QString("%1 (%2)").arg(*tags.begin(), device.entry().name)
                                                         : device.entry().name;
}

QString writtenText(const QString& device, const QString& what, bool isConfirmed)
{
    return (isConfirmed ? Tr::tr("Written to %1 and read back: %2") : Tr::tr("Written to %1: %2")).arg(device, what);
}

} // namespace

void WriteCommands::whenAgreed(LiveDevice& device, const QList<Assignment>& assignments, const Agreed& then)
{
    if (assignments.isEmpty())
        return m_session.notify(Tone::Info, Tr::tr("Nothing has been changed, so there is nothing to write."));
    const Result<QList<Caution>> cautions = device.cautions(assignments);
    if (!cautions)
        return tell(subjectOf(device, assignments), {device.device().profile, {}, cautions.error()});
    QStringList values;
    for (const PointWrite& write : checkAssignments(device.profile(), assignments).value_or(QList<PointWrite>())) {
        const Point& point = device.profile().points[write.point];
        const Choice* range = point.role == Role::Output ? device.reading(write.point).range : nullptr;
        const QString value =
            valueText(point, write.value) + (range && point.unit.isEmpty() ? ' ' + range->unit : QString());
        values << (point.role == Role::Action ? point.title() : point.title() + " → " + value);
    }
    // The time is taken when it is written, so the fields as they are now would not be what is agreed to.
    const bool setsTimeOfDay = assignments.size() == 1 && !device.profile().find(assignments.first().point);
    askToAgree(device, setsTimeOfDay ? Tr::tr("Set to this computer's time") : withChannelsJoined(values).join('\n'),
               *cautions, then);
}

void WriteCommands::askToAgree(LiveDevice& device, const QString& what, const QList<Caution>& cautions,
                               const Agreed& then)
{
    if (cautions.isEmpty())
        return then({});
    QStringList texts{what};
    for (const Caution& caution : cautions)
        texts << caution.text;
    const auto agree = [live = QPointer(&device), cautions, then] {
        if (live)
            then(cautions);
    };
    ask(m_session.window, Tr::tr("Write to %1?").arg(device.entry().name), texts.join("\n\n"),
        {{Tr::tr("Write"), agree}});
}

void WriteCommands::tell(const QString& device, const WriteReport& report)
{
    if (report.outcomes.isEmpty() && report.error && report.error->kind == Error::Cancelled)
        return;
    QStringList written;
    bool isConfirmed = true;
    for (const WriteOutcome& outcome : report.outcomes) {
        if (outcome.succeeded()) {
            written << outcome.describe(*report.profile);
            isConfirmed = isConfirmed && outcome.status == WriteStatus::Confirmed;
        }
    }
    QStringList lines;
    if (report.error)
        lines << device + ": " + report.error->message;
    if (report.error && !report.error->point.isEmpty())
        emit m_session.valueRefused(report.error->point);
    if (!written.isEmpty())
        lines << writtenText(device, withChannelsJoined(written).join("; "), isConfirmed);
    m_session.notify(report.error ? Tone::Error : Tone::Success, lines.join('\n'));
}

void WriteCommands::write(LiveDevice& device, const QList<Assignment>& assignments)
{
    if (device.isWriting(assignments))
        return m_session.notify(
            Tone::Info, Tr::tr("That write is already waiting for the module. To withdraw it, lock the outputs."));
    whenAgreed(device, assignments, [this, &device, assignments](const QList<Caution>& agreed) {
        // The last outcome must not pass for this write's.
        m_session.notify(Tone::Info, {});
        whenDone(device.write(assignments, agreed), this,
                 [this, name = subjectOf(device, assignments)](const WriteReport& report) { tell(name, report); });
    });
}

void WriteCommands::writeRaw(LiveDevice& device, const RawWrite& write, const QString& what,
                             const std::function<void()>& then)
{
    const auto done = [this, what, then, live = QPointer(&device),
                       name = device.entry().name](const RawOutcome& written) {
        if (written.error && written.error->kind == Error::Cancelled)
            return;
        if (live)
            live->log(Event::Write, written.error ? what + " — " + written.error->message : what);
        m_session.notify(written.error ? Tone::Error : Tone::Success,
                         written.error ? name + ": " + written.error->message
                                       : writtenText(name, what, written.status == WriteStatus::Confirmed));
        then();
    };
    askToAgree(device, what, device.rawCautions(), [this, &device, write, done](const QList<Caution>& agreed) {
        whenDone(device.writeRaw(write, agreed), this, done);
    });
}

void WriteCommands::tellOfPulse(const QString& device, const QString& name, const PulseOutcome& pulse)
{
    if (pulse.error)
        tell(device, {{}, {}, pulse.error});
    else if (pulse.stretchedToMs)
        m_session.notify(Tone::Warning,
                         Tr::tr("The pulse of %1 has ended late, after %2 s. The output is as it was before.")
                             .arg(name)
                             .arg(qRound(double(*pulse.stretchedToMs) / 1000)));
    else if (pulse.lastedMs >= 2 * shortPulseMs)
        m_session.notify(
            Tone::Info,
            Tr::tr("%1 was held for %2 s. The output is as it was before.").arg(name).arg(pulse.lastedMs / 1000));
    else if (pulse.wasCutShort)
        m_session.notify(Tone::Info,
                         Tr::tr("The pulse of %1 was cut short. The output is as it was before.").arg(name));
    else
        m_session.notify(Tone::Info, Tr::tr("%1 was pulsed.").arg(name));
}

void WriteCommands::pulse(LiveDevice& device, const QString& point, int milliseconds)
{
    const ProfilePtr profile = device.device().profile;
    const Point& output = *profile->find(point);
    const auto done = [this, name = subjectOf(device, {{point, {}}}), title = taggedName(device, output)](
                          const PulseOutcome& pulse) { tellOfPulse(name, title, pulse); };
    const QVariant turned =
        output.choices.isEmpty() ? QVariant(!device.reading(point).value.toBool()) : output.choices.last().key;
    whenAgreed(device, {{point, turned}}, [=, this, &device](const QList<Caution>& agreed) {
        m_session.notify(Tone::Info, {});
        if (device.device().profile == profile)
            whenDone(device.pulse(profile->indexOf(point), milliseconds, agreed), this, done);
    });
}

} // namespace iodesk
