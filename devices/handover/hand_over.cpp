#include "devices/handover/hand_over.h"

#include "core/base/text_file.h"
#include "core/data/csv.h"
#include "core/data/zip_writer.h"
#include "devices/handover/writers.h"
#include "devices/io/read_plan.h"

#include <QDir>
#include <QFileDevice>
#include <QSet>

namespace iodesk {

namespace {

// Gives each name once, whatever its case.
class NameGiver
{
public:
    NameGiver(const HandOverFormat& format, const QStringList& wanted) : m_format(format)
    {
        for (const QString& name : wanted) {
            if (format.legalName(name) == name)
                m_reserved << name.toCaseFolded();
        }
    }

    // A name that is legal as it stands never loses its place to one that was changed.
    QString give(const QString& wanted, const QString& fallback, bool isUsers = true)
    {
        QString stem = m_format.legalName(wanted);
        stem = stem.isEmpty() ? m_format.legalName(fallback) : stem;
        QString name = stem;
        for (int number = 2; m_given.contains(name.toCaseFolded()) ||
                             ((name != wanted || !isUsers) && m_reserved.contains(name.toCaseFolded()));
             ++number)
            name = m_format.legalName(stem) + '_' + QString::number(number);
        m_given << name.toCaseFolded();
        return name;
    }

private:
    const HandOverFormat& m_format;
    QSet<QString> m_reserved;
    QSet<QString> m_given;
};

class Selection
{
public:
    Selection(const HandOverFormat& format, const QList<TaggedDevice>& site) : m_format(format), m_site(site)
    {
        QStringList deviceNames;
        QStringList tagNames;
        for (const TaggedDevice& device : site) {
            deviceNames << device.target.entry.name;
            for (const Tag& tag : device.tags)
                tagNames << tag.notes.tag;
        }
        NameGiver deviceGiver(format, deviceNames);
        NameGiver tagGiver(format, tagNames);
        for (const TaggedDevice& device : site)
            add(device, deviceGiver, tagGiver);
    }

    QList<ExportedDevice> devices;
    QStringList leftOut;
    QStringList renamed;
    QStringList remarks;
    QStringList faults;

private:
    [[nodiscard]] WordOrder commonOrder(const TaggedDevice& device) const
    {
        const bool isOfTheLine = m_format.orderScope == HandOverFormat::EachLine && !device.address().hasMbapHeader();
        int lowFirst = 0;
        for (const TaggedDevice& other : m_site) {
            if (&other != &device && !(isOfTheLine && other.address().busKey() == device.address().busKey()))
                continue;
            for (const Tag& tag : other.tags) {
                if (tag.value && tag.value->words() > 1 && tag.point->holdsNumber())
                    lowFirst += int(tag.value->order == WordOrder::CDAB) - int(tag.value->order == WordOrder::ABCD);
            }
        }
        return lowFirst > 0 ? WordOrder::CDAB : WordOrder::ABCD;
    }

    [[nodiscard]] QString whyLeftOut(const ExportedDevice& device, const Tag& tag) const
    {
        if (!tag.obstacle.isEmpty() && !(tag.scale && m_format.followsDivisor))
            return tag.obstacle;
        for (const std::optional<WireValue>& value :
             {tag.value, tag.fault, m_format.followsDivisor ? tag.divisor : std::nullopt}) {
            if (!value)
                continue;
            QString objection = types()[value->type].content == TypeFacts::Characters
                                    ? typeObjection(*value)
                                    : m_format.objection(*value, device.profile().quirks);
            if (objection.isEmpty() && m_format.orderScope != HandOverFormat::EachValue && value->words() > 1 &&
                value->order != device.order)
                objection = Tr::tr("%1, beside values in the order %2")
                                .arg(orderObjection(*value), wordOrderName(device.order));
            if (!objection.isEmpty())
                return Tr::tr("The format cannot say %1. The plain tag list has its address.").arg(objection);
        }
        return {};
    }

    void add(const TaggedDevice& tagged, NameGiver& deviceGiver, NameGiver& tagGiver)
    {
        const QString& siteName = tagged.target.entry.name;
        ExportedDevice device{.target = tagged.target, .order = commonOrder(tagged)};
        for (const Tag& tag : tagged.tags) {
            const QString title = oneLine(QString("%1 (%2 %3)").arg(tag.notes.tag, siteName, tag.channel.toUpper()));
            if (const QString why = whyLeftOut(device, tag); !why.isEmpty()) {
                leftOut << title + ": " + why;
                continue;
            }
            if (device.name.isEmpty())
                device.name =
                    deviceGiver.give(siteName, tagged.profile().model + '_' + QString::number(devices.size() + 1));
            ExportedTag own{tag, tagGiver.give(tag.notes.tag, device.name + '_' + tag.channel)};
            if (tag.fault || (m_format.testsNoValue && !tag.noValue.isEmpty()) || m_format.followsDivisor)
                own.faultName = tagGiver.give(own.name + "_fault", {}, false);
            note(own, title);
            device.tags << own;
        }
        if (device.tags.isEmpty())
            return;
        if (device.name != siteName)
            renamed << oneLine(siteName) + " → " + device.name;
        devices << device;
    }

    void note(const ExportedTag& tag, const QString& title)
    {
        if (tag.name != tag.notes.tag)
            renamed << title + " → " + tag.name;
        for (const QString& remark : tag.remarks)
            remarks << title + ": " + remark;
        if (tag.divisor && !m_format.followsDivisor)
            remarks << title + ": " +
                           Tr::tr("Its scale holds only while %1 stays as it is.").arg(tag.divisor->point->name);
        if (tag.fault || (m_format.testsNoValue && !tag.noValue.isEmpty()))
            faults << Tr::tr("%1 holds only while %2 is 0.").arg(tag.name, tag.faultName);
        if (!m_format.testsNoValue) {
            for (const double number : tag.noValue)
                faults << Tr::tr("%1 reads %2 when it has no value.").arg(tag.name, numberText(tag.valueOf(number)));
        }
    }

    const HandOverFormat& m_format;
    const QList<TaggedDevice>& m_site;
};

QByteArray pageOf(const HandOverFormat& format, const Site& site, const Selection& selection, const QStringList& steps)
{
    QStringList lines{oneLine(Tr::tr("Tags for %1").arg(Tr::tr(format.name)) +
                              (site.head.name.isEmpty() ? "" : ": " + site.head.name))};
    if (std::ranges::any_of(selection.devices, [](const ExportedDevice& each) { return each.target.isMadeUp(); }))
        lines << Tr::tr("This site has simulated modules.");
    const auto addSection = [&](const QString& heading, const QStringList& items) {
        if (!items.isEmpty())
            lines << QString() << heading << "- " + items.join("\r\n- ");
    };
    addSection(Tr::tr("Steps"), steps);
    addSection(Tr::tr("Left out"), selection.leftOut);
    for (const ExportedDevice& device : selection.devices)
        addSection(Tr::tr("Set by hand for %1 (%2)").arg(device.name, device.address().toString()), device.byHand);
    addSection(Tr::tr("A broken sensor still gives a number. Show these values only together with their faults"),
               selection.faults);
    addSection(Tr::tr("Remarks"), selection.remarks);
    addSection(Tr::tr("Changed names"), selection.renamed);
    lines << QString() << Tr::tr("A scale holds only for the range that is set now. Export again after changing one.");
    return byteOrderMark + (lines.join("\r\n") + "\r\n").toUtf8();
}

Result<QList<NamedBytes>> placeFiles(QList<NamedBytes> files, const HandOverFormat& format, const QString& path,
                                     const QByteArray& page)
{
    const QFileInfo place(path);
    const QString ending = place.suffix().toLower();
    const QString stem = place.completeBaseName();
    const QString pageName =
        (stem.contains(format.key, Qt::CaseInsensitive) && format.value != HandOverFormat::StructuredText
             ? stem
             : stem + '-' + format.key) +
        "-notes.txt";
    const NamedBytes beside{path.chopped(place.fileName().size()) + pageName, page};
    if (ending == "pdf" || ending == "xlsx")
        return badInput(
            Tr::tr("%1: for %2, the name should end in .%3.").arg(path, Tr::tr(format.name), format.ending));
    if (files.first().name.isEmpty() || (ending == "csv" && files.size() == 1))
        return QList<NamedBytes>{{path, files.first().bytes}, beside};
    if (ending == "zip") {
        QList<std::pair<QString, QByteArray>> entries;
        for (const NamedBytes& file : std::as_const(files))
            entries.emplace_back(file.name, file.bytes);
        return zipped(entries).map([&](const QByteArray& bytes) { return QList<NamedBytes>{{path, bytes}, beside}; });
    }
    if (!place.isDir() && (!ending.isEmpty() || place.exists()))
        return badInput(Tr::tr("%1: each module needs a file of its own, so name a folder or a .zip file.").arg(path));
    files << NamedBytes{"notes.txt", page};
    for (NamedBytes& file : files)
        file.name = QDir(path).filePath(file.name);
    return files;
}

// Each is written out before the first takes its place.
Result<> saveFrom(const QList<NamedBytes>& files, qsizetype first)
{
    if (first == files.size())
        return {};
    return saveStream(files[first].name, [&](QIODevice& device) {
        const bool isWritten =
            device.write(files[first].bytes) == files[first].bytes.size() && static_cast<QFileDevice&>(device).flush();
        return isWritten ? saveFrom(files, first + 1) : Result<>(fail(Error::Storage, device.errorString()));
    });
}

} // namespace

QString ExportedTag::comment() const
{
    QStringList parts{notes.description, statesText()};
    if (!noValue.isEmpty() && faultName.isEmpty())
        parts << Tr::tr("No value: %1").arg(numberText(valueOf(noValue.first())));
    parts.removeAll(QString());
    return oneLine(parts.join("; "));
}

QList<Block> ExportedDevice::blocks(bool withDivisors) const
{
    QList<int> points;
    for (const ExportedTag& tag : tags) {
        for (const std::optional<WireValue>& value :
             {tag.value, tag.fault, withDivisors ? tag.divisor : std::nullopt}) {
            if (value)
                points << profile().indexOf(value->point->name);
        }
    }
    QList<Block> blocks;
    for (const ReadStep& step : planReads(profile(), points))
        blocks << step.block;
    return blocks;
}

const EnumTable<HandOverFormat>& handOverFormats()
{
    static const EnumTable<HandOverFormat> table{kepwareFormat(), ignitionFormat(), fuxaFormat(), telegrafFormat(),
                                                 structuredTextFormat()};
    return table;
}

Result<HandOver> makeHandOver(const HandOverFormat& format, const Site& site, const QList<Target>& targets,
                              const ModuleStates& states, const QString& path)
{
    QList<TaggedDevice> tagged;
    for (const Target& target : targets)
        tagged << describeTags(target, states.value(target.entry.name));
    Selection selection(format, tagged);
    if (selection.devices.isEmpty())
        return badInput(selection.leftOut.isEmpty()
                            ? Tr::tr("No channel has a tag.")
                            : Tr::tr("No tag can be exported.") + '\n' + selection.leftOut.join('\n'));
    QStringList steps;
    const QList<NamedBytes> files = format.write(selection.devices, steps);
    for (const ExportedDevice& device : std::as_const(selection.devices)) {
        if (!device.caution.isEmpty())
            selection.leftOut << device.caution;
    }
    return placeFiles(files, format, path, pageOf(format, site, selection, steps))
        .map([&](const QList<NamedBytes>& placed) {
            HandOver handOver{placed, 0, 0, selection.leftOut, selection.remarks};
            for (const ExportedDevice& device : std::as_const(selection.devices))
                handOver.exported += device.caution.isEmpty() ? device.tags.size() : 0;
            for (const TaggedDevice& device : std::as_const(tagged))
                handOver.all += device.tags.size();
            if (const QDir folder(path); folder.exists()) {
                handOver.strays =
                    folder.entryList({QString("*.") + QFileInfo(files.first().name).suffix()}, QDir::Files);
                for (const NamedBytes& file : files)
                    handOver.strays.removeAll(file.name);
            }
            return handOver;
        });
}

Result<> saveHandOver(const HandOver& handOver)
{
    const QFileInfo page(handOver.files.last().name);
    const bool hasMadeFolder = page.fileName() == "notes.txt" && QDir().mkdir(page.absolutePath());
    Result<> saved = saveFrom(handOver.files, 0);
    if (!saved && hasMadeFolder)
        QDir().rmdir(page.absolutePath());
    return saved;
}

QString handOverText(const HandOver& handOver)
{
    QString text =
        Tr::tr("%1 of %2 tags are exported. Read %3 before importing them.")
            .arg(QString::number(handOver.exported), QString::number(handOver.all), handOver.files.last().name);
    if (!handOver.strays.isEmpty())
        text += ' ' + Tr::tr("The folder also holds older files, which are not part of this export: %1.")
                          .arg(handOver.strays.join(", "));
    return text;
}

} // namespace iodesk
