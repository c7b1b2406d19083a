#include "ui/panels/panels.h"

namespace iodesk {

namespace {

bool hasAll(const Profile& profile, const QString& kind, const QStringList& properties,
            const std::function<bool(const Point&)>& valueFits)
{
    const QStringList channels = profile.groupsOf(kind);
    return !channels.isEmpty() && std::all_of(channels.begin(), channels.end(), [&](const QString& channel) {
        return std::all_of(properties.begin(), properties.end(),
                           [&](const QString& property) { return profile.find(channel + '.' + property); }) &&
               valueFits(*profile.find(channel + ".value"));
    });
}

bool hasAnalog(const Profile& profile, const QString& kind)
{
    return hasAll(profile, kind, {"value", "range"},
                  [&](const Point& value) { return value.range.isSet() && value.isWritable() == (kind == "ao"); });
}

bool hasDigital(const Profile& profile, const QString& kind)
{
    return hasAll(profile, kind, {"value"}, [](const Point& value) { return value.type == Type::Bool; });
}

bool hasDosing(const Profile& profile)
{
    return hasAll(profile, "ch", {"value", "probe"}, &Point::isNumber);
}

// Whether one of the hand-written pages shows the point. The rest are listed from the profile alone.
bool hasItsPlace(const Profile& profile, const Point& point)
{
    static const QHash<QString, QStringList> properties{
        {"ai", {"value", "range", "wiring", "fault", "enabled", "alarm", "alarm_low", "alarm_high"}},
        {"ao", {"value", "range", "safe"}},
        {"di",
         {"mode", "invert", "keep", "filter", "filter_low", "filter_high", "count", "frequency", "run", "clear",
          "overflow", "latch"}},
        {"do", {"mode", "pulse_low", "pulse_high", "pulse_count", "pulse_extra", "delay"}}};
    if (!point.section.isEmpty() || point.role == Role::Link ||
        QStringList{"info", "network", "calibration", "all"}.contains(point.kind))
        return true;
    if (point.kind == "protection" || point.property == "safe")
        return profile.find("protection.enabled");
    if (point.kind == "ai" || point.kind == "ao")
        return hasAnalog(profile, point.kind) && properties[point.kind].contains(point.property);
    if (point.kind == "ch" || point.kind == "alarm")
        return hasDosing(profile) &&
               (point.kind == "alarm" || QStringList{"value", "probe", "divisor"}.contains(point.property));
    if (!QStringList{"di", "do", "out"}.contains(point.kind) || !hasDigital(profile, point.kind))
        return false;
    return point.property == "value" ||
           (properties[point.kind].contains(point.property) && channelsWithPages(profile).contains(point.group));
}

QStringList namesWhere(const Profile& profile, const std::function<bool(const Point&)>& test)
{
    QStringList names;
    for (const int index : profile.pointsWhere(test))
        names << profile.points[index].name;
    return names;
}

QWidget* liveCard(Scope scope, const QStringList& points)
{
    auto* values = new PointForm(scope);
    for (const QString& name : points) {
        const Point& point = *scope.profile().find(name);
        QWidget* value =
            point.type == Type::Bool && point.choices.isEmpty() ? lamp(scope, name) : valueLabel(scope, name, 1.4);
        value->setMinimumWidth(180);
        const QString title = (point.title() + "  " + scope.device.notes(scope.profile().indexOf(name)).tag).trimmed();
        values->addRow(title, row({value, trendButton(scope, name), sourceBadge(point), nullptr}));
    }
    return card(Tr::tr("Values"), {values});
}

QWidget* dataPage(Scope scope)
{
    const Profile& profile = scope.profile();
    QList<QWidget*> cards;
    if (hasAnalog(profile, "ai"))
        cards << analogInputsCard(scope);
    if (hasAnalog(profile, "ao"))
        cards << analogOutputsCard(scope);
    if (hasDosing(profile))
        cards << dosingCards(scope);
    for (const QString kind : {"di", "do", "out"}) {
        if (hasDigital(profile, kind))
            cards << digitalCard(scope, kind);
    }
    const QStringList live = namesWhere(
        profile, [&](const Point& point) { return point.role == Role::Live && !hasItsPlace(profile, point); });
    const QStringList rest = namesWhere(
        profile, [&](const Point& point) { return point.role != Role::Live && !hasItsPlace(profile, point); });
    if (!live.isEmpty())
        cards << liveCard(scope, live);
    if (!rest.isEmpty())
        cards << formCard(scope, Tr::tr("Settings"), rest);
    if (profile.isGateway) {
        const QString target =
            Address{.host = scope.device.address().host, .port = scope.device.address().port}.toString();
        const auto searchUnits = [scope, target] {
            scope.session.report(scope.session.search.start(scope.session.searchForm(target)));
        };
        cards << card(Tr::tr("Units behind the gateway"),
                      {paragraph(Tr::tr("They share the gateway's one connection, and appear under it in the tree.")),
                       row({button(Tr::tr("Search units 1–247"), searchUnits, "primary"),
                            button(Tr::tr("Choose IDs…"),
                                   [scope, target] {
                                       scope.session.go({Place::Search, nullptr, target});
                                   }),
                            nullptr})});
    }
    return scrolling(cards);
}

QWidget* sectionsPage(Scope scope)
{
    std::array<QList<QWidget*>, 2> sides;
    std::array<qsizetype, 2> rows{};
    for (const Section& section : scope.profile().sections) {
        QList<int> points =
            scope.profile().pointsWhere([&](const Point& point) { return point.section == section.key; });
        const auto channelOf = [&](int index) {
            return scope.profile().points[index].kind == "ch" ? scope.profile().points[index].channel : 0;
        };
        std::stable_sort(points.begin(), points.end(), [&](int a, int b) { return channelOf(a) < channelOf(b); });
        QStringList names;
        for (const int index : points)
            names << scope.profile().points[index].name;
        const int side = int(rows[1] < rows[0]);
        rows[side] += names.size() + 3;
        sides[side] << formCard(scope, section.label.toString(), names, section.warning.toString());
    }
    QWidget* both = row({column(sides[0] << nullptr, 12), column(sides[1] << nullptr, 12)});
    for (int side = 0; side < 2; ++side)
        static_cast<QBoxLayout*>(both->layout())->setStretch(side, 1);
    return scrolling({both});
}

} // namespace

QStringList channelsWithPages(const Profile& profile)
{
    QStringList channels = profile.groupsOf("di") + profile.groupsOf("do");
    channels.removeIf([&](const QString& channel) {
        const Point* mode = profile.find(channel + ".mode");
        return !mode || mode->choices.isEmpty() || !profile.find(channel + ".value");
    });
    return channels;
}

QList<DeviceTab> deviceTabs(Scope scope)
{
    const Profile& profile = scope.profile();
    QList<DeviceTab> tabs;
    const auto add = [&](bool isWanted, const char* key, const QString& title, QWidget* (*make)(Scope)) {
        if (isWanted)
            tabs << DeviceTab{key, title, [=] { return make(scope); }};
    };
    const bool isKnown = !profile.model.isEmpty();
    const bool hasAdvanced =
        !profile
             .pointsWhere([](const Point& point) {
                 return point.kind == "calibration" || point.kind == "all" || point.property == "alarm_low";
             })
             .isEmpty();
    add(true, "data", Tr::tr("Data Area"), isKnown ? dataPage : modelChoicePage);
    add(!profile.sections.isEmpty(), "sections", Tr::tr("Settings"), sectionsPage);
    add(scope.has("protection.enabled"), "protection", Tr::tr("Output protection"), protectionPage);
    add(true, "general", Tr::tr("General Settings"), generalPage);
    add(hasAdvanced, "advanced", Tr::tr("Advanced Settings"), advancedPage);
    add(isKnown && !profile.isGateway, "tags", Tr::tr("Tags"), tagsPage);
    add(scope.device.address().scheme != Scheme::Dcon, "registers", Tr::tr("Registers"), registersPage);
    return tabs;
}

} // namespace iodesk
