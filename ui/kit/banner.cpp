#include "ui/kit/banner.h"

#include "core/base/enum_table.h"
#include "ui/kit/widgets.h"

#include <QToolButton>

namespace iodesk {

namespace {

struct ToneLook {
    Tone value;
    const char* icon;
    QColor Colors::*color;
};

const EnumTable<ToneLook> toneLooks{
    {Tone::Info, "info", &Colors::accent},
    {Tone::Success, "success", &Colors::good},
    {Tone::Warning, "warning", &Colors::warning},
    {Tone::Error, "error", &Colors::bad},
};

} // namespace

Banner::Banner(bool canBeDismissed) : m_icon(new QLabel), m_text(paragraph({}, ""))
{
    auto* layout = new QHBoxLayout(this);
    layout->setContentsMargins(10, 6, 6, 6);
    layout->addWidget(m_icon);
    layout->addWidget(m_text, 1);
    if (canBeDismissed) {
        auto* dismiss = new QToolButton;
        dismiss->setIcon(icon("offline"));
        dismiss->setAccessibleName(Tr::tr("Dismiss"));
        connect(dismiss, &QToolButton::clicked, this, &QWidget::hide);
        connect(dismiss, &QToolButton::clicked, this, &Banner::dismissed);
        layout->addWidget(dismiss);
    }
    setObjectName("banner");
    setSizePolicy(QSizePolicy::Preferred, QSizePolicy::Maximum);
    hide();
}

void Banner::say(Tone tone, const QString& text)
{
    constexpr int mostLines = 6;
    if (std::exchange(m_tone, tone) != tone) {
        const QColor color = colors().*toneLooks[tone].color;
        m_icon->setPixmap(icon(toneLooks[tone].icon, color).pixmap(18));
        setStyleSheet(QString("#banner { background: %1; border: 1px solid %2; border-radius: 6px; }")
                          .arg(tint(color, 0.1).name(), tint(color, 0.45).name()));
    }
    m_fullText = text;
    const QStringList lines = text.split('\n');
    const bool isLong = lines.size() > mostLines;
    m_text->setText(isLong ? lines.first(mostLines - 1).join('\n') + '\n' +
                                 Tr::tr("…and %1 more.").arg(lines.size() - mostLines + 1)
                           : text);
    setPlainToolTip(m_text, isLong ? lines.mid(0, 40).join('\n') : QString());
    setVisible(!text.isEmpty());
}

} // namespace iodesk
