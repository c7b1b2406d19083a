#include "devices/site/io_list.h"

#include "core/base/text_file.h"
#include "core/base/tr.h"
#include "core/data/table_file.h"
#include "core/data/workbook.h"
#include "devices/io/codec.h"
#include "devices/site/io_list_columns.h"
#include "devices/site/site_file.h"

#include <QRegularExpression>

namespace iodesk {

namespace {

class ListImporter
{
public:
    ListImporter(const Grid& grid, ListHeader header, const ProfileLibrary& library)
        : m_grid(grid), m_header(std::move(header)), m_library(library)
    {
    }

    ImportedList run()
    {
        m_row = m_header.row;
        for (const auto& [column, position] : m_header.repeats)
            m_list.problems << place(position, column) +
                                   Tr::tr("Another column has the same meaning. Rename or remove one of them.");
        // A device's model or address may stand on any of its rows.
        QList<std::pair<qsizetype, qsizetype>> rows;
        for (m_row = m_header.row + 1; m_row < m_grid.size(); ++m_row) {
            if (!isSkipped() && findDevice())
                rows.emplace_back(m_row, m_current);
        }
        for (Module& module : m_modules)
            complete(module);
        for (const auto& [row, module] : rows) {
            m_row = row;
            if (m_modules[module].profile)
                readChannel(m_modules[module]);
        }
        for (const Module& module : m_modules)
            m_list.site.devices << module.entry;
        if (m_modules.isEmpty() && m_list.problems.isEmpty())
            m_list.problems << Tr::tr("The list has a header, and no devices below it.");
        return m_list;
    }

private:
    struct Module {
        QString name;
        qsizetype firstRow = 0;
        ProfilePtr profile;
        std::optional<Address> address;
        bool isFaulty = false;
        SiteDevice entry;
        QHash<QString, qsizetype> rowOfChannel;
    };

    [[nodiscard]] QString cell(ListColumn column) const
    {
        const QString text = m_grid[m_row].value(m_header.positions.value(column, -1)).simplified();
        static const QStringList blanks{"-", "–", "—", "/", "n/a"};
        return blanks.contains(text, Qt::CaseInsensitive) ? QString() : text;
    }

    [[nodiscard]] QString place(int position, ListColumn column) const
    {
        if (position < 0)
            return Tr::tr("Row %1").arg(m_row + 1) + ": ";
        const QString letters =
            (position >= 26 ? QString(QChar('A' + position / 26 - 1)) : QString()) + QChar('A' + position % 26);
        return Tr::tr("Row %1, column %2 (%3)").arg(QString::number(m_row + 1), letters, listColumns().name(column)) +
               ": ";
    }

    void problem(ListColumn column, const QString& text)
    {
        m_list.problems << place(m_header.positions.value(column, -1), column) + text;
    }

    // Empty rows, the header again on a new page, and a caption merged across the columns.
    [[nodiscard]] bool isSkipped() const
    {
        QStringList texts;
        for (const ListColumn column : m_header.positions.keys())
            texts << cell(column);
        return texts.count(texts.first()) == texts.size() || m_grid[m_row] == m_grid[m_header.row];
    }

    // The model may stand only in the module's first row.
    Result<Address> addressInRow()
    {
        const QString text = cell(ListColumn::Address);
        return Address::parse(text).map([&](const Address& address) {
            const Result<ProfilePtr> named = m_library.find(cell(ListColumn::Model));
            if (named)
                return (*named)->completed(address, text);
            const auto known = std::find_if(m_modules.rbegin(), m_modules.rend(), [&](const Module& each) {
                return each.profile && each.address == each.profile->completed(address, text);
            });
            return known == m_modules.rend() ? address : *known->address;
        });
    }

    bool findDevice()
    {
        const QString addressText = cell(ListColumn::Address);
        const Result<Address> address = addressInRow();
        QString name = cell(ListColumn::Device);
        const bool continues =
            m_current >= 0 && (!address || m_modules[m_current].address.value_or(*address) == *address);
        if (name.isEmpty() && !continues && !addressText.isEmpty()) {
            const auto same = std::find_if(m_modules.begin(), m_modules.end(),
                                           [&](const Module& each) { return address && each.address == *address; });
            name = same != m_modules.end() ? same->name : addressText;
        }
        if (name.isEmpty() && m_current < 0) {
            problem(ListColumn::Device, Tr::tr("No device is named in this row or above it."));
            return false;
        }
        if (!name.isEmpty()) {
            m_current = m_indexByName.value(name.toLower(), m_modules.size());
            if (m_current == maxSiteDevices) {
                m_list.problems
                    << Tr::tr("%1 has more than the limit of %2 devices.").arg(Tr::tr("The list")).arg(maxSiteDevices);
                m_row = m_grid.size();
                return false;
            }
            m_indexByName.insert(name.toLower(), m_current);
            if (m_current == m_modules.size())
                m_modules << Module{name, m_row};
        }
        Module& module = m_modules[m_current];
        if (!addressText.isEmpty())
            adopt(module, ListColumn::Address, module.address,
                  address.map([](const Address& each) { return std::optional(each); }));
        if (!cell(ListColumn::Model).isEmpty())
            adopt(module, ListColumn::Model, module.profile, m_library.find(cell(ListColumn::Model)));
        return true;
    }

    template <typename T>
    void adopt(Module& module, ListColumn column, T& known, const Result<T>& given)
    {
        if (!given)
            problem(column, given.error().message);
        else if (known && known != *given)
            problem(column,
                    Tr::tr("“%1” differs from what an earlier row gives for %2.").arg(cell(column), module.name));
        else
            known = *given;
        module.isFaulty = module.isFaulty || !given;
    }

    void complete(Module& module)
    {
        m_row = module.firstRow;
        if (!module.profile && !module.isFaulty)
            problem(ListColumn::Model, Tr::tr("%1 has no model.").arg(module.name));
        if (!module.address && !module.isFaulty)
            problem(ListColumn::Address, Tr::tr("%1 has no address.").arg(module.name));
        if (!module.profile || !module.address)
            return;
        module.entry = SiteDevice{module.name, module.profile->model, *module.address};
        if (const Result<ProfilePtr> reachable = m_library.resolve(module.entry.profileRequest()); !reachable)
            problem(ListColumn::Address, reachable.error().message);
        const QString key =
            QString("%1#%2#%3").arg(module.address->busKey()).arg(module.address->unit).arg(module.address->baud);
        if (!module.profile->isGateway && m_nameAt.contains(key))
            problem(ListColumn::Address, Tr::tr("“%1” and “%2” have the same address, %3.")
                                             .arg(m_nameAt[key], module.name, module.address->toString()));
        else if (!module.profile->isGateway)
            m_nameAt.insert(key, module.name);
    }

    QString channelNamed(const Profile& profile, const QString& text)
    {
        static const QRegularExpression form(R"(^([a-z]*)[\s_.:#-]*0*(\d{1,4})$)");
        const auto match = form.match(tidyTyped(text).toLower());
        QStringList channels;
        for (const Point& point : profile.points) {
            if (point.channel >= 0 && point.isFast() && point.cell && !channels.contains(point.group))
                channels << point.group;
        }
        const QString kind = match.captured(1);
        QStringList matches = channels;
        matches.removeIf([&](const QString& each) {
            const Point& point = profile.points[mainPointOf(profile, each)];
            return QString::number(point.channel) != match.captured(2) ||
                   (point.kind != kind && !kind.isEmpty() && kind != "ch");
        });
        if (matches.size() == 1)
            return matches.first();
        if (const QString plain = text.toLower(); mainPointOf(profile, plain) >= 0)
            return plain;
        if (matches.isEmpty())
            problem(ListColumn::Channel, Tr::tr("%1 has no channel “%2”.").arg(profile.model, text) + ' ' +
                                             Tr::tr("It has: %1.").arg(channels.join(", ")));
        else
            problem(ListColumn::Channel,
                    Tr::tr("“%1” could mean %2 or %3. Write it as one of those.").arg(text, matches[0], matches[1]));
        return {};
    }

    // "0-10 V" is no range of the module, and yet the upper half of one.
    static QString bipolarRangeFor(const QString& text)
    {
        static const QRegularExpression fromZero(R"(^0\s*(?:-|~|–|\.\.+|to)\s*([\d.]+\s*(?:m?v|ma))$)");
        return fromZero.match(tidyTyped(text).toLower()).captured(1);
    }

    const Choice* readChoice(Module& module, const QString& channel, ListColumn column, Meaning meaning)
    {
        const QString text = cell(column);
        const Point* point = module.profile->find(meaning, channel);
        if (text.isEmpty())
            return nullptr;
        if (!point || !point->cell) {
            const bool saysNothing = meaning == Meaning::Mode && channel.startsWith(text, Qt::CaseInsensitive);
            if (!saysNothing)
                problem(column, Tr::tr("%1 of a %2 has no such setting. Leave the cell empty.")
                                    .arg(channel, module.profile->model));
            return nullptr;
        }
        Result<QVariant> value = parseValue(*point, text);
        const QString other = meaning == Meaning::Wiring
                                  ? tidyTyped(text)
                                            .toLower()
                                            .replace("二", "2")
                                            .replace("两", "2")
                                            .replace("三", "3")
                                            .replace("四", "4")
                                            .remove(QRegularExpression(R"([\s-]*(w|wires?|线制?)$)")) +
                                        "-wire"
                                  : bipolarRangeFor(text);
        if (const Result<QVariant> second = parseValue(*point, other); !value && second)
            value = second;
        if (!value) {
            problem(column, value.error().message);
            return nullptr;
        }
        module.entry.settings.insert(point->name, valueJson(*point, *value));
        return point->choiceByKey(value->toString());
    }

    void readScale(const Point& point, const Choice* range, ChannelNotes& notes)
    {
        if (cell(ListColumn::Min).isEmpty() && cell(ListColumn::Max).isEmpty())
            return;
        const Result<double> min = parseNumber(cell(ListColumn::Min));
        const Result<double> max = parseNumber(cell(ListColumn::Max));
        if (!min)
            problem(ListColumn::Min, min.error().message);
        if (!max)
            problem(ListColumn::Max, max.error().message);
        if (!min || !max)
            return;
        const QString unit = cell(ListColumn::Unit);
        if (*min == *max) {
            problem(ListColumn::Max, Tr::tr("Min and Max must differ."));
        } else if (!point.range.isSet() || (range && (range->unit == "°C" || range->unit == tidyTyped(unit)))) {
            m_list.remarks << place(-1, ListColumn::Min) +
                                  Tr::tr("%1 gives its value directly, so Min and Max are not used.").arg(point.group);
        } else if (range) {
            notes.scale = Span{*min, *max, unit};
            notes.signal =
                Span{bipolarRangeFor(cell(ListColumn::Range)).isEmpty() ? range->min : 0, range->max, range->unit};
        } else if (cell(ListColumn::Range).isEmpty()) {
            problem(ListColumn::Range, Tr::tr("Min and Max need the range that they stand for."));
        }
    }

    void readChannel(Module& module)
    {
        if (cell(ListColumn::Channel).isEmpty()) {
            if (!cell(ListColumn::Tag).isEmpty() || !cell(ListColumn::Range).isEmpty() ||
                !cell(ListColumn::Mode).isEmpty())
                problem(ListColumn::Channel, Tr::tr("The channel is missing."));
            return;
        }
        const QString channel = channelNamed(*module.profile, cell(ListColumn::Channel));
        if (channel.isEmpty())
            return;
        if (module.rowOfChannel.contains(channel))
            return problem(ListColumn::Channel,
                           Tr::tr("“%1” is already in row %2.").arg(channel).arg(module.rowOfChannel[channel] + 1));
        module.rowOfChannel.insert(channel, m_row);

        ChannelNotes notes{cell(ListColumn::Tag), cell(ListColumn::Description)};
        if (QStringList{"spare", "备用"}.contains(notes.tag, Qt::CaseInsensitive))
            notes.tag.clear();
        if (m_rowOfTag.contains(notes.tag))
            m_list.remarks
                << place(-1, ListColumn::Tag) +
                       Tr::tr("“%1” is already in row %2.").arg(notes.tag, QString::number(m_rowOfTag[notes.tag] + 1));
        else if (!notes.tag.isEmpty())
            m_rowOfTag.insert(notes.tag, m_row);
        const Choice* range = readChoice(module, channel, ListColumn::Range, Meaning::Range);
        readChoice(module, channel, ListColumn::Wiring, Meaning::Wiring);
        readChoice(module, channel, ListColumn::Mode, Meaning::Mode);
        readScale(module.profile->points[mainPointOf(*module.profile, channel)], range, notes);
        module.entry.setNotes(channel, notes);
        ++m_list.channelCount;
    }

    const Grid& m_grid;
    const ListHeader m_header;
    const ProfileLibrary& m_library;
    qsizetype m_row = 0;
    qsizetype m_current = -1;
    QList<Module> m_modules;
    QHash<QString, qsizetype> m_indexByName;
    QHash<QString, qsizetype> m_rowOfTag;
    QHash<QString, QString> m_nameAt;
    ImportedList m_list;
};

Result<TableFile> readListText(const QString& text)
{
    return readDelimited(text, [](const Grid& grid) { return findListHeader(grid).positions.size(); });
}

Result<ImportedList> importSheets(const TableFile& file, const ProfileLibrary& library)
{
    const Grid* chosen = nullptr;
    ListHeader best;
    int lists = 0;
    const auto isComplete = [](const ListHeader& header) {
        return header.positions.contains(ListColumn::Model) && header.positions.contains(ListColumn::Address);
    };
    for (const NamedGrid& sheet : file.sheets) {
        const Grid& grid = sheet.rows;
        const ListHeader header = findListHeader(grid);
        lists += int(isComplete(header));
        if (isComplete(header) && header.positions.size() > best.positions.size()) {
            best = header;
            chosen = &grid;
        }
    }
    if (!chosen)
        return badInput(Tr::tr("No header row was found. A list needs the columns Model and Address, and usually has "
                               "Device, Channel and Tag."));
    ImportedList list = ListImporter(*chosen, best, library).run();
    list.remarks = file.remarks + list.remarks;
    if (lists > 1)
        list.problems << Tr::tr(
            "The workbook has a list on more than one sheet. Put them on one, or import them one at a time.");
    return list;
}

} // namespace

Result<ImportedList> importListText(const QString& text, const ProfileLibrary& library)
{
    return readListText(text).and_then([&](const TableFile& file) { return importSheets(file, library); });
}

Result<ImportedList> importList(const QByteArray& bytes, const ProfileLibrary& library, const QString& encoding)
{
    return readTableFile(bytes, readListText, encoding).and_then([&](const TableFile& file) {
        return importSheets(file, library);
    });
}

Result<> saveListTemplate(const QString& path)
{
    QVariantList heading;
    for (const ListColumn column : listColumns().values())
        heading << listColumns().name(column);
    const QList<QVariantList> rows{
        heading,
        {Tr::tr("Boiler"), "WTD618X", "192.0.2.10", "AI0", "TT-101", Tr::tr("Flue gas temperature"), "K"},
        {"", "", "", "AI1", "PT-102", Tr::tr("Steam pressure"), "4-20mA", "", "", "bar", 0, 16},
        {Tr::tr("Bearings"), "WTD614P", "192.0.2.11", "AI0", "TT-201", "", "pt100-385:0..200", "3-wire"},
        {Tr::tr("Pumps"), "WTD678C", "rtu:COM3?unit=5", "DI0", "FQ-301", "", "", "", "counter"},
    };
    if (path.endsWith(".xlsx", Qt::CaseInsensitive))
        return saveWorkbook(path, {{"IO", rows}});
    QByteArray text = byteOrderMark;
    for (QVariantList row : rows) {
        row.resize(heading.size());
        text += csvRow(row, CsvStyle::forUsersLocale());
    }
    return saveFile(path, text);
}

} // namespace iodesk
