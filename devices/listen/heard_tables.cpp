#include "devices/listen/heard_tables.h"

#include "core/base/clock.h"

namespace iodesk {
namespace {

QString durationText(std::optional<qint64> microseconds)
{
    if (!microseconds)
        return "—";
    const double ms = double(*microseconds) / 1000;
    return ms >= 10'000 ? QString::number(ms / 1000, 'f', 0) + " s" : QString::number(ms, 'f', ms < 10 ? 1 : 0) + " ms";
}

QVariantList cellsOf(const QStringList& texts)
{
    return QVariant(texts).toList();
}

QStringList settingsAgainstSite(const HeardModule& module, const Tally& tally)
{
    QStringList texts;
    for (const int index : listedPoints(module, tally)) {
        const Point& point = module.profile->points[index];
        const Reading given = module.inSite(index);
        if (!given.isGood() || point.secret)
            continue;
        const Reading heard = module.reading(tally, index);
        if (heard.isGood() && valueText(point, heard.value) != valueText(point, given.value))
            texts << Tr::tr("%1 of %2 was heard as %3, and the site has %4.")
                         .arg(module.nameOf(index), module.entry.name, valueText(point, heard.value),
                              valueText(point, given.value));
    }
    return texts;
}

} // namespace

QString heardSummary(const Tally& tally)
{
    QString text = Tr::tr("%1 exchanges, %2 unanswered and %3 damaged.")
                       .arg(tally.exchanges)
                       .arg(tally.unanswered)
                       .arg(tally.damaged);
    if (const std::optional<double> rate = tally.requestsPerSecond())
        text += ' ' + Tr::tr("%1 requests a second.").arg(*rate, 0, 'f', 1);
    if (const std::optional<double> load = tally.load())
        text += ' ' + Tr::tr("The line is busy %1% of the time.").arg(qRound(100 * *load));
    return text;
}

QStringList heardCautions(const HeardSite& site)
{
    constexpr qsizetype mostNamed = 5;
    const Tally& tally = site.tally();
    QStringList cautions;
    QStringList guesses;
    for (int index = 0; index < tally.units.size(); ++index) {
        const UnitMatch& match = site.matches()[index];
        if (match.isByNumber)
            guesses << QString("%1 = %2").arg(tally.units[index].unit).arg(site.nameOf(index));
        else if (!match.rivals.isEmpty())
            cautions << Tr::tr("%1 may be %2, so it gives no values until you say which it is.")
                            .arg(site.nameOf(index), match.rivals.mid(0, mostNamed).join(", ") +
                                                         (match.rivals.size() > mostNamed ? ", …" : ""));
    }
    if (!guesses.isEmpty())
        cautions.prepend(Tr::tr("Units are matched to the site by their ID alone: %1.").arg(guesses.join(", ")));
    QStringList against;
    for (const HeardModule& module : site.modules())
        against += settingsAgainstSite(module, tally);
    cautions += against.mid(0, mostNamed);
    if (against.size() > mostNamed)
        cautions << Tr::tr("More settings that differ from the site: %1.").arg(against.size() - mostNamed);
    if (tally.orphans > 0)
        cautions << Tr::tr("Replies whose request was not heard, and which give no value: %1.").arg(tally.orphans);
    if (tally.gaps > 0)
        cautions << Tr::tr("Places at which the capture lacks bytes: %1.").arg(tally.gaps);
    if (tally.isFull)
        cautions << Tr::tr("Only the first %1 distinct requests and %2 units are listed.")
                        .arg(Tally::mostRequests)
                        .arg(Tally::mostUnits);
    return cautions;
}

QList<HeardPoll> heardPolls(const Tally& tally)
{
    QList<HeardPoll> polls;
    for (int unit = 0; unit < tally.units.size(); ++unit) {
        for (const RequestTally& request : tally.units[unit].requests) {
            if (!request.isWrite)
                polls << HeardPoll{unit, &request};
        }
    }
    return polls;
}

QStringList pollColumns()
{
    return {Tr::tr("Device"),     Tr::tr("Reads"),  Tr::tr("Times"),        Tr::tr("Every"),
            Tr::tr("Reply time"), Tr::tr("Failed"), Tr::tr("Tags or words")};
}

QStringList pollRow(const HeardSite& site, const HeardPoll& poll)
{
    const RequestTally& request = *poll.request;
    const HeardModule* module = site.moduleOf(poll.unit);
    const HeardModule::Reach reach = module ? module->reachOf(request.block) : HeardModule::Reach();
    const QString names = module ? module->namesOf(reach.whole + reach.cut) : QString();
    return {site.nameOf(poll.unit),
            describe(request.block),
            QString::number(request.times),
            durationText(request.intervalUs()),
            durationText(site.tally().clock == SourceClock::None ? std::nullopt : request.replyUs()),
            QString::number(request.failures()),
            names.isEmpty() ? heardWordsText(request.words) : names};
}

QStringList writeColumns()
{
    return {Tr::tr("Time"), Tr::tr("Master"), Tr::tr("Device"), Tr::tr("Result"), Tr::tr("Written")};
}

QStringList writeRow(const HeardSite& site, const HeardWrite& write)
{
    return {heardClockText(write.timeUs, site.tally().clock), write.master,
            write.unitIndex < 0 ? Tr::tr("unit %1").arg(write.unit) : site.nameOf(write.unitIndex), write.statusText(),
            write.text(site)};
}

QList<int> listedPoints(const HeardModule& module, const Tally& tally)
{
    QList<int> points;
    for (const RequestTally* request : module.requests(tally))
        points += module.reachOf(request->block).whole;
    for (const QString& channel : module.entry.taggedChannels())
        points << mainPointOf(*module.profile, channel);
    points.removeIf([&](int point) { return point < 0 || !module.profile->points[point].isReadable(); });
    std::ranges::sort(points);
    points.erase(std::unique(points.begin(), points.end()), points.end());
    return points;
}

QString frameBytesText(const HeardSite& site, const RoutedFrame& frame)
{
    if (!frame.bytes.isEmpty() && site.isSecret(frame))
        return Tr::tr("(secret)");
    return QString::fromLatin1(frame.isWhole() && frame.framing == Framing::Ascii ? frame.bytes.trimmed()
                                                                                  : frame.bytes.toHex(' ').toUpper());
}

QString secretWarning()
{
    return Tr::tr("The capture holds a password or another secret, which anyone can read from the file.");
}

Report findingsReport(const Listening& listening, const QString& siteName)
{
    const HeardSite& site = listening.site;
    const Tally& tally = site.tally();
    Report report{Tr::tr("What the master does"), siteName};
    if (!siteName.isEmpty())
        report.facts.emplace_back(Tr::tr("Site"), siteName);
    report.facts.emplace_back(Tr::tr("Source"), listening.source().title);
    if (tally.frames > 0 && tally.clock != SourceClock::None)
        report.facts.emplace_back(Tr::tr("Time"), heardClockText(tally.firstUs, tally.clock) + " – " +
                                                      heardClockText(tally.nowUs, tally.clock));
    report.facts.emplace_back(Tr::tr("Heard"), heardSummary(tally));
    for (const QString& caution : QStringList{listening.brokeOff()} + heardCautions(site)) {
        if (!caution.isEmpty())
            report.facts.emplace_back(Tr::tr("Note"), caution);
    }
    ReportTable findings{
        Tr::tr("Findings"), {Tr::tr("Weight"), Tr::tr("Device"), Tr::tr("Finding")}, {}, noFindingsText(site)};
    for (const Finding& each : findingsOf(site))
        findings.rows << cellsOf({severityName(each.severity), each.device, each.text});
    ReportTable polls{Tr::tr("Polls"), pollColumns(), {}, Tr::tr("No read was heard.")};
    for (const HeardPoll& poll : heardPolls(tally))
        polls.rows << cellsOf(pollRow(site, poll));
    report.tables = {findings, polls};
    if (listening.source().isSimulated)
        report.warning = Tr::tr("The modules were simulated. This says nothing about any plant.");
    return report;
}

} // namespace iodesk
