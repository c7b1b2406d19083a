// Forms and cards that are made of points.
#pragma once

#include "ui/points/point_widgets.h"

namespace iodesk {

// Labelled points, one under the other.
class PointForm final : public QWidget
{
public:
    using Condition = std::function<bool()>;

    explicit PointForm(Scope scope);

    // Points that the model lacks are left out.
    PointForm* add(const QStringList& points, const Condition& isShown = {});
    PointForm* addRow(QLabel* title, QWidget* widget);
    PointForm* addRow(const QString& title, QWidget* widget, const Condition& isShown = {});
    // The drafts of the rows that are showing, and their copies on other channels.
    [[nodiscard]] QList<Assignment> edits() const;
    [[nodiscard]] QStringList shownPoints() const;
    // Writes those edits, and is enabled while there are any.
    QPushButton* writeButton(const std::function<void()>& instead = {});
    // Includes a point that a row of its own making edits.
    void track(const QString& point, const Condition& isShown = {}) { m_points.emplace_back(point, isShown); }

    bool namesChannels = false;

private:
    void place(QWidget* title, QWidget* widget, const Condition& isShown);

    void markSources();

    Scope m_scope;
    QList<QLabel*> m_badges;
    QLabel* m_commonSource = paragraph({});
    QGridLayout* m_grid;
    int m_rows = 1;
    QList<std::pair<QString, Condition>> m_points;
};

// One sentence on why some of the points are disabled, and the button to learn them. Hidden if none is unpublished.
// It also tries what was learnt before.
QWidget* unpublishedNotice(Scope scope, const QStringList& points);
// Says so while the outputs are locked.
QWidget* lockNotice(Scope scope);
// Whether its control holds an edit, and does not write at a click.
bool needsWriteButton(const Point& point);
// A card with a form, its notice and its Write button.
QWidget* formCard(Scope scope, const QString& title, const QStringList& points, const QString& note = QString());

} // namespace iodesk
