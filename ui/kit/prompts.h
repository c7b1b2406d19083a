// Questions, dialogs and file pickers.
#pragma once

#include <QDialog>

#include <functional>

namespace iodesk {

// Questions never block: the answer comes as a call, so polling and jobs go on meanwhile.

struct Answer {
    // Enter presses only an answer that is safe to give unread. That one is blue.
    enum Way { OnClick, OnEnter };

    QString text;
    std::function<void()> then;
    Way way = OnClick;
};

// Escape cancels. With a condition, the first answer waits until its box is ticked.
void ask(QWidget* parent, const QString& title, const QString& text, const QList<Answer>& answers,
         const QString& condition = QString());

// The file pickers of this window and its dialogs start beside that file.
void setStartFolder(QWidget* window, const QString& file);
void pickFileToOpen(QWidget* parent, const QString& title, const QString& filter,
                    const std::function<void(const QString&)>& then);
// The ending of the chosen filter is added where the name has none.
void pickFileToSave(QWidget* parent, const QString& title, const QString& filter, const QString& suggestion,
                    const std::function<void(const QString&)>& then, bool confirmsOverwrite = true);

// For its first half second, so that a click or key that was meant for something else answers nothing.
void ignoreInputAtFirst(QDialog* dialog);

// A window-modal dialog that deletes itself. Enter presses its blue button, if it has one.
void showDialog(QDialog* dialog, const QString& title, const QList<QWidget*>& widgets, int width = 560);

QString siteFilter();
QString extensionFilter();
QString recordingFilter();

} // namespace iodesk
