#include "devices/discovery/extension_file.h"

#include "core/base/text_file.h"

#include <QFileInfo>
#include <QRegularExpression>

namespace iodesk {
namespace {

QString quoted(QString text)
{
    return '"' + text.replace('\\', "\\\\").replace('"', "\\\"") + '"';
}

QString headerOf(const Placement& placement)
{
    const Point& point = placement.point;
    return QString("[points.%1.%2]").arg(placement.stride > 0 ? point.kind : point.group, point.property);
}

QString tableOf(const Placement& placement)
{
    const Point& point = placement.point;
    const bool isBit = point.mask != 0xFFFF;
    const int channelsBefore = placement.stride > 0 ? point.channel : 0;
    QStringList lines{headerOf(placement)};
    lines << QString("%1 = %2")
                 .arg(tableKey(point.cell->table))
                 .arg(point.cell->address - (isBit ? 0 : channelsBefore * placement.stride));
    if (isBit)
        lines << QString("bit = %1").arg(int(qCountTrailingZeroBits(point.mask)) - channelsBefore);
    else if (placement.stride > 0)
        lines << QString("stride = %1").arg(placement.stride);
    lines << "type = " + quoted(types().key(point.type));
    if (!holdsBits(point.cell->table))
        lines << "order = " + quoted(wordOrderName(point.order.value_or(WordOrder::ABCD)));
    if (point.isNumber() && !point.unit.isEmpty())
        lines << "scale = " + numberText(point.scale);
    if (placement.hasOwnCodes) {
        QStringList codes;
        for (const Choice& choice : point.choices)
            codes << QString("%1 = %2").arg(quoted(choice.key)).arg(choice.code);
        lines << "choices = { " + codes.join(", ") + " }";
    }
    const QString assumption = placement.stride > 0
                                   ? ' ' + Tr::tr("The other channels are assumed to follow %1.").arg(point.group)
                                   : QString();
    lines << "found = " + quoted(placement.evidence + assumption);
    return lines.join('\n') + '\n';
}

// A write through a place that another point has would change that one.
Result<> checkPlacesAreFree(const Profile& profile, const QList<Placement>& placements)
{
    for (const Point& point : profile.points) {
        const auto placesIt = [&](const Placement& each) {
            return each.point.name == point.name ||
                   (each.stride > 0 && each.point.kind == point.kind && each.point.property == point.property);
        };
        if (std::none_of(placements.begin(), placements.end(), placesIt))
            continue;
        for (const Point& other : profile.points) {
            if (&other != &point && other.cell && other.cell->table == point.cell->table &&
                (other.wireMask() & point.wireMask()) != 0 && other.cell->address < point.block().end() &&
                point.cell->address < other.block().end())
                return badInput(Tr::tr("%1 cannot be at %2: %3 is there.")
                                    .arg(point.title(), describe(point.block()), other.title()));
        }
    }
    return {};
}

} // namespace

QString extensionText(const QString& existing, const QString& model, const QList<Placement>& placements,
                      bool foundOnSimulator)
{
    QString text = existing.trimmed().isEmpty()
                       ? "format = \"iodesk-extension\"\nversion = 1\nmodel = " + quoted(model) + '\n'
                       : existing;
    if (foundOnSimulator && !text.contains("simulator_only"))
        text.prepend("# Found on a simulated module, whose addresses are made up.\nsimulator_only = true\n");
    for (const Placement& placement : placements) {
        const QString header = QRegularExpression::escape(headerOf(placement));
        text.remove(QRegularExpression('^' + header + R"(.*\n?(\w.*\n?)*)", QRegularExpression::MultilineOption));
        text = text.trimmed() + "\n\n" + tableOf(placement);
    }
    return text;
}

Result<> saveExtension(const QString& path, const ProfileLibrary& library, const ProfileRequest& request,
                       const QList<Placement>& placements, bool foundOnSimulator)
{
    const Result<QString> existing = QFileInfo::exists(path) ? readTextFile(path) : QString();
    if (!existing)
        return fail(existing.error());
    const QString text = extensionText(*existing, request.model, placements, foundOnSimulator);
    return library.resolveWith(request, text, path)
        .and_then([&](const ProfilePtr& profile) { return checkPlacesAreFree(*profile, placements); })
        .and_then([&] { return saveFile(path, text.toUtf8()); });
}

} // namespace iodesk
