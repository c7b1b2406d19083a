#include "ui/kit/indicators.h"

#include "ui/kit/widgets.h"

#include <QPainter>

#include <cmath>

namespace iodesk {

namespace {

constexpr int lampSize = 16;
constexpr QSize switchSize(30, 16);
constexpr QSize switchRoom = switchSize + QSize(5, 0);
constexpr int longestWord = 120;

std::optional<bool> bitOf(const Reading& reading)
{
    return reading.isGood() ? std::optional(reading.value.toBool()) : std::nullopt;
}

QString bitText(const Reading& reading, const ChannelNotes& notes = {})
{
    const bool isOn = reading.value.toBool();
    const QString& own = isOn ? notes.onWord : notes.offWord;
    const QString word = !own.isEmpty() ? own : isOn ? Tr::tr("On") : Tr::tr("Off");
    if (reading.isGood())
        return word;
    if (reading.isUnheard())
        return Tr::tr("Unheard");
    if (reading.caveats.testFlag(Caveat::Written) && reading.value.isValid())
        return '(' + word + ')';
    return reading.quality == Quality::Stale ? Tr::tr("Stale") : QString("—");
}

QPixmap switchPicture(std::optional<bool> isOn)
{
    constexpr int fineness = 4;
    QPixmap picture(switchRoom * fineness);
    picture.fill(Qt::transparent);
    QPainter painter(&picture);
    painter.setRenderHint(QPainter::Antialiasing);
    painter.scale(fineness, fineness);
    painter.setPen(QPen(isOn == true ? colors().accent : colors().muted, 1.4, isOn ? Qt::SolidLine : Qt::DotLine));
    painter.setBrush(isOn == true ? QBrush(colors().accent) : QBrush());
    const double half = switchSize.height() / 2.0;
    painter.drawRoundedRect(QRectF({}, switchSize).adjusted(1, 1, -1, -1), half - 1, half - 1);
    painter.setPen(Qt::NoPen);
    painter.setBrush(isOn == true ? colors().onAccent : colors().muted);
    if (isOn)
        painter.drawEllipse(QPointF(*isOn ? switchSize.width() - half : half, half), half - 3.5, half - 3.5);
    return picture;
}

} // namespace

void paintLamp(QPainter& painter, const QRectF& place, std::optional<bool> isOn, const QColor& lit)
{
    painter.setRenderHint(QPainter::Antialiasing);
    painter.setPen(QPen(isOn == true ? lit : colors().muted, place.width() / 10, isOn ? Qt::SolidLine : Qt::DotLine));
    painter.setBrush(isOn == true ? QBrush(lit) : QBrush());
    const double inset = place.width() / 10;
    painter.drawEllipse(place.adjusted(inset, inset, -inset, -inset));
}

std::optional<double> shareOf(const Reading& reading, const ChannelNotes& notes)
{
    const std::optional<SignalScale> own =
        reading.range ? scaleOf(notes, reading.range, reading.range->unit) : std::nullopt;
    const std::optional<Span> ends = own ? own->signal : signalOf({}, reading.range);
    if (!reading.isGood() || !ends || ends->min == ends->max)
        return std::nullopt;
    return std::clamp((reading.value.toDouble() - ends->min) / (ends->max - ends->min), 0.0, 1.0);
}

Lamp::Lamp(bool isAlarm) : m_isAlarm(isAlarm)
{
    setSizePolicy(QSizePolicy::Fixed, QSizePolicy::Fixed);
}

void Lamp::display(const Reading& reading, const ChannelNotes& notes)
{
    m_isOn = bitOf(reading);
    if (const QString shown = bitText(reading, notes); shown != text()) {
        const int before = sizeHint().width();
        setAccessibleDescription(shown);
        if (sizeHint().width() != before)
            updateGeometry();
        update();
    }
}

QSize Lamp::sizeHint() const
{
    const int textWidth =
        std::max(fontMetrics().horizontalAdvance(Tr::tr("Stale")), fontMetrics().horizontalAdvance(text()));
    return {lampSize + spacing + std::min(textWidth, longestWord) + 4, 28};
}

void Lamp::paintEvent(QPaintEvent*)
{
    QPainter painter(this);
    paintLamp(painter, QRectF(0, (height() - lampSize) / 2.0, lampSize, lampSize), m_isOn,
              m_isAlarm ? colors().bad : colors().accent);
    painter.setPen(m_isOn == true ? colors().text : colors().muted);
    painter.drawText(rect().adjusted(lampSize + spacing, 0, 0, 0), Qt::AlignVCenter,
                     fontMetrics().elidedText(text(), Qt::ElideRight, longestWord + 2));
}

ToggleButton::ToggleButton()
{
    setFixedWidth(104);
    setIconSize(switchRoom);
}

void ToggleButton::display(const Reading& reading, std::optional<bool> awaited)
{
    m_isLit = reading.isOn();
    setText(!awaited ? bitText(reading) : "→ " + (*awaited ? Tr::tr("On") : Tr::tr("Off")));
    if (const QString state = bitText(reading); std::exchange(m_drawn, state) == state)
        return;
    const QPixmap light = switchPicture(bitOf(reading));
    QIcon lamp(light);
    lamp.addPixmap(light, QIcon::Disabled);
    setIcon(lamp);
}

void drawOutline(QPainter& painter, const QList<History::Sample>& outline,
                 const std::function<QPointF(const History::Sample&)>& place, bool inSteps)
{
    QPolygonF stretch;
    const auto endStretch = [&] {
        if (stretch.size() == 1)
            painter.drawLine(stretch[0], stretch[0] + QPointF(1, 0));
        else
            painter.drawPolyline(stretch);
        stretch.clear();
    };
    for (const History::Sample& sample : outline) {
        if (std::isnan(sample.value)) {
            endStretch();
            continue;
        }
        const QPointF point = place(sample);
        if (inSteps && !stretch.isEmpty())
            stretch << QPointF(point.x(), stretch.last().y());
        stretch << point;
    }
    endStretch();
}

Gauge::Gauge(std::shared_ptr<const History> history) : m_history(std::move(history))
{
    setMinimumSize(50, 34);
    setSizePolicy(QSizePolicy::Expanding, QSizePolicy::Fixed);
}

void Gauge::display(const Reading& reading, const ChannelNotes& notes, qint64 timeMs)
{
    m_timeMs = timeMs;
    m_share = shareOf(reading, notes);
    setAccessibleDescription(m_share ? QString("%1%").arg(qRound(*m_share * 100)) : QString());
    update();
}

void Gauge::paintEvent(QPaintEvent*)
{
    constexpr qint64 spanMs = 60'000;
    constexpr double barHeight = 5;
    QPainter painter(this);
    painter.setRenderHint(QPainter::Antialiasing);
    painter.setPen(Qt::NoPen);
    painter.setBrush(tint(colors().border, 0.7));
    painter.drawRoundedRect(QRectF(0, height() - barHeight, width(), barHeight), 2, 2);
    painter.setBrush(colors().accent);
    painter.drawRoundedRect(QRectF(0, height() - barHeight, width() * m_share.value_or(0), barHeight), 2, 2);
    if (m_history->isEmpty())
        return;

    const qint64 end = m_timeMs;
    const qint64 start = std::clamp(m_history->firstTime(), end - spanMs, end - spanMs / 12);
    const History::Extent extent = m_history->extent(start, end + 1);
    const double lineHeight = height() - barHeight - 7;
    painter.setPen(QPen(colors().muted, 1));
    drawOutline(painter, m_history->outline(start, end, width() / 2), [&](const History::Sample& sample) {
        const double share = extent.max > extent.min
                                 ? std::clamp((sample.value - extent.min) / (extent.max - extent.min), 0.0, 1.0)
                                 : 0.5;
        return QPointF(double(sample.timeMs - start) / double(end - start) * width(), 3 + (1 - share) * lineHeight);
    });
}

Waveform::Waveform()
{
    setFixedHeight(64);
    setMinimumWidth(280);
    setAccessibleName(Tr::tr("Waveform"));
}

void Waveform::display(double lowMs, double highMs)
{
    if (lowMs != m_lowMs || highMs != m_highMs)
        update();
    m_lowMs = lowMs;
    m_highMs = highMs;
}

void Waveform::paintEvent(QPaintEvent*)
{
    constexpr int periods = 3;
    if (m_lowMs + m_highMs <= 0)
        return;
    QPainter painter(this);
    const double period = (width() - 2.0) / periods;
    const double low = period * m_lowMs / (m_lowMs + m_highMs);
    const double top = 18;
    const double bottom = height() - 18.0;
    QPolygonF line;
    for (int i = 0; i < periods; ++i) {
        const double x = 1 + i * period;
        line << QPointF(x, bottom) << QPointF(x + low, bottom) << QPointF(x + low, top) << QPointF(x + period, top);
    }
    painter.setPen(QPen(colors().accent, 2));
    painter.drawPolyline(line);
    painter.setPen(colors().muted);
    painter.drawText(QRectF(period + low / 2 - 60, bottom + 2, 120, 16), Qt::AlignCenter, numberText(m_lowMs) + " ms");
    painter.drawText(QRectF(period + (period + low) / 2 - 60, 0, 120, 16), Qt::AlignCenter,
                     numberText(m_highMs) + " ms");
}

} // namespace iodesk
