// An import's doubts, each with a button for each answer.
#pragma once

#include "core/data/doubt.h"

#include <QScrollArea>

namespace iodesk {

class DoubtList final : public QScrollArea
{
    Q_OBJECT

public:
    DoubtList();

    // It takes no room without doubts.
    void display(const QList<Doubt>& doubts, bool skipsBadRows);

signals:
    // An empty answer takes the earlier one back.
    void answered(const QString& doubt, const QString& answer);

protected:
    void resizeEvent(QResizeEvent* event) override;

private:
    QWidget* controlsFor(const Doubt& doubt);
    void fitHeight();
};

} // namespace iodesk
