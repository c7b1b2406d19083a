// Keeps a hurried hand from pressing what it did not mean to.
#pragma once

#include <QPushButton>

#include <functional>

namespace iodesk {

// A button that writes, or records a verdict. A double or triple click presses it once, and it does not take the
// focus when a window opens or comes back.
class GuardedButton : public QPushButton
{
    Q_OBJECT

public:
    explicit GuardedButton(const QString& text = QString());

protected:
    void mousePressEvent(QMouseEvent* event) override;
    void mouseDoubleClickEvent(QMouseEvent* event) override;
    void focusInEvent(QFocusEvent* event) override;
};

QPushButton* guardedButton(const QString& text, const std::function<void()>& onClick, const char* role = "");

// Qt hands the focus to the next widget when one is disabled or hidden, and a second Space would press that.
// While the context lives, no button gets the focus in this way.
void keepStrayFocusOffButtons(QObject* context);

} // namespace iodesk
