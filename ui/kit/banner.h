// A message in place of a pop-up. It takes no room while it has none.
#pragma once

#include <QFrame>
#include <QLabel>

namespace iodesk {

enum class Tone { Info, Success, Warning, Error };

class Banner final : public QFrame
{
    Q_OBJECT

public:
    explicit Banner(bool canBeDismissed = false);

    // An empty text hides it.
    void say(Tone tone, const QString& text);
    [[nodiscard]] QString text() const { return isHidden() ? QString() : m_fullText; }

signals:
    void dismissed();

private:
    QLabel* m_icon;
    QLabel* m_text;
    QString m_fullText;
    std::optional<Tone> m_tone;
};

} // namespace iodesk
