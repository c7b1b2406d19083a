#include "devices/profile/profile_builder.h"

#include "core/base/tr.h"
#include "devices/profile/device_reader.h"
#include "devices/profile/family_lessons.h"
#include "devices/profile/idle_keys.h"
#include "devices/profile/mistakes.h"
#include "devices/profile/point_reader.h"

#include <QFileInfo>
#include <QRegularExpression>
#include <QSet>

namespace iodesk {
namespace {

class ProfileBuilder
{
public:
    explicit ProfileBuilder(const ProfileSources& sources) : m_sources(sources) {}

    Result<ProfilePtr> build()
    {
        const TomlNode& main = *m_sources.main;
        m_profile.file = main.file;
        m_profile.remarks = m_sources.remarks;
        m_mistakes.attempt([&] { m_profile.model = main.require("model").text(); });
        m_profile.title = {m_profile.model, {}};
        m_mistakes.readAround(main, [&](const TomlNode& table) {
            table.allowOnly({"format", "version", "model", "title", "doubts", "include", "channels", "device",
                             "identity", "choices", "points", "sections", "options", "dcon", "imported"});
            table.read("title", m_profile.title);
        });
        forEach(main, "channels", [&](const TomlNode& entry) { readChannels(entry); });
        const QList<const TomlNode*> documents = m_sources.parts + QList<const TomlNode*>{&main};
        for (const TomlNode* document : documents)
            addLayer(*document, Layer::Profile);
        for (const TomlNode* document : documents)
            forEach(*document, "options", [&](const TomlNode& table) { addOption(table); });
        m_mistakes.attempt([&] { rejectUnknownOptions(); });
        if (const TomlNode* dcon = main.find("dcon"); dcon && m_sources.speaksCharacters)
            m_mistakes.attempt([&] { speakCharacters(*dcon); });
        for (const TomlNode* extension : m_sources.extensions)
            m_mistakes.attempt([&] { addExtension(*extension); });
        forEach(main, "imported", [&](const TomlNode& row) {
            if (const int index = m_profile.indexOf(row.key); index >= 0)
                m_profile.points[index].importedRow = row.text();
        });
        finish();
        widenProbes();
        if (!m_mistakes.isEmpty())
            return fail(m_mistakes.error());
        return std::make_shared<const Profile>(m_profile);
    }

private:
    enum class Layer { Profile, Extension, SharedExtension, Relative };
    struct Channels {
        int first = 0;
        int count = 0;
    };

    static void checkName(const TomlNode& node)
    {
        static const QRegularExpression form(R"(^[a-z][a-z0-9_]{0,39}\z)");
        if (!form.match(node.key).hasMatch())
            node.reject(Tr::tr("a name takes lower-case letters, digits and _"));
    }

    void forEach(const TomlNode& document, const QString& key, const std::function<void(const TomlNode&)>& read)
    {
        m_mistakes.attempt([&] {
            for (const TomlNode& entry : document.entriesOf(key))
                m_mistakes.attempt([&] { read(entry); });
        });
    }

    void readChannels(const TomlNode& entry)
    {
        checkName(entry);
        Channels& channels = m_channels[entry.key];
        const bool isTable = entry.kind == TomlNode::Kind::Table;
        channels.count = int((isTable ? entry.require("count") : entry).integer(1, 256));
        if (isTable) {
            entry.allowOnly({"count", "first"});
            entry.read("first", channels.first, 0, 1000);
        }
    }

    void addLayer(const TomlNode& document, Layer layer)
    {
        m_mistakes.attempt([&] { document.read("doubts", m_profile.doubts); });
        if (const TomlNode* device = document.find("device"))
            m_mistakes.readAround(*device,
                                  [&](const TomlNode& table) { readDevice(table, m_profile, m_defaultOrder); });
        if (const TomlNode* identity = document.find("identity"))
            m_mistakes.readAround(*identity, [&](const TomlNode& table) { readIdentity(table, m_profile); });
        forEach(document, "choices", [&](const TomlNode& whole) {
            const QList<Choice> before = m_choices[whole.key];
            m_mistakes.readAround(whole,
                                  [&](const TomlNode& table) { readChoices(table, m_choices[whole.key] = before); });
            if (layer != Layer::Profile)
                m_correctedTables << whole.key;
        });
        forEach(document, "sections", [&](const TomlNode& whole) {
            m_mistakes.readAround(whole, [&](const TomlNode& table) { m_profile.sections << readSection(table); });
        });
        addPointsOf(document, layer);
    }

    void addPointsOf(const TomlNode& document, Layer layer)
    {
        forEach(document, "points", [&](const TomlNode& group) {
            m_mistakes.attempt([&] { checkName(group); });
            for (const TomlNode& table : group.entries())
                m_mistakes.attempt([&] { addPoints(group.key, table, layer); });
        });
    }

    void addPoints(const QString& group, const TomlNode& table, Layer layer)
    {
        checkName(table);
        const auto channels = m_channels.constFind(group);
        const int count = channels == m_channels.constEnd() ? 1 : channels->count;
        for (int ordinal = 0; ordinal < count; ++ordinal) {
            const QString name =
                channels == m_channels.constEnd() ? group : group + QString::number(channels->first + ordinal);
            int index = m_profile.indexOf(name + '.' + table.key);
            // An extension for several models only fills in what each leaves unpublished.
            if ((layer == Layer::SharedExtension || layer == Layer::Relative) &&
                (index < 0 || m_profile.points[index].cell))
                continue;
            if (layer == Layer::Relative && m_profile.points[index].role != Role::Link)
                continue;
            if (index < 0 && layer == Layer::Extension && !table.find("role"))
                table.reject(Tr::tr("%1 has no point %2. To add one, give it a role")
                                 .arg(m_profile.model, name + '.' + table.key));
            if (index < 0)
                index = newPoint(name, table);
            Point& point = m_profile.points[index];
            if (layer == Layer::Extension && point.isAddedLater && !point.cell && table.find("role"))
                point = {point.name,    point.group,  point.kind,    point.property,
                         point.channel, point.family, point.meaning, {point.property, {}}};
            if (!m_mistakes.readAround(table, [&](const TomlNode& sound) { readPoint(sound, point, ordinal, count); }))
                m_faultyPoints << point.name;
            m_origins[index] = &table;
            if (layer != Layer::Profile && point.cell && changesEncoding(table)) {
                point.source = Source::Located;
                point.learntOn = point.role == Role::Link ? m_learntOn : QString();
                if (!table.find("found") && !table.find("note"))
                    point.note = m_extensionNote;
            }
        }
    }

    int newPoint(const QString& group, const TomlNode& table)
    {
        if (m_profile.points.size() >= maxPoints)
            table.reject(Tr::tr("the profile has more than the limit of %1 points").arg(maxPoints));
        Point point{group + '.' + table.key, group, group, table.key};
        point.label = {table.key, {}};
        for (auto each = m_channels.begin(); each != m_channels.end(); ++each) {
            bool isChannel = false;
            const int number = group.startsWith(each.key()) ? group.mid(each.key().size()).toInt(&isChannel) : 0;
            if (isChannel) {
                point.kind = each.key();
                point.channel = number;
            }
        }
        point.family = families.find(point.kind).value_or(Family::Other);
        point.meaning = meaningOf(point.name);
        m_profile.indexByName.insert(point.name, int(m_profile.points.size()));
        m_profile.points << point;
        m_origins << &table;
        return int(m_profile.points.size()) - 1;
    }

    void addOption(const TomlNode& table)
    {
        Option option = readOption(table);
        const QString wanted = m_sources.options.value(option.key, option.defaultValue);
        const TomlNode* chosen = nullptr;
        QStringList keys;
        for (const TomlNode& value : table.require("values").entries()) {
            keys << value.key;
            chosen = value.key.compare(wanted, Qt::CaseInsensitive) == 0 ? &value : chosen;
        }
        if (!chosen)
            throw ProfileMistake{Tr::tr("%1 must be one of: %2.").arg(option.key, keys.join(", "))};
        option.value = chosen->key;
        m_profile.options << option;
        addLayer(*chosen, Layer::Profile);
    }

    void rejectUnknownOptions() const
    {
        QStringList known;
        for (const Option& option : m_profile.options)
            known << option.key;
        for (const QString& key : m_sources.options.keys()) {
            if (!known.contains(key)) {
                throw ProfileMistake{
                    Tr::tr("%1 has no option “%2”. It has: %3.")
                        .arg(m_profile.model, key, known.isEmpty() ? Tr::tr("none") : known.join(", "))};
            }
        }
    }

    // The character protocol reaches only the points that the [dcon] layer gives a field.
    void speakCharacters(const TomlNode& layer)
    {
        layer.allowOnly({"device", "points", "choices"});
        addLayer(layer, Layer::Profile);
        m_profile.indexByName.clear();
        for (qsizetype index = m_profile.points.size() - 1; index >= 0; --index) {
            if (const auto& cell = m_profile.points[index].cell;
                cell ? cell->table != Table::Field
                     : !m_profile.charactersHint.isEmpty() && m_profile.points[index].role != Role::Link) {
                m_profile.points.removeAt(index);
                m_origins.removeAt(index);
            }
        }
        for (int index = 0; index < m_profile.points.size(); ++index)
            m_profile.indexByName.insert(m_profile.points[index].name, index);
    }

    void addExtension(const TomlNode& extension)
    {
        checkFormat(extension, "iodesk-extension");
        extension.allowOnly({"format", "version", "model", "family", "models", "simulator_only", "note", "device",
                             "choices", "points"});
        const TomlNode& model = extension.require("model");
        const TomlNode* family = extension.find("models") ? &extension.require("family") : extension.find("family");
        const bool servesFamily = family && !m_profile.family.isEmpty() && family->text() == m_profile.family;
        if (!model.texts().contains(m_profile.model, Qt::CaseInsensitive) && !servesFamily)
            model.reject(Tr::tr("this extension is for %1, not for %2").arg(model.texts().join(", "), m_profile.model));
        m_extensionNote = {QFileInfo(extension.file).fileName(), {}};
        extension.read("note", m_extensionNote);
        bool simulatorOnly = false;
        extension.read("simulator_only", simulatorOnly);
        m_profile.simulatorOnly = m_profile.simulatorOnly || simulatorOnly;
        if (!servesFamily)
            return addLayer(extension, model.texts().size() > 1 ? Layer::SharedExtension : Layer::Extension);
        for (const FamilyLesson& lesson : lessonsIn(extension, m_profile.model)) {
            m_learntOn = lesson.model;
            if (lesson.model == m_profile.model)
                addLayer(*lesson.table, Layer::Extension);
            else
                addPointsOf(*lesson.table, Layer::Relative);
        }
        m_learntOn.clear();
    }

    [[nodiscard]] QString fullName(const QString& reference, int from) const
    {
        return reference.contains('.') ? reference : m_profile.points[from].group + '.' + reference;
    }

    // A reference to an unpublished point is left unset: nothing can be known about it.
    int resolve(const QString& reference, int from)
    {
        if (reference.isEmpty())
            return -1;
        const QString name = fullName(reference, from);
        const int index = m_profile.indexOf(name);
        if (index < 0 || index == from)
            m_origins[from]->reject(Tr::tr("it refers to %1, which is not another point of this profile").arg(name));
        if (m_faultyPoints.contains(name))
            m_faultyPoints << m_profile.points[from].name;
        return m_profile.points[index].isReadable() ? index : -1;
    }

    // A point that could not be read whole is not checked, and a table for all channels is faulted once.
    void finish()
    {
        for (const auto step : {&ProfileBuilder::complete, &ProfileBuilder::check}) {
            for (int index = 0; index < m_profile.points.size(); ++index) {
                if (!m_faultyTables.contains(m_origins[index]) && !m_mistakes.attempt([&] { (this->*step)(index); }))
                    m_faultyTables << m_origins[index];
            }
        }
    }

    void complete(int index)
    {
        Point& point = m_profile.points[index];
        const bool isTheOnlyOne = meanings.key(point.meaning) == point.name;
        if (point.meaning != Meaning::Other)
            m_profile.indexByMeaning[point.meaning].insert(isTheOnlyOne ? QString() : point.group, index);
        if (!point.choiceTable.isEmpty() && !m_choices.contains(point.choiceTable))
            m_origins[index]->reject(Tr::tr("there is no table [%1]").arg("choices." + point.choiceTable));
        if (!point.choiceTable.isEmpty())
            point.choices = m_choices[point.choiceTable];
        if (point.cell && m_correctedTables.contains(point.choiceTable))
            point.source = Source::Located;
        if (point.source == Source::Inferred && point.note.isEmpty())
            point.note = m_profile.inferredNote;
        point.needsRestart = point.needsRestart || m_profile.quirks.readdressNeedsRestart;
        if (point.meaning == Meaning::Name)
            point.expectedNames = m_profile.names;
        const bool isWideNumber = point.holdsNumber() && point.wordCount() > 1;
        const bool hasBytes = !point.cell || !holdsBits(point.cell->table);
        point.order =
            hasBytes ? point.order.value_or(isWideNumber ? m_defaultOrder : WordOrder::ABCD) : WordOrder::ABCD;
        for (Reference* reference : {&point.range, &point.divisor, &point.fault, &point.periodWith, &point.setsClock})
            reference->point = resolve(reference->name, index);
        if (resolve(point.savedBy.name, index); !point.savedBy.name.isEmpty()) {
            point.savedBy.point = m_profile.indexOf(fullName(point.savedBy.name, index));
            if (const Point& saver = m_profile.points[point.savedBy.point]; saver.role != Role::Action || !saver.cell)
                m_origins[index]->reject(Tr::tr("saved_by needs an action with an address"));
        }
        for (Condition* condition : {&point.activeWhen, &point.validWhen, &point.unverifiedWhen, &point.inferredWhen})
            condition->point = resolve(condition->reference, index);
        joinSection(point, *m_origins[index]);
    }

    void widenProbes()
    {
        for (QList<Probe>* probes : {&m_profile.answers, &m_profile.confirms}) {
            for (Probe& probe : *probes) {
                for (const Point& point : std::as_const(m_profile.points)) {
                    if (point.registerWidth > 1 && point.cell && probe.block.contains(*point.cell))
                        probe.block.width = point.registerWidth;
                }
            }
        }
    }

    void check(int index)
    {
        const Point& point = m_profile.points[index];
        if (m_faultyPoints.contains(point.name))
            return;
        for (const QString& reason : contradictionsIn(point, m_profile.quirks)) {
            m_mistakes.attempt([&] { m_origins[index]->reject(reason); });
            m_faultyTables << m_origins[index];
        }
        checkDependencies(point, *m_origins[index]);
        for (const IdleKey& idle : idleKeysIn(*m_origins[index], point)) {
            if (idle.misleads && !m_sources.isCarried)
                idle.node->reject(idle.reason);
            if (const QString remark = idle.node->placed(idle.reason); !m_profile.remarks.contains(remark))
                m_profile.remarks << remark;
        }
    }

    void joinSection(Point& point, const TomlNode& origin) const
    {
        const auto section = std::find_if(m_profile.sections.begin(), m_profile.sections.end(),
                                          [&](const Section& each) { return each.key == point.section; });
        if (section == m_profile.sections.end() && !point.section.isEmpty())
            origin.reject(Tr::tr("there is no table [%1]").arg("sections." + point.section));
        if (section != m_profile.sections.end() && point.warning.isEmpty())
            point.warning = section->warning;
    }

    void checkDependencies(const Point& point, const TomlNode& origin) const
    {
        for (const Reference* needed : {&point.range, &point.divisor}) {
            if (point.cell && !needed->name.isEmpty() && !needed->isSet())
                origin.reject(Tr::tr("it is scaled by %1, which cannot be read").arg(needed->name));
        }
        for (const int index : point.dependencies()) {
            const Point& other = m_profile.points[index];
            if (!other.dependencies().isEmpty() || other.clearsOnRead || other.secret)
                origin.reject(Tr::tr("it depends on %1, which must be a plain point").arg(other.name));
        }
        if (!point.range.isSet())
            return;
        const QList<Choice>& ranges = m_profile.points[point.range.point].choices;
        if (ranges.isEmpty() ||
            std::any_of(ranges.begin(), ranges.end(), [](const Choice& c) { return c.max <= c.min || c.max <= 0; }))
            origin.reject(Tr::tr("range_from needs a point whose choices each have a min and a greater, positive max"));
    }

    const ProfileSources& m_sources;
    Profile m_profile;
    Mistakes m_mistakes;
    QSet<QString> m_faultyPoints;
    QSet<const TomlNode*> m_faultyTables;
    QList<const TomlNode*> m_origins;
    QMap<QString, Channels> m_channels;
    QHash<QString, QList<Choice>> m_choices;
    QSet<QString> m_correctedTables;
    Text m_extensionNote;
    QString m_learntOn;
    WordOrder m_defaultOrder = WordOrder::ABCD;
};

} // namespace

void checkFormat(const TomlNode& document, const QString& format)
{
    std::ignore = document.require("format").oneOf({format});
    const TomlNode& version = document.require("version");
    if (version.integer(1, 1'000'000) > 1)
        version.reject(Tr::tr("this file comes from a newer IO Desk. Update the program to use it"));
}

Result<ProfilePtr> buildProfile(const ProfileSources& sources)
{
    return ProfileBuilder(sources).build();
}

} // namespace iodesk
