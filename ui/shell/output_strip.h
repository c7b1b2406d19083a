// What is enabled, waiting or changed, at the foot of every page.
#pragma once

#include "devices/live/output_texts.h"

#include <QFrame>
#include <QLabel>
#include <QPointer>
#include <QPushButton>
#include <QScrollArea>
#include <QTimer>
#include <QVBoxLayout>

namespace iodesk {

class Session;

inline const QKeyCombination lockAllKey = Qt::CTRL | Qt::SHIFT | Qt::Key_L;

// It takes no room while all modules are locked and as they were found.
class OutputStrip final : public QFrame
{
public:
    explicit OutputStrip(Session& session);

protected:
    // A dialog blocks the window's shortcuts, and must not block this one.
    bool eventFilter(QObject* watched, QEvent* event) override;

private:
    struct Line {
        QWidget* widget = nullptr;
        QLabel* text = nullptr;
    };

    void follow();
    void followDialog();
    void showLines(const QList<std::pair<LiveDevice*, OpenMatter>>& matters);
    Line makeLine(LiveDevice& device, const OpenMatter& matter);

    Session& m_session;
    QLabel* m_mark = new QLabel;
    QLabel* m_enabled;
    QPushButton* m_restoreAll;
    QPushButton* m_lockAll;
    QPointer<QPushButton> m_standIn;
    QScrollArea* m_area = new QScrollArea;
    QVBoxLayout* m_list = nullptr;
    // A line keeps its widgets for as long as it lasts, so that a click on its button is not lost.
    QMap<QString, Line> m_lines;
    QTimer m_timer;
};

} // namespace iodesk
