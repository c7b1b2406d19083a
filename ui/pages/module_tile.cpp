#include "ui/pages/module_tile.h"

#include "devices/live/job_progress.h"
#include "devices/live/output_texts.h"
#include "devices/site/entry_text.h"
#include "ui/kit/indicators.h"
#include "ui/points/point_widgets.h"

namespace iodesk {

namespace {

constexpr int tileGap = 4;
constexpr int tilePadding = 10;

QList<int> valuesOf(const Profile& profile, const QList<Family>& wanted)
{
    return profile.pointsWhere([&](const Point& point) {
        return point.meaning == Meaning::Value && point.cell && wanted.contains(point.family);
    });
}

QStringList openFaultsOf(const LiveDevice& device)
{
    return device.faults() + failedLoops(device.entry());
}

QString loopsText(const Progress& loops)
{
    return Tr::tr("%1 of %2 passed").arg(loops.done).arg(loops.all);
}

} // namespace

int ModuleTile::heightFor(const QFontMetrics& metrics)
{
    return 6 * (metrics.height() + 2) + 2 * (tilePadding + tileGap) + 6;
}

ModuleTile::ModuleTile(const LiveDevice& device, const QRect& place, const QFont& font)
    : m_device(device), m_frame(place.adjusted(tileGap, tileGap, -tileGap, -tileGap)), m_font(font),
      m_lineHeight(QFontMetrics(font).height() + 2),
      m_inner(m_frame.adjusted(tilePadding + 2, tilePadding - 2, -tilePadding - 2, -tilePadding + 2)),
      m_channels(m_inner.left(), m_inner.top() + 2 * m_lineHeight + 5, m_inner.width(), 2 * m_lineHeight)
{
    layOutMarks();
}

QStringList ModuleTile::linesOf(const LiveDevice& device)
{
    const Progress loops = loopsOf(device.entry());
    QStringList lines{device.entry().name, device.entry().model + "  " + device.address().toString(),
                      device.stateText(), outputsSummary(device)};
    lines << openFaultsOf(device) << device.drift() << (loops.all > 0 ? loopsText(loops) : QString());
    lines.removeAll(QString());
    return lines;
}

// Bars stand at the left. Beside them are a row of inputs and a row of outputs.
void ModuleTile::layOutMarks()
{
    constexpr double widestBar = 16;
    constexpr double widestLamp = 18;
    if (m_device.state() == LiveDevice::State::Offline)
        return;
    const Profile& profile = m_device.profile();
    if (!valuesOf(profile, {Family::Dosing}).isEmpty())
        return;
    QList<int> bars = valuesOf(profile, {Family::AnalogIn, Family::AnalogOut});
    bars.removeIf([&](int point) { return !profile.points[point].hasRange(); });
    QList<QList<int>> rows{valuesOf(profile, {Family::DigitalIn}),
                           valuesOf(profile, {Family::DigitalOut, Family::Relay})};
    for (QList<int>& row : rows)
        row.removeIf([&](int point) { return profile.points[point].type != Type::Bool; });
    rows.removeAll(QList<int>());
    if (rows.size() == 1 && rows.first().size() > 8)
        rows = {rows.first().first((rows.first().size() + 1) / 2), rows.first().sliced((rows.first().size() + 1) / 2)};
    qsizetype longest = 0;
    for (const QList<int>& row : std::as_const(rows))
        longest = std::max(longest, row.size());
    const double fit =
        std::min(1.0, m_channels.width() / (double(bars.size()) * widestBar + double(longest) * widestLamp + 1));
    double left = m_channels.left();
    for (const int point : std::as_const(bars)) {
        m_marks << Mark{point, QRectF(left, m_channels.top(), widestBar * fit, m_channels.height())};
        left += widestBar * fit;
    }
    const double pitch = widestLamp * fit;
    double top = QRectF(m_channels).center().y() - pitch * double(rows.size()) / 2;
    for (const QList<int>& row : std::as_const(rows)) {
        for (qsizetype at = 0; at < row.size(); ++at)
            m_marks << Mark{row[at], QRectF(left + double(at) * pitch, top, pitch, pitch)};
        top += pitch;
    }
}

const Point* ModuleTile::pointAt(QPoint position) const
{
    const auto mark = std::ranges::find_if(m_marks, [&](const Mark& each) { return each.place.contains(position); });
    return mark == m_marks.end() ? nullptr : &m_device.profile().points[mark->point];
}

void ModuleTile::write(QPainter& painter, const QRect& line, const QString& text, const QColor& color,
                       Qt::Alignment side) const
{
    painter.setPen(color);
    painter.drawText(QRect(line.topLeft(), QSize(line.width(), m_lineHeight)),
                     int(side | Qt::AlignVCenter) | Qt::TextSingleLine,
                     painter.fontMetrics().elidedText(text, Qt::ElideRight, line.width()));
}

void ModuleTile::paint(QPainter& painter, bool isHovered, bool hasFocus) const
{
    const bool hasMoved = !outputsSummary(m_device).isEmpty();
    painter.save();
    painter.setRenderHint(QPainter::Antialiasing);
    painter.setPen(hasFocus    ? colors().text
                   : isHovered ? colors().accent
                   : hasMoved  ? colors().warning
                               : colors().border);
    painter.setBrush(hasMoved ? tint(colors().warning, 0.1) : colors().surface);
    painter.drawRoundedRect(QRectF(m_frame).adjusted(0.5, 0.5, -0.5, -0.5), 8, 8);
    paintHead(painter);
    for (const Mark& mark : m_marks)
        paintMark(painter, mark);
    if (m_device.state() == LiveDevice::State::Offline) {
        paintOutage(painter);
    } else {
        if (m_marks.isEmpty())
            paintValues(painter);
        paintFaults(painter);
    }
    paintLastLine(painter);
    painter.restore();
}

void ModuleTile::paintHead(QPainter& painter) const
{
    constexpr int markSize = 16;
    stateIcon(m_device).paint(&painter, QRect(m_inner.left() - 2, m_inner.top(), markSize, m_lineHeight));
    QFont bold = m_font;
    bold.setWeight(QFont::DemiBold);
    painter.setFont(bold);
    const bool isPlainlyOnline = m_device.state() == LiveDevice::State::Online && !m_device.isHeard();
    const QString state = !m_device.isInSite()     ? Tr::tr("Not in the site")
                          : !isPlainlyOnline       ? m_device.stateText()
                          : m_device.isRehearsed() ? Tr::tr("Simulated")
                                                   : QString();
    write(painter, m_inner.adjusted(markSize + 3, 0, -QFontMetrics(m_font).horizontalAdvance(state) - 4, 0),
          m_device.entry().name, colors().text);
    painter.setFont(m_font);
    write(painter, m_inner, state, colors().muted, Qt::AlignRight);
    const Address& address = m_device.address();
    const QString link = address.isSerial() ? address.serialPort : address.host;
    const QString where =
        address.isSerial() || address.unit != 1 ? QString("%1 (%2)").arg(link).arg(address.unit) : link;
    const QString& model = m_device.entry().model;
    write(painter, m_inner.translated(0, m_lineHeight), model.isEmpty() ? where : model + "  ·  " + where,
          colors().muted);
}

void ModuleTile::paintMark(QPainter& painter, const Mark& mark) const
{
    const Point& point = m_device.profile().points[mark.point];
    const Reading& reading = m_device.reading(mark.point);
    const QColor lit = m_device.alarmOf(mark.point).isEmpty() ? colors().accent : colors().warning;
    const double inset = mark.place.width() / 8;
    const QRectF body = mark.place.adjusted(inset, inset, -inset, -inset);
    const std::optional<bool> isOn = reading.isGood() ? std::optional(reading.isOn()) : std::nullopt;
    if (point.type == Type::Bool && !point.isWritable())
        return paintLamp(painter, body.adjusted(-1, -1, 1, 1), isOn, lit);
    const std::optional<double> share =
        point.type == Type::Bool ? std::nullopt : shareOf(reading, m_device.notes(mark.point));
    const bool isWrong = qstrcmp(shownValue(m_device, mark.point).role, "bad") == 0;
    if (share) {
        painter.setPen(Qt::NoPen);
        painter.setBrush(tint(colors().border, 0.8));
        painter.drawRoundedRect(body, 2, 2);
        painter.setBrush(lit);
        painter.drawRoundedRect(body.adjusted(0, (body.height() - 2) * (1 - *share), 0, 0), 2, 2);
        return;
    }
    const bool isKnown = isWrong || (isOn && point.type == Type::Bool);
    const bool isLit = point.type == Type::Bool && isOn == true;
    painter.setPen(QPen(isWrong ? colors().bad
                        : isLit ? lit
                                : colors().muted,
                        1.4, isKnown ? Qt::SolidLine : Qt::DotLine));
    painter.setBrush(isLit ? QBrush(lit) : QBrush());
    painter.drawRoundedRect(body.adjusted(0.7, 0.7, -0.7, -0.7), 2, 2);
    if (isWrong)
        painter.drawText(body, Qt::AlignCenter, "!");
}

// For a meter or a controller, whose numbers say more than lamps would: two values, those with a tag first.
void ModuleTile::paintValues(QPainter& painter) const
{
    const Profile& profile = m_device.profile();
    QList<int> points = profile.pointsWhere([](const Point& point) {
        return point.role == Role::Live && point.cell && point.isNumber() && point.meaning != Meaning::Probe;
    });
    std::stable_partition(points.begin(), points.end(),
                          [&](int point) { return !m_device.notes(point).tag.isEmpty(); });
    QRect line = m_channels;
    for (const int point : points.mid(0, 2)) {
        const ShownValue value = shownValue(m_device, point);
        const QString& tag = m_device.notes(point).tag;
        write(painter, line, value.text, value.color(), Qt::AlignRight);
        write(painter, line.adjusted(0, 0, -painter.fontMetrics().horizontalAdvance(value.text) - spacing, 0),
              tag.isEmpty() ? profile.points[point].title() : tag, colors().muted);
        line.translate(0, m_lineHeight);
    }
}

void ModuleTile::paintFaults(QPainter& painter) const
{
    const QRect line(m_inner.left(), m_channels.bottom() + 5, m_inner.width(), m_lineHeight);
    const QStringList faults = openFaultsOf(m_device);
    if (!faults.isEmpty()) {
        const QString more = faults.size() > 1 ? QString("  +%1").arg(faults.size() - 1) : QString();
        write(painter, line, more, colors().bad, Qt::AlignRight);
        write(painter, line.adjusted(0, 0, -painter.fontMetrics().horizontalAdvance(more), 0), faults.first(),
              colors().bad);
    } else if (!m_device.drift().isEmpty()) {
        write(painter, line, Tr::tr("Not set as in the site"), colors().warning);
    }
}

// It has no values to show, so its cause gets their room.
void ModuleTile::paintOutage(QPainter& painter) const
{
    const QString cause = m_device.faults().value(0);
    const int threeLines = 3 * painter.fontMetrics().lineSpacing();
    painter.setPen(colors().bad);
    painter.drawText(QRect(m_channels.topLeft(), QSize(m_channels.width(), threeLines)), Qt::TextWordWrap,
                     painter.fontMetrics().elidedText(cause, Qt::ElideRight, m_channels.width() * 5 / 2));
}

void ModuleTile::paintLastLine(QPainter& painter) const
{
    const QRect line(m_inner.left(), m_channels.bottom() + 5 + m_lineHeight, m_inner.width(), m_lineHeight);
    const QString outputs = outputsSummary(m_device);
    if (!outputs.isEmpty())
        return write(painter, line, "⚠ " + outputs, colors().warning);
    const Progress loops = loopsOf(m_device.entry());
    if (loops.all == 0)
        return;
    write(painter, line, loopsText(loops), colors().muted, Qt::AlignRight);
    QRectF bar(line.left(), line.center().y() - 1,
               line.width() - painter.fontMetrics().horizontalAdvance(loopsText(loops)) - spacing, 4);
    painter.setPen(Qt::NoPen);
    painter.setBrush(tint(colors().border, 0.8));
    painter.drawRoundedRect(bar, 2, 2);
    bar.setWidth(bar.width() * double(loops.done) / double(loops.all));
    painter.setBrush(colors().good);
    painter.drawRoundedRect(bar, 2, 2);
}

} // namespace iodesk
