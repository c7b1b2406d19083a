// What was heard, in words, for the window, the command line and the PDF alike.
#pragma once

#include "devices/listen/findings.h"
#include "devices/listen/listening.h"
#include "devices/report/report.h"

namespace iodesk {

// "Exchanges: 120. Unanswered: 1. …"
QString heardSummary(const Tally& tally);
// What the user must know to trust the rest: guesses, gaps and limits.
QStringList heardCautions(const HeardSite& site);

struct HeardPoll {
    int unit = 0;
    const RequestTally* request = nullptr;
};
// The reads, unit by unit.
QList<HeardPoll> heardPolls(const Tally& tally);
QStringList pollColumns();
QStringList pollRow(const HeardSite& site, const HeardPoll& poll);

QStringList writeColumns();
QStringList writeRow(const HeardSite& site, const HeardWrite& write);

// The points that were heard, and those that have a tag.
QList<int> listedPoints(const HeardModule& module, const Tally& tally);

// The frame's bytes, or what hides them.
QString frameBytesText(const HeardSite& site, const RoutedFrame& frame);
QString secretWarning();

Report findingsReport(const Listening& listening, const QString& siteName);

} // namespace iodesk
