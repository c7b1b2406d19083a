// A point as a table's row or a form describes it, and its text in a profile.
#pragma once

#include "devices/maps/vendor_words.h"

namespace iodesk {

// What the user may do with a point.
enum class PointUse { Read, Write, WriteOnly, Setting };
const NameTable<PointUse>& pointUses();

using TomlKeys = QList<std::pair<QString, QString>>;

struct PointSketch {
    QString group;
    QString property;
    QString label;
    QString note;
    Cell cell;
    Type type = Type::UInt16;
    int length = 1;
    quint16 mask = 0xFFFF;
    // Unset follows the device.
    std::optional<WordOrder> order;
    double scale = 1;
    double offset = 0;
    QString unit;
    // The labels differ, and are the keys.
    CodeList choices;
    PointUse use = PointUse::Read;
    // The name of the point that holds its power of ten.
    QString exponentFrom;
    QString importedRow;
    // As they stand in the profile.
    TomlKeys moreKeys;

    [[nodiscard]] QString name() const { return group + '.' + property; }
    [[nodiscard]] Point toPoint(WordOrder deviceOrder = WordOrder::ABCD) const;
    // Without the choices, and without what goes without saying.
    [[nodiscard]] TomlKeys keys() const;
};

// On one line, and with an ellipsis where it is cut.
QString shortened(const QString& text, int most);

QString tomlText(const QString& text);
// With labels that differ, and codes as the point holds them. Empty unless all of them fit it.
CodeList choicesOf(const CodeList& codes, const Point& point);

// A name for scripts from a label, that is not taken and means nothing special to IO Desk.
QString groupFor(const QString& title, const QStringList& taken);
QString propertyFor(const QString& label, const PointSketch& sketch,
                    const std::function<bool(const QString& name)>& isTaken);

struct ProfileSketch {
    QString model;
    std::optional<WordOrder> order;
    // The titles by group.
    QMap<QString, QString> sections;
    QList<PointSketch> points;
    // At the top of the file, and under [device].
    TomlKeys keys;
    TomlKeys deviceKeys;

    [[nodiscard]] QString toToml() const;
};

} // namespace iodesk
