// What the latest search has found.
#pragma once

#include "ui/kit/list_table.h"
#include "ui/state/session.h"

namespace iodesk {

// A click on a heading sorts it, and a click on a row's last cell does what that says.
class FoundTable final : public ListTable
{
public:
    explicit FoundTable(Session& session);

private:
    enum Column { Where, Model, Version, ReplyTime, InSite, Action };

    [[nodiscard]] LiveDevice* deviceOf(const Found& found) const;
    [[nodiscard]] TableRow rowOf(const Found& found) const;
    void sortAnew();
    void act(int row, bool onlyOpens);

    Session& m_session;
    QList<Found> m_found;
    QTimer m_timer;
};

} // namespace iodesk
