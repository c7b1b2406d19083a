// A combo box of an enum's values, in which a row's position means nothing.
#pragma once

#include "ui/kit/widgets.h"

#include <QComboBox>

namespace iodesk {

template <typename Enum>
class EnumBox final : public QComboBox
{
public:
    EnumBox(const QString& name, const QList<Enum>& values, const std::function<QString(Enum)>& textOf, Enum chosen)
    {
        setAccessibleName(name);
        ignoreWheel(this);
        for (const Enum value : values)
            addItem(textOf(value), int(value));
        setCurrentIndex(findData(int(chosen)));
    }

    [[nodiscard]] Enum value() const { return Enum(currentData().toInt()); }
};

} // namespace iodesk
