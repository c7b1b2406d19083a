// The entries of a site's record, and which of them knew of which.
#pragma once

#include "devices/site/check_record.h"

#include <QBitArray>
#include <QJsonObject>
#include <QMap>

namespace iodesk {

// What a site says of one channel, module or head, by field. See facts.h.
using Facts = QMap<QString, QJsonValue>;

// Who makes an entry, and what their clock shows.
struct Author {
    QString name;
    QString time;

    // Without a name, the user's account stands for one.
    static Author now(const QString& name);
};

struct Instrument {
    QString name;
    QString serial;
    // The date of its last calibration.
    QString calibrated;

    bool operator==(const Instrument&) const = default;
    [[nodiscard]] QString title() const { return (name + ' ' + serial).trimmed(); }
    [[nodiscard]] QStringList parts() const { return {name, serial, calibrated}; }
    static Instrument of(const QStringList& parts) { return {parts.value(0), parts.value(1), parts.value(2)}; }
};

// One thing that was done. It never changes once it is made, so two copies of a site can share it.
struct Entry {
    enum Kind {
        Test,
        Note,
        Closing, // ends the failures before it, with a reason
        Keep,    // lets the result before it count under a new tag
        Edit,
        Found,   // a value that one copy had without an edit to explain it
        Written, // a setting was written to the module, and not into the site
        Other,
    };
    enum Source { Unknown, Seen, ByHand, Simulator };

    Kind kind = Test;
    QString id;
    // The latest entries that its copy held. This orders entries, because clocks can be wrong.
    QStringList after;
    // Empty where it was found in a file, which did not say.
    QString time;
    QString by;
    QString note;

    Verdict verdict = Verdict::Open;
    Series series;
    Source source = Unknown;
    Instrument instrument;
    // A digital channel's states, from the one at rest on.
    QList<bool> states;
    // An output passed after a pulse that its module confirmed.
    bool wasPulsed = false;
    // The tag, range, scale and module on which a test was taken.
    Facts basis;
    // The test that a note is on, if there was one.
    QString about;

    // Null stands for no value.
    Facts from;
    Facts to;
    // The value was found in the copy that was merged into.
    bool isOwn = false;

    // The keys that this version does not know.
    QJsonObject unknown;

    bool operator==(const Entry&) const = default;
    [[nodiscard]] bool isTest(Verdict wanted) const { return kind == Test && verdict == wanted; }
};

// Those of one channel, module or head. Each comes after all that it knew of.
using Entries = QList<Entry>;

void append(Entries& entries, Entry entry, const Author& author);
// For what a file says without an entry. Every copy of that file gives the same id.
void appendDerived(Entries& entries, Entry entry);
// Each entry once, in an order that depends on nothing but the entries.
Entries united(const Entries& one, const Entries& other = {});

class Lineage
{
public:
    explicit Lineage(const Entries& entries);

    // Whether the copy in which the one was made held the other. Both are indexes.
    [[nodiscard]] bool knew(qsizetype one, qsizetype other) const { return m_known[one].testBit(other); }

private:
    QList<QBitArray> m_known;
};

// By field, the edits that no later one has replaced, one for each value. The first decides the field. More than one
// means that copies disagree.
QMap<QString, Entries> standingEdits(const Entries& entries);

} // namespace iodesk
