// A list of models under their vendors, with a filter beside it.
#pragma once

#include "devices/profile/profile.h"

#include <QWidget>

class QComboBox;
class QLineEdit;

namespace iodesk {

class ModelPicker final : public QWidget
{
public:
    // The texts of the entries that come before and after the models, if any.
    explicit ModelPicker(QList<ProfilePtr> models, const QString& first = QString(), const QString& last = QString());

    // An entry's data is its model. The filter never changes which is chosen.
    [[nodiscard]] QComboBox* box() const { return m_box; }

protected:
    bool eventFilter(QObject* watched, QEvent* event) override;

private:
    void filter();

    QComboBox* m_box;
    QLineEdit* m_filter;
};

} // namespace iodesk
